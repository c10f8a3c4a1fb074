//! `boom-conformance run`: tests on implementations, and the reports.

mod known_failures;
mod selection;
mod subject;

use std::collections::BTreeSet;
use std::path::PathBuf;

use boom_conformance::{Test, TestError};
use boom_driver::{Exit, complain};

use self::known_failures::{Granularity, KnownFailures};
use self::selection::Selection;
use self::subject::Subject;
use crate::report::{self, Report, Status, TestRecord};
use crate::suite::{self, Entry};
use crate::workers::Workers;
use crate::{implementations, output};

#[derive(clap::Args)]
pub struct Arguments {
    /// Tests, or folders of them
    #[arg(value_name = "PATH", default_value = suite::FOLDER)]
    paths: Vec<PathBuf>,
    #[arg(long = "impl", value_name = "IMPL", required = true, help = implementations::HELP)]
    implementations: Vec<PathBuf>,
    /// A list of the tests and rules that are known to fail
    #[arg(long, value_name = "FILE")]
    known_failures: Option<PathBuf>,
    /// Bring that list up to date, adding new failures by test or by rule
    #[arg(long, value_name = "BY", requires = "known_failures")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "tests")]
    update: Option<Granularity>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    reports: report::Files,
    #[command(flatten)]
    workers: Workers,
}

/// A file that should be a test.
struct Case {
    entry: Entry,
    test: Result<Test, TestError>,
}

pub fn main(arguments: &Arguments) -> Result<Exit, Exit> {
    let Arguments { paths, selection, reports, workers, .. } = arguments;
    let subjects = Subject::resolve_all(&arguments.implementations)?;
    let known_failures = arguments.read_known_failures()?;
    reports.check_writable()?;

    let read = |entry: Entry| Case { test: Test::read(&entry.path), entry };
    let cases = selection.apply(suite::find(paths)?.into_iter().map(read).collect(), &subjects)?;
    let mut records = workers.map(&cases, |case| {
        let results = subjects.iter().map(|subject| subject.try_on(case, selection.edition, workers));
        TestRecord::new(&case.entry, case.test.as_ref().ok(), results.collect())
    })?;

    let mut stale = BTreeSet::new();
    if let Some(mut list) = known_failures {
        let is_whole_run = selection.is_everything() && paths.iter().all(|path| suite::is_whole(path));
        stale = list.stale_entries(&records, is_whole_run);
        if let Some(granularity) = arguments.update {
            list.update(&std::mem::take(&mut stale), &records, granularity)?;
        }
        list.excuse(&mut records);
    }

    let report = Report::new(subjects.iter().map(Subject::name), records, stale);
    // A long run's result must not be lost to one file that cannot be written.
    let written = reports.write(&report);
    output::print(&report::terminal::render(&report)).and(written)?;
    let mut results = report.tests.iter().flat_map(|test| &test.results);
    let has_failed = results.any(|result| result.status == Status::Failed);
    Ok(if has_failed || !report.now_passing.is_empty() { Exit::Failed } else { Exit::Done })
}

impl Arguments {
    fn read_known_failures(&self) -> Result<Option<KnownFailures>, Exit> {
        let Some(path) = &self.known_failures else { return Ok(None) };
        if self.implementations.len() > 1 {
            return Err(complain("a list of known failures is for one implementation; give one --impl"));
        }
        if self.update.is_some() {
            output::check_writable(path)?;
            if !path.exists() {
                return Ok(Some(KnownFailures::empty(path)));
            }
        }
        KnownFailures::read(path).map(Some)
    }
}
