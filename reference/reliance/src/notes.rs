//! Collecting constructs.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use boom_spec::Rule;
use boom_syntax::Span;
use rustc_hash::FxHashMap;

use crate::{Construct, Nature, Need, Use};

/// `note!(notes, RuleName, "a phrase")`, with `if CONDITION =>` before the rule if there is one.
macro_rules! note {
    ($notes:expr, if $condition:expr => $($rest:tt)+) => {
        if $condition {
            note!($notes, $($rest)+)
        }
    };
    ($notes:expr, $rule:ident, $($phrase:tt)+) => {
        $notes.add(boom_spec::Rule::$rule, format_args!($($phrase)+))
    };
}

/// A construct in a long run, or a long program, keeps only its first places.
const MOST_PLACES: usize = 64;

#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub need: Need,
    pub place: Span,
}

pub(crate) struct Notes {
    nature: Nature,
    found: FxHashMap<Rule, FxHashMap<Box<str>, Use>>,
    /// That of the constructs which are noted next.
    pub site: Site,
    /// By the offset at which a line starts, when its code first ran. Empty if there was no run.
    pub lines: BTreeMap<u32, Need>,
    /// Most notes repeat an earlier one, and this spares them an allocation.
    phrase: String,
    pub most_places: usize,
}

impl Notes {
    pub fn new(nature: Nature) -> Self {
        Self {
            nature,
            found: FxHashMap::default(),
            site: Site { need: Need::After(0), place: Span::default() },
            lines: BTreeMap::new(),
            phrase: String::new(),
            most_places: MOST_PLACES,
        }
    }

    pub fn add(&mut self, rule: Rule, phrase: fmt::Arguments) {
        self.phrase.clear();
        let _ = self.phrase.write_fmt(phrase);
        let phrases = self.found.entry(rule).or_default();
        let Site { need, place } = self.site;
        match phrases.get_mut(&*self.phrase) {
            Some(known) => {
                known.need = need.min(known.need);
                if known.places.len() < self.most_places
                    && !known.places.iter().rev().take(MOST_PLACES).any(|&known| known == place)
                {
                    known.places.push(place);
                }
            }
            None => _ = phrases.insert(self.phrase.as_str().into(), Use { need, places: vec![place] }),
        }
    }

    /// What is noted next stands at `place`, and is needed when its line runs. Gives the site that this replaces.
    pub fn in_code_at(&mut self, place: Span) -> Site {
        let need = self.lines.range(..=place.start).next_back().map_or(Need::After(0), |(_, &need)| need);
        std::mem::replace(&mut self.site, Site { need, place })
    }

    /// What is noted next stands at `place`, and is needed whatever runs.
    pub fn always_at(&mut self, place: Span) {
        self.site = Site { need: Need::After(0), place };
    }

    pub fn into_constructs(self) -> impl Iterator<Item = (Construct, Use)> {
        let nature = self.nature;
        let of_rule = move |(rule, phrases): (Rule, FxHashMap<_, _>)| {
            phrases.into_iter().map(move |(phrase, found)| (Construct { rule, phrase, nature }, found))
        };
        self.found.into_iter().flat_map(of_rule)
    }
}
