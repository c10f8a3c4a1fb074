//! The two editions, and how a file asks for one (§edition.selection).

use std::fmt;
use std::str::FromStr;

use boom_spec::Rule;

use crate::lexer::{TokenKind, raw_tokens};
use crate::{Diagnostic, Edit, Source, Span};

/// An edition of the language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Edition {
    /// The reference manual's language, with the additions that programs need.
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
fn edition_comments(source: &Source) -> impl Iterator<Item = (Span, &str)> {
    let leading = raw_tokens(source, Edition::default())
        .take_while(|token| matches!(token.kind, TokenKind::Comment | TokenKind::Newline));
    leading.filter_map(|token| {
        let word = source.slice(token.span).strip_prefix('#')?.trim_start().strip_prefix("edition:")?;
        Some((token.span, word.trim()))
    })
}

/// The warning for the first comment that seems meant to choose the edition, and does not.
pub(crate) fn comment_warning(source: &Source, edition: Edition) -> Option<Diagnostic> {
    let warning = |span, message: String| {
        Diagnostic::warning(Rule::EditionSelection, span, message).with_label("this is only a comment")
    };
    let near_miss = Edition::declared_in(source).is_none().then(|| near_miss(source, edition)).flatten();
    let Some((span, meant)) = near_miss else {
        let (span, error) =
            edition_comments(source).find_map(|(span, word)| Some((span, word.parse::<Edition>().err()?)))?;
        return Some(warning(span, error.to_string()));
    };
    let (exact, warning) =
        (format!("# edition: {meant}"), warning(span, "this does not choose the edition".to_owned()));
    let first_token =
        raw_tokens(source, edition).find(|token| !matches!(token.kind, TokenKind::Comment | TokenKind::Newline));
    Some(match first_token {
        Some(token) if token.span.start < span.start => {
            warning.with_help(format!("put `{exact}` above the first line of code"))
        }
        _ => warning.with_fix(format!("write exactly `{exact}`"), vec![Edit::new(span, exact)]),
    })
}

/// A line comment of two words: one like `edition`, and an edition's name in any case.
fn near_miss(source: &Source, edition: Edition) -> Option<(Span, Edition)> {
    let meant = |comment: &str| {
        let mut words =
            comment.strip_prefix('#')?.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let (Some(first), Some(name), None) = (words.next(), words.next(), words.next()) else { return None };
        name.to_lowercase().parse().ok().filter(|_| first.to_lowercase().starts_with("edit"))
    };
    // Most files have no such line, and are not read a second time.
    source.text().lines().find(|line| line.find('#').and_then(|at| meant(&line[at..])).is_some())?;
    let mut comments = raw_tokens(source, edition).filter(|token| token.kind == TokenKind::Comment);
    comments.find_map(|comment| Some((comment.span, meant(source.slice(comment.span))?)))
}
