//! Collecting constructs.

use std::collections::BTreeMap;

use boom_syntax::Span;
use rustc_hash::FxHashMap;

use crate::catalogue::Kind;
use crate::{Construct, Need, Use};

/// `note!(notes, Kind(arguments))`, with `if CONDITION =>` before the kind if there is one.
macro_rules! note {
    ($notes:expr, if $condition:expr => $($rest:tt)+) => {
        if $condition {
            note!($notes, $($rest)+)
        }
    };
    ($notes:expr, $($kind:tt)+) => {
        $notes.add(crate::catalogue::Kind::$($kind)+)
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
    found: FxHashMap<Kind, Use>,
    /// That of the constructs which are noted next.
    pub site: Site,
    /// By the offset at which a line starts, when its code first ran. Empty if there was no run.
    pub lines: BTreeMap<u32, Need>,
    pub most_places: usize,
}

impl Notes {
    pub fn new() -> Self {
        Self {
            found: FxHashMap::default(),
            site: Site { need: Need::After(0), place: Span::default() },
            lines: BTreeMap::new(),
            most_places: MOST_PLACES,
        }
    }

    pub fn add(&mut self, kind: Kind) {
        let Site { need, place } = self.site;
        let known = self.found.entry(kind).or_insert(Use { need, places: Vec::new() });
        known.need = need.min(known.need);
        if known.places.len() < self.most_places
            && !known.places.iter().rev().take(MOST_PLACES).any(|&known| known == place)
        {
            known.places.push(place);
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
        self.found.into_iter().map(|(kind, found)| (Construct::new(kind), found))
    }
}
