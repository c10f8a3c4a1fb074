//! What the reference says of a program: what it must do, and what it relies on.

use boom_ref::{HeapLimit, Options};
use boom_reliance::Reliance;
use boom_spec::Exception;
use boom_syntax::{Edition, Source};

use crate::observation::LimitedOutput;
use crate::{Ending, Observation};

/// The run is in this process, beside others, so a program that fills the heap must do so soon.
const HEAP: HeapLimit = HeapLimit(256 << 20);

#[derive(Clone)]
pub(crate) struct Study {
    /// `None` if the run took too many steps, or more memory or output than a study has. `reliance` then covers
    /// the part that ran.
    pub expected: Option<Observation>,
    pub reliance: Reliance,
    pub steps: u64,
}

impl Study {
    /// Enough for a recursion without end to overflow.
    pub const STEPS_OF_A_TEST: u64 = 5_000_000;

    pub fn of(contents: &[u8], edition: Edition, most_steps: u64) -> Self {
        Self::within(HEAP, contents, edition, most_steps)
    }

    pub fn within(heap: HeapLimit, contents: &[u8], edition: Edition, most_steps: u64) -> Self {
        let source = Source::new("program.boom", contents);
        let mut options = Options::default();
        options.heap_limit = heap;
        let mut run = None;
        let reliance = Reliance::of(contents, edition, most_steps, |program, recorder| {
            let mut output = LimitedOutput::default();
            let outcome = boom_ref::execute_recorded(program, &options, &mut output, recorder);
            run = Some((outcome.map(|outcome| Observation::of_outcome(&source, outcome, output)), recorder.steps()));
        });
        let (expected, steps) = run.unwrap_or_else(|| (Some(Observation::of_reference(&source, edition)), 0));
        let is_cut_short = |run: &Observation| {
            matches!(run.ending, Ending::Broke { .. } | Ending::Failed { exception: Exception::OutOfMemory, .. })
        };
        Self { expected: expected.filter(|run| !is_cut_short(run)), reliance, steps }
    }
}
