//! Running experiments on one implementation. Each that passes becomes evidence.

use std::collections::{HashMap, HashSet};
use std::io;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use boom_reliance::Reliance;
use boom_syntax::Edition;

use super::evidence::{Course, Evidence, Origin};
use super::locked;
use super::witness::Witness;
use crate::observation::Reach;
use crate::{Implementation, Limits, Observation};

/// Only small programs come up again, and only runs that wrote little are worth their memory.
const LARGEST_KEPT: usize = 1 << 12;
/// More passing programs would tell no more, and a long search must not fill the memory.
const MOST_SAMPLES: usize = 40_000;

pub(super) struct Laboratory {
    pub implementation: Implementation,
    pub evidence: Mutex<Evidence>,
    pub controls_run: Mutex<HashSet<(&'static str, Edition)>>,
    runs: Mutex<HashMap<Run, Arc<Observation>>>,
}

#[derive(PartialEq, Eq, Hash)]
struct Run {
    program: Vec<u8>,
    edition: Edition,
    goal: Reach,
    time: Duration,
}

/// Whether an earlier run of the same program may stand for this one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Memory {
    Used,
    Ignored,
}

impl Laboratory {
    pub fn new(implementation: Implementation) -> Self {
        Self { implementation, evidence: Mutex::default(), controls_run: Mutex::default(), runs: Mutex::default() }
    }

    pub fn note_pass(&self, reliance: &Reliance, course: Course, origin: Origin) {
        let mut evidence = locked(&self.evidence);
        if evidence.len() < MOST_SAMPLES {
            evidence.add(reliance, course, None, origin);
        }
    }

    /// Takes a program as far as a goal. It gives a witness if the program fails on the way.
    pub fn experiment(
        &self,
        (contents, edition): (&[u8], Edition),
        (expected, reliance): (&Observation, &Reliance),
        (goal, limits): (Reach, Limits),
        memory: Memory,
    ) -> io::Result<Option<Witness>> {
        let run = Run { program: contents.to_vec(), edition, goal, time: limits.time };
        let earlier = locked(&self.runs).get(&run).cloned().filter(|_| memory == Memory::Used);
        let observed = match &earlier {
            Some(observed) => Arc::clone(observed),
            None => Arc::new(self.implementation.observe_up_to(goal, contents, edition, limits)?),
        };
        let verdict = Witness::of_run(&self.implementation, (contents, edition), (expected, reliance), &observed);
        if let (None, Err(course), Memory::Used) = (earlier, &verdict, memory) {
            self.note_pass(reliance, *course, Origin::Experiment);
        }
        let mut runs = locked(&self.runs);
        if contents.len() + observed.output.len() + observed.log.len() < LARGEST_KEPT && runs.len() < MOST_SAMPLES {
            runs.insert(run, observed);
        }
        Ok(verdict.ok())
    }
}
