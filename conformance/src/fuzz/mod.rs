//! Differential fuzzing: programs from seeds, and a search among them for disagreements.
//!
//! ```
//! use boom_syntax::{Edition, Source};
//!
//! let program = boom_conformance::fuzz::program(7, Edition::Final);
//! assert!(boom_checker::check(&Source::new("seven.boom", program), Edition::Final).program.is_some());
//! ```

mod check;
mod feature;
mod finding;
mod generator;
mod mistake;
mod random;
mod rewrite;

use std::io;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use boom_syntax::{Edition, Source};

use self::check::{Check, Trial};
pub use self::feature::Feature;
pub use self::finding::Finding;
use self::mistake::Mistake;
use self::random::Random;
use self::rewrite::Rewrite;
use crate::{Ending, Implementation, Limits};

/// A reduction keeps what it has by then.
const REDUCTION_TIME: Duration = Duration::from_secs(60);

/// The program for a seed. It is valid in `edition`, it ends, and it is the same on every machine.
pub fn program(seed: u64, edition: Edition) -> String {
    format!("# edition: {edition}\n{}", generator::generate(seed, edition, &[]))
}

/// Compares implementations with the reference. An error is one of [`Implementation::observe`].
#[derive(Debug)]
pub struct Fuzzer {
    reference: Implementation,
    others: Vec<Implementation>,
    limits: Limits,
}

impl Fuzzer {
    /// The reference runs as a process too, since a program that is being reduced may never end.
    pub fn new(reference: Implementation, others: Vec<Implementation>, limits: Limits) -> Self {
        Self { reference, others, limits }
    }

    /// The first thing that goes wrong with a seed's program: on the reference, on the others, after a
    /// change that keeps its meaning, or with a mistake planted in it.
    pub fn try_seed(&self, seed: u64, edition: Edition, without: &[Feature]) -> io::Result<Option<Finding>> {
        let code = generator::generate(seed, edition, without);
        let trial = Trial::new(&self.reference, &code, edition, self.limits)?;
        if let Some(finding) = trial.validity() {
            return Ok(Some(finding));
        }
        if let Some(finding) = self.compare(&trial)? {
            return Ok(Some(finding));
        }
        let mut random = Random::new(!seed);
        if let Some(finding) = trial.invariance(random.one_of(&Rewrite::ALL), self.limits)? {
            return Ok(Some(finding));
        }
        // Some rules have no place in some programs, but the first has one in all.
        loop {
            let mistakes = Mistake::all(random.one_of(mistake::RULES), &code, edition);
            if let Some(mistake) = mistakes.get(random.below(mistakes.len())) {
                return trial.rejection(mistake, self.limits);
            }
        }
    }

    /// The first disagreement about a given program, or the reference's failure to run it to an end.
    pub fn try_program(&self, source: &Source, edition: Edition) -> io::Result<Option<Finding>> {
        let trial = Trial::new(&self.reference, source.text(), edition, self.limits)?;
        match trial.expected.ending {
            Ending::Broke { .. } => Ok(trial.validity()),
            _ => self.compare(&trial),
        }
    }

    fn compare(&self, trial: &Trial) -> io::Result<Option<Finding>> {
        let mut results = self.others.iter().enumerate().map(|(at, other)| trial.agreement(at, other, self.limits));
        results.find_map(Result::transpose).transpose()
    }

    /// The smallest program found that fails in the same way. After a minute, an interrupt or any other
    /// error, that is the smallest so far.
    ///
    /// # Panics
    /// May panic if the finding is another fuzzer's.
    pub fn reduce(&self, finding: Finding) -> Finding {
        // The reducer uses the front end in this process, and could not tell a hang from an endless loop.
        if matches!(finding.expected.ending, Ending::Broke { .. }) {
            return finding;
        }
        let start = Instant::now();
        let Ok(first) = Trial::new(&self.reference, &finding.code, finding.edition, self.limits) else {
            return finding;
        };
        // Candidates may never end, so they get little more time than the program took.
        let within = |slack| Limits { time: self.limits.time.min(5 * first.time + slack), ..self.limits };
        let on_reference = within(Duration::from_millis(200));
        let on_others = if finding.symptom.is_hang() { within(Duration::from_secs(2)) } else { self.limits };

        let mut best = finding.clone();
        crate::reduce::reduce(&finding.code, finding.edition, |code| {
            let trial = Trial::new(&self.reference, code, finding.edition, on_reference);
            match trial.and_then(|trial| self.repeat(&finding, &trial, on_others)) {
                Ok(again) if start.elapsed() < REDUCTION_TIME => {
                    ControlFlow::Continue(again.map(|again| best = again).is_some())
                }
                _ => ControlFlow::Break(()),
            }
        });
        // What passed the short limit may merely be slow.
        let is_doubtful = finding.symptom.is_hang() && {
            let trial = Trial::new(&self.reference, &best.code, best.edition, self.limits);
            matches!(trial.and_then(|trial| self.repeat(&finding, &trial, self.limits)), Ok(None))
        };
        if is_doubtful { finding } else { best }
    }

    /// The failure of `finding`, if `trial` shows it too.
    fn repeat(&self, finding: &Finding, trial: &Trial, limits: Limits) -> io::Result<Option<Finding>> {
        let is_same = |again: &Finding| again.symptom == finding.symptom;
        let again = match finding.check {
            _ if matches!(trial.expected.ending, Ending::Broke { .. }) => None,
            Check::Validity => trial.validity(),
            Check::Agreement(at) => trial.agreement(at, &self.others[at], limits)?,
            Check::Invariance(rewrite) => trial.invariance(rewrite, limits)?,
            Check::Rejection(rule) => {
                let mistakes = Mistake::all(rule, trial.code, finding.edition);
                let mut results = mistakes.iter().filter_map(|mistake| trial.rejection(mistake, limits).transpose());
                results.find(|result| result.as_ref().map_or(true, is_same)).transpose()?
            }
        };
        Ok(again.filter(is_same))
    }
}
