//! Which lines stand below which header. In a program that parses, this is what INDENT and DEDENT say.

use crate::lexer::{self, Token, TokenKind as T};

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub first_token: u32,
    /// The index of the first later line that is not in this one's block.
    pub after_block: u32,
}

/// One entry for each code line, given their tokens without layout, and the tabs before each.
pub(super) fn entries(tokens: &[Token], tabs: &[u32]) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::with_capacity(tabs.len());
    // The open headers, as their indices and their tabs.
    let mut open: Vec<(usize, u32)> = Vec::new();
    let mut at = 0;
    for (index, (line, &depth)) in lexer::lines(tokens).zip(tabs).enumerate() {
        while let Some((header, _)) = open.pop_if(|(_, tabs)| *tabs >= depth) {
            entries[header].after_block = index as u32;
        }
        entries.push(Entry { first_token: at as u32, after_block: index as u32 + 1 });
        open.extend(is_header(line).then_some((index, depth)));
        at += line.len();
    }
    for (header, _) in open {
        entries[header].after_block = tabs.len() as u32;
    }
    entries
}

pub(super) fn is_header(line: &[Token]) -> bool {
    let starts = |token: &Token| {
        matches!(token.kind, T::If | T::Elif | T::Else | T::Loop | T::Def)
            || matches!(token.kind, T::Class | T::Static | T::Required | T::Optional)
    };
    line.first().is_some_and(starts) || matches!(line, [.., Token { kind: T::Colon, .. }, _])
}
