//! Every program that has been tried, with what it relies on and how it fared.

use boom_reliance::{Construct, Need, Reliance};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::symptom::{Failure, Kind, Symptom};
use crate::observation::Reach;
use crate::{Ending, Implementation, Observation};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ConstructId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SymptomId(usize);

/// Failures that are weighed together: those of one symptom, or all that show only in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Family {
    Of(SymptomId),
    Run,
}

/// Also its place in each set of samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SampleId(pub usize);

/// How far a program got.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Course {
    pub is_valid: bool,
    is_accepted: bool,
    reach: Reach,
}

impl Course {
    pub fn new(implementation: &Implementation, expected: &Ending, observed: &Observation) -> Self {
        let is_valid = !matches!(expected, Ending::Rejected(_));
        Self { is_valid, is_accepted: implementation.has_accepted(observed), reach: observed.reach }
    }
}

/// Experiments come in crowds around one program, so each says less than a test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Test,
    Experiment,
}

pub(crate) struct Sample {
    /// Those of a failure, but for any that it came too early for.
    pub constructs: Vec<(ConstructId, Need)>,
    pub symptom: Option<SymptomId>,
    pub family: Option<Family>,
    pub course: Course,
}

struct Column {
    construct: Construct,
    /// The samples that have it.
    written: FixedBitSet,
    /// Those whose runs need it.
    needed: FixedBitSet,
}

#[derive(Default)]
pub(crate) struct Evidence {
    ids: FxHashMap<Construct, ConstructId>,
    columns: Vec<Column>,
    symptoms: Vec<Symptom>,
    samples: Vec<Sample>,
    /// The samples that are not experiments.
    pub tests: FixedBitSet,
}

/// The samples that speak for and against a suspicion.
pub(crate) struct Trial<'e> {
    evidence: &'e Evidence,
    pub symptom: &'e Symptom,
    /// Those of the symptom's family.
    pub failing: FixedBitSet,
    /// Those that would have shown the symptom, and did not.
    pub passing: FixedBitSet,
    /// How many of those are experiments.
    pub passing_experiments: usize,
}

impl Evidence {
    pub fn add(&mut self, reliance: &Reliance, course: Course, failure: Option<&Failure>, origin: Origin) -> SampleId {
        let (sample, by) = (self.samples.len(), failure.map_or(Need::Never, |failure| failure.by));
        let mut constructs = Vec::new();
        for (construct, need) in reliance.constructs() {
            let id = self.intern(construct);
            self.columns[id.0].written.grow_and_insert(sample);
            if need <= by {
                constructs.extend(failure.map(|_| (id, need)));
                if need != Need::Never || failure.is_some() {
                    self.columns[id.0].needed.grow_and_insert(sample);
                }
            }
        }
        let symptom = failure.map(|failure| self.symptom_id(&failure.symptom));
        let family = symptom.map(|id| if self.symptom(id).shows_in_a_run() { Family::Run } else { Family::Of(id) });
        if origin == Origin::Test {
            self.tests.grow_and_insert(sample);
        }
        self.samples.push(Sample { constructs, symptom, family, course });
        SampleId(sample)
    }

    fn intern(&mut self, construct: &Construct) -> ConstructId {
        self.id_of(construct).unwrap_or_else(|| {
            let id = ConstructId(self.columns.len());
            self.columns.push(Column {
                construct: construct.clone(),
                written: FixedBitSet::new(),
                needed: FixedBitSet::new(),
            });
            self.ids.insert(construct.clone(), id);
            id
        })
    }

    pub fn id_of(&self, construct: &Construct) -> Option<ConstructId> {
        self.ids.get(construct).copied()
    }

    fn symptom_id(&mut self, symptom: &Symptom) -> SymptomId {
        SymptomId(self.symptoms.iter().position(|known| known.resembles(symptom)).unwrap_or_else(|| {
            self.symptoms.push(symptom.clone());
            self.symptoms.len() - 1
        }))
    }

    pub fn len(&self) -> usize {
        self.samples.len()
    }

    pub fn construct(&self, id: ConstructId) -> &Construct {
        &self.columns[id.0].construct
    }

    pub fn symptom(&self, id: SymptomId) -> &Symptom {
        &self.symptoms[id.0]
    }

    pub fn sample(&self, id: SampleId) -> &Sample {
        &self.samples[id.0]
    }

    /// The trial of what a failing sample relies on.
    pub fn trial(&self, failing: SampleId) -> Option<Trial<'_>> {
        let Sample { symptom: id, family, course, .. } = self.sample(failing);
        let symptom = self.symptom((*id)?);
        let is_clear = |sample: &Sample| {
            let Course { is_valid, is_accepted, reach } = sample.course;
            is_valid == course.is_valid
                && match symptom.goal {
                    _ if !is_valid => sample.symptom.is_none(),
                    Reach::Compiled(_) => reach >= symptom.goal,
                    Reach::Run if symptom.kind == Kind::Rejects => is_accepted && reach == Reach::Run,
                    Reach::Run => sample.symptom.is_none() && reach == Reach::Run,
                }
        };
        let set = |test: &dyn Fn(&Sample) -> bool| {
            let members = self.samples.iter().enumerate().filter(|(_, sample)| test(sample));
            members.map(|(index, _)| index).collect()
        };
        let (failing, passing): (_, FixedBitSet) = (set(&|sample| sample.family == *family), set(&is_clear));
        let passing_experiments = passing.difference_count(&self.tests);
        Some(Trial { evidence: self, symptom, failing, passing, passing_experiments })
    }
}

impl<'e> Trial<'e> {
    pub fn evidence(&self) -> &'e Evidence {
        self.evidence
    }

    /// The samples in which a construct could bring the symptom about.
    pub fn having(&self, id: ConstructId) -> &'e FixedBitSet {
        let column = &self.evidence.columns[id.0];
        if self.symptom.shows_in_a_run() { &column.needed } else { &column.written }
    }
}
