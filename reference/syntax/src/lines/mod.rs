//! A program as nested lines, each of which is parsed only when it is asked for.
//!
//! A syntax tree takes up to 70 bytes for each byte of source, and a broken program has none. So the checker
//! reads this, and holds the tree of one line at a time.
//!
//! ```
//! use boom_syntax::lines::{Content, Lines};
//! use boom_syntax::{Edition, Source};
//!
//! let source = Source::new("typing.boom", "if ready(\n\tprintln(1)\nprintln(2)\n");
//! let lines = Lines::despite_errors(&source, Edition::Manual);
//! let header = lines.top_level().next().unwrap();
//! assert!(matches!(header.content(), Content::If(_)));
//! assert_eq!(header.block().count(), 1);
//! ```

mod content;
mod indentation;
mod mending;
mod nesting;
mod quotes;

use crate::lexer::{self, Token, TokenKind};
use crate::parser::{self, Keep};
use crate::{Diagnostic, Edition, Lexeme, Source, Span};
pub use content::{Content, Section};
use nesting::Entry;

/// The code lines of a source.
pub struct Lines<'s> {
    source: &'s Source,
    edition: Edition,
    /// Where the strings and comments start that are taken to end with their lines.
    cuts: Vec<u32>,
    tokens: Vec<Token>,
    entries: Vec<Entry>,
}

/// The lines that stand directly in a block, or at top level.
#[derive(Clone)]
pub struct Block<'s> {
    lines: &'s Lines<'s>,
    next: u32,
    end: u32,
}

/// A code line, with the block below it if it is a header.
#[derive(Clone, Copy)]
pub struct Line<'s> {
    lines: &'s Lines<'s>,
    index: u32,
}

impl<'s> Lines<'s> {
    /// The lines, unless there is a syntax error, and the diagnostics that [`parse`](crate::parse) gives.
    pub fn read(source: &'s Source, edition: Edition) -> (Option<Self>, Vec<Diagnostic>) {
        let (lexed, diagnostics) = parser::validate(source, edition);
        (lexed.map(|lexed| Self::new(source, edition, lexed.tokens, &lexed.tabs)), diagnostics)
    }

    /// The lines of any text. Those that are faulty are read as they were likely meant.
    pub fn despite_errors(source: &'s Source, edition: Edition) -> Self {
        let (mut lexed, cuts) = quotes::lex_with_cuts(source, edition);
        indentation::mend(source, edition, &mut lexed);
        Self { cuts, ..Self::new(source, edition, lexed.tokens, &lexed.tabs) }
    }

    fn new(source: &'s Source, edition: Edition, mut tokens: Vec<Token>, tabs: &[u32]) -> Self {
        tokens.retain(|token| !token.kind.is_layout());
        tokens.shrink_to_fit();
        Self { source, edition, cuts: Vec::new(), entries: nesting::entries(&tokens, tabs), tokens }
    }

    /// The [`lexemes`](crate::lexemes) of the text, as these lines read it.
    pub fn lexemes(&self) -> impl Iterator<Item = Lexeme> {
        lexer::raw_tokens_cut(self.source, self.edition, &self.cuts).map(Lexeme::of)
    }

    /// The lines that stand in no block.
    pub fn top_level(&self) -> Block<'_> {
        Block { lines: self, next: 0, end: self.entries.len() as u32 }
    }
}

impl<'s> Iterator for Block<'s> {
    type Item = Line<'s>;

    fn next(&mut self) -> Option<Line<'s>> {
        let line = (self.next < self.end).then_some(Line { lines: self.lines, index: self.next })?;
        self.next = line.entry().after_block;
        Some(line)
    }
}

impl<'s> Line<'s> {
    /// Parses the line.
    pub fn content(self) -> Content<'s> {
        let Lines { source, edition, .. } = *self.lines;
        let parse = |tokens: &[Token]| parser::line(source, edition, tokens, Keep::All);
        parse(self.tokens()).unwrap_or_else(|stop| {
            let mut mended = mending::candidates(self.tokens(), stop.at);
            mended.find_map(|tokens| parse(&tokens).ok()).unwrap_or(Content::Unreadable)
        })
    }

    /// The lines below a header. Any other line has none.
    pub fn block(self) -> Block<'s> {
        Block { lines: self.lines, next: self.index + 1, end: self.entry().after_block }
    }

    /// Whether it starts with `def` or `class`.
    pub fn is_definition(self) -> bool {
        matches!(self.first_token().kind, TokenKind::Def | TokenKind::Class)
    }

    /// Whether it starts with `def`.
    pub fn is_function(self) -> bool {
        self.first_token().kind == TokenKind::Def
    }

    /// Whether it starts with `elif` or `else`.
    pub fn continues_if(self) -> bool {
        matches!(self.first_token().kind, TokenKind::Elif | TokenKind::Else)
    }

    /// Its code, without a header's colon.
    pub fn span(self) -> Span {
        match self.tokens() {
            [.., last, Token { kind: TokenKind::Colon, .. }, _] | [.., last, _] => {
                self.first_token().span.to(last.span)
            }
            _ => self.first_token().span,
        }
    }

    /// Its code and that of its block.
    pub fn extent(self) -> Span {
        let last = Self { index: self.entry().after_block - 1, ..self }.tokens();
        self.first_token().span.to(last[last.len().saturating_sub(2)].span)
    }

    /// The length of its extent without white space and comments (§failure.limits).
    pub fn token_bytes(self) -> usize {
        lexer::token_bytes(&self.lines.tokens, self.extent())
    }

    fn entry(self) -> Entry {
        self.lines.entries[self.index as usize]
    }

    fn first_token(self) -> Token {
        self.lines.tokens[self.entry().first_token as usize]
    }

    /// Up to and with its NEWLINE.
    fn tokens(self) -> &'s [Token] {
        lexer::lines(&self.lines.tokens[self.entry().first_token as usize..]).next().unwrap_or_default()
    }
}

/// Each line's tokens, up to and with its NEWLINE, but for the layout before them.
fn without_layout(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    lexer::lines(tokens).map(|line| &line[line.iter().take_while(|token| token.kind.is_layout()).count()..])
}
