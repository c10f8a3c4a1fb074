//! How many programs were tried, and how many of the latest agreed.

use std::collections::VecDeque;
use std::sync::Mutex;
use std::time::Duration;

use boom_conformance::fuzz::Outcome;

use super::locked;
use crate::output::counted;

const LATEST: usize = 100;

#[derive(Default)]
pub struct Tally(Mutex<Counts>);

#[derive(Default)]
struct Counts {
    programs: usize,
    emptied: usize,
    /// Whether each of the latest agreed.
    latest: VecDeque<bool>,
}

impl Tally {
    pub fn count(&self, outcome: &Outcome) {
        let mut counts = locked(&self.0);
        if let Outcome::NothingLeft = outcome {
            counts.emptied += 1;
            return;
        }
        counts.programs += 1;
        counts.latest.push_front(!matches!(outcome, Outcome::Failed(_)));
        counts.latest.truncate(LATEST);
    }

    pub fn has_only_emptied(&self) -> bool {
        let counts = locked(&self.0);
        counts.programs == 0 && counts.emptied > 0
    }

    pub fn summary(&self, first_seed: u64, time: Duration) -> String {
        let Counts { programs, emptied, latest } = &*locked(&self.0);
        let (mut text, agreed) = (String::new(), latest.iter().filter(|&&agreed| agreed).count());
        if *emptied > 0 {
            text += &format!("Of {}, nothing was left once that was taken out.\n", counted(*emptied, "seed"));
        }
        if agreed < latest.len() {
            text += &format!("{agreed} of the last {} agreed.\n", counted(latest.len(), "program"));
        }
        let (seconds, tried) = (time.as_secs_f64(), counted(*programs, "program"));
        text + &format!("{tried} from seed {first_seed} in {seconds:.1} s, {:.1} a second", *programs as f64 / seconds)
    }
}
