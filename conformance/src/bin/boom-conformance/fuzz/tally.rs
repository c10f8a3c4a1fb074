//! How many programs were tried, how many of the latest agreed, and which are being reduced.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Mutex;
use std::time::Duration;

use boom_conformance::fuzz::{Batch, Outcome};

use super::locked;
use crate::output::counted;

const LATEST: usize = 100;

#[derive(Default)]
pub struct Tally(Mutex<Counts>);

#[derive(Default)]
struct Counts {
    programs: usize,
    /// Those of small programs.
    files: usize,
    emptied: usize,
    /// Whether each of the latest agreed.
    latest: VecDeque<bool>,
    reducing: BTreeSet<u64>,
}

impl Tally {
    pub fn count(&self, outcome: &Outcome, batch: Option<&Batch>) {
        let mut counts = locked(&self.0);
        if let Outcome::NothingLeft = outcome {
            counts.emptied += 1;
            return;
        }
        counts.programs += batch.map_or(1, Batch::programs);
        counts.files += usize::from(batch.is_some());
        counts.latest.push_front(!matches!(outcome, Outcome::Failed(_)));
        counts.latest.truncate(LATEST);
    }

    pub fn begin_reducing(&self, seed: u64) {
        locked(&self.0).reducing.insert(seed);
    }

    pub fn end_reducing(&self, seed: u64) {
        locked(&self.0).reducing.remove(&seed);
    }

    /// What ends a line of progress.
    pub fn status(&self) -> String {
        let Counts { programs, reducing, .. } = &*locked(&self.0);
        let reductions: String = reducing.iter().map(|seed| format!(", reducing seed {seed}")).collect();
        format!(", {}{reductions}", counted(*programs, "program"))
    }

    pub fn has_only_emptied(&self) -> bool {
        let counts = locked(&self.0);
        counts.programs == 0 && counts.emptied > 0
    }

    pub fn summary(&self, first_seed: u64, time: Duration) -> String {
        let Counts { programs, files, emptied, latest, .. } = &*locked(&self.0);
        let (mut text, agreed) = (String::new(), latest.iter().filter(|&&agreed| agreed).count());
        if *emptied > 0 {
            text += &format!("Of {}, nothing was left once that was taken out.\n", counted(*emptied, "seed"));
        }
        if agreed < latest.len() {
            let noun = if *files > 0 { "file" } else { "program" };
            text += &format!("{agreed} of the last {} agreed.\n", counted(latest.len(), noun));
        }
        let (seconds, mut tried) = (time.as_secs_f64(), counted(*programs, "program"));
        if *files > 0 {
            tried += &format!(" in {}", counted(*files, "file"));
        }
        text + &format!("{tried} from seed {first_seed} in {seconds:.1} s, {:.1} a second", *programs as f64 / seconds)
    }
}
