//! What a program relies on: each thing that an implementation must get right for this program, with
//! the rule behind it.
//!
//! The account is coarse and fine at once. A program with the least `long` literal relies on "a `long`
//! literal" and on "the least `long` literal", so that evidence can blame either.
//!
//! | Folder | Looks at |
//! |---|---|
//! | `written` | bytes, tokens, layout and the syntax tree, as far as the program has them |
//! | `checked` | types, names and calls, or the checker's errors |
//! | `run` | the values of a run |
//!
//! ```
//! use boom_reliance::Reliance;
//! use boom_spec::Rule;
//! use boom_syntax::Edition;
//!
//! let reliance = Reliance::of(b"int[] none = []\n", Edition::Manual, 0, |_, _| {});
//! assert!(reliance.rules().contains(&Rule::ArrayType));
//! ```

#[macro_use]
mod notes;
mod checked;
mod run;
mod words;
mod written;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use boom_checker::program::Program;
use boom_spec::{Origin, Rule};
use boom_syntax::{Edition, Source, Span};

use notes::Notes;
pub use run::{Recorder, Seen};

/// One thing that a program relies on. It shows as a noun phrase, which may be reworded in any release.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Construct {
    rule: Rule,
    phrase: Box<str>,
    nature: Nature,
}

/// Where a construct shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Nature {
    /// In the program's text, or its types.
    Form,
    /// Only in the values of a run.
    Value,
    /// It is what makes the program invalid.
    Fault,
}

impl Construct {
    /// The rule that gives it its meaning, or forbids it.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// Where it shows.
    pub fn nature(&self) -> Nature {
        self.nature
    }
}

impl fmt::Display for Construct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.phrase)
    }
}

/// When a run first needs a construct.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Need {
    /// When this many bytes have been printed.
    After(usize),
    /// It stands only in code that does not run.
    Never,
}

/// All that one program relies on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reliance(BTreeMap<Construct, Use>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Use {
    need: Need,
    places: Vec<Span>,
}

impl Reliance {
    /// Studies the bytes of a file. If the program is accepted, `run` is to run it and show the recorder
    /// its steps, of which there may be `most_steps`; `boom_ref::execute_recorded` does that.
    pub fn of(contents: &[u8], edition: Edition, most_steps: u64, run: impl FnOnce(&Program, &mut Recorder)) -> Self {
        let source = Source::new("", contents);
        let checked = boom_checker::check(&source, edition);
        let mut notes = Notes::new(Nature::Form);
        let others = match &checked.program {
            Some(program) => {
                let mut recorder = Recorder::new(program, &source, most_steps);
                run(program, &mut recorder);
                notes.lines = recorder.lines();
                checked::accepted(program, edition, &mut notes);
                recorder.into_notes()
            }
            None => checked::rejected(edition, &checked.diagnostics),
        };
        written::study(contents, &source, edition, &mut notes);
        Self(notes.into_constructs().chain(others.into_constructs()).collect())
    }

    /// Each construct once, in the order of the rules.
    pub fn constructs(&self) -> impl Iterator<Item = (&Construct, Need)> {
        self.0.iter().map(|(construct, found)| (construct, found.need))
    }

    /// Whether it relies on this construct.
    pub fn has(&self, construct: &Construct) -> bool {
        self.0.contains_key(construct)
    }

    /// Where the construct with this phrase stands, or what it is part of: the first few dozen such places.
    pub fn places(&self, phrase: &str) -> Vec<Span> {
        let uses = self.0.iter().filter(|(construct, _)| *construct.phrase == *phrase);
        uses.flat_map(|(_, found)| &found.places).copied().collect()
    }

    /// The rules of its constructs.
    pub fn rules(&self) -> BTreeSet<Rule> {
        self.0.keys().map(Construct::rule).collect()
    }
}

/// Each place at which the text of an accepted program relies on a rule that is not the manual's, in order.
/// It has one construct for each such rule on a line. What shows only in a run is not among them.
pub fn beyond_the_manual(contents: &[u8], program: &Program, edition: Edition) -> Vec<(Span, Construct)> {
    let (source, mut notes) = (Source::new("", contents), Notes::new(Nature::Form));
    notes.most_places = usize::MAX;
    checked::accepted(program, edition, &mut notes);
    written::study(contents, &source, edition, &mut notes);
    let beyond = notes.into_constructs().filter(|(construct, _)| construct.rule.origin() != Origin::Manual);
    let mut found: Vec<_> = beyond
        .flat_map(|(construct, found)| found.places.into_iter().map(move |place| (place, construct.clone())))
        .collect();
    found.sort_unstable();
    let mut seen = BTreeSet::new();
    found.retain(|(place, construct)| seen.insert((source.line(place.start), construct.rule)));
    found
}
