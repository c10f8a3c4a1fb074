//! What the reference says of a program: what it must do, and what it relies on.

use boom_ref::{HeapLimit, Options};
use boom_reliance::Reliance;
use boom_syntax::{Edition, Source};

use crate::Observation;
use crate::observation::LimitedOutput;

/// The run is in this process, beside others, so a program that fills the heap must do so soon.
const HEAP: HeapLimit = HeapLimit(256 << 20);

#[derive(Clone)]
pub(crate) struct Study {
    /// `None` if the run took too many steps. `reliance` then covers those that it took.
    pub expected: Option<Observation>,
    pub reliance: Reliance,
    pub steps: u64,
}

impl Study {
    /// Enough for a recursion without end to overflow.
    pub const STEPS_OF_A_TEST: u64 = 5_000_000;

    pub fn of(contents: &[u8], edition: Edition, most_steps: u64) -> Self {
        let source = Source::new("program.boom", contents);
        let mut options = Options::default();
        options.heap_limit = HEAP;
        let mut run = None;
        let reliance = Reliance::of(contents, edition, most_steps, |program, recorder| {
            let mut output = LimitedOutput::default();
            let outcome = boom_ref::execute_recorded(program, &options, &mut output, recorder);
            run = Some((outcome.map(|outcome| Observation::of_outcome(&source, outcome, output)), recorder.steps()));
        });
        let (expected, steps) = run.unwrap_or_else(|| (Some(Observation::of_reference(&source, edition)), 0));
        Self { expected, reliance, steps }
    }
}
