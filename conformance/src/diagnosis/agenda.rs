//! Which failure is reduced next. There is time for only some, so each must be the one that can teach most.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use super::evidence::{Evidence, SampleId, SymptomId};
use super::grouping::{Group, Grouping};

/// How many witnesses a group gets before it is believed: one whose suspect is pure, and any other.
const AUDITS: [usize; 2] = [2, 10];
const PURE: f64 = 0.8;
/// How many other reductions take as long as that of a hang.
const COST_OF_A_HANG: usize = 2;

/// A program that failed.
pub(super) struct Case {
    pub sample: SampleId,
    pub size: usize,
    pub state: State,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Waiting,
    Reducing,
    /// To the witness with this index.
    Reduced(usize),
    /// It did not shrink in time.
    Abandoned,
    /// It did not fail again.
    Unsteady,
}

/// The index of a case. Those that nothing explains come first, and then those whose explanation is in doubt.
pub(super) fn next(cases: &[Case], evidence: &Evidence, grouping: &Grouping) -> Option<usize> {
    let waiting = (0..cases.len()).filter(|&index| cases[index].state == State::Waiting);
    let explained = waiting.map(|index| (index, grouping.explanations(evidence, cases[index].sample)));
    let (unexplained, explained): (Vec<_>, Vec<_>) = explained.partition(|(_, groups)| groups.is_empty());
    most_promising(cases, unexplained.into_iter().map(|(index, _)| index), evidence)
        .or_else(|| most_doubtful(cases, explained, evidence))
}

/// The smallest case with the construct that promises to explain the most.
fn most_promising(cases: &[Case], unexplained: impl Iterator<Item = usize>, evidence: &Evidence) -> Option<usize> {
    let symptom_of = |case: &Case| evidence.sample(case.sample).symptom;
    let mut by_symptom = BTreeMap::<SymptomId, Vec<usize>>::new();
    for index in unexplained {
        by_symptom.entry(symptom_of(&cases[index])?).or_default().push(index);
    }
    // Another worker may be about to explain a symptom, and each experiment on a hang takes long.
    let is_busy = |symptom| cases.iter().any(|case| case.state == State::Reducing && symptom_of(case) == Some(symptom));
    let (_, indices) = by_symptom.into_iter().max_by_key(|(symptom, indices)| {
        (!is_busy(*symptom), indices.len() * if evidence.symptom(*symptom).is_hang() { 1 } else { COST_OF_A_HANG })
    })?;

    let trial = evidence.trial(cases[indices[0]].sample)?;
    let open: FixedBitSet = indices.iter().map(|&index| cases[index].sample.0).collect();
    let mut constructs: Vec<_> =
        open.ones().flat_map(|sample| &evidence.sample(SampleId(sample)).constructs).map(|it| it.0).collect();
    constructs.sort_unstable();
    constructs.dedup();
    let is_taken =
        |id| cases.iter().any(|case| case.state == State::Reducing && trial.having(id).contains(case.sample.0));
    let scored = constructs.into_iter().filter(|&id| !is_taken(id)).map(|id| (id, trial.weigh(vec![id], &open).score));
    let best = scored.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(id, _)| trial.having(id));
    indices
        .into_iter()
        .min_by_key(|&index| (best.is_some_and(|best| !best.contains(cases[index].sample.0)), cases[index].size))
}

/// A second fault may hide among the failures that a suspect accounts for. The likeliest place is a failure with a
/// construct that seldom passes, and that no test reduced so far had.
fn most_doubtful(cases: &[Case], explained: Vec<(usize, Vec<&Group>)>, evidence: &Evidence) -> Option<usize> {
    let examined: FixedBitSet =
        cases.iter().filter(|case| case.state != State::Waiting).map(|case| case.sample.0).collect();
    let mut trials = BTreeMap::new();
    let mut purities = BTreeMap::new();
    let doubts = explained.into_iter().filter_map(|(index, groups)| {
        let (sample, group) = (evidence.sample(cases[index].sample), groups[0]);
        let symptom = sample.symptom.filter(|&symptom| !evidence.symptom(symptom).is_hang())?;
        let is_plain = groups.len() == 1 && group.suspect.purity > PURE;
        if group.members.len() >= AUDITS[usize::from(!is_plain)] {
            return None;
        }
        let trial = trials.entry(symptom).or_insert_with(|| evidence.trial(cases[index].sample)).as_ref()?;
        let novelty = sample.constructs.iter().map(|&(id, _)| {
            *purities.entry((symptom, id)).or_insert_with(|| {
                let mut seen = examined.clone();
                seen.intersect_with(&trial.failing);
                if trial.having(id).is_disjoint(&seen) { trial.weigh(vec![id], &trial.failing).purity } else { 0.0 }
            })
        });
        let doubt = novelty.fold(0.0, f64::max) + (1.0 - group.suspect.purity) + (groups.len() - 1) as f64;
        Some((index, doubt / (group.members.len() as f64 * (cases[index].size as f64).ln_1p())))
    });
    doubts.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}
