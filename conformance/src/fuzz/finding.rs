//! A disagreement, and the test that records it.

use std::collections::BTreeSet;

use boom_reliance::{Construct, Nature, Reliance};
use boom_spec::{Chapter, Rule};
use boom_syntax::Edition;

use super::check::Check;
use crate::diagnosis::Failure;
use crate::format::writing::header;
use crate::{Cause, Observation, TestFile};

/// A program with which something went wrong.
#[derive(Clone, Debug)]
pub struct Finding {
    pub(super) check: Check,
    pub(super) edition: Edition,
    /// The program that the check was given, without a header.
    pub(super) code: String,
    /// The program that went wrong. A check of the front end makes it by changing `code`.
    pub(super) shown: String,
    pub(super) expected: Observation,
    pub(super) failure: Failure,
    pub(super) summary: String,
}

impl Finding {
    /// Who went wrong and how, in one line.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// How many lines of code the program has.
    pub fn lines(&self) -> usize {
        self.shown.lines().count()
    }

    /// Whether this is likely the same fault as `earlier`: it fails in the same way, with the same message, and has
    /// every construct that `earlier` needs. That says something only when both are reduced.
    pub fn repeats(&self, earlier: &Self) -> bool {
        let is_alike = self.check == earlier.check && self.failure.symptom.resembles(&earlier.failure.symptom);
        is_alike && self.constructs().is_superset(&earlier.constructs())
    }

    /// Where each thing stands, and which literals are left, is an accident of the reduction.
    fn constructs(&self) -> BTreeSet<Construct> {
        let reliance = Reliance::of(self.code.as_bytes(), self.edition, 0, |_, _| {});
        let matters = |it: &&Construct| {
            it.nature() == Nature::Form && !matches!(it.rule().chapter(), Chapter::Source | Chapter::Grammar)
        };
        reliance.constructs().map(|(construct, _)| construct).filter(matters).cloned().collect()
    }

    /// The finding as a test: its text, and its `.out` file if comments cannot hold the output. `origin`
    /// says where the program came from.
    pub fn to_test(&self, origin: &str) -> (String, Option<&[u8]>) {
        let mut file = self.test_file();
        file.note(&format!("From {origin}, {}", self.summary));
        (file.text, file.out.map(|_| &self.expected.output[..]))
    }

    /// Every run has the header, so the lines that it reports are those of the file.
    pub(super) fn test_file(&self) -> TestFile {
        TestFile::expecting(&(header(self.edition) + &self.shown), &self.expected)
    }

    pub(super) fn to_cause(&self) -> Cause {
        let rule = if let Check::Rejection(rule) = self.check { rule } else { Rule::GrammarProgram };
        Cause::of_program(rule, &self.summary, self.shown.as_bytes(), self.edition, &self.failure.mismatch)
    }
}
