//! From many failures to a few causes.
//!
//! Failures are sorted by `symptom`. The `agenda` picks one, which experiments reduce to a `witness`. Among the
//! witness's constructs, the `evidence` of all the programs tried points to a `suspect`, and that accounts for the
//! other failures which have it. `grouping` keeps the witnesses of one suspect together, and `fault` joins such groups.

mod agenda;
mod cause;
mod evidence;
mod fault;
mod grouping;
mod message;
mod suspect;
mod symptom;
mod witness;

use std::cmp::Reverse;
use std::collections::HashMap;
use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use boom_syntax::Edition;
use rayon::prelude::*;

use self::agenda::{Case, State};
pub use self::cause::Cause;
use self::evidence::{Course, Origin, SampleId};
use self::fault::Fault;
use self::grouping::Grouping;
use self::symptom::Failure;
use self::witness::{Laboratory, Reduction, Witness};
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
/// An experiment may take this many times as long as most tests did, and at least this long.
const PATIENCE: (u32, Duration) = (5, Duration::from_millis(300));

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
        let mut search = Search {
            diagnosis: self,
            start: Instant::now(),
            usual_time: times.get(times.len() * 95 / 100).copied().unwrap_or_default(),
            laboratory: Laboratory::new(self.implementation),
            originals: Vec::new(),
            board: Mutex::default(),
        };
        search.study(attempts);
        rayon::broadcast(|_| while let Ok(true) = search.reduce_next(&progress) {});
        search.conclude()
    }
}

struct Search<'a> {
    diagnosis: &'a Diagnosis<'a>,
    start: Instant,
    usual_time: Duration,
    laboratory: Laboratory<'a>,
    /// One for each case.
    originals: Vec<Original>,
    /// It is locked before the evidence.
    board: Mutex<Board>,
}

struct Original {
    attempt: usize,
    witness: Witness,
    time: Duration,
}

#[derive(Default)]
struct Board {
    cases: Vec<Case>,
    grouping: Grouping,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Search<'_> {
    fn time_left(&self) -> Duration {
        let time = self.diagnosis.time - self.diagnosis.time / SHARE_OF_CONCLUDING;
        if is_interrupted() { Duration::ZERO } else { time.saturating_sub(self.start.elapsed()) }
    }

    /// Works out what each test relies on. A failure of a test that the reference fails too has no cause here.
    fn study(&mut self, attempts: &[Attempt]) {
        let study = |attempt: &Attempt| {
            let steps = if attempt.has_failed() { Study::STEPS_OF_A_TEST } else { Study::STEPS_OF_A_TEST / 25 };
            let study =
                (!self.time_left().is_zero()).then(|| Study::of(attempt.test.contents(), attempt.edition, steps))?;
            let is_right = study.expected.is_none_or(|expected| attempt.test.judge(&expected).is_ok());
            is_right.then_some(study.reliance)
        };
        let reliances: Vec<_> = attempts.par_iter().map(study).collect();
        let (mut board, mut evidence) = (locked(&self.board), locked(&self.laboratory.evidence));
        for (index, (attempt, reliance)) in attempts.iter().zip(reliances).enumerate() {
            let (Some(reliance), &Attempt { test, edition, course, time, .. }) = (reliance, attempt) else { continue };
            let sample = evidence.add(&reliance, course, attempt.failure.as_ref(), Origin::Test);
            if let Some(failure) = attempt.failure.clone() {
                let (contents, cited) = (test.contents().to_vec(), test.rules().to_vec());
                board.cases.push(Case { sample, size: contents.len(), state: State::Waiting });
                let witness = Witness { contents, edition, failure, course, reliance, cited };
                self.originals.push(Original { attempt: index, witness, time });
            }
        }
    }

    /// Whether there was anything to do.
    fn reduce_next(&self, progress: &impl Fn(usize)) -> io::Result<bool> {
        let mut board = locked(&self.board);
        let next = agenda::next(&board.cases, &locked(&self.laboratory.evidence), &board.grouping);
        let Some(index) = next.filter(|_| !self.time_left().is_zero()) else { return Ok(false) };
        board.cases[index].state = State::Reducing;
        let sample = board.cases[index].sample;
        drop(board);

        let witness = self.witness_for(&self.originals[index], sample)?;
        let (mut board, mut evidence) = (locked(&self.board), locked(&self.laboratory.evidence));
        board.cases[index].state = witness.map_or(State::Abandoned, |witness| {
            let sample = match witness.contents == self.originals[index].witness.contents {
                true => sample,
                false => evidence.add(&witness.reliance, witness.course, Some(&witness.failure), Origin::Experiment),
            };
            State::Reduced(board.grouping.add(&evidence, witness, sample))
        });
        let is_explained = |case: &&Case| {
            matches!(case.state, State::Reduced(_)) || !board.grouping.explanations(&evidence, case.sample).is_empty()
        };
        progress(board.cases.iter().filter(is_explained).count());
        Ok(true)
    }

    fn witness_for(
        &self,
        Original { witness: original, time, .. }: &Original,
        sample: SampleId,
    ) -> io::Result<Option<Witness>> {
        if original.contents.len() > LARGEST_REDUCED {
            return Ok(Some(original.clone()));
        }
        let (full, is_hang) = (self.diagnosis.limits, original.failure.symptom.is_hang());
        let usual = if is_hang { self.usual_time } else { self.usual_time.max(*time) };
        let limits = Limits { time: full.time.min((usual * PATIENCE.0).min(self.time_left()).max(PATIENCE.1)), ..full };
        let deadline = Instant::now() + self.time_left().min(self.diagnosis.time / SHARE_OF_ONE);
        let reduction = Reduction { laboratory: &self.laboratory, original, sample, limits, deadline };
        let Some(witness) = reduction.run()? else {
            // Then the fault is in reading the bytes, or does not show every time.
            let is_decoded = boom_syntax::Source::new("", &original.contents).text().as_bytes() == original.contents;
            return Ok((!is_decoded).then(|| original.clone()));
        };
        if Instant::now() > deadline
            && witness.contents.split_inclusive(|&byte| byte == b'\n').count() > LONGEST_UNFINISHED
        {
            return Ok(None);
        }
        // What passed the short limit may merely be slow.
        let longer = Limits { time: full.time.min((self.time_left() / SHARE_OF_ONE).max(limits.time)), ..full };
        Ok(Some(if !is_hang || reduction.confirm(&witness, longer)? { witness } else { original.clone() }))
    }

    fn conclude(self) -> Vec<Cause> {
        let (mut board, evidence) = (locked(&self.board), locked(&self.laboratory.evidence));
        board.grouping.refresh(&evidence);
        let Board { cases, grouping } = &*board;
        let faults = fault::faults(grouping, &evidence);
        let members = faults.iter().enumerate().flat_map(|(index, fault)| fault.members().map(move |it| (it, index)));
        let fault_of: HashMap<usize, usize> = members.collect();

        let mut accounted = vec![Vec::new(); faults.len()];
        for (index, case) in cases.iter().enumerate() {
            let witness = match case.state {
                State::Reduced(witness) => Some(witness),
                _ => grouping.explanations(&evidence, case.sample).first().map(|group| group.members[0]),
            };
            witness.into_iter().for_each(|witness| accounted[fault_of[&witness]].push(index));
        }
        let cause = |(fault, indices): (&Fault, Vec<usize>)| {
            let suspect = fault.suspect(grouping, &evidence);
            let fails_alike = |sample| {
                let symptom = evidence.sample(sample).symptom;
                indices.iter().filter(|&&index| evidence.sample(cases[index].sample).symptom == symptom).count()
            };
            let (typical, _) =
                fault.members().map(|member| &grouping.witnesses[member]).min_by_key(|(witness, sample)| {
                    (
                        !suspect.is_in(&evidence, *sample),
                        Reverse(fails_alike(*sample)),
                        !witness.course.is_valid,
                        witness.intricacy(),
                    )
                })?;
            Some(Cause::new(
                &evidence,
                &suspect,
                typical,
                indices.iter().map(|&index| self.originals[index].attempt).collect(),
            ))
        };
        let mut causes: Vec<_> = faults.iter().zip(accounted).filter_map(cause).collect();
        causes.sort_by_key(|cause| (Reverse(cause.attempts.len()), cause.rule));
        causes
    }
}
