//! Which groups of witnesses are one fault. It may have several symptoms, and several narrow suspects.

use super::evidence::Evidence;
use super::grouping::{Group, Grouping};
use super::suspect::Suspect;

/// A suspect with less behind it may be an accident of its one test.
const LEAST_SCORE_TO_COVER: f64 = 1.5;
/// Only a suspect as pure as this is believed to be behind a symptom of another family too.
const PURITY_ACROSS_SYMPTOMS: f64 = 0.6;
/// A group with less behind its suspect may be a stray part of something wider.
const LEAST_SCORE_TO_STAND: f64 = 3.0;
/// The share of failures that a construct needs in order to join such parts.
const LEAST_PURITY_TO_JOIN: f64 = 0.25;
/// At most one passing program in this many may have that construct.
const RARITY: usize = 10;

pub(crate) struct Fault<'g> {
    pub groups: Vec<&'g Group>,
    /// Those of the groups, and any that joined them.
    suspects: Vec<Suspect>,
}

impl Fault<'_> {
    pub fn members(&self) -> impl Iterator<Item = usize> {
        self.groups.iter().flat_map(|group| &group.members).copied()
    }

    /// The suspect that most of its witnesses have, the valid ones above all.
    pub fn suspect(&self, grouping: &Grouping, evidence: &Evidence) -> Suspect {
        let rank = |suspect: &Suspect| {
            let samples = self.members().map(|member| grouping.witnesses[member].1);
            let having: Vec<_> = samples.filter(|&sample| suspect.is_in(evidence, sample)).collect();
            let valid = having.iter().filter(|&&sample| evidence.sample(sample).course.is_valid).count();
            (!suspect.constructs.is_empty(), valid, having.len(), suspect.score)
        };
        let best =
            self.suspects.iter().max_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal));
        best.cloned().unwrap_or_default()
    }
}

pub(crate) fn faults<'g>(grouping: &'g Grouping, evidence: &Evidence) -> Vec<Fault<'g>> {
    let groups: Vec<&Group> = grouping.families().flatten().collect();
    let mut faults: Vec<_> =
        groups.iter().map(|&group| Fault { groups: vec![group], suspects: vec![group.suspect.clone()] }).collect();

    let sample_of = |group: &Group| evidence.sample(grouping.witnesses[group.members[0]].1);
    // A narrow suspect was chosen before a wider one only if the wider had less to show. That one has then been
    // weighed without the narrow one's failures, and if it still convinces, it is the fault.
    for &group in &groups {
        let covers = |other: &&&Group| {
            let (own, wider) = (sample_of(group), sample_of(other));
            // What holds of valid programs says nothing of invalid ones, nor the other way.
            let carries_over = own.course.is_valid == wider.course.is_valid
                && other.suspect.purity >= PURITY_ACROSS_SYMPTOMS
                && !speak_of_different_things([group, other], grouping, evidence);
            let rivals =
                other.suspect.rivals.iter().map(|&rival| Suspect { constructs: vec![rival], ..Suspect::default() });
            let mut suspects = rivals.chain([other.suspect.clone()]);
            let is_wider = other.suspect.score >= LEAST_SCORE_TO_COVER
                && suspects.any(|it| grouping.all_have(evidence, group, &it));
            let lead = group.suspect.constructs.first().filter(|_| group.suspect.is_convincing);
            let is_same = lead.is_some() && lead == other.suspect.constructs.first();
            let is_joined = is_same || is_wider && (own.family == wider.family || carries_over);
            !std::ptr::eq(**other, group) && other.suspect.is_convincing && is_joined
        };
        if let Some(wider) = groups.iter().filter(covers).max_by(|a, b| a.suspect.score.total_cmp(&b.suspect.score)) {
            join(&mut faults, &[group, wider], None);
        }
    }
    for family in grouping.families() {
        for (suspect, parts) in shared_by_strays(family, grouping, evidence) {
            join(&mut faults, &parts, Some(suspect));
        }
    }
    faults
}

/// Whether each group has a message of its own, and a convincing suspect from another chapter.
fn speak_of_different_things(groups: [&Group; 2], grouping: &Grouping, evidence: &Evidence) -> bool {
    let chapter = |group: &Group| {
        let has_message = !grouping.witnesses[group.members[0]].0.failure.symptom.message.is_empty();
        let lead = group.suspect.constructs.first().filter(|_| has_message && group.suspect.is_convincing)?;
        Some(evidence.construct(*lead).rule().chapter())
    };
    matches!(groups.map(chapter), [Some(one), Some(other)] if one != other)
}

fn join<'g>(faults: &mut Vec<Fault<'g>>, parts: &[&Group], suspect: Option<Suspect>) {
    let holds_a_part =
        |fault: &mut Fault| fault.groups.iter().any(|&group| parts.iter().any(|&part| std::ptr::eq(group, part)));
    let (groups, suspects): (Vec<_>, Vec<_>) =
        faults.extract_if(.., holds_a_part).map(|it| (it.groups, it.suspects)).unzip();
    faults.push(Fault { groups: groups.concat(), suspects: suspects.concat().into_iter().chain(suspect).collect() });
}

/// For each stray group, the construct that goes most with the failures that nothing else explains well, if the
/// witnesses of other groups have it too. That a construct survives several reductions makes up for its impurity.
fn shared_by_strays<'g>(
    family: &'g [Group],
    grouping: &Grouping,
    evidence: &Evidence,
) -> Vec<(Suspect, Vec<&'g Group>)> {
    let is_stray = |group: &&Group| group.suspect.score < LEAST_SCORE_TO_STAND;
    let shared = |stray: &Group| {
        let sample = grouping.witnesses[stray.members[0]].1;
        let trial = evidence.trial(sample)?;
        let mut open = trial.failing.clone();
        for group in family.iter().filter(|group| !is_stray(group)) {
            open.difference_with(&trial.having_all(&group.suspect.constructs));
        }
        let is_rare =
            |&id: &_| trial.having(id).intersection_count(&trial.passing) * RARITY <= trial.passing.count_ones(..);
        let suspects = trial.candidates(sample).into_iter().filter(is_rare).map(|id| trial.weigh_leniently(id, &open));
        let with_parts = suspects.filter(|suspect| suspect.purity >= LEAST_PURITY_TO_JOIN).map(|suspect| {
            let parts: Vec<_> = family.iter().filter(|group| grouping.all_have(evidence, group, &suspect)).collect();
            (Suspect { is_convincing: true, ..suspect }, parts)
        });
        let joining =
            with_parts.filter(|(_, parts)| parts.len() > 1 && parts.iter().any(|&part| std::ptr::eq(part, stray)));
        joining.max_by(|a, b| a.0.purity.total_cmp(&b.0.purity))
    };
    family.iter().filter(is_stray).filter_map(shared).collect()
}
