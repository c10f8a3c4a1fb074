//! Collecting constructs.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use boom_spec::Rule;
use boom_syntax::Span;
use rustc_hash::FxHashMap;

use crate::{Construct, Nature, Need};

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

pub(crate) struct Notes {
    nature: Nature,
    found: FxHashMap<Rule, FxHashMap<Box<str>, Need>>,
    /// That of the constructs which are noted next.
    pub need: Need,
    /// By the offset at which a line starts, when its code first ran. Empty if there was no run.
    pub lines: BTreeMap<u32, Need>,
    /// Most notes repeat an earlier one, and this spares them an allocation.
    phrase: String,
}

impl Notes {
    pub fn new(nature: Nature) -> Self {
        Self {
            nature,
            found: FxHashMap::default(),
            need: Need::After(0),
            lines: BTreeMap::new(),
            phrase: String::new(),
        }
    }

    pub fn add(&mut self, rule: Rule, phrase: fmt::Arguments) {
        self.phrase.clear();
        let _ = self.phrase.write_fmt(phrase);
        let phrases = self.found.entry(rule).or_default();
        match phrases.get_mut(&*self.phrase) {
            Some(need) => *need = self.need.min(*need),
            None => _ = phrases.insert(self.phrase.as_str().into(), self.need),
        }
    }

    /// What is noted next is needed when the line of `span` runs.
    pub fn in_code_at(&mut self, span: Span) {
        self.need = self.lines.range(..=span.start).next_back().map_or(Need::After(0), |(_, &need)| need);
    }

    /// What is noted next is needed whatever runs.
    pub fn anywhere(&mut self) {
        self.need = Need::After(0);
    }

    pub fn into_constructs(self) -> impl Iterator<Item = (Construct, Need)> {
        let nature = self.nature;
        let of_rule = move |(rule, phrases): (Rule, FxHashMap<_, _>)| {
            phrases.into_iter().map(move |(phrase, need)| (Construct { rule, phrase, nature }, need))
        };
        self.found.into_iter().flat_map(of_rule)
    }
}
