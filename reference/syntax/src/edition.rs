//! The two editions, and how a file asks for one (§edition.selection).

use std::fmt;
use std::str::FromStr;

use crate::{Source, Span};

/// An edition of the language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Edition {
    /// Enforces every prohibition of the reference manual.
    #[default]
    Manual,
    /// Runs programs written for the compiler that the manual's authors released.
    Final,
}

/// A word that names no edition.
#[derive(Debug, thiserror::Error)]
#[error("there is no edition {0:?}; the editions are `manual` and `final`")]
pub struct UnknownEdition(String);

impl Edition {
    /// Both editions.
    pub const ALL: [Self; 2] = [Self::Manual, Self::Final];

    /// The edition that an `# edition:` line among the source's leading comments names.
    pub fn declared_in(source: &Source) -> Option<Self> {
        edition_comments(source).find_map(|(_, word)| word.parse().ok())
    }

    /// `manual` or `final`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Manual => "manual",
            Self::Final => "final",
        }
    }

    /// The edition that this one is not.
    pub fn other(self) -> Self {
        match self {
            Self::Manual => Self::Final,
            Self::Final => Self::Manual,
        }
    }
}

impl FromStr for Edition {
    type Err = UnknownEdition;

    fn from_str(word: &str) -> Result<Self, UnknownEdition> {
        let named = Self::ALL.into_iter().find(|edition| edition.name() == word);
        named.ok_or_else(|| UnknownEdition(word.to_owned()))
    }
}

impl fmt::Display for Edition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Each `# edition: WORD` before the first token. Comments lex alike in both editions.
pub(crate) fn edition_comments(source: &Source) -> impl Iterator<Item = (Span, &str)> {
    let text = source.text();
    let mut rest = text;
    std::iter::from_fn(move || {
        loop {
            rest = rest.trim_start_matches([' ', '\t', '\n']);
            if let Some(inside) = rest.strip_prefix("/#") {
                rest = inside.split_once("#/")?.1;
                continue;
            }
            let start = text.len() - rest.len();
            let comment = rest.strip_prefix('#')?.split('\n').next()?;
            rest = &rest[1 + comment.len()..];
            if let Some(word) = comment.trim_start().strip_prefix("edition:") {
                return Some((Span::of(start..text.len() - rest.len()), word.trim()));
            }
        }
    })
}
