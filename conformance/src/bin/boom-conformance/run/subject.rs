//! An implementation under test.

use std::path::{Path, PathBuf};

use boom_conformance::{Implementation, Test};
use boom_driver::Exit;
use boom_syntax::{Edition, printable};

use super::Case;
use crate::implementations;
use crate::report::{Failure, Status, TestResult};
use crate::workers::Workers;

pub struct Subject {
    implementation: Implementation,
    /// The value of its `--impl`.
    choice: PathBuf,
}

impl Subject {
    pub fn resolve_all(choices: &[PathBuf]) -> Result<Vec<Self>, Exit> {
        let resolve =
            |choice: &PathBuf| Ok(Self { implementation: implementations::resolve(choice)?, choice: choice.clone() });
        choices.iter().map(resolve).collect()
    }

    pub fn name(&self) -> &str {
        self.implementation.name()
    }

    /// The editions in which it runs `test`, given `--edition`.
    pub fn editions(&self, test: &Test, only: Option<Edition>) -> Vec<Edition> {
        let is_wanted = |&edition: &Edition| only.is_none_or(|only| only == edition);
        test.editions().filter(is_wanted).filter(|&e| self.implementation.supports(e)).collect()
    }

    pub fn try_on(&self, case: &Case, only: Option<Edition>, workers: &Workers) -> TestResult {
        let failure = |edition: Option<Edition>, summary: &str| Failure {
            editions: edition.into_iter().map(Edition::name).collect(),
            summary: printable(summary),
            diff: String::new(),
            stderr: String::new(),
            reproduce: self.command(&case.entry.path, edition, workers),
        };
        let test = match &case.test {
            Ok(test) => test,
            Err(error) => {
                let failures = vec![failure(None, &format!("not a valid test: {error}"))];
                return TestResult { status: Status::Failed, failures, is_conclusive: false };
            }
        };

        let editions = self.editions(test, only);
        let mut failures: Vec<Failure> = Vec::new();
        for &edition in &editions {
            let observed = self.implementation.observe(test.contents(), edition, workers.limits());
            let new = match observed.map(|observed| test.judge(&observed)) {
                Ok(Ok(())) => continue,
                Ok(Err(mismatch)) => {
                    Failure { diff: mismatch.diff, stderr: mismatch.log, ..failure(Some(edition), &mismatch.summary) }
                }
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
        TestResult { status, failures, is_conclusive: editions == self.editions(test, None) }
    }

    /// The shell command that runs one test again.
    fn command(&self, path: &Path, edition: Option<Edition>, workers: &Workers) -> String {
        let argument = |path: &Path| {
            let text = printable(&path.to_string_lossy());
            let text = if text.starts_with('-') { format!("./{text}") } else { text };
            // Only byte 0 cannot be quoted, and `printable` leaves none.
            shlex::try_quote(&text).unwrap_or_default().into_owned()
        };
        let (program, test) = (env!("CARGO_BIN_NAME"), argument(path));
        let mut words = vec![format!("{program} run {test} --impl {}", argument(&self.choice))];
        words.extend(edition.map(|edition| format!("--edition {edition}")));
        words.extend(workers.limit_options());
        words.join(" ")
    }
}
