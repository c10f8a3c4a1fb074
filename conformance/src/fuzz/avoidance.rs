//! What programs are to go without, and how it is written.

use std::convert::Infallible;
use std::fmt;
use std::str::FromStr;

use boom_reliance::{Construct, Reliance, UnknownConstruct};
use boom_syntax::Span;

const SEPARATOR: &str = " && ";

/// Constructs that no program is to have all together. As text, they are their ids or phrases with ` && ` between.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Avoidance(Vec<Term>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Term {
    /// One construct, or all that share a phrase.
    AnyOf(Vec<Construct>),
    Unknown(String),
}

impl Avoidance {
    /// Of the constructs with these ids or phrases, the first is the one that is taken out. No program has one
    /// that is unknown.
    pub fn new(names: impl IntoIterator<Item: ToString>) -> Self {
        let term = |name: String| Construct::named(&name).map_or(Term::Unknown(name), Term::AnyOf);
        Self(names.into_iter().map(|name| term(name.to_string())).collect())
    }

    /// The same, but an unknown construct is an error.
    pub fn try_new(names: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, UnknownConstruct> {
        let terms = names.into_iter().map(|name| Construct::named(name.as_ref()).map(Term::AnyOf));
        terms.collect::<Result<_, _>>().map(Self)
    }

    /// Reads one from text, as [`FromStr`] does, but an unknown construct is an error.
    pub fn try_parse(text: &str) -> Result<Self, UnknownConstruct> {
        Self::try_new(text.split(SEPARATOR))
    }

    pub(super) fn of(constructs: Vec<Construct>) -> Self {
        Self(constructs.into_iter().map(|construct| Term::AnyOf(vec![construct])).collect())
    }

    /// The text to store. It has ids, but for a phrase that was given and stands for several.
    pub fn ids(&self) -> String {
        let name = |term: &Term| match term {
            Term::AnyOf(constructs) if constructs.len() == 1 => constructs[0].id(),
            _ => term.phrase(),
        };
        self.0.iter().map(name).collect::<Vec<_>>().join(SEPARATOR)
    }

    /// Where a program has the first construct, if it has them all.
    pub(super) fn places(&self, reliance: &Reliance) -> Vec<Span> {
        let mut places = self.0.iter().map(|term| term.places(reliance));
        places.next().filter(|_| places.all(|others| !others.is_empty())).unwrap_or_default()
    }
}

impl Term {
    fn phrase(&self) -> String {
        match self {
            Self::AnyOf(constructs) => constructs.first().map(Construct::to_string).unwrap_or_default(),
            Self::Unknown(name) => name.clone(),
        }
    }

    fn places(&self, reliance: &Reliance) -> Vec<Span> {
        let Self::AnyOf(constructs) = self else { return Vec::new() };
        constructs.iter().flat_map(|construct| reliance.places_of(construct)).copied().collect()
    }
}

impl FromStr for Avoidance {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(Self::new(text.split(SEPARATOR)))
    }
}

impl fmt::Display for Avoidance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.iter().map(Term::phrase).collect::<Vec<_>>().join(SEPARATOR))
    }
}
