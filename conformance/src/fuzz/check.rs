//! The ways in which a program is put to the test.

use std::collections::BTreeSet;
use std::io;
use std::time::{Duration, Instant};

use boom_spec::Rule;
use boom_syntax::{Edition, Source};

use super::finding::Finding;
use super::mistake::Mistake;
use super::rewrite::Rewrite;
use crate::diagnosis::Failure;
use crate::format::writing::header;
use crate::observation::Reach;
use crate::{Ending, Fault, Implementation, Limits, Mismatch, MismatchKind, Observation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Check {
    /// The reference accepts a generated program, and runs it to an end.
    Validity,
    /// The implementation with this index does as the reference does.
    Agreement(usize),
    /// The reference does the same after this change.
    Invariance(Rewrite),
    /// The reference rejects a mistake against this rule.
    Rejection(Rule),
}

/// A program, and what the reference did with it.
pub(super) struct Trial<'a> {
    reference: &'a Implementation,
    pub code: &'a str,
    edition: Edition,
    pub expected: Observation,
    /// How long the reference took.
    pub time: Duration,
}

impl<'a> Trial<'a> {
    pub fn new(reference: &'a Implementation, code: &'a str, edition: Edition, limits: Limits) -> io::Result<Self> {
        let start = Instant::now();
        let expected = observe(reference, code, edition, limits)?;
        Ok(Self { reference, code, edition, expected, time: start.elapsed() })
    }

    pub fn validity(&self) -> Option<Finding> {
        let is_invalid = matches!(self.expected.ending, Ending::Rejected(_) | Ending::Broke { .. });
        let valid = Observation { ending: Ending::Finished, ..self.expected.clone() };
        let mismatch = valid.compare(&self.expected).err().filter(|_| is_invalid)?;
        Some(self.finding(Check::Validity, "the reference, on a program made to be valid", &mismatch, &self.expected))
    }

    pub fn agreement(&self, index: usize, other: &Implementation, limits: Limits) -> io::Result<Option<Finding>> {
        let observed = observe(other, self.code, self.edition, limits)?;
        let mismatch = self.expected.compare(&observed).err();
        Ok(mismatch.map(|mismatch| self.finding(Check::Agreement(index), other.name(), &mismatch, &observed)))
    }

    pub fn invariance(&self, rewrite: Rewrite, limits: Limits) -> io::Result<Option<Finding>> {
        let Some(shown) = rewrite.apply(self.code, self.edition) else { return Ok(None) };
        let observed = observe(self.reference, &shown, self.edition, limits)?;
        // A rewrite moves lines.
        let mismatch = self.expected.compare(&observed).err().filter(|it| it.kind != MismatchKind::Place);
        Ok(mismatch.map(|mismatch| {
            let who = format!("the reference, after {}", rewrite.description());
            let mut finding = self.finding(Check::Invariance(rewrite), &who, &mismatch, &observed);
            // The line of an error is known only for the program as it was, so that is the test.
            if self.expected.ending == Ending::Finished {
                finding.shown = shown;
            }
            finding
        }))
    }

    pub fn rejection(&self, mistake: &Mistake, limits: Limits) -> io::Result<Option<Finding>> {
        let Fault { line, rule } = mistake.fault;
        let fault = Fault { line: line + header(self.edition).lines().count() as u32, rule };
        let ending = Ending::Rejected(Some(BTreeSet::from([fault])));
        let expected = Observation { output: Vec::new(), ending, log: String::new(), reach: Reach::Run };
        let shown = mistake.plant(self.code);
        let observed = observe(self.reference, &shown, self.edition, limits)?;
        Ok(expected.compare(&observed).err().map(|mismatch| {
            let who = "the reference, on a planted mistake";
            Finding { shown, expected, ..self.finding(Check::Rejection(rule), who, &mismatch, &observed) }
        }))
    }

    fn finding(&self, check: Check, who: &str, mismatch: &Mismatch, observed: &Observation) -> Finding {
        let ending = match check {
            Check::Validity => &Ending::Finished,
            Check::Rejection(_) => &Ending::Rejected(None),
            Check::Agreement(_) | Check::Invariance(_) => &self.expected.ending,
        };
        let expected = (ending, &self.expected.output[..]);
        Finding {
            check,
            edition: self.edition,
            code: self.code.to_owned(),
            shown: self.code.to_owned(),
            expected: self.expected.clone(),
            failure: Failure::new(
                self.reference,
                (&Source::new("", self.code), self.edition),
                expected,
                observed,
                mismatch.clone(),
            ),
            summary: format!("{who}: {}", mismatch.summary),
        }
    }
}

fn observe(implementation: &Implementation, code: &str, edition: Edition, limits: Limits) -> io::Result<Observation> {
    implementation.observe((header(edition) + code).as_bytes(), edition, limits)
}
