//! Which witnesses show one fault, and which failures each fault accounts for.

use std::collections::BTreeMap;

use boom_reliance::Need;

use super::evidence::{Evidence, SampleId, SymptomId};
use super::suspect::Suspect;
use super::witness::Witness;

/// Only a suspect as pure as this is believed to be behind another symptom too.
const PURITY_ACROSS_SYMPTOMS: f64 = 0.8;

/// Witnesses with one symptom and one suspect.
#[derive(Clone)]
pub(crate) struct Group {
    pub suspect: Suspect,
    /// Indices of witnesses.
    pub members: Vec<usize>,
}

/// The witnesses found so far.
#[derive(Default)]
pub(crate) struct Grouping {
    pub witnesses: Vec<(Witness, SampleId)>,
    groups: BTreeMap<SymptomId, Vec<Group>>,
}

impl Grouping {
    /// Gives the witness's index.
    pub fn add(&mut self, evidence: &Evidence, witness: Witness, sample: SampleId) -> usize {
        self.witnesses.push((witness, sample));
        evidence.sample(sample).symptom.into_iter().for_each(|symptom| self.regroup(evidence, symptom));
        self.witnesses.len() - 1
    }

    /// Takes in all the evidence that has come since each symptom's last witness.
    pub fn refresh(&mut self, evidence: &Evidence) {
        self.groups.keys().copied().collect::<Vec<_>>().into_iter().for_each(|symptom| self.regroup(evidence, symptom));
    }

    /// A greedy cover: the suspect that explains most goes first, and takes each witness that has it.
    fn regroup(&mut self, evidence: &Evidence, symptom: SymptomId) {
        let sample = |index: usize| self.witnesses[index].1;
        let indices =
            (0..self.witnesses.len()).filter(|&index| evidence.sample(sample(index)).symptom == Some(symptom));
        // With the most that each can still score.
        let mut waiting: Vec<(usize, f64)> = indices.map(|index| (index, f64::INFINITY)).collect();
        let Some(trial) = waiting.first().and_then(|&(index, _)| evidence.trial(sample(index))) else { return };
        let (mut open, mut groups) = (trial.failing.clone(), Vec::<Group>::new());
        while !waiting.is_empty() {
            waiting.sort_by(|a, b| b.1.total_cmp(&a.1));
            let index = waiting[0].0;
            let own_trial = evidence.trial(sample(index));
            let suspect =
                own_trial.as_ref().unwrap_or(&trial).best_suspect(sample(index), &open, &self.witnesses[index].0.cited);
            waiting[0].1 = suspect.score;
            if waiting.get(1).is_some_and(|next| next.1 > suspect.score) {
                continue;
            }
            // Where no construct tells, a message of its own or the very same program does.
            let is_alike = |other: usize| match suspect.is_convincing() {
                true => suspect.is_in(evidence, sample(other)),
                false => {
                    !trial.symptom.message.is_empty() && groups.is_empty() || suspect.is_in(evidence, sample(other))
                }
            };
            let members: Vec<_> =
                waiting.extract_if(.., |(other, _)| *other == index || is_alike(*other)).map(|it| it.0).collect();
            if suspect.is_convincing() {
                open.difference_with(&trial.having_all(&suspect.constructs));
            }
            groups.push(Group { suspect, members });
        }
        self.groups.insert(symptom, groups);
    }

    /// The groups whose suspects a failure has, the likeliest first. A run that printed the right lines after it
    /// first needed one suspect is more likely to have failed by another.
    pub fn explanations(&self, evidence: &Evidence, failure: SampleId) -> Vec<&Group> {
        let sample = evidence.sample(failure);
        let Some(symptom) = sample.symptom else { return Vec::new() };
        let groups = self.groups.get(&symptom).into_iter().flatten();
        let mut found: Vec<_> =
            groups.filter(|group| group.suspect.is_convincing() && group.suspect.is_in(evidence, failure)).collect();
        if evidence.symptom(symptom).shows_in_a_run() {
            let need = |group: &Group| -> Option<Need> {
                sample
                    .constructs
                    .iter()
                    .filter(|(id, _)| group.suspect.constructs.contains(id))
                    .map(|&(_, need)| need)
                    .max()
            };
            found.sort_by_key(|group| std::cmp::Reverse(need(group)));
        }
        found
    }

    /// The groups of each fault, its main one first. One fault may have several symptoms, as a missing check gives
    /// wrong output here and a crash there.
    pub fn faults(&self, evidence: &Evidence) -> Vec<Vec<&Group>> {
        let mut groups: Vec<&Group> = self.groups.values().flatten().collect();
        groups.sort_by(|a, b| b.suspect.score.total_cmp(&a.suspect.score));
        let explains = |group: &Group, other: &Group| {
            let has_suspect = |&member: &usize| group.suspect.is_in(evidence, self.witnesses[member].1);
            group.suspect.is_convincing()
                && group.suspect.purity >= PURITY_ACROSS_SYMPTOMS
                && other.members.iter().all(has_suspect)
        };
        let mut faults: Vec<Vec<&Group>> = Vec::new();
        for group in groups {
            match faults.iter_mut().find(|fault| explains(fault[0], group)) {
                Some(fault) => fault.push(group),
                None => faults.push(vec![group]),
            }
        }
        faults
    }
}
