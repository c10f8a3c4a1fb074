//! Which witnesses have one suspect, and which failures that accounts for.

use std::collections::BTreeMap;

use boom_reliance::Need;

use super::evidence::{Evidence, Family, SampleId};
use super::suspect::Suspect;
use super::witness::Witness;

/// Witnesses of one family, with one suspect.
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
    groups: BTreeMap<Family, Vec<Group>>,
}

impl Grouping {
    /// Gives the witness's index.
    pub fn add(&mut self, evidence: &Evidence, witness: Witness, sample: SampleId) -> usize {
        self.witnesses.push((witness, sample));
        evidence.sample(sample).family.into_iter().for_each(|family| self.regroup(evidence, family));
        self.witnesses.len() - 1
    }

    /// Takes in all the evidence that has come since each family's last witness.
    pub fn refresh(&mut self, evidence: &Evidence) {
        self.groups.keys().copied().collect::<Vec<_>>().into_iter().for_each(|family| self.regroup(evidence, family));
    }

    /// A greedy cover: the suspect that explains most goes first, and takes each witness that has it.
    fn regroup(&mut self, evidence: &Evidence, family: Family) {
        let sample = |index: usize| self.witnesses[index].1;
        let indices = (0..self.witnesses.len()).filter(|&index| evidence.sample(sample(index)).family == Some(family));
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
            // Where no construct tells anything, a message does.
            let goes_by_message = !suspect.is_convincing && groups.is_empty() && !trial.symptom.message.is_empty();
            let is_alike = |other: usize| goes_by_message || suspect.is_in(evidence, sample(other));
            let members: Vec<_> =
                waiting.extract_if(.., |(other, _)| *other == index || is_alike(*other)).map(|it| it.0).collect();
            if suspect.is_convincing {
                open.difference_with(&trial.having_all(&suspect.constructs));
            }
            groups.push(Group { suspect, members });
        }
        self.groups.insert(family, groups);
    }

    /// The groups whose suspects a failure has and whose witnesses fail as it does, the likeliest first. A run that
    /// printed the right lines after it first needed one suspect is more likely to have failed by another.
    pub fn explanations(&self, evidence: &Evidence, failure: SampleId) -> Vec<&Group> {
        let sample = evidence.sample(failure);
        let fails_alike = |&member: &usize| evidence.sample(self.witnesses[member].1).symptom == sample.symptom;
        let explains = |group: &&Group| {
            group.suspect.is_convincing
                && group.suspect.is_in(evidence, failure)
                && group.members.iter().any(fails_alike)
        };
        let groups = sample.family.and_then(|family| self.groups.get(&family));
        let mut found: Vec<_> = groups.into_iter().flatten().filter(explains).collect();
        if sample.family == Some(Family::Run) {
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

    pub fn families(&self) -> impl Iterator<Item = &[Group]> {
        self.groups.values().map(Vec::as_slice)
    }

    /// Whether each witness of a group has a suspect.
    pub fn all_have(&self, evidence: &Evidence, group: &Group, suspect: &Suspect) -> bool {
        !suspect.constructs.is_empty()
            && group.members.iter().all(|&member| suspect.is_in(evidence, self.witnesses[member].1))
    }
}
