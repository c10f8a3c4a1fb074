//! A program that fails.

use boom_reliance::Reliance;
use boom_spec::{Chapter, Origin, Rule};
use boom_syntax::{Edition, Source};

use super::evidence::Course;
use super::symptom::Failure;
use crate::mismatch::WrongLine;
use crate::{Implementation, Observation};

/// A program that fails, and how.
#[derive(Clone, Debug)]
pub(crate) struct Witness {
    pub contents: Vec<u8>,
    pub edition: Edition,
    pub expected: Observation,
    pub failure: Failure,
    pub course: Course,
    pub reliance: Reliance,
    /// The rules that the program which it came from is about.
    pub cited: Vec<Rule>,
}

impl Witness {
    /// The witness that a run makes of a program, or else how far the program got.
    pub fn of_run(
        implementation: &Implementation,
        (contents, edition): (&[u8], Edition),
        (expected, reliance): (&Observation, &Reliance),
        observed: &Observation,
    ) -> Result<Self, Course> {
        let course = Course::new(implementation, &expected.ending, observed);
        let mismatch = expected.compare(observed).err().ok_or(course)?;
        let program = (&Source::new("", contents), edition);
        let failure = Failure::new(implementation, program, (&expected.ending, &expected.output), observed, mismatch);
        let (contents, expected, reliance) = (contents.to_vec(), expected.clone(), reliance.clone());
        Ok(Self { contents, edition, expected, failure, course, reliance, cited: Vec::new() })
    }

    pub fn wrong_line(&self) -> &WrongLine {
        &self.failure.mismatch.wrong_line
    }

    /// The plainer witness leans on fewer rules from beyond the manual, and then on fewer constructs.
    pub fn intricacy(&self) -> impl Ord {
        let exotic = self.reliance.rules().into_iter().filter(|&rule| is_exotic(rule));
        (exotic.count(), self.reliance.constructs().count(), self.contents.len())
    }
}

/// Any value may be printed, so texts do not count.
pub(super) fn is_exotic(rule: Rule) -> bool {
    rule.origin() != Origin::Manual && rule.chapter() != Chapter::Conversion
}
