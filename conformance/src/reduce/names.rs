//! Makes names plain, so that one that keeps a digit, a capital or `_` is known to matter.

use std::collections::{BTreeMap, BTreeSet};

use boom_syntax::{LexemeKind, Source};

use super::Change;
use crate::outline::Outline;

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

/// Cuts each name down to its first word, or gives it a letter if that is taken: all at once, and then one by one.
pub fn shorten(outline: &Outline) -> Vec<Change> {
    let source = Source::new("", outline.text);
    let mut places = BTreeMap::<&str, Vec<_>>::new();
    for name in boom_syntax::lexemes(&source, outline.edition).filter(|lexeme| lexeme.kind == LexemeKind::Name) {
        places.entry(source.slice(name.span)).or_default().push(name.span.range());
    }
    let mut taken: BTreeSet<&str> = places.keys().copied().collect();
    let singly = places.iter().filter_map(|(&name, places)| {
        let (word, _) = name.split_once(|it: char| !it.is_ascii_lowercase())?;
        let is_name =
            |word| boom_syntax::lexemes(&Source::new("", word), outline.edition).all(|it| it.kind == LexemeKind::Name);
        let letters = (0..LETTERS.len()).map(|at| &LETTERS[at..=at]);
        let new = [word].into_iter().chain(letters).find(|&new| is_name(new) && !taken.contains(new))?;
        taken.insert(new);
        Some(places.iter().cloned().map(|place| (place, new.to_owned())).collect::<Change>())
    });
    let singly: Vec<Change> = singly.collect();
    [singly.concat()].into_iter().chain(singly).collect()
}
