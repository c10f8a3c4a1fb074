//! What a campaign hands out.

use std::time::Duration;

use boom_syntax::Edition;

use super::{Avoidance, Finding};
use crate::diagnosis::Witness;
use crate::{Cause, TestFile};

/// What came of a seed.
#[non_exhaustive]
pub enum Outcome {
    /// Nothing went wrong.
    Agreed,
    /// Its program went wrong.
    Failed(Box<Lead>),
    /// Its program did not, but a near-valid one made of it did.
    AgreedButForASlip(Box<Lead>),
    /// So much had to be avoided that nothing was left to try.
    NothingLeft,
}

/// A seed's program, and what came of it.
#[non_exhaustive]
pub struct SeedResult {
    /// What came of it.
    pub outcome: Outcome,
    /// As the implementations got it, if it came so far.
    pub(super) program: Option<(String, Edition)>,
}

/// All that makes a program again, beside the options of the campaign.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Provenance {
    /// The seed.
    pub seed: u64,
    /// The edition.
    pub edition: Edition,
    /// What was taken out of the seed's program.
    pub avoided: Vec<Avoidance>,
}

/// A program that has gone wrong once.
pub struct Lead {
    pub(super) provenance: Provenance,
    pub(super) trouble: Trouble,
}

pub(super) enum Trouble {
    OfTheReference(Box<Finding>),
    Disagreement { subject: usize, name: String, witness: Box<Witness>, time: Duration },
}

/// What a lead turns out to be.
#[non_exhaustive]
pub enum Verdict {
    /// A fault that has not been seen, as this test shows it.
    New(TestFile),
    /// The fault that this earlier program showed, as was plain without a reduction.
    Repeat(Provenance),
    /// The same, as its reduction has shown. Its witness may yet become that of the fault.
    Refinement(Provenance),
    /// It does not fail every time.
    Unsteady,
}

/// One fault.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Discovery {
    /// The name of the implementation that has it.
    pub implementation: String,
    /// The fault and its witness.
    pub cause: Cause,
    /// That witness as a test.
    pub test: TestFile,
    /// The program that was reduced to it.
    pub provenance: Provenance,
    /// The seeds of all the programs that failed by it.
    pub seeds: Vec<u64>,
}

impl SeedResult {
    /// The program as a test, unless nothing was left of it.
    pub fn to_test(&self) -> Option<TestFile> {
        match (&self.program, &self.outcome) {
            (Some((code, edition)), _) => Some(test_of(code.as_bytes(), *edition)),
            (None, Outcome::Failed(lead)) => Some(lead.to_test()),
            (None, _) => None,
        }
    }
}

impl Lead {
    /// Where the program came from.
    pub fn provenance(&self) -> &Provenance {
        &self.provenance
    }

    /// Who went wrong and how, in one line.
    pub fn summary(&self) -> String {
        match &self.trouble {
            Trouble::OfTheReference(finding) => finding.summary().to_owned(),
            Trouble::Disagreement { name, witness, .. } => format!("{name}: {}", witness.failure.mismatch.summary),
        }
    }

    /// The whole program as a test.
    pub fn to_test(&self) -> TestFile {
        match &self.trouble {
            Trouble::OfTheReference(finding) => finding.test_file(),
            Trouble::Disagreement { witness, .. } => test_of(&witness.contents, witness.edition),
        }
    }
}

/// The program may have been a test already.
pub(super) fn test_of(program: &[u8], edition: Edition) -> TestFile {
    TestFile::recorded(&crate::format::without_directives(&String::from_utf8_lossy(program)), edition, None)
}
