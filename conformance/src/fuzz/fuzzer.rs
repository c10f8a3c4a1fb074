//! The checks of one program, with no memory of others.

use std::io;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use boom_syntax::{Edition, Source};

use super::check::{Check, Trial};
use super::mistake::{self, Mistake};
use super::random::Random;
use super::rewrite::Rewrite;
use super::{Feature, Finding, REDUCTION_TIME, generator};
use crate::diagnosis::{Allowance, Inquiry, Reduced, Witness};
use crate::study::Study;
use crate::{Ending, Implementation, Limits};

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

    /// The reference's failure to accept a program that was made to be valid, or to run it to an end.
    pub(super) fn validity(&self, code: &str, edition: Edition) -> io::Result<Option<Finding>> {
        Ok(Trial::new(&self.reference, code, edition, self.limits)?.validity())
    }

    pub(super) fn reference(&self) -> &Implementation {
        &self.reference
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
        let reduced = match finding.check {
            Check::Agreement(at) => self.reduce_disagreement(&finding, at),
            _ => self.reduce_own_fault(&finding),
        };
        reduced.ok().flatten().unwrap_or(finding)
    }

    fn reduce_disagreement(&self, finding: &Finding, at: usize) -> io::Result<Option<Finding>> {
        let Finding { code, edition, expected, .. } = finding;
        let (other, start) = (&self.others[at], Instant::now());
        let observed = other.observe(code.as_bytes(), *edition, self.limits)?;
        let allowance = Allowance::new(self.limits, start.elapsed().min(Duration::from_secs(1)), REDUCTION_TIME);
        let Study { reliance, .. } = Study::of(code.as_bytes(), *edition, u64::MAX);
        let Ok(original) = Witness::of_run(other, (code.as_bytes(), *edition), (expected, &reliance), &observed) else {
            return Ok(None);
        };
        let inquiry = Inquiry::new(other.clone());
        let Reduced::To(witness) = inquiry.reduce(inquiry.open_case(&original), &original, allowance.with_any_steps())
        else {
            return Ok(None);
        };
        let code = String::from_utf8_lossy(&witness.contents);
        Trial::new(&self.reference, &code, *edition, self.limits)?.agreement(at, other, self.limits)
    }

    /// Here the reference is the suspect, so it cannot say what a candidate relies on.
    fn reduce_own_fault(&self, finding: &Finding) -> io::Result<Option<Finding>> {
        let first = Trial::new(&self.reference, &finding.code, finding.edition, self.limits)?;
        let allowance = Allowance::new(self.limits, first.time, REDUCTION_TIME);
        let mut best = None;
        crate::reduce::reduce(&finding.code, finding.edition, |code| {
            let trial = Trial::new(&self.reference, code, finding.edition, allowance.short);
            match trial.and_then(|trial| self.repeat(finding, &trial, self.limits)) {
                Ok(again) if !allowance.is_spent() => {
                    ControlFlow::Continue(again.map(|again| best = Some(again)).is_some())
                }
                _ => ControlFlow::Break(()),
            }
        });
        Ok(best)
    }

    /// The failure of `finding`, if `trial` shows it too.
    fn repeat(&self, finding: &Finding, trial: &Trial, limits: Limits) -> io::Result<Option<Finding>> {
        let is_same = |again: &Finding| again.failure.symptom.resembles(&finding.failure.symptom);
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
