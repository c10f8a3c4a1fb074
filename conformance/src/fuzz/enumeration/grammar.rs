//! Vocabularies that are given by a context-free grammar.
//!
//! A symbol is a word in braces, and the first is `{program}`. `{name}` needs no production: it is `a`, or either name
//! once `a` has been chosen.

use super::NAMES;
use super::catalogue::{Catalogue, Step};

/// A symbol, what a use adds to the size, and the texts that may take the symbol's place.
pub type Production = (&'static str, u8, &'static [&'static str]);

/// The programs of a grammar.
pub fn programs(grammar: &[Production], largest: u8) -> Catalogue {
    Catalogue::new(Derivation::new(false), |state| state.steps(grammar, &[]), largest)
}

/// Those that more productions add to it.
pub fn added_programs(grammar: &[Production], added: &[Production], largest: u8) -> Catalogue {
    Catalogue::new(Derivation::new(true), |state| state.steps(grammar, added), largest)
}

/// A program whose symbols are being replaced from the left.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Derivation {
    /// The text from its first symbol on.
    rest: String,
    has_named: bool,
    /// Whether it has yet to use an added production.
    lacks_addition: bool,
}

impl Derivation {
    fn new(lacks_addition: bool) -> Self {
        Self { rest: "{program}".to_owned(), has_named: false, lacks_addition }
    }

    fn steps(&self, grammar: &[Production], added: &[Production]) -> Vec<Step<Self>> {
        let Some((symbol, after)) = self.rest.strip_prefix('{').and_then(|rest| rest.split_once('}')) else {
            return Vec::from_iter((!self.lacks_addition).then(|| Step { text: String::new(), size: 0, next: None }));
        };
        let names = [("name", 0, &NAMES[..=usize::from(self.has_named)])];
        let has_named = self.has_named || symbol == "name";
        let mut steps = Vec::new();
        for (productions, is_addition) in [(&names[..], false), (grammar, false), (added, true)] {
            let lacks_addition = self.lacks_addition && !is_addition;
            for &(_, size, replacements) in productions.iter().filter(|production| production.0 == symbol) {
                steps.extend(replacements.iter().map(|replacement| {
                    let mut text = [replacement, after].concat();
                    let rest = text.split_off(text.find('{').unwrap_or(text.len()));
                    Step { text, size, next: Some(Self { rest, has_named, lacks_addition }) }
                }));
            }
        }
        steps
    }
}
