//! What a program relies on: each thing that an implementation must get right for this program, with
//! the rule behind it.
//!
//! The account is coarse and fine at once. A program with the least `long` literal relies on "a `long`
//! literal" and on "the least `long` literal", so that evidence can blame either.
//!
//! Each such thing is a [`Construct`]: a kind from the [`CATALOGUE`], with arguments such as a type or an operator. It
//! is stored by its id, and shown as a phrase. Three walks note the constructs of a program:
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
mod entry;
#[macro_use]
mod notes;
mod arguments;
mod builtins;
mod catalogue;
mod checked;
mod names;
mod run;
mod written;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use boom_checker::program::Program;
use boom_spec::{Exception, Origin, Rule};
use boom_syntax::{Edition, Source, Span};

use catalogue::Kind;
pub use entry::{Entry, Parameter};
pub use names::UnknownConstruct;
use notes::Notes;
pub use run::{Recorder, Seen};

/// Every kind of construct.
pub static CATALOGUE: &[Entry] = catalogue::ENTRIES;

/// One thing that a program relies on. It shows as a noun phrase, which may be reworded in any release.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Construct {
    /// That of the kind. It comes first, so that constructs sort by it.
    rule: Rule,
    kind: Kind,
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
    fn new(kind: Kind) -> Self {
        Self { rule: kind.rule(), kind }
    }

    /// The construct with this id, or else all those with this phrase. The phrases in reports that have no ids are
    /// understood whatever the wording is now.
    ///
    /// ```
    /// use boom_reliance::Construct;
    ///
    /// assert_eq!(Construct::named("passed:long")?[0].to_string(), "a `long` passed to a function");
    /// assert_eq!(Construct::named("the token `-=`")?[0].id(), "token:-=");
    /// # Ok::<(), boom_reliance::UnknownConstruct>(())
    /// ```
    pub fn named(name: &str) -> Result<Vec<Self>, UnknownConstruct> {
        names::resolve(name)
    }

    /// What to store it as. It stays the same in later releases, but for the message in that of an `error`.
    pub fn id(&self) -> String {
        [vec![self.kind.entry().id], self.kind.argument_ids()].concat().join(names::SEPARATOR)
    }

    /// The rule that gives it its meaning, or forbids it.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// Where it shows.
    pub fn nature(&self) -> Nature {
        self.kind.entry().nature
    }

    /// The run-time error that it consists in, if any.
    pub fn exception(&self) -> Option<Exception> {
        match self.kind {
            Kind::Exception(exception)
            | Kind::ExceptionFromOperation(exception, _)
            | Kind::ExceptionFromOperand(exception, _) => Some(exception),
            _ => None,
        }
    }
}

impl fmt::Display for Construct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.kind.phrase())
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
        let mut notes = Notes::new();
        let others = match &checked.program {
            Some(program) => {
                let mut recorder = Recorder::new(program, &source, most_steps);
                run(program, &mut recorder);
                notes.lines = recorder.lines();
                checked::accepted(program, edition, &mut notes);
                recorder.into_notes()
            }
            None => checked::rejected(&source, edition, &checked.diagnostics),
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

    /// Where a construct stands, or what it is part of: the first few dozen such places.
    pub fn places_of(&self, construct: &Construct) -> &[Span] {
        self.0.get(construct).map_or(&[], |found| &found.places)
    }

    /// The same for all that are [`named`](Construct::named) so.
    pub fn places(&self, name: &str) -> Vec<Span> {
        Construct::named(name).iter().flatten().flat_map(|construct| self.places_of(construct)).copied().collect()
    }

    /// The rules of its constructs.
    pub fn rules(&self) -> BTreeSet<Rule> {
        self.0.keys().map(Construct::rule).collect()
    }
}

/// Each place at which the text of an accepted program relies on a rule that is not the manual's, in order.
/// It has one construct for each such rule on a line. What shows only in a run is not among them.
pub fn beyond_the_manual(contents: &[u8], program: &Program, edition: Edition) -> Vec<(Span, Construct)> {
    let (source, mut notes) = (Source::new("", contents), Notes::new());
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
