//! The lines of a file, as the formatter sees them.

use crate::lexer::{Token, TokenKind, is_blank, raw_tokens};
use crate::{Edition, Source, Span};

/// A line, with any later ones that a comment or a string of it runs into.
pub(super) struct Line<'s> {
    pub indentation: &'s str,
    /// The rest, without the line end.
    pub content: Span,
    /// With comments.
    pub tokens: Vec<Token>,
}

impl Line<'_> {
    pub fn is_code(&self) -> bool {
        self.tokens.iter().any(|token| token.kind != TokenKind::Comment)
    }

    pub fn is_header(&self) -> bool {
        let last = self.tokens.iter().rfind(|token| token.kind != TokenKind::Comment);
        last.is_some_and(|token| token.kind == TokenKind::Colon)
    }

    /// Whether this is a code line that is not indented with tabs alone.
    pub fn has_spaces(&self) -> bool {
        self.is_code() && self.indentation.chars().any(|blank| blank != '\t')
    }
}

pub(super) fn split(source: &Source, edition: Edition) -> Vec<Line<'_>> {
    let text = source.text();
    let end = Token { kind: TokenKind::Newline, span: Span::of(text.len()..text.len()) };
    let mut lines = Vec::new();
    let (mut start, mut tokens) = (0, Vec::new());
    for token in raw_tokens(source, edition).chain([end]) {
        if token.kind != TokenKind::Newline {
            tokens.push(token);
            continue;
        }
        let whole = source.slice(Span::new(start, token.span.start));
        let width = whole.len() - whole.trim_start_matches(is_blank).len();
        let content = Span::new(start + width as u32, token.span.start);
        tokens.retain(|token| token.span.start >= content.start);
        lines.push(Line { indentation: &whole[..width], content, tokens: std::mem::take(&mut tokens) });
        start = token.span.end;
    }
    lines
}
