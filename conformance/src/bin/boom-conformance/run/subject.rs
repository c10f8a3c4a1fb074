//! An implementation under test.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use boom_conformance::{Attempt, Implementation, Limits, Test};
use boom_driver::Exit;
use boom_syntax::{Edition, printable};

use super::Case;
use crate::implementations;
use crate::output::quoted_path;
use crate::report::{Failure, FailureKind, Status, TestResult, Validity};
use crate::workers::Workers;

pub struct Subject {
    pub implementation: Implementation,
    /// That of the implementation, with a number if an earlier one has it too.
    name: String,
    /// The value of its `--impl`.
    choice: PathBuf,
}

impl Subject {
    pub fn resolve_all(choices: &[PathBuf], workers: &Workers) -> Result<Vec<Self>, Exit> {
        let mut subjects: Vec<Self> = Vec::new();
        for choice in choices {
            let implementation = implementations::ready(choice, workers)?;
            let name = match subjects.iter().filter(|it| it.implementation.name() == implementation.name()).count() {
                0 => implementation.name().to_owned(),
                earlier => format!("{} ({})", implementation.name(), earlier + 1),
            };
            subjects.push(Self { implementation, name, choice: choice.clone() });
        }
        Ok(subjects)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The editions in which it runs `test`, given `--edition`.
    pub fn editions(&self, test: &Test, only: Option<Edition>) -> Vec<Edition> {
        let is_wanted = |&edition: &Edition| only.is_none_or(|only| only == edition);
        test.editions().filter(is_wanted).filter(|&e| self.implementation.supports(e)).collect()
    }

    /// Runs a case in each of its editions. The attempt is the first that failed, or else the first.
    pub(super) fn try_on<'c>(
        &self,
        case: &'c Case,
        only: Option<Edition>,
        workers: &Workers,
    ) -> (TestResult, Option<Attempt<'c>>) {
        let failure = |edition: Option<Edition>, summary: &str| Failure {
            editions: edition.iter().map(Edition::to_string).collect(),
            kind: FailureKind::Other,
            summary: printable(summary),
            diff: String::new(),
            stderr: String::new(),
            reproduce: self.command(&case.entry.path, edition, workers),
        };
        let test = match &case.test {
            Ok(test) => test,
            Err(error) => {
                let (failures, time) = (vec![failure(None, &format!("not a valid test: {error}"))], Duration::ZERO);
                return (
                    TestResult { status: Status::Failed, failures, proven: None, is_conclusive: false, time },
                    None,
                );
            }
        };

        let (editions, start) = (self.editions(test, only), Instant::now());
        let (mut failures, mut attempt) = (Vec::<Failure>::new(), None::<Attempt>);
        for &edition in &editions {
            let start = Instant::now();
            let observed = self.implementation.observe(test.contents(), edition, workers.limits());
            let wrong = observed.map(|observed| {
                let new = Attempt::new(&self.implementation, test, edition, &observed, start.elapsed());
                attempt = attempt.take().filter(|old| old.has_failed() || !new.has_failed()).or(Some(new));
                test.judge(&observed).err().map(|mismatch| (mismatch, observed.ending))
            });
            let new = match wrong {
                Ok(None) => continue,
                Ok(Some((mismatch, ending))) => Failure {
                    kind: FailureKind::of(test.ending(), &ending, !mismatch.diff.is_empty()),
                    diff: mismatch.diff,
                    stderr: mismatch.log,
                    ..failure(Some(edition), &mismatch.summary)
                },
                Err(error) => failure(Some(edition), &format!("the test could not be run: {error}")),
            };
            match failures.iter_mut().find(|old| (&old.summary, &old.diff) == (&new.summary, &new.diff)) {
                Some(same) => same.editions.extend(new.editions),
                None => failures.push(new),
            }
        }
        let status = match (editions.is_empty(), failures.is_empty()) {
            (true, _) => Status::Skipped,
            (false, true) => Status::Passed,
            (false, false) => Status::Failed,
        };
        let is_rejection = status == Status::Passed && Validity::of(test) == Validity::Invalid;
        let proven =
            is_rejection.then(|| editions.iter().all(|&edition| self.accepts_twin(test, edition, workers.limits())));
        let is_conclusive = editions == self.editions(test, None);
        (TestResult { status, failures, proven, is_conclusive, time: start.elapsed() }, attempt)
    }

    fn accepts_twin(&self, test: &Test, edition: Edition, limits: Limits) -> bool {
        test.twin(edition).is_some_and(|twin| self.implementation.accepts(&twin, edition, limits).unwrap_or(false))
    }

    /// The shell command that runs one test again.
    fn command(&self, path: &Path, edition: Option<Edition>, workers: &Workers) -> String {
        let (program, test) = (env!("CARGO_BIN_NAME"), quoted_path(path));
        let mut words = vec![format!("{program} run {test} --impl {}", quoted_path(&self.choice))];
        words.extend(edition.map(|edition| format!("--edition {edition}")));
        words.extend(workers.limit_options());
        words.join(" ")
    }
}
