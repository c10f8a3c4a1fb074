//! The result of a run. As serialised, these types are the JSON report, so their fields may only grow.

mod cause;
mod listing;
mod markup;
mod record;
mod score;
mod terminal;

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use boom_driver::{Exit, complain};
use boom_spec::Origin;
use boom_syntax::Source;
use serde::{Deserialize, Serialize};
use serde_json::Value;

pub use self::cause::CauseRecord;
pub use self::record::{Failure, FailureKind, Status, TestRecord, TestResult, Validity};
use self::score::{ChapterScores, RuleScores, Score};
use self::terminal::Length;
use crate::output;

const FORMAT: u32 = 1;

/// What a run found. Every list of results is in the order of `implementations`.
#[derive(Serialize, Deserialize)]
pub struct Findings {
    pub implementations: Vec<String>,
    /// Those of them that have no back end, and are judged only on accepting and rejecting.
    #[serde(default)]
    pub front_ends: Vec<String>,
    /// Whether the run was interrupted, so that tests are missing.
    #[serde(default)]
    pub partial: bool,
    /// Whether causes were looked for.
    #[serde(default)]
    pub diagnosed: bool,
    #[serde(default)]
    pub causes: Vec<CauseRecord>,
    pub tests: Vec<TestRecord>,
    /// The needless lines of the list of known failures.
    pub now_passing: BTreeSet<String>,
}

/// The findings, and all that follows from them.
#[derive(Serialize)]
pub struct Report {
    format: u32,
    total: Vec<Score>,
    chapters: Vec<ChapterScores>,
    rules: Vec<RuleScores>,
    /// For each implementation, the failed tests that no cause accounts for.
    unexplained: Vec<Vec<String>>,
    #[serde(flatten)]
    findings: Findings,
}

pub fn origin_name(origin: Origin) -> &'static str {
    match origin {
        Origin::Manual => "manual",
        Origin::Release => "release",
        Origin::Ours => "ours",
    }
}

impl Findings {
    /// Those of a JSON report.
    pub fn read(path: &Path) -> Result<Self, String> {
        let file = Source::new("", fs::read(path).map_err(|error| format!("cannot read it: {error}"))?);
        let not_a_report = |error| format!("it is no JSON report of `run`: {error}");
        let mut value: Value = serde_json::from_str(file.text()).map_err(not_a_report)?;
        if let Some(format) = value.get("format").filter(|&format| *format != FORMAT) {
            return Err(format!("its format is {format}, and this release reads format {FORMAT}"));
        }
        make_printable(&mut value);
        let findings = Self::deserialize(value).map_err(not_a_report)?;
        let is_sound = |result: &TestResult| {
            result.failures.is_empty() == matches!(result.status, Status::Passed | Status::Skipped)
        };
        let is_whole = |test: &&TestRecord| {
            test.results.len() == findings.implementations.len() && test.results.iter().all(is_sound)
        };
        match findings.tests.iter().find(|test| !is_whole(test)) {
            Some(test) => Err(format!("the results of {} are incomplete", test.name)),
            None => Ok(findings),
        }
    }

    /// Adds the findings of other tests on the same implementations.
    pub fn absorb(&mut self, other: Self) {
        self.partial |= other.partial;
        self.diagnosed |= other.diagnosed;
        self.now_passing.extend(other.now_passing);
        self.tests.extend(other.tests);
        self.tests.sort_by(|a, b| a.name.cmp(&b.name));
        let earlier = self.causes.len();
        for mut cause in other.causes {
            let Some(known) = self.causes[..earlier].iter_mut().find(|known| known.is_like(&cause)) else {
                self.causes.push(cause);
                continue;
            };
            if cause.witness.len() < known.witness.len() {
                std::mem::swap(known, &mut cause);
            }
            known.tests.extend(cause.tests);
            known.tests.sort();
        }
        let column = |cause: &CauseRecord| self.implementations.iter().position(|name| *name == cause.implementation);
        self.causes.sort_by_key(|cause| (column(cause), Reverse(cause.tests.len())));
    }
}

/// A run puts control characters only in witnesses, which are escaped where they are shown. A file may hold anything.
fn make_printable(value: &mut Value) {
    match value {
        Value::String(text) => *text = text.split('\n').map(boom_syntax::printable).collect::<Vec<_>>().join("\n"),
        Value::Array(items) => items.iter_mut().for_each(make_printable),
        Value::Object(fields) => {
            fields.iter_mut().filter(|(key, _)| *key != "witness").for_each(|(_, it)| make_printable(it))
        }
        _ => {}
    }
}

impl Report {
    pub fn new(findings: Findings) -> Self {
        let Findings { implementations, causes, tests, .. } = &findings;
        let unexplained = |(column, name): (usize, &String)| {
            let own = causes.iter().filter(|cause| cause.implementation == *name);
            let explained: HashSet<_> = own.flat_map(|cause| &cause.tests).collect();
            let failed = tests.iter().filter(|test| test.results[column].status == Status::Failed);
            failed.map(|test| &test.name).filter(|name| !explained.contains(name)).cloned().collect()
        };
        let columns = implementations.len();
        Self {
            format: FORMAT,
            total: Score::of(tests, columns),
            chapters: ChapterScores::of(tests, columns),
            rules: RuleScores::of(tests, columns),
            unexplained: implementations.iter().enumerate().map(unexplained).collect(),
            findings,
        }
    }

    fn exit(&self) -> Exit {
        let is_well = self.total.iter().all(|score| score.failed == 0) && self.findings.now_passing.is_empty();
        if is_well && !self.findings.partial { Exit::Done } else { Exit::Failed }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reports")]
pub struct Options {
    /// Show every cause in full, and list every failure under its rule
    #[arg(long)]
    full: bool,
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

impl Options {
    pub fn check_writable(&self) -> Result<(), Exit> {
        self.wanted().try_for_each(|(path, _)| output::check_writable(path))
    }

    /// Writes and prints the report. A long run's result must not be lost to one file that cannot be written.
    pub fn publish(&self, report: &Report) -> Result<Exit, Exit> {
        let write = |(path, render): (&Path, Renderer)| output::write_file(path, render(report).map_err(complain)?);
        let written: Vec<_> = self.wanted().map(write).collect();
        output::print(&terminal::render(report, if self.full { Length::Full } else { Length::Short }))?;
        written.into_iter().collect::<Result<(), _>>().map(|()| report.exit())
    }

    fn wanted(&self) -> impl Iterator<Item = (&Path, Renderer)> {
        let json: Renderer = |report| Ok(serde_json::to_string_pretty(report)? + "\n");
        let files = [(&self.json, json), (&self.junit, markup::junit), (&self.html, markup::html)];
        files.into_iter().filter_map(|(path, render)| Some((path.as_deref()?, render)))
    }
}
