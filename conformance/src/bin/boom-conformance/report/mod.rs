//! The result of a run. As serialised, these types are the JSON report, so their fields may only grow.

mod markup;
mod score;
pub mod terminal;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use boom_conformance::Test;
use boom_driver::{Exit, complain};
use boom_spec::{Chapter, Origin, Rule};
use boom_syntax::printable;
use serde::{Serialize, Serializer};

use self::score::{ChapterScores, RuleScores, Score};
use crate::output;
use crate::suite::{self, Entry};

const FORMAT: u32 = 1;

/// Every list of scores or results is in the order of `implementations`.
#[derive(Serialize)]
pub struct Report {
    format: u32,
    implementations: Vec<String>,
    total: Vec<Score>,
    chapters: Vec<ChapterScores>,
    rules: Vec<RuleScores>,
    pub tests: Vec<TestRecord>,
    /// The needless lines of the list of known failures.
    pub now_passing: BTreeSet<String>,
}

#[derive(Serialize)]
pub struct TestRecord {
    pub name: String,
    chapter: Section,
    #[serde(serialize_with = "rule_ids")]
    pub rules: Vec<Rule>,
    pub results: Vec<TestResult>,
    /// The program, if it failed anywhere.
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<String>,
    #[serde(skip)]
    pub is_valid: bool,
}

#[derive(Serialize)]
pub struct TestResult {
    pub status: Status,
    pub failures: Vec<Failure>,
    /// Whether it ran in every edition in which it could.
    #[serde(skip)]
    pub is_conclusive: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Passed,
    Failed,
    KnownFailure,
    /// The implementation does not know the test's edition.
    Skipped,
}

#[derive(Serialize)]
pub struct Failure {
    pub editions: Vec<&'static str>,
    pub summary: String,
    pub diff: String,
    pub stderr: String,
    pub reproduce: String,
}

/// The one row of the summary in which a test counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Chapter(Chapter),
    Programs,
    Other,
}

impl Section {
    /// That of its folder in the suite, or else of its first rule.
    fn of(name: &str, rules: &[Rule]) -> Self {
        let folder = Path::new(name).strip_prefix(suite::FOLDER).ok();
        let chapters = Chapter::ALL.iter().copied().map(Self::Chapter);
        (chapters.chain([Self::Programs]))
            .find(|section| folder.is_some_and(|folder| folder.starts_with(section.id())))
            .or(rules.first().map(|rule| Self::Chapter(rule.chapter())))
            .unwrap_or(Self::Other)
    }

    fn id(self) -> &'static str {
        match self {
            Self::Chapter(chapter) => chapter.id(),
            Self::Programs => "programs",
            Self::Other => "other",
        }
    }

    fn title(self) -> &'static str {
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

fn rule_ids<S: Serializer>(rules: &[Rule], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(rules.iter().map(|rule| rule.id()))
}

pub fn origin_name(origin: Origin) -> &'static str {
    match origin {
        Origin::Manual => "manual",
        Origin::Release => "release",
        Origin::Ours => "ours",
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
            results,
            source: test.filter(|_| has_failed).map(|test| listing(test.source().text())),
            is_valid: test.is_some(),
        }
    }
}

/// The start of a program, since a test of the limits may be huge.
fn listing(text: &str) -> String {
    const SHOWN_CHARACTERS: usize = 20_000;
    let end = text.char_indices().nth(SHOWN_CHARACTERS).map_or(text.len(), |(at, _)| at);
    let lines: String = text[..end].lines().map(|line| printable(line) + "\n").collect();
    if end < text.len() { lines + "…\n" } else { lines }
}

impl Report {
    pub fn new<'a>(
        implementations: impl Iterator<Item = &'a str>,
        tests: Vec<TestRecord>,
        now_passing: BTreeSet<String>,
    ) -> Self {
        let implementations: Vec<_> = implementations.map(str::to_owned).collect();
        let columns = implementations.len();
        Self {
            format: FORMAT,
            implementations,
            total: Score::of(&tests, columns),
            chapters: ChapterScores::of(&tests, columns),
            rules: RuleScores::of(&tests, columns),
            tests,
            now_passing,
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reports")]
pub struct Files {
    /// Write the results as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write the results as one self-contained web page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

type Renderer = fn(&Report) -> Result<String, Box<dyn std::error::Error>>;

impl Files {
    pub fn check_writable(&self) -> Result<(), Exit> {
        self.wanted().try_for_each(|(path, _)| output::check_writable(path))
    }

    /// Writes every file that it can.
    pub fn write(&self, report: &Report) -> Result<(), Exit> {
        let write = |(path, render): (&Path, Renderer)| output::write_file(path, &render(report).map_err(complain)?);
        self.wanted().map(write).collect::<Vec<_>>().into_iter().collect()
    }

    fn wanted(&self) -> impl Iterator<Item = (&Path, Renderer)> {
        let json: Renderer = |report| Ok(serde_json::to_string_pretty(report)? + "\n");
        let files = [(&self.json, json), (&self.junit, markup::junit), (&self.html, markup::html)];
        files.into_iter().filter_map(|(path, render)| Some((path.as_deref()?, render)))
    }
}
