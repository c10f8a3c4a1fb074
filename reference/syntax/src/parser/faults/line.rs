//! The error of one line that is malformed by itself.

use boom_spec::Rule;

use super::{habits, lexical, rewrites};
use crate::lexer::{self, Token, TokenKind, scan};
use crate::lines::Content;
use crate::parser::{self, Keep, Stop};
use crate::{Diagnostic, Edition, Source, Span};

/// The tokens of a code line, from its first to its NEWLINE.
#[derive(Clone, Copy)]
pub(super) struct Line<'s, 't> {
    pub source: &'s Source,
    pub edition: Edition,
    pub tokens: &'t [Token],
    pub is_in_template: bool,
}

impl<'s> Line<'s, '_> {
    pub fn span(&self) -> Span {
        self.tokens[0].span.to(self.tokens[self.tokens.len() - 2].span)
    }

    /// The token at `index`, or the NEWLINE if there is none.
    pub fn token(&self, index: usize) -> Token {
        self.tokens[index.min(self.tokens.len() - 1)]
    }

    /// The token before the one at `index`, or the NEWLINE if there is none.
    pub fn before(&self, index: usize) -> Token {
        self.token(index.wrapping_sub(1))
    }

    pub fn text(&self, token: Token) -> &str {
        self.source.slice(token.span)
    }

    pub fn parse(&self) -> Result<Content<'s>, Box<Diagnostic>> {
        parser::line(self.source, self.edition, self.tokens, Keep::Nothing).map_err(|Stop { at, expected }| {
            let mut error = self.explain(at, &Expected(expected));
            if let Some(help) = habits::help(self, at) {
                error.help = vec![help];
            }
            Box::new(rewrites::offer(error, self, at))
        })
    }

    /// The error for a line whose token `at` cannot continue it.
    fn explain(&self, at: usize, expected: &Expected) -> Diagnostic {
        let (before, found) = (self.before(at), self.token(at));
        if let TokenKind::Invalid(fault) = found.kind {
            return lexical::explain(self.source, self.edition, fault, found.span);
        }
        // A broken literal may have swallowed a closing bracket.
        if !self.tokens.iter().any(|token| matches!(token.kind, TokenKind::Invalid(_)))
            && let Some(open) = lexer::open_brackets(self.tokens).pop()
        {
            let message = format!("this `{}` is not closed on its line", self.text(open));
            return Diagnostic::error(Rule::LayoutNewline, open.span, message)
                .with_help("a statement ends with its line, even inside brackets: write it on one line");
        }
        if before.kind == TokenKind::ClassName && habits::foreign_literal(self.text(before)).is_some() {
            return Diagnostic::error(
                Rule::GrammarSyntax,
                before.span,
                format!("`{}` is not a value", self.text(before)),
            );
        }
        if let Some(error) = self.misnamed(at, expected).or_else(|| self.operator_of_final()) {
            return error;
        }
        if before.kind == TokenKind::Comma && found.kind.closes_bracket() {
            return Diagnostic::error(Rule::GrammarTrailingComma, before.span, "a list cannot end with a comma")
                .with_label("remove this");
        }
        if before.kind == TokenKind::Colon && expected.has("NEWLINE") {
            return Diagnostic::error(
                Rule::LayoutBlock,
                found.span,
                "a block's body cannot follow its `:` on the same line",
            )
            .with_help("move it to the next line, and indent it with one more tab");
        }
        if before.kind == TokenKind::Identifier && expected.has("=") && !expected.has("+=") {
            let run_together = found.kind == TokenKind::ObjectOperator && self.text(found).starts_with('=');
            let message = format!("expected `=`, but found the operator `{}`", self.text(found));
            return if run_together {
                Diagnostic::error(Rule::GrammarDeclaration, found.span, message)
            } else {
                super::outline::missing_value(before.span)
            };
        }
        let (span, found) = match found.kind {
            TokenKind::Newline => (Span::new(before.span.end, before.span.end), "the end of the line".to_owned()),
            TokenKind::StringLiteral => (found.span, "a string".to_owned()),
            _ => (found.span, format!("`{}`", self.text(found))),
        };
        let wanted = if at == 0 { "a statement".to_owned() } else { expected.in_words() };
        Diagnostic::error(Rule::GrammarSyntax, span, format!("expected {wanted}, but found {found}"))
    }

    /// A word of the wrong kind where something is being named.
    fn misnamed(&self, at: usize, expected: &Expected) -> Option<Diagnostic> {
        let found = self.token(at);
        let word = self.text(found);
        let wants_name = expected.has("NAME") && !expected.has("INT");
        let wants_class = expected.has("CLASS") && !expected.has("int") && !expected.has("NAME");

        let (rule, message, help) = match found.kind {
            kind if kind.is_keyword() && (wants_name || wants_class) => {
                (Rule::SourceKeywords, "is a keyword, so it cannot be a name", "choose another name")
            }
            TokenKind::ClassName if wants_name => (
                Rule::SourceIdentifier,
                "can only name a class",
                "variables, fields and functions start with a lower-case letter",
            ),
            TokenKind::Identifier if wants_class => (
                Rule::SourceClassName,
                "cannot name a class",
                "a class name starts with a capital and holds letters only",
            ),
            _ => return None,
        };
        Some(Diagnostic::error(rule, found.span, format!("`{word}` {message}")).with_help(help))
    }

    /// `def _=>(…)`, where the operator is one token only in the other edition.
    fn operator_of_final(&self) -> Option<Diagnostic> {
        let [def, underscore, first, ..] = *self.tokens else { return None };
        let length = scan::operator_run(&self.source.text()[first.span.start as usize..], Edition::Final);
        let span = Span::new(first.span.start, first.span.start + length as u32);
        ((def.kind, underscore.kind) == (TokenKind::Def, TokenKind::Underscore) && span.end > first.span.end).then(
            || {
                Diagnostic::error(
                    Rule::EditionOperatorCharacters,
                    span,
                    "an operator method's name cannot hold `=` or `:`",
                )
            },
        )
    }
}

/// The terminals that could have continued a line, as the grammar spells them.
struct Expected(Vec<String>);

impl Expected {
    fn has(&self, terminal: &str) -> bool {
        self.0.iter().any(|expected| expected.trim_matches('"') == terminal)
    }

    /// The likeliest few, in a programmer's words.
    fn in_words(&self) -> String {
        let mut words = Vec::new();
        let starts = [
            ("NULL", "an expression"),
            ("int", "a type"),
            ("NAME", "a name"),
            ("CLASS", "a class name"),
            ("INT", "a length"),
        ];
        words.extend(starts.iter().find(|(terminal, _)| self.has(terminal)).map(|(_, word)| word.to_string()));
        let marks = [",", ")", "]", ":", "while", "returns"];
        words.extend(marks.iter().filter(|mark| self.has(mark)).map(|mark| format!("`{mark}`")));
        if self.has("NEWLINE") {
            words.push("the end of the line".to_owned());
        }
        if words.is_empty() && !self.has("+") {
            words.extend(["(", "[", "="].iter().filter(|mark| self.has(mark)).map(|mark| format!("`{mark}`")));
        }
        match words.split_last() {
            None => "an operator".to_owned(),
            Some((only, [])) => only.clone(),
            Some((last, others)) => format!("{} or {last}", others.join(", ")),
        }
    }
}
