//! The diagnosis of a run of tests, within a given time.

use std::time::{Duration, Instant};

use boom_syntax::Edition;
use rayon::prelude::*;

use super::evidence::Course;
use super::symptom::Failure;
use super::{Allowance, Cause, Inquiry, Reduced, Witness};
use crate::implementation::is_interrupted;
use crate::study::Study;
use crate::{Implementation, Limits, Observation, Test};

/// A larger test is about its size, and is its own witness.
const LARGEST_REDUCED: usize = 16 << 10;
/// A reduction that runs out of time still gives a witness if it got this far.
const LONGEST_UNFINISHED: usize = 12;
/// One reduction may take this share of the time.
const SHARE_OF_ONE: u32 = 4;
/// This share is kept for the last experiments to end, and for the conclusion.
const SHARE_OF_CONCLUDING: u32 = 20;
/// With this many, the tests themselves are the controls.
const ENOUGH_TESTS: usize = 1_500;
/// A test that passed is only evidence, so a long run of it is not followed to its end.
const STEPS_OF_A_PASS: u64 = 200_000;

/// One test, as one implementation ran it.
#[derive(Debug)]
pub struct Attempt<'t> {
    test: &'t Test,
    edition: Edition,
    course: Course,
    failure: Option<Failure>,
    time: Duration,
}

impl<'t> Attempt<'t> {
    /// Keeps what a diagnosis needs of a run that took `time`.
    pub fn new(
        implementation: &Implementation,
        test: &'t Test,
        edition: Edition,
        observed: &Observation,
        time: Duration,
    ) -> Self {
        let expected = (test.ending(), test.output());
        let failure = |mismatch| Failure::new(implementation, (test.source(), edition), expected, observed, mismatch);
        let course = Course::new(implementation, test.ending(), observed);
        Self { test, edition, course, failure: test.judge(observed).err().map(failure), time }
    }

    /// Whether the test failed.
    pub fn has_failed(&self) -> bool {
        self.failure.is_some()
    }
}

/// The search for the causes of one implementation's failures.
#[derive(Debug)]
pub struct Diagnosis<'a> {
    implementation: &'a Implementation,
    limits: Limits,
    time: Duration,
}

impl<'a> Diagnosis<'a> {
    /// `limits` are those of the tests. The search ends within about `time`.
    pub fn new(implementation: &'a Implementation, limits: Limits, time: Duration) -> Self {
        Self { implementation, limits, time }
    }

    /// The causes, those that account for most first. A failure that nothing explains is in none of them.
    ///
    /// It works on the current rayon pool, and now and then tells `progress` how many failures are explained.
    /// After an [`interrupt`](crate::interrupt) it gives what it has.
    pub fn causes(&self, attempts: &[Attempt], progress: impl Fn(usize) + Sync) -> Vec<Cause> {
        let mut times: Vec<_> = attempts.iter().filter(|it| !it.has_failed()).map(|attempt| attempt.time).collect();
        times.sort_unstable();
        let usual_time = times.get(times.len() * 95 / 100).copied().unwrap_or_default();
        let search = Search {
            diagnosis: self,
            start: Instant::now(),
            usual_time,
            needs_controls: attempts.len() < ENOUGH_TESTS,
            inquiry: Inquiry::new(self.implementation.clone()),
        };
        let originals = search.study(attempts);
        rayon::broadcast(|_| {
            while !search.time_left().is_zero()
                && let Some(case) = search.inquiry.take_next()
            {
                let (attempt, original) = &originals[case];
                search.reduce(case, original, attempts[*attempt].time);
                progress(search.inquiry.explained());
            }
        });
        let renumbered = |(cause, _): (Cause, usize)| Cause {
            attempts: cause.attempts.iter().map(|&case| originals[case].0).collect(),
            ..cause
        };
        search.inquiry.causes().into_iter().map(renumbered).collect()
    }
}

struct Search<'a> {
    diagnosis: &'a Diagnosis<'a>,
    start: Instant,
    usual_time: Duration,
    needs_controls: bool,
    inquiry: Inquiry,
}

impl Search<'_> {
    fn time_left(&self) -> Duration {
        let time = self.diagnosis.time - self.diagnosis.time / SHARE_OF_CONCLUDING;
        if is_interrupted() { Duration::ZERO } else { time.saturating_sub(self.start.elapsed()) }
    }

    /// Works out what each test relies on, and gives the attempt and the program of each case. A failure of a
    /// test that the reference fails too has no cause here.
    fn study(&self, attempts: &[Attempt]) -> Vec<(usize, Witness)> {
        let study = |attempt: &Attempt| {
            let steps = if attempt.has_failed() { Study::STEPS_OF_A_TEST } else { STEPS_OF_A_PASS };
            let study =
                (!self.time_left().is_zero()).then(|| Study::of(attempt.test.contents(), attempt.edition, steps))?;
            let is_right = study.expected.as_ref().is_none_or(|expected| attempt.test.judge(expected).is_ok());
            is_right.then(|| (study.reliance, study.expected.filter(|_| attempt.has_failed())))
        };
        let studies: Vec<_> = attempts.par_iter().map(study).collect();
        let mut originals = Vec::new();
        for (index, (attempt, study)) in attempts.iter().zip(studies).enumerate() {
            let (Some((reliance, expected)), &Attempt { test, edition, course, .. }) = (study, attempt) else {
                continue;
            };
            let Some(failure) = attempt.failure.clone() else {
                self.inquiry.note_pass(&reliance, course);
                continue;
            };
            let (contents, cited) = (test.contents().to_vec(), test.rules().to_vec());
            let expected = expected.unwrap_or_else(|| test.expected());
            let original = Witness { contents, edition, expected, failure, course, reliance, cited };
            self.inquiry.open_case(&original);
            originals.push((index, original));
        }
        originals
    }

    /// The test took `time`.
    fn reduce(&self, case: usize, original: &Witness, time: Duration) {
        if original.contents.len() > LARGEST_REDUCED {
            return self.inquiry.settle(case, original.clone(), None);
        }
        let (left, full) = (self.time_left(), self.diagnosis.limits);
        let usual = if original.failure.symptom.is_hang() { self.usual_time } else { self.usual_time.max(time) };
        let limits =
            Limits { time: full.time.min((left / SHARE_OF_ONE).max(2 * usual).max(Allowance::LEAST_TIME)), ..full };
        let allowance = Allowance::new(limits, usual, left.min(self.diagnosis.time / SHARE_OF_ONE));
        if let Reduced::To(witness) = self.inquiry.reduce(case, original, allowance) {
            let was_cut_short = allowance.is_spent() || is_interrupted();
            let lines = witness.contents.split_inclusive(|&byte| byte == b'\n').count();
            match was_cut_short && lines > LONGEST_UNFINISHED {
                true => self.inquiry.abandon(case),
                false => self.inquiry.settle(
                    case,
                    *witness,
                    self.needs_controls.then(|| allowance.renewed(self.time_left())),
                ),
            }
        }
    }
}
