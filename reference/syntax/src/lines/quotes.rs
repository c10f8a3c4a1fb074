//! A quote or a comment that is not closed yet must not take the lines below it.

use crate::lexer::{self, Lexed, Token, TokenKind};
use crate::parser::{self, Keep};
use crate::{Edition, Source};

/// Each costs a pass over the text.
const MOST_CUTS: usize = 8;

/// Lexes a text, ending at its line each token that runs on and makes that line faulty. It gives their starts too.
pub(super) fn lex_with_cuts(source: &Source, edition: Edition) -> (Lexed, Vec<u32>) {
    let mut cuts = Vec::new();
    loop {
        let lexed = lexer::lex_cut(source, edition, &cuts).unwrap_or_default();
        match first_runaway(source, edition, &lexed.tokens).filter(|_| cuts.len() < MOST_CUTS) {
            Some(start) => cuts.push(start),
            None => return (lexed, cuts),
        }
    }
}

fn first_runaway(source: &Source, edition: Edition, tokens: &[Token]) -> Option<u32> {
    super::without_layout(tokens).find_map(|line| {
        let runs_on = |token: &&Token| token.kind != TokenKind::Newline && source.slice(token.span).contains('\n');
        let first = line.iter().find(runs_on)?;
        parser::line(source, edition, line, Keep::Nothing).is_err().then_some(first.span.start)
    })
}
