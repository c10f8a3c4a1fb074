//! One line with the wrong indentation must not move the lines after it.

use super::nesting::is_header;
use crate::lexer::{Fault, Lexed, TokenKind};
use crate::parser::{self, Keep};
use crate::{Edition, Source, format};

/// The lines that may be taken to stand too far left.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Suspects {
    /// A header is not one, since its block may rightly be deeper by several tabs (§layout.indent).
    Statements,
    AllLines,
}

/// Gives each code line the tabs that it was likely meant to have. A program that parses keeps its own.
pub(super) fn mend(source: &Source, edition: Edition, lexed: &mut Lexed) {
    let is_odd =
        !lexed.spaced.is_empty() || lexed.tokens.iter().any(|token| token.kind == TokenKind::Invalid(Fault::Dedent));
    let mut suspects = Suspects::Statements;
    if is_odd && parser::program(source, edition, &lexed.tokens, Keep::Nothing).is_none() {
        match format::meant_depths(source, edition).filter(|depths| depths.len() == lexed.tabs.len()) {
            Some(depths) => lexed.tabs = depths,
            None => suspects = Suspects::AllLines,
        }
    }
    deepen(lexed, suspects);
}

/// Moves a suspect right, to where the next line needs it, if a block is open there.
fn deepen(Lexed { tokens, tabs, .. }: &mut Lexed, suspects: Suspects) {
    let mut deepest_open = 0;
    for (index, line) in super::without_layout(tokens).take(tabs.len().saturating_sub(1)).enumerate() {
        let opened = u32::from(is_header(line));
        let needed = tabs[index + 1].saturating_sub(opened);
        if needed <= deepest_open && (suspects == Suspects::AllLines || !is_header(line)) {
            tabs[index] = tabs[index].max(needed);
        }
        deepest_open = tabs[index] + opened;
    }
}
