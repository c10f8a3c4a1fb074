//! Which of a witness's constructs is to blame: what the failing programs have, and the passing ones do not.

use std::cmp::Reverse;

use boom_spec::Rule;
use fixedbitset::FixedBitSet;

use super::evidence::{ConstructId, Evidence, SampleId, Trial};

/// How much purity counts against breadth. Half of the programs with a broad construct may fail, for ten reasons.
const PURITY_POWER: i32 = 4;
/// Below this share of failures, having the constructs explains nothing.
const LEAST_PURITY: f64 = 0.5;
/// A further construct must earn its place.
const GAIN_FOR_ONE_MORE: f64 = 1.15;
const MOST_CONSTRUCTS: usize = 3;
/// How many of the best combinations are extended by a further construct.
const BEAM: usize = 12;
/// What a passing experiment weighs beside a passing test, for a fault that values can hide and for any other.
const EXPERIMENT_WEIGHTS: [f64; 2] = [0.2, 1.0];

/// Constructs that bring a symptom about when they come together.
#[derive(Clone, Debug)]
pub(crate) struct Suspect {
    pub constructs: Vec<ConstructId>,
    /// The share of failures among the programs that have them all.
    pub purity: f64,
    pub score: f64,
}

impl Suspect {
    pub fn is_convincing(&self) -> bool {
        self.purity >= LEAST_PURITY && !self.constructs.is_empty()
    }

    pub fn is_in(&self, evidence: &Evidence, sample: SampleId) -> bool {
        let present = &evidence.sample(sample).constructs;
        self.constructs.iter().all(|construct| present.iter().any(|(id, _)| id == construct))
    }
}

impl Trial<'_> {
    pub fn having_all(&self, constructs: &[ConstructId]) -> FixedBitSet {
        let mut samples = constructs.first().map_or(&self.failing, |&first| self.having(first)).clone();
        constructs.iter().skip(1).for_each(|&id| samples.intersect_with(self.having(id)));
        samples
    }

    /// Only the `open` failures count for it, since the others have their explanation.
    pub fn weigh(&self, constructs: Vec<ConstructId>, open: &FixedBitSet) -> Suspect {
        let samples = self.having_all(&constructs);
        let count = |set: &FixedBitSet| samples.intersection_count(set) as f64;
        let weight = EXPERIMENT_WEIGHTS[usize::from(!self.symptom.shows_in_a_run())];
        let (failing, passing) = (count(open), count(&self.passing_tests) + weight * count(&self.passing_experiments));
        let purity = if failing > 0.0 { failing / (failing + passing) } else { 0.0 };
        let cost = GAIN_FOR_ONE_MORE.powi(constructs.len() as i32);
        Suspect { constructs, purity, score: failing * purity.powi(PURITY_POWER) / cost }
    }

    /// The best suspect in a witness. Among equals it is one whose rule is `cited`, and then the one that most
    /// often goes with trouble of any kind.
    pub fn best_suspect(&self, witness: SampleId, open: &FixedBitSet, cited: &[Rule]) -> Suspect {
        let evidence = self.evidence();
        let mut ids: Vec<_> = evidence.sample(witness).constructs.iter().map(|&(id, _)| id).collect();
        ids.sort_by_cached_key(|&id| {
            let (samples, construct) = (self.having(id), evidence.construct(id));
            let passing = samples.intersection_count(&self.passing_tests);
            (
                passing,
                !cited.contains(&construct.rule()),
                Reverse(samples.intersection_count(&self.troubled)),
                construct,
            )
        });

        let mut best = self.weigh(Vec::new(), &FixedBitSet::new());
        let mut beam = vec![Vec::new()];
        for _ in 0..MOST_CONSTRUCTS {
            // A combination covers no more than its parts.
            ids.retain(|&id| self.having(id).intersection_count(open) as f64 > best.score);
            let wider = beam.iter().flat_map(|old: &Vec<ConstructId>| {
                ids.iter().filter(|id| !old.contains(id)).map(|&id| [&old[..], &[id]].concat())
            });
            let mut weighed: Vec<_> = wider.map(|constructs| self.weigh(constructs, open)).collect();
            weighed.sort_by(|a, b| b.score.total_cmp(&a.score));
            best = weighed.first().filter(|first| first.score > best.score).unwrap_or(&best).clone();
            beam = weighed.into_iter().take(BEAM).map(|suspect| suspect.constructs).collect();
        }
        best
    }
}
