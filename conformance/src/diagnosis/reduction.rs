//! Reducing one failure to a witness, by experiments on the implementation.

use std::collections::HashSet;
use std::io;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use boom_reliance::{Construct, Reliance};
use boom_spec::{Chapter, Rule};
use boom_syntax::Source;

use super::evidence::SampleId;
use super::laboratory::{Laboratory, Memory};
use super::locked;
use super::symptom::Kind;
use super::witness::{Witness, is_exotic};
use crate::study::Study;
use crate::{Ending, Limits, Observation};

/// A candidate may take this many more steps on the reference than twice its original's.
const SPARE_STEPS: u64 = 10_000;
/// Beyond this many steps, studying a candidate costs more than running it.
const LONG_RUN: u64 = 1_000_000;
/// A construct is under suspicion if more than this share of the programs that have it fail.
const SUSPICIOUS: f64 = 0.8;
/// How often a program must fail again in order to count as steady.
const CONFIRMATIONS: usize = 2;

/// What a reduction may spend.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    /// The limits of one experiment, which are short since a candidate may never end.
    pub short: Limits,
    /// Those under which a hang is believed.
    pub long: Limits,
    /// How far a program is followed on the reference.
    steps: u64,
    deadline: Instant,
}

impl Allowance {
    /// Below this, a busy machine would pass for a hang.
    pub const LEAST_TIME: Duration = Duration::from_millis(500);
    /// An experiment may take this many times as long as a usual run.
    const PATIENCE: u32 = 5;

    /// For a reduction that may take `time`, where a run takes about `usual`.
    pub fn new(long: Limits, usual: Duration, time: Duration) -> Self {
        let short = Limits { time: long.time.min((usual * Self::PATIENCE).max(Self::LEAST_TIME)), ..long };
        Self { short, long, steps: Study::STEPS_OF_A_TEST, deadline: Instant::now() + time }
    }

    /// The same, for `time` from now.
    pub fn renewed(self, time: Duration) -> Self {
        Self { deadline: Instant::now() + time, ..self }
    }

    /// For a program that is known to end on the reference.
    pub fn with_any_steps(self) -> Self {
        Self { steps: u64::MAX, ..self }
    }

    pub fn is_spent(&self) -> bool {
        Instant::now() >= self.deadline
    }
}

pub(crate) enum Reduced {
    /// The smallest program found by the deadline, or before an interrupt.
    To(Box<Witness>),
    /// It did not fail in the same way each time.
    Unsteady,
}

pub(super) struct Reduction<'a> {
    pub laboratory: &'a Laboratory,
    pub original: &'a Witness,
    pub sample: SampleId,
    pub allowance: Allowance,
}

/// The state of a reduction.
struct Progress {
    best: Witness,
    /// What the original relies on.
    known: HashSet<Construct>,
    most_steps: u64,
}

impl Reduction<'_> {
    pub fn run(&self) -> Reduced {
        let mut best = self.original.clone();
        match self.reduce(&mut best) {
            Ok(false) => Reduced::Unsteady,
            Ok(true) | Err(_) => Reduced::To(best.into()),
        }
    }

    /// Whether the failure is steady.
    fn reduce(&self, best: &mut Witness) -> io::Result<bool> {
        let (original, Allowance { short, long, .. }) = (self.original, self.allowance);
        let source = Source::new("", &original.contents);
        // A busy moment must not make a failure look unsteady, so only a hang is confirmed under the short limit.
        let is_hang = original.failure.symptom.is_hang();
        let limits = if is_hang { short } else { long };
        if !self.is_steady(original, limits)? {
            return Ok(false);
        }
        let mut start = Witness { contents: source.text().into(), ..original.clone() };
        // If decoding makes the difference, the fault is in reading the bytes.
        if start.contents != original.contents && !self.fails_again(&start, limits)? {
            return Ok(true);
        }
        let steps = self.study(source.text()).steps;
        let most_steps = (2 * steps + SPARE_STEPS).min(self.allowance.steps);
        // A crash need not depend on what makes a program invalid.
        if let (Kind::Breaks(..), false) = (&original.failure.symptom.kind, original.course.is_valid)
            && let Some(twin) = crate::twin::derive(&source, original.edition)
        {
            start = self.experiment(&twin, self.study(&twin))?.unwrap_or(start);
        }
        let known = start.reliance.constructs().map(|(construct, _)| construct.clone()).collect();
        let mut progress = Progress { best: start, known, most_steps };

        // A candidate that no longer prints the line that went wrong has mostly lost the fault. Leaving those
        // for later spares most runs while the program is large.
        let wanted = original.wrong_line().expected.as_deref();
        let wanted = wanted.filter(|_| original.failure.symptom.kind == Kind::WrongOutput && steps < LONG_RUN);
        let prints_it =
            |run: &Observation| run.output.split_inclusive(|&byte| byte == b'\n').any(|line| Some(line) == wanted);
        let shrunk = wanted
            .map_or(Ok(()), |_| self.shrink(&mut progress, prints_it))
            .and_then(|()| self.shrink(&mut progress, |_| true));
        *best = progress.best;
        shrunk?;

        if !is_hang {
            return self.is_steady(best, long);
        }
        // What passed the short limit may merely be slow.
        if self.fails_again(best, long)? {
            return Ok(true);
        }
        *best = original.clone();
        self.fails_again(original, long)
    }

    fn study(&self, text: &str) -> Study {
        Study::of(text.as_bytes(), self.original.edition, self.allowance.steps)
    }

    fn is_steady(&self, witness: &Witness, limits: Limits) -> io::Result<bool> {
        (0..CONFIRMATIONS).try_fold(true, |is_steady, _| Ok(is_steady && self.fails_again(witness, limits)?))
    }

    fn fails_again(&self, witness: &Witness, limits: Limits) -> io::Result<bool> {
        let Witness { contents, expected, reliance, .. } = witness;
        Ok(self.failing_alike(contents, (expected, reliance), limits, Memory::Ignored)?.is_some())
    }

    fn shrink(&self, progress: &mut Progress, is_promising: impl Fn(&Observation) -> bool) -> io::Result<()> {
        let (text, mut error) = (String::from_utf8_lossy(&progress.best.contents).into_owned(), None);
        crate::reduce::reduce(&text, self.original.edition, |candidate| {
            if self.allowance.is_spent() {
                return ControlFlow::Break(());
            }
            let study = Study::of(candidate.as_bytes(), self.original.edition, progress.most_steps);
            if !study.expected.as_ref().is_some_and(&is_promising) {
                return ControlFlow::Continue(false);
            }
            match self.try_candidate(candidate, study, progress) {
                Ok(smaller) => ControlFlow::Continue(smaller.map(|smaller| progress.best = smaller).is_some()),
                Err(cause) => {
                    error = Some(cause);
                    ControlFlow::Break(())
                }
            }
        });
        error.map_or(Ok(()), Err)
    }

    /// A candidate must not trade the fault for another that looks the same. So it may rely on nothing new that
    /// is under suspicion, unless the very same line of output is still wrong in the very same way. Nor is it any
    /// plainer for leaning on a new rule from beyond the manual.
    fn try_candidate(
        &self,
        text: &str,
        study: Study,
        Progress { best, known, .. }: &Progress,
    ) -> io::Result<Option<Witness>> {
        let new: Vec<_> = study.reliance.constructs().map(|(it, _)| it).filter(|it| !known.contains(it)).collect();
        let is_new_rule = |rule: Rule| !known.iter().any(|it| it.rule() == rule);
        if new.iter().any(|construct| is_exotic(construct.rule()) && is_new_rule(construct.rule())) {
            return Ok(None);
        }
        let is_safe = new.is_empty() || self.are_harmless(&new);
        if !is_safe && best.failure.symptom.kind != Kind::WrongOutput {
            return Ok(None);
        }
        let smaller = self.experiment(text, study)?;
        // A line that goes blank is wrong in a way of its own.
        let is_blank = |witness: &Witness| witness.wrong_line().observed.as_deref() == Some(b"\n");
        Ok(smaller.filter(|it| is_safe && is_blank(it) <= is_blank(best) || it.wrong_line() == best.wrong_line()))
    }

    fn are_harmless(&self, constructs: &[&Construct]) -> bool {
        let evidence = locked(&self.laboratory.evidence);
        let Some(trial) = evidence.trial(self.sample) else { return false };
        constructs.iter().all(|construct| {
            let id = evidence.id_of(construct);
            let has_passed = id.is_some_and(|id| !trial.having(id).is_disjoint(&trial.passing));
            // Almost every change puts some form in a new position.
            let is_form = match construct.rule() {
                Rule::GrammarProgram => false,
                rule => rule.chapter() == Chapter::Grammar || rule == Rule::LayoutDedent,
            };
            (has_passed || is_form) && !id.is_some_and(|id| trial.weigh(vec![id], &trial.failing).purity > SUSPICIOUS)
        })
    }

    /// A candidate as a witness. It is not run if it cannot have the original's symptom.
    fn experiment(&self, text: &str, study: Study) -> io::Result<Option<Witness>> {
        let Witness { failure, course, .. } = self.original;
        let can_show = |expected: &Observation| match (&failure.symptom.kind, &expected.ending) {
            (Kind::Accepts | Kind::RejectsLate, ending) => matches!(ending, Ending::Rejected(_)),
            (Kind::Misses(missed), ending) => matches!(ending, Ending::Failed { exception, .. } if exception == missed),
            // A crash on an invalid program may have a reason of its own.
            (_, Ending::Rejected(_)) => !course.is_valid,
            _ => true,
        };
        let Some(expected) = study.expected.filter(can_show) else { return Ok(None) };
        self.failing_alike(text.as_bytes(), (&expected, &study.reliance), self.allowance.short, Memory::Used)
    }

    /// The program as a witness, if it has the original's symptom.
    fn failing_alike(
        &self,
        contents: &[u8],
        knowledge: (&Observation, &Reliance),
        limits: Limits,
        memory: Memory,
    ) -> io::Result<Option<Witness>> {
        let Witness { edition, failure, cited, .. } = self.original;
        let found =
            self.laboratory.experiment((contents, *edition), knowledge, (failure.symptom.goal, limits), memory)?;
        let same = found.filter(|witness| witness.failure.symptom.resembles(&failure.symptom));
        Ok(same.map(|witness| Witness { cited: cited.clone(), ..witness }))
    }
}
