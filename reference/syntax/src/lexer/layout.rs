//! The layout pass: NEWLINE, INDENT and DEDENT from line ends and tabs.

use super::token::{Fault, Token, TokenKind};
use crate::{Source, Span};

/// Takes the tokens of the text one by one, and puts out those that the parser reads.
pub(super) struct Layout<'s> {
    source: &'s Source,
    pub tokens: Vec<Token>,
    /// The indentation of the top level, and of each open block.
    levels: Vec<usize>,
    /// Where the current line starts, until it has a token.
    blank_since: Option<u32>,
    /// The indentation of each code line that has spaces in it (§layout.space-warning).
    pub spaced: Vec<Span>,
    /// The tabs before each code line.
    pub tabs: Vec<u32>,
}

impl<'s> Layout<'s> {
    pub fn new(source: &'s Source) -> Self {
        Self { source, tokens: Vec::new(), levels: vec![0], blank_since: Some(0), spaced: Vec::new(), tabs: Vec::new() }
    }

    pub fn push(&mut self, token: Token) {
        match token.kind {
            // §layout.blank-lines, §layout.inner-space
            TokenKind::Comment => {}
            TokenKind::Newline => self.end_line(token.span),
            _ => {
                if let Some(line_start) = self.blank_since.take() {
                    self.indent(line_start, token.span);
                }
                self.tokens.push(token);
            }
        }
    }

    pub fn finish(&mut self) {
        let end = self.source.text().len();
        let end = Span::of(end..end);
        self.end_line(end);
        for _ in 1..self.levels.len() {
            self.emit(TokenKind::Dedent, end);
        }
    }

    /// §layout.newline
    fn end_line(&mut self, span: Span) {
        if self.blank_since.replace(span.end).is_none() {
            self.emit(TokenKind::Newline, span);
        }
    }

    /// §layout.tabs
    fn indent(&mut self, line_start: u32, first_token: Span) {
        let before = self.source.slice(Span::new(line_start, first_token.start));
        let width = before.len() - before.trim_start_matches([' ', '\t']).len();
        let tabs = before[..width].bytes().filter(|&byte| byte == b'\t').count();
        self.tabs.push(tabs as u32);
        if tabs < width {
            self.spaced.push(Span::new(line_start, line_start + width as u32));
        }

        let here = Span::new(first_token.start, first_token.start);
        let (above, found) = (self.levels.len() - 1, depth_among(&self.levels, tabs));
        // After a fault the block goes on at the new indentation, so that its later lines are no errors.
        let (Ok(depth) | Err(depth)) = found;
        self.levels.truncate(depth);
        self.levels.push(tabs);
        if depth > above {
            self.emit(TokenKind::Indent, here);
        }
        for _ in depth..above {
            self.emit(TokenKind::Dedent, here);
        }
        if found.is_err() {
            self.emit(TokenKind::Invalid(Fault::Dedent), here);
        }
    }

    fn emit(&mut self, kind: TokenKind, span: Span) {
        self.tokens.push(Token { kind, span });
    }
}

/// How many blocks a line with this indentation stands in (§layout.indent, §layout.dedent). It is an error if the line
/// goes back to none of the `levels`, which are those of the top level and of the open blocks.
pub(crate) fn depth_among(levels: &[usize], width: usize) -> Result<usize, usize> {
    match levels.binary_search(&width) {
        Err(depth) if depth == levels.len() => Ok(depth),
        found => found,
    }
}
