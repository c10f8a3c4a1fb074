//! `boom-conformance run`: tests on implementations, and the reports.

mod diagnosis;
mod known_failures;
mod selection;
mod subject;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::time::Instant;

use boom_conformance::{Test, TestError};
use boom_driver::{Exit, complain};

use self::diagnosis::Patient;
use self::known_failures::{Granularity, KnownFailures};
use self::selection::Selection;
use self::subject::Subject;
use crate::report::{self, CauseRecord, Findings, Report, Status, TestRecord};
use crate::suite::{self, Entry};
use crate::workers::Workers;
use crate::{implementations, output};

#[derive(clap::Args)]
pub struct Arguments {
    /// Tests, or folders of them. Where there is no spec-tests, that name means the built-in suite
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
    diagnosis: diagnosis::Search,
    #[command(flatten)]
    reports: report::Options,
    #[command(flatten)]
    workers: Workers,
}

/// A file that should be a test.
pub struct Case {
    entry: Entry,
    test: Result<Test, TestError>,
}

pub fn main(arguments: &Arguments) -> Result<Exit, Exit> {
    let Arguments { paths, selection, diagnosis, reports, workers, .. } = arguments;
    let known_failures = arguments.read_known_failures()?;
    reports.check_writable()?;
    diagnosis.check_writable()?;
    let subjects = Subject::resolve_all(&arguments.implementations, workers)?;
    let read = |entry: Entry| Case { test: entry.test(), entry };
    let cases = selection.apply(suite::find(paths)?.into_iter().map(read).collect(), &subjects)?;

    let start = Instant::now();
    let done = workers.map_until_interrupted(&cases, "tests", |case| {
        let (results, attempts): (_, Vec<_>) =
            subjects.iter().map(|it| it.try_on(case, selection.edition, workers)).unzip();
        (TestRecord::new(&case.entry, case.test.as_ref().ok(), results), (case, attempts))
    })?;
    let (mut tests, attempts): (Vec<_>, Vec<_>) = done.into_iter().flatten().unzip();
    let partial = tests.len() < cases.len();
    let now_passing = known_failures.map_or(Ok(BTreeSet::new()), |list| arguments.apply(list, &mut tests, partial))?;

    let mut patients: Vec<_> =
        subjects.iter().map(|subject| Patient { subject, cases: Vec::new(), attempts: Vec::new() }).collect();
    for (record, (case, attempts)) in tests.iter().zip(attempts) {
        for ((patient, result), attempt) in patients.iter_mut().zip(&record.results).zip(attempts) {
            if let Some(attempt) = attempt.filter(|_| result.status != Status::KnownFailure) {
                patient.cases.push(case);
                patient.attempts.push(attempt);
            }
        }
    }
    let found = diagnosis.causes(&patients, start.elapsed(), workers)?;
    let written = found.as_ref().map_or(Ok(()), |found| diagnosis.write_witnesses(&patients, found));
    let causes = patients.iter().zip(found.iter().flatten()).flat_map(|(patient, causes)| {
        let names = |attempts: &[usize]| attempts.iter().map(|&at| patient.cases[at].entry.name.clone()).collect();
        causes.iter().map(move |cause| CauseRecord::new(patient.subject.name(), cause, names(&cause.attempts)))
    });

    let implementations = subjects.iter().map(|subject| subject.name().to_owned()).collect();
    let front_ends =
        subjects.iter().filter(|it| !it.implementation.has_back_end()).map(|it| it.name().to_owned()).collect();
    let findings = Findings {
        implementations,
        front_ends,
        partial,
        diagnosed: found.is_some(),
        causes: causes.collect(),
        tests,
        now_passing,
    };
    reports.publish(&Report::new(findings)).and_then(|exit| written.map(|()| exit))
}

impl Arguments {
    /// Marks the known failures, and gives the list's needless lines. A partial run changes no list.
    fn apply(
        &self,
        mut list: KnownFailures,
        tests: &mut [TestRecord],
        partial: bool,
    ) -> Result<BTreeSet<String>, Exit> {
        let is_whole_run =
            !partial && self.selection.is_everything() && self.paths.iter().all(|it| suite::is_whole(it));
        let mut stale = list.stale_entries(tests, is_whole_run);
        if let Some(granularity) = self.update.filter(|_| !partial) {
            list.update(&std::mem::take(&mut stale), tests, granularity)?;
        }
        list.excuse(tests);
        Ok(stale)
    }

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
