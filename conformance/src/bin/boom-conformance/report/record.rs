//! What a report says of one test.

use std::path::Path;
use std::time::Duration;

use boom_conformance::{Breakdown, Ending, Test};
use boom_spec::{Chapter, Rule};
use boom_syntax::printable;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::suite::{self, Entry};

#[derive(Serialize, Deserialize)]
pub struct TestRecord {
    pub name: String,
    pub(super) chapter: Section,
    #[serde(with = "rule_ids")]
    pub rules: Vec<Rule>,
    /// `None` for a file that is no test.
    pub program: Option<Validity>,
    pub results: Vec<TestResult>,
    /// The program, if it failed anywhere.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Validity {
    /// Those that must be accepted
    Valid,
    /// Those that must be rejected
    Invalid,
}

#[derive(Serialize, Deserialize)]
pub struct TestResult {
    pub status: Status,
    pub failures: Vec<Failure>,
    /// For an invalid program that was rejected: whether its legal twin was accepted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proven: Option<bool>,
    /// Whether it ran in every edition in which it could.
    #[serde(skip)]
    pub is_conclusive: bool,
    /// It stays out of the JSON, so that equal results give equal files.
    #[serde(skip)]
    pub time: Duration,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Passed,
    Failed,
    KnownFailure,
    /// The implementation does not know the test's edition.
    Skipped,
}

#[derive(Serialize, Deserialize)]
pub struct Failure {
    pub editions: Vec<String>,
    #[serde(rename = "type", default)]
    pub kind: FailureKind,
    pub summary: String,
    pub diff: String,
    pub stderr: String,
    pub reproduce: String,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum FailureKind {
    WrongRejection,
    WrongAcceptance,
    WrongOutput,
    /// A run-time error that is missing, needless or another, or the wrong rule or line.
    WrongError,
    Crash,
    Hang,
    /// The test is broken or could not be run, or the report does not say.
    #[default]
    #[serde(other)]
    Other,
}

impl FailureKind {
    pub fn of(expected: &Ending, observed: &Ending, outputs_differ: bool) -> Self {
        match (expected, observed) {
            (_, Ending::Broke { cause: Breakdown::TimeLimit, .. }) => Self::Hang,
            (_, Ending::Broke { cause: Breakdown::OutputLimit, .. }) => Self::WrongOutput,
            (_, Ending::Broke { .. }) => Self::Crash,
            (Ending::Finished | Ending::Failed { .. }, Ending::Rejected(_)) => Self::WrongRejection,
            (Ending::Rejected(_), Ending::Finished | Ending::Failed { .. }) => Self::WrongAcceptance,
            (Ending::Finished, Ending::Failed { .. }) | (Ending::Failed { .. }, Ending::Finished) => Self::WrongError,
            _ if outputs_differ => Self::WrongOutput,
            _ => Self::WrongError,
        }
    }
}

impl Validity {
    pub fn of(test: &Test) -> Self {
        if matches!(test.ending(), Ending::Rejected(_)) { Self::Invalid } else { Self::Valid }
    }
}

impl TestRecord {
    pub fn new(entry: &Entry, test: Option<&Test>, results: Vec<TestResult>) -> Self {
        let rules = test.map(Test::rules).unwrap_or_default();
        let has_failed = results.iter().any(|result| result.status == Status::Failed);
        Self {
            name: entry.name.clone(),
            chapter: Section::of(&entry.name, rules),
            rules: rules.to_vec(),
            program: test.map(Validity::of),
            results,
            source: test.filter(|_| has_failed).map(|test| listing(test.source().text())),
        }
    }
}

/// The start of a program, since a test of the limits may be huge.
pub fn listing(text: &str) -> String {
    const SHOWN_CHARACTERS: usize = 20_000;
    let end = text.char_indices().nth(SHOWN_CHARACTERS).map_or(text.len(), |(at, _)| at);
    let lines: String = text[..end].lines().map(|line| printable(line) + "\n").collect();
    if end < text.len() { lines + "…\n" } else { lines }
}

/// The one row of the summary in which a test counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Section {
    Chapter(Chapter),
    Programs,
    Other,
}

impl Section {
    fn with_folders() -> impl Iterator<Item = Self> {
        Chapter::ALL.iter().copied().map(Self::Chapter).chain([Self::Programs])
    }

    /// That of its folder in the suite, or else of its first rule.
    fn of(name: &str, rules: &[Rule]) -> Self {
        let folder = Path::new(name).strip_prefix(suite::FOLDER).ok();
        Self::with_folders()
            .find(|section| folder.is_some_and(|folder| folder.starts_with(section.id())))
            .or(rules.first().map(|rule| Self::Chapter(rule.chapter())))
            .unwrap_or(Self::Other)
    }

    pub fn id(self) -> &'static str {
        match self {
            Self::Chapter(chapter) => chapter.id(),
            Self::Programs => "programs",
            Self::Other => "other",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Chapter(chapter) => chapter.title(),
            Self::Programs => "Whole programs",
            Self::Other => "Other tests",
        }
    }
}

impl Serialize for Section {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.id())
    }
}

impl<'de> Deserialize<'de> for Section {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let id = String::deserialize(deserializer)?;
        Ok(Self::with_folders().find(|section| section.id() == id).unwrap_or(Self::Other))
    }
}

pub(super) mod rule_id {
    use serde::de::Error;

    use super::*;

    pub fn serialize<S: Serializer>(rule: &Rule, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(rule.id())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Rule, D::Error> {
        parse(&String::deserialize(deserializer)?)
    }

    pub fn parse<E: Error>(id: &str) -> Result<Rule, E> {
        Rule::from_id(id).ok_or_else(|| E::custom(format_args!("this release has no rule {id:?}")))
    }
}

mod rule_ids {
    use super::*;

    pub fn serialize<S: Serializer>(rules: &[Rule], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(rules.iter().map(|rule| rule.id()))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Rule>, D::Error> {
        Vec::<String>::deserialize(deserializer)?.iter().map(|id| rule_id::parse(id)).collect()
    }
}
