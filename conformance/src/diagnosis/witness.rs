//! Reducing one failure to a witness, by experiments on the implementation.

use std::collections::{HashMap, HashSet};
use std::io;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use boom_reliance::{Construct, Reliance};
use boom_spec::{Chapter, Rule};
use boom_syntax::{Edition, Source};

use super::evidence::{Course, Evidence, Origin, SampleId};
use super::locked;
use super::symptom::{Failure, Kind};
use crate::observation::Reach;
use crate::study::Study;
use crate::{Ending, Implementation, Limits, Observation};

/// A candidate may take this many more steps on the reference than twice its original's.
const SPARE_STEPS: u64 = 10_000;
/// A run that wrote more bytes than this is not worth its memory.
const LARGEST_KEPT: usize = 1 << 16;

/// A program that fails, and how.
#[derive(Clone, Debug)]
pub(crate) struct Witness {
    pub contents: Vec<u8>,
    pub edition: Edition,
    pub failure: Failure,
    pub course: Course,
    pub reliance: Reliance,
    /// The rules that the program which it came from is about.
    pub cited: Vec<Rule>,
}

impl Witness {
    /// The plainer witness leans on fewer rules from beyond the manual, and then on fewer constructs.
    pub fn intricacy(&self) -> impl Ord {
        let exotic = self.reliance.rules().into_iter().filter(|&rule| is_exotic(rule));
        (exotic.count(), self.reliance.constructs().count(), self.contents.len())
    }
}

/// Any value may be printed, so texts do not count.
fn is_exotic(rule: Rule) -> bool {
    rule.origin() != boom_spec::Origin::Manual && rule.chapter() != Chapter::Conversion
}

/// Runs programs on one implementation, each once, and adds those that pass to the evidence.
pub(crate) struct Laboratory<'a> {
    pub implementation: &'a Implementation,
    pub evidence: Mutex<Evidence>,
    runs: Mutex<HashMap<Run, Arc<Observation>>>,
}

#[derive(PartialEq, Eq, Hash)]
struct Run {
    program: String,
    edition: Edition,
    goal: Reach,
    time: Duration,
}

/// One reduction.
pub(crate) struct Reduction<'a> {
    pub laboratory: &'a Laboratory<'a>,
    pub original: &'a Witness,
    pub sample: SampleId,
    /// Those of one experiment.
    pub limits: Limits,
    pub deadline: Instant,
}

impl<'a> Laboratory<'a> {
    pub fn new(implementation: &'a Implementation) -> Self {
        Self { implementation, evidence: Mutex::default(), runs: Mutex::default() }
    }
}

impl Reduction<'_> {
    /// The smallest program found by the deadline that fails as the original does. `None` if its text, decoded and
    /// run again, does not.
    pub fn run(&self) -> io::Result<Option<Witness>> {
        let (edition, source) = (self.original.edition, Source::new("", &self.original.contents));
        let study = Study::of(source.text().as_bytes(), edition, Study::STEPS_OF_A_TEST);
        let most_steps = (2 * study.steps + SPARE_STEPS).min(Study::STEPS_OF_A_TEST);
        let Some(mut best) = self.experiment(source.text(), study, self.limits)? else { return Ok(None) };

        let (mut text, mut error) = (source.text().to_owned(), None);
        // A crash need not depend on what makes a program invalid.
        if let Kind::Breaks(..) = best.failure.symptom.kind
            && let Some(twin) = crate::twin::derive(&source, edition).filter(|twin| *twin != text)
            && let Some(valid) =
                self.experiment(&twin, Study::of(twin.as_bytes(), edition, Study::STEPS_OF_A_TEST), self.limits)?
        {
            (best, text) = (valid, twin);
        }
        let known: HashSet<_> = best.reliance.constructs().map(|(construct, _)| construct.clone()).collect();
        crate::reduce::reduce(&text, edition, |candidate| {
            if Instant::now() > self.deadline {
                return ControlFlow::Break(());
            }
            match self.try_candidate(candidate, most_steps, &known, &best) {
                Ok(smaller) => ControlFlow::Continue(smaller.map(|smaller| best = smaller).is_some()),
                Err(cause) => {
                    error = Some(cause);
                    ControlFlow::Break(())
                }
            }
        });
        error.map_or(Ok(Some(best)), Err)
    }

    /// Whether a witness fails as it did when it is given the time in `limits`.
    pub fn confirm(&self, witness: &Witness, limits: Limits) -> io::Result<bool> {
        let study = Study::of(&witness.contents, witness.edition, Study::STEPS_OF_A_TEST);
        Ok(self.experiment(&String::from_utf8_lossy(&witness.contents), study, limits)?.is_some())
    }

    /// A candidate must not trade the fault for another that looks the same. So it may rely on nothing new that
    /// is under suspicion, unless the very same line of output is still wrong in the very same way. Nor is it any
    /// plainer for leaning on a new rule from beyond the manual.
    fn try_candidate(
        &self,
        text: &str,
        most_steps: u64,
        known: &HashSet<Construct>,
        best: &Witness,
    ) -> io::Result<Option<Witness>> {
        let study = Study::of(text.as_bytes(), best.edition, most_steps);
        let new = || study.reliance.constructs().map(|(it, _)| it).filter(|it| !known.contains(it));
        if new().map(Construct::rule).any(|rule| is_exotic(rule) && !known.iter().any(|it| it.rule() == rule)) {
            return Ok(None);
        }
        let is_safe = self.are_harmless(new());
        if !is_safe && best.failure.symptom.kind != Kind::WrongOutput {
            return Ok(None);
        }
        let smaller = self.experiment(text, study, self.limits)?;
        Ok(smaller.filter(|smaller| is_safe || wrong_line(smaller) == wrong_line(best)))
    }

    fn are_harmless<'c>(&self, constructs: impl Iterator<Item = &'c Construct>) -> bool {
        let mut constructs = constructs.peekable();
        if constructs.peek().is_none() {
            return true;
        }
        let evidence = locked(&self.laboratory.evidence);
        let Some(trial) = evidence.trial(self.sample) else { return false };
        constructs.all(|construct| {
            let suspect = evidence.id_of(construct).map(|id| (trial.having(id), trial.weigh(vec![id], &trial.failing)));
            let has_passed = suspect.as_ref().is_some_and(|(samples, _)| !samples.is_disjoint(&trial.passing));
            // Almost every change puts some form in a new position.
            let is_form = construct.rule().chapter() == Chapter::Grammar && construct.rule() != Rule::GrammarProgram;
            (has_passed || is_form) && !suspect.is_some_and(|(_, suspect)| suspect.is_convincing)
        })
    }

    /// The program as a witness, if it has the original's symptom.
    fn experiment(&self, text: &str, study: Study, limits: Limits) -> io::Result<Option<Witness>> {
        let (Laboratory { implementation, evidence, runs }, original) = (self.laboratory, self.original);
        let (symptom, edition) = (&original.failure.symptom, original.edition);
        let can_show = |expected: &Observation| match (&symptom.kind, &expected.ending) {
            (_, Ending::Broke { .. }) => false,
            (Kind::Accepts | Kind::RejectsLate, ending) => matches!(ending, Ending::Rejected(_)),
            (Kind::Misses(missed), ending) => matches!(ending, Ending::Failed { exception, .. } if exception == missed),
            _ => true,
        };
        let Some(expected) = study.expected.filter(can_show) else { return Ok(None) };

        let run = Run { program: text.to_owned(), edition, goal: symptom.goal, time: limits.time };
        let earlier = locked(runs).get(&run).cloned();
        let observed = match &earlier {
            Some(observed) => Arc::clone(observed),
            None => Arc::new(implementation.observe_up_to(symptom.goal, text.as_bytes(), edition, limits)?),
        };
        let course = Course::new(implementation, &expected.ending, &observed);
        let verdict = expected.compare(&observed);
        if earlier.is_none() && verdict.is_ok() {
            locked(evidence).add(&study.reliance, course, None, Origin::Experiment);
        }
        let Err(mismatch) = verdict else {
            locked(runs).insert(run, observed);
            return Ok(None);
        };
        let program = (&Source::new("", text), edition);
        let failure = Failure::new(implementation, program, (&expected.ending, &expected.output), &observed, mismatch);
        if observed.output.len() + observed.log.len() < LARGEST_KEPT {
            locked(runs).insert(run, observed);
        }
        let (contents, cited) = (text.into(), original.cited.clone());
        let is_same = failure.symptom.resembles(symptom);
        Ok(is_same.then_some(Witness { contents, edition, failure, course, reliance: study.reliance, cited }))
    }
}

/// The expected and the observed text of the first wrong line.
fn wrong_line(witness: &Witness) -> [Option<&str>; 2] {
    ['-', '+'].map(|sign| witness.failure.mismatch.diff.lines().find(|line| line.starts_with(sign)))
}
