//! The errors of lines that are well formed, but stand in the wrong place.

use boom_spec::Rule;

use crate::ast::{Expr, ExprKind};
use crate::lexer::{Token, TokenKind};
use crate::lines::{Content, Section};
use crate::{Diagnostic, Span};

/// Where a line stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    TopLevel,
    /// Below an `if` or an `elif`, so another branch may follow.
    Branch,
    ElseOrLoop,
    Function,
    Class,
    Section(Section),
    /// The header is faulty or missing.
    Unknown,
}

impl Place {
    /// That of the block below a line, if it is a header.
    fn below(content: &Content) -> Option<Self> {
        match content {
            Content::If(_) | Content::Elif(_) => Some(Self::Branch),
            Content::Else | Content::Loop { .. } => Some(Self::ElseOrLoop),
            Content::Def(_) => Some(Self::Function),
            Content::Class { .. } => Some(Self::Class),
            Content::Section(section) => Some(Self::Section(*section)),
            _ => None,
        }
    }
}

/// The last line seen in a block.
#[derive(Clone, Copy)]
enum Previous {
    /// There is none, or it opens no block.
    NoHeader,
    Malformed,
    Header(Place, Span),
}

#[derive(Clone, Copy)]
struct Block {
    place: Place,
    previous: Previous,
}

/// Follows the nesting of blocks, line by line.
pub(super) struct Outline<'a> {
    block: Block,
    outer: Vec<Block>,
    spaced: &'a [Span],
    /// Once spaces have stood for tabs, the tokens no longer show the nesting that was meant.
    lost: bool,
}

impl<'a> Outline<'a> {
    pub fn new(spaced: &'a [Span]) -> Self {
        let block = Block { place: Place::TopLevel, previous: Previous::NoHeader };
        Self { block, outer: Vec::new(), spaced, lost: false }
    }

    /// Takes the next line, with the INDENT or DEDENTs before it. A malformed line has no content.
    pub fn add(&mut self, layout: &[Token], span: Span, content: Option<&Content>) -> Vec<Diagnostic> {
        if self.lost {
            return Vec::new();
        }
        let mut errors = Vec::new();
        if layout.first().is_some_and(|token| token.kind == TokenKind::Indent) {
            errors.extend(self.indent(span));
        } else {
            if let Some(header) = self.open_header() {
                if let Some(spaces) = self.spaces_between(header, span) {
                    self.lost = true;
                    return vec![spaces_for_tabs(spaces)];
                }
                errors.push(missing_body(header));
            }
            for _ in layout {
                self.block = self.outer.pop().unwrap_or(self.block);
            }
        }
        errors.extend(content.and_then(|content| self.misplaced(content, span)));
        self.block.previous = match content.map(Place::below) {
            None => Previous::Malformed,
            Some(None) => Previous::NoHeader,
            Some(Some(place)) => Previous::Header(place, span),
        };
        errors
    }

    pub fn lose_track(&mut self) {
        self.lost = true;
    }

    /// The error of a last line that is a header.
    pub fn finish(&self) -> Option<Diagnostic> {
        self.open_header().filter(|_| !self.lost).map(missing_body)
    }

    fn open_header(&self) -> Option<Span> {
        match self.block.previous {
            Previous::Header(_, span) => Some(span),
            Previous::NoHeader | Previous::Malformed => None,
        }
    }

    /// The indentation of `line`, if it has spaces.
    fn spaces_between(&self, header: Span, line: Span) -> Option<Span> {
        let next = self.spaced.partition_point(|spaces| spaces.start < header.end);
        self.spaced.get(next).copied().filter(|spaces| spaces.start < line.start)
    }

    fn indent(&mut self, span: Span) -> Option<Diagnostic> {
        let place = match self.block.previous {
            Previous::NoHeader => None,
            Previous::Malformed => Some(Place::Unknown),
            Previous::Header(place, _) => Some(place),
        };
        if place.is_none() {
            self.block.previous = Previous::Malformed;
        }
        self.outer.push(self.block);
        self.block = Block { place: place.unwrap_or(Place::Unknown), previous: Previous::NoHeader };
        place.is_none().then(|| {
            Diagnostic::error(Rule::LayoutIndent, span, "this line is indented, but no block begins here")
                .with_help("only a line that ends in `:` begins a block")
        })
    }

    fn misplaced(&self, content: &Content, span: Span) -> Option<Diagnostic> {
        use {Content as Line, Place as In};
        let is_declaration = matches!(content, Line::Expr(Expr { kind: ExprKind::Declare(_), .. }));
        let is_field = is_declaration || matches!(content, Line::BareName(_));
        let (rule, message) = match (self.block.place, content) {
            (In::Unknown, _) => return None,
            (In::TopLevel, Line::Class { .. } | Line::Instance(_)) => return None,
            (_, Line::Class { .. } | Line::Instance(_)) => {
                (Rule::GrammarDefinitionPlace, "a class can only be declared at top level")
            }
            (In::TopLevel | In::Class, Line::Def(_)) => return None,
            (_, Line::Def(_)) => {
                (Rule::GrammarDefinitionPlace, "a `def` can only stand at top level or directly in a class")
            }

            (In::Class, Line::Section(section)) => match self.block.previous {
                Previous::Header(In::Function, _) => (Rule::GrammarClass, "a class's fields come before its methods"),
                Previous::Header(In::Section(earlier), _) if earlier >= *section => (
                    Rule::GrammarClass,
                    "a class has `static:`, `required:` and `optional:` at most once each, in that order",
                ),
                _ => return None,
            },
            (In::Class, _) if is_field => {
                (Rule::GrammarClass, "a field must stand in a block below `static:`, `required:` or `optional:`")
            }
            (In::Class, _) => {
                (Rule::GrammarClass, "a class holds only sections of fields and methods, and at least one of them")
            }
            (_, Line::Section(_)) => (Rule::GrammarClass, "a section of fields can only stand directly in a class"),

            (In::Section(Section::Required), Line::BareName(_)) => return None,
            (In::Section(Section::Required), _) if is_declaration => (
                Rule::GrammarClass,
                "a required field gets its value from the constructor; an `optional:` one has an initialiser",
            ),
            (In::Section(_), _) if is_declaration => return None,
            (In::Section(_), Line::BareName(_)) => {
                (Rule::GrammarClass, "a static or optional field needs `=` and its first value")
            }
            (In::Section(_), _) => (Rule::GrammarClass, "a section holds only fields, each starting with its type"),

            (_, Line::BareName(_)) => return Some(missing_value(span)),
            (_, Line::Elif(_) | Line::Else) => match self.block.previous {
                Previous::Malformed | Previous::Header(In::Branch, _) => return None,
                _ => (Rule::GrammarSyntax, "this must follow the block of an `if` or `elif` with the same indentation"),
            },
            _ => return None,
        };
        Some(Diagnostic::error(rule, span, message))
    }
}

pub(super) fn missing_value(span: Span) -> Diagnostic {
    Diagnostic::error(Rule::GrammarDeclaration, span, "a variable needs `=` and its first value")
        .with_help("declare one variable at a time, as in `int count = 0`")
}

fn missing_body(header: Span) -> Diagnostic {
    Diagnostic::error(Rule::LayoutBlock, header, "this block has no body")
        .with_help("indent at least one line below it with one more tab")
}

fn spaces_for_tabs(spaces: Span) -> Diagnostic {
    Diagnostic::error(
        Rule::LayoutTabs,
        spaces,
        "this line is indented with spaces, which leaves the block above without a body",
    )
    .with_label("only tabs count")
    .with_help(super::USE_TABS)
}
