//! What a faulty line may have been meant to be. The grammar decides which candidate is a line.

use crate::Span;
use crate::lexer::{self, Token, TokenKind as T};

/// One of these may be all that is missing.
const INSERTIONS: [T; 3] = [T::Identifier, T::Comma, T::OpenParen];
/// What a line that breaks off may lack after its brackets are closed.
const ENDINGS: [&[T]; 4] =
    [&[], &[T::Colon], &[T::OpenParen, T::CloseParen, T::Colon], &[T::While, T::Identifier, T::Colon]];
/// How many tokens before the fault may be given up.
const MOST_DROPPED: usize = 6;

/// The likeliest first. `line` ends with its NEWLINE, and its token `at` cannot continue it.
pub(super) fn candidates(line: &[Token], at: usize) -> impl Iterator<Item = Vec<Token>> {
    let (before, after) = line.split_at(at);
    let insertions = INSERTIONS.map(|kind| (Some(kind), after));
    let small_changes = insertions.into_iter().chain([(None, &after[1..]), (Some(T::Identifier), &after[1..])]);
    let small_changes = small_changes.filter(move |(added, _)| at > 0 || added.is_none());
    let completions = (1..=at).rev().take(MOST_DROPPED + 1).flat_map(move |kept| completions(&line[..kept]));
    small_changes.map(move |(added, rest)| [&extended(before, added), rest].concat()).chain(completions)
}

/// Whole lines that begin with `start`.
fn completions(start: &[Token]) -> impl Iterator<Item = Vec<Token>> {
    let closer = |open: &Token| if open.kind == T::OpenParen { T::CloseParen } else { T::CloseBracket };
    let closers: Vec<_> = lexer::open_brackets(start).iter().rev().map(closer).collect();
    let shapes = [None, Some(T::Identifier)].into_iter().flat_map(|name| ENDINGS.map(|ending| (name, ending)));
    shapes.map(move |(name, ending)| {
        let rest = closers.iter().chain(ending).chain(&[T::Newline]);
        extended(start, name.into_iter().chain(rest.copied()))
    })
}

/// The added tokens have no text.
fn extended(start: &[Token], kinds: impl IntoIterator<Item = T>) -> Vec<Token> {
    let end = start.last().map_or(0, |token| token.span.end);
    start.iter().copied().chain(kinds.into_iter().map(|kind| Token { kind, span: Span::new(end, end) })).collect()
}
