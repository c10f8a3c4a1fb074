//! Running a test on the reference library.

use boom_conformance::{Observation, Test};

/// Runs `test` in each edition in which it holds.
pub fn check(test: &Test) -> Result<(), String> {
    test.editions().try_for_each(|edition| {
        let verdict = test.judge(&Observation::of_reference(test.source(), edition));
        verdict.map_err(|mismatch| format!("in the {edition} edition, {mismatch}"))
    })
}
