//! Which of a witness's constructs is to blame: what the failing programs have, and the passing ones do not.

use boom_reliance::Nature;
use boom_spec::Rule;
use fixedbitset::FixedBitSet;

use super::evidence::{ConstructId, Evidence, SampleId, Trial};
use super::symptom::Kind;
use crate::observation::Reach;

/// Some combination of constructs fits any few failures. So each after the first costs this many failures, and
/// then divides the score by as much.
const COST_OF_ONE_MORE: f64 = 1.5;
const MOST_CONSTRUCTS: usize = 3;
/// How many of the best combinations are extended by a further construct.
const BEAM: usize = 12;
/// A rival has this share of the best suspect's score, and of its failures.
const NEAR: f64 = 0.8;
/// What a witness counts for, beside the test that it came from.
const WITNESS_WEIGHT: f64 = 0.1;

/// How strictly passing programs speak against a suspect.
struct Standard {
    /// How much purity counts against breadth. Half of the programs with a broad construct may fail, for ten reasons.
    power: i32,
    /// Below this share of failures, having the constructs explains nothing.
    least_purity: f64,
    experiments: Experiments,
}

const STRICT: Standard = Standard { power: 4, least_purity: 0.5, experiments: Experiments::Each };
const CHANCY: Standard = Standard { power: 3, least_purity: 0.3, experiments: Experiments::Share };

/// How passing experiments count against a suspect.
enum Experiments {
    /// Each as a test does.
    Each,
    /// By the share of them that has it, since many pass only because they no longer print what is wrong.
    Share,
}

/// Constructs that bring a symptom about when they come together, the rarest first. Where nothing at all passes,
/// there are none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Suspect {
    pub constructs: Vec<ConstructId>,
    /// The share of failures among the programs that have them all.
    pub purity: f64,
    pub score: f64,
    pub is_convincing: bool,
    /// Single constructs that explain the same failures about as well.
    pub rivals: Vec<ConstructId>,
}

impl Suspect {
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
        self.weigh_by(if self.symptom.is_chancy() { CHANCY } else { STRICT }, constructs, open)
    }

    /// The same, for a construct that need only be one of those that the fault needs.
    pub fn weigh_leniently(&self, construct: ConstructId, open: &FixedBitSet) -> Suspect {
        self.weigh_by(CHANCY, vec![construct], open)
    }

    fn weigh_by(&self, standard: Standard, constructs: Vec<ConstructId>, open: &FixedBitSet) -> Suspect {
        let mut samples = self.having_all(&constructs);
        let count = |samples: &FixedBitSet| [open, &self.passing].map(|set| samples.intersection_count(set) as f64);
        let [all_failing, all_passing] = count(&samples);
        samples.intersect_with(&self.evidence().tests);
        let [failing_tests, passing_tests] = count(&samples);
        if all_failing == 0.0 {
            return Suspect { constructs, ..Suspect::default() };
        }

        let failing = failing_tests + WITNESS_WEIGHT * (all_failing - failing_tests);
        let experiments = all_passing - passing_tests;
        let against = match standard.experiments {
            Experiments::Each => experiments,
            Experiments::Share => failing * experiments / (self.passing_experiments as f64 + 1.0),
        };
        let passing = passing_tests + against;
        let (purity, further) = (failing / (failing + passing), constructs.len().saturating_sub(1) as f64);
        let score =
            (failing - COST_OF_ONE_MORE * further) * purity.powi(standard.power) / COST_OF_ONE_MORE.powf(further);
        Suspect { constructs, purity, score, is_convincing: purity >= standard.least_purity, rivals: Vec::new() }
    }

    /// The constructs of a sample that could bring the symptom about. No value can, before the program runs.
    pub fn candidates(&self, sample: SampleId) -> Vec<ConstructId> {
        let (evidence, has_run) =
            (self.evidence(), self.symptom.goal == Reach::Run && self.symptom.kind != Kind::Rejects);
        let ids = evidence.sample(sample).constructs.iter().map(|&(id, _)| id);
        ids.filter(|&id| has_run || evidence.construct(id).nature() != Nature::Value).collect()
    }

    /// The best suspect in a sample. Among equals it is one whose rule is `cited`, and then the widest.
    pub fn best_suspect(&self, sample: SampleId, open: &FixedBitSet, cited: &[Rule]) -> Suspect {
        let evidence = self.evidence();
        if self.passing.is_clear() {
            return Suspect {
                purity: 1.0,
                score: open.count_ones(..) as f64,
                is_convincing: true,
                ..Suspect::default()
            };
        }
        let mut ids = self.candidates(sample);
        ids.sort_by_cached_key(|&id| {
            let construct = evidence.construct(id);
            (
                !cited.contains(&construct.rule()),
                matches!(construct.rule(), Rule::GrammarExpression | Rule::SourceOperators),
                std::cmp::Reverse(self.having(id).count_ones(..)),
                construct,
            )
        });
        // What is wrongly accepted is a fault, wherever it stands.
        let may_lead =
            |id: ConstructId| self.symptom.kind != Kind::Accepts || evidence.construct(id).nature() == Nature::Fault;

        let (mut best, mut beam) = (Suspect::default(), vec![Vec::<ConstructId>::new()]);
        for _ in 0..MOST_CONSTRUCTS {
            // A combination covers no more than its parts.
            ids.retain(|&id| self.having(id).intersection_count(open) as f64 > best.score);
            let extensions = beam.iter().flat_map(|old| ids.iter().map(move |id| (old, id)));
            let wider = extensions.filter(|(old, id)| if old.is_empty() { may_lead(**id) } else { !old.contains(id) });
            let mut weighed: Vec<_> = wider.map(|(old, &id)| self.weigh([&old[..], &[id]].concat(), open)).collect();
            weighed.sort_by(|a, b| b.score.total_cmp(&a.score));
            best = weighed.first().filter(|first| first.score > best.score).unwrap_or(&best).clone();
            if best.rivals.is_empty() {
                let near = weighed.iter().take_while(|it| it.constructs.len() == 1 && it.score >= NEAR * best.score);
                let mut explained = self.having_all(&best.constructs);
                explained.intersect_with(open);
                let least_shared = NEAR * explained.count_ones(..) as f64;
                let overlaps =
                    |&id: &ConstructId| self.having(id).intersection_count(&explained) as f64 >= least_shared;
                best.rivals = near.map(|it| it.constructs[0]).filter(overlaps).collect();
            }
            beam = weighed.into_iter().take(BEAM).map(|suspect| suspect.constructs).collect();
        }
        best.constructs.sort_by_key(|&id| self.having(id).intersection_count(&evidence.tests));
        best
    }
}
