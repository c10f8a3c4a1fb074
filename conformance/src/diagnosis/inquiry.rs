//! All that is known of one implementation's failures. The runner and the fuzzer both work through it.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Mutex;

use boom_reliance::{Construct, Reliance};

use super::agenda::{self, Case, State};
use super::cause::Cause;
use super::evidence::{Course, Evidence, Origin, SampleId};
use super::fault::{self, Fault};
use super::grouping::Grouping;
use super::laboratory::Laboratory;
use super::locked;
use super::reduction::{Allowance, Reduced, Reduction};
use super::witness::Witness;
use crate::Implementation;

/// A failure is a *case*, known by how many came before it.
pub(crate) struct Inquiry {
    laboratory: Laboratory,
    /// It is locked before the evidence.
    board: Mutex<Board>,
}

pub(crate) struct Suspicion {
    pub constructs: Vec<Construct>,
    pub blame: Blame,
    /// The one that the witness came from.
    pub case: usize,
}

/// How well it is known that programs with some constructs fail.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Blame {
    Doubtful,
    Sure,
}

#[derive(Default)]
struct Board {
    cases: Vec<Case>,
    grouping: Grouping,
    /// For each witness, the case that it came from.
    origins: Vec<usize>,
}

impl Board {
    /// A witness of the fault that a case is put down to.
    fn witness_of(&self, case: usize, evidence: &Evidence) -> Option<usize> {
        match self.cases[case].state {
            State::Reduced(witness) => Some(witness),
            State::Unsteady => None,
            _ => self.grouping.explanations(evidence, self.cases[case].sample).first().map(|group| group.members[0]),
        }
    }
}

impl Inquiry {
    pub fn new(implementation: Implementation) -> Self {
        Self { laboratory: Laboratory::new(implementation), board: Mutex::default() }
    }

    pub fn implementation(&self) -> &Implementation {
        &self.laboratory.implementation
    }

    pub fn note_pass(&self, reliance: &Reliance, course: Course) {
        self.laboratory.note_pass(reliance, course, Origin::Test);
    }

    pub fn open_case(&self, failed: &Witness) -> usize {
        let mut board = locked(&self.board);
        let sample =
            locked(&self.laboratory.evidence).add(&failed.reliance, failed.course, Some(&failed.failure), Origin::Test);
        board.cases.push(Case { sample, size: failed.contents.len(), state: State::Waiting });
        board.cases.len() - 1
    }

    /// The case that is most worth reducing, which is then taken.
    pub fn take_next(&self) -> Option<usize> {
        let mut board = locked(&self.board);
        let next = agenda::next(&board.cases, &locked(&self.laboratory.evidence), &board.grouping)?;
        board.cases[next].state = State::Reducing;
        Some(next)
    }

    /// The earlier case whose witness shows the fault that this one is put down to.
    pub fn repeated_by(&self, case: usize) -> Option<usize> {
        let board = locked(&self.board);
        let witness = board.witness_of(case, &locked(&self.laboratory.evidence))?;
        let group = board.grouping.families().flatten().find(|group| group.members.contains(&witness))?;
        group.members.iter().map(|&member| board.origins[member]).filter(|&origin| origin != case).min()
    }

    pub fn explained(&self) -> usize {
        let (board, evidence) = (locked(&self.board), locked(&self.laboratory.evidence));
        (0..board.cases.len()).filter_map(|case| board.witness_of(case, &evidence)).count()
    }

    pub fn reduce(&self, case: usize, original: &Witness, allowance: Allowance) -> Reduced {
        let sample = locked(&self.board).cases[case].sample;
        let reduced = Reduction { laboratory: &self.laboratory, original, sample, allowance }.run();
        if let Reduced::Unsteady = reduced {
            locked(&self.board).cases[case].state = State::Unsteady;
        }
        reduced
    }

    /// Files the witness of a case. With `controls`, those are run first, within that allowance.
    pub fn settle(&self, case: usize, witness: Witness, controls: Option<Allowance>) {
        let Case { sample, size, .. } = locked(&self.board).cases[case];
        let sample = match witness.contents.len() == size {
            true => sample,
            false => locked(&self.laboratory.evidence).add(
                &witness.reliance,
                witness.course,
                Some(&witness.failure),
                Origin::Experiment,
            ),
        };
        if let Some(allowance) = controls.filter(|allowance| !allowance.is_spent()) {
            // Without them the suspect is only less sure.
            let _ = self.laboratory.run_controls(&witness, sample, allowance);
        }
        let (mut board, evidence) = (locked(&self.board), locked(&self.laboratory.evidence));
        board.origins.push(case);
        board.cases[case].state = State::Reduced(board.grouping.add(&evidence, witness, sample));
    }

    /// Leaves a case to be explained by others, if at all.
    pub fn abandon(&self, case: usize) {
        locked(&self.board).cases[case].state = State::Abandoned;
    }

    /// What each witness so far is thought to need.
    pub fn suspicions(&self) -> Vec<Suspicion> {
        let (board, evidence) = (locked(&self.board), locked(&self.laboratory.evidence));
        let constructs = |ids: &[_]| ids.iter().map(|&id| evidence.construct(id).clone()).collect();
        board
            .grouping
            .families()
            .flatten()
            .map(|group| Suspicion {
                constructs: constructs(&group.suspect.constructs),
                blame: if group.suspect.is_convincing { Blame::Sure } else { Blame::Doubtful },
                case: board.origins[group.members[0]],
            })
            .collect()
    }

    /// The causes, those that account for most first. Their attempts are cases, and each comes with the case
    /// that gave its witness.
    pub fn causes(&self) -> Vec<(Cause, usize)> {
        let (mut board, evidence) = (locked(&self.board), locked(&self.laboratory.evidence));
        board.grouping.refresh(&evidence);
        let faults = fault::faults(&board.grouping, &evidence);
        let members = faults.iter().enumerate().flat_map(|(index, fault)| fault.members().map(move |it| (it, index)));
        let fault_of: HashMap<usize, usize> = members.collect();
        let mut accounted = vec![Vec::new(); faults.len()];
        for case in 0..board.cases.len() {
            board.witness_of(case, &evidence).into_iter().for_each(|witness| accounted[fault_of[&witness]].push(case));
        }
        let mut causes: Vec<_> = faults
            .iter()
            .zip(accounted)
            .filter_map(|(fault, cases)| cause_of(fault, cases, &board, &evidence))
            .collect();
        causes.sort_by_key(|(cause, _)| (Reverse(cause.attempts.len()), cause.rule));
        causes
    }
}

/// Its witness fails as most of its cases do, and is the plainest such.
fn cause_of(fault: &Fault, cases: Vec<usize>, board: &Board, evidence: &Evidence) -> Option<(Cause, usize)> {
    let suspect = fault.suspect(&board.grouping, evidence);
    let symptom_of = |sample: SampleId| evidence.sample(sample).symptom;
    let typical = fault.members().min_by_key(|&member| {
        let (witness, sample) = &board.grouping.witnesses[member];
        let alike = cases.iter().filter(|&&case| symptom_of(board.cases[case].sample) == symptom_of(*sample));
        (!suspect.is_in(evidence, *sample), Reverse(alike.count()), !witness.course.is_valid, witness.intricacy())
    })?;
    Some((Cause::new(evidence, &suspect, &board.grouping.witnesses[typical].0, cases), board.origins[typical]))
}
