//! Control experiments. Where few programs have been tried, most of a witness's constructs have never been seen to
//! work, and any could be blamed. A small program from the suite with only one of them clears it, or shows its guilt.

use std::io;
use std::sync::LazyLock;

use boom_reliance::{Construct, Reliance};
use boom_spec::Exception;
use boom_syntax::Edition;

use super::evidence::{Origin, SampleId};
use super::laboratory::Laboratory;
use super::locked;
use super::reduction::Allowance;
use super::witness::Witness;
use crate::study::Study;
use crate::{Ending, Observation, suite_files};

const LONGEST_CONTROL: usize = 300;
const STEPS_OF_A_CONTROL: u64 = 2_000;
/// How many are run for one witness, and for one of its constructs.
const MOST_RUNS: usize = 24;
const RUNS_FOR_A_CONSTRUCT: usize = 2;

struct Control {
    code: String,
    expected: Observation,
    reliance: Reliance,
}

fn controls(edition: Edition) -> &'static [Control] {
    static MANUAL: LazyLock<Vec<Control>> = LazyLock::new(|| collect(Edition::Manual));
    static FINAL: LazyLock<Vec<Control>> = LazyLock::new(|| collect(Edition::Final));
    if edition == Edition::Manual { &MANUAL } else { &FINAL }
}

fn collect(edition: Edition) -> Vec<Control> {
    let programs = suite_files().iter().filter(|(path, _)| path.extension().is_some_and(|ending| ending == "boom"));
    let control = |contents: &Vec<u8>| {
        let text = str::from_utf8(contents).ok()?;
        // A generated `to_string` can fill the stack without taking a step.
        if text.contains(Exception::StackOverflow.name()) {
            return None;
        }
        let lines: String = text.split_inclusive('\n').skip_while(|line| line.starts_with(['#', '\n'])).collect();
        let code = crate::format::without_directives(&lines);
        let Study { expected, reliance, .. } =
            (code.len() <= LONGEST_CONTROL).then(|| Study::of(code.as_bytes(), edition, STEPS_OF_A_CONTROL))?;
        Some(Control { code, expected: expected?, reliance })
    };
    programs
        .filter(|(_, contents)| contents.len() < 4 * LONGEST_CONTROL)
        .filter_map(|(_, contents)| control(contents))
        .collect()
}

impl Laboratory {
    /// Adds to the evidence on the constructs of `witness`, which is the sample `sample`.
    pub fn run_controls(&self, witness: &Witness, sample: SampleId, allowance: Allowance) -> io::Result<()> {
        let is_valid = |control: &&Control| !matches!(control.expected.ending, Ending::Rejected(_));
        let pool: Vec<_> =
            controls(witness.edition).iter().filter(|it| is_valid(it) == witness.course.is_valid).collect();
        let mut tries: Vec<Construct> = Vec::new();
        for _ in (0..MOST_RUNS).take_while(|_| !allowance.is_spent()) {
            let uncleared = self.uncleared(sample);
            let may_try =
                |construct: &&Construct| tries.iter().filter(|tried| tried == construct).count() < RUNS_FOR_A_CONSTRUCT;
            let (open, mut used) = (uncleared.iter().filter(may_try).collect::<Vec<_>>(), locked(&self.controls_run));
            let telling = pool.iter().filter(|control| {
                open.iter().any(|it| control.reliance.has(it)) && !used.contains(&(&control.code[..], witness.edition))
            });
            // The fewer doubts it raises, the more its result says.
            let doubts = |control: &&&Control| {
                (uncleared.iter().filter(|it| control.reliance.has(it)).count(), control.code.len())
            };
            let Some(Control { code, expected, reliance }) = telling.min_by_key(doubts) else { break };
            used.insert((code, witness.edition));
            drop(used);
            tries.extend(uncleared.into_iter().filter(|construct| reliance.has(construct)));

            let observed = self.implementation.observe_up_to(
                witness.failure.symptom.goal,
                code.as_bytes(),
                witness.edition,
                allowance.short,
            )?;
            match Witness::of_run(
                &self.implementation,
                (code.as_bytes(), witness.edition),
                (expected, reliance),
                &observed,
            ) {
                Ok(failed) => {
                    _ = locked(&self.evidence).add(reliance, failed.course, Some(&failed.failure), Origin::Test)
                }
                Err(course) => self.note_pass(reliance, course, Origin::Test),
            }
        }
        Ok(())
    }

    /// The constructs of a sample that no whole program has passed with.
    fn uncleared(&self, sample: SampleId) -> Vec<Construct> {
        let evidence = locked(&self.evidence);
        let Some(mut trial) = evidence.trial(sample) else { return Vec::new() };
        if trial.symptom.is_chancy() {
            trial.passing.intersect_with(&evidence.tests);
        }
        let ids = trial.candidates(sample).into_iter().filter(|&id| trial.having(id).is_disjoint(&trial.passing));
        ids.map(|id| evidence.construct(id).clone()).collect()
    }
}
