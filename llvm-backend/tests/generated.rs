//! Holds `boomc` to the reference on the programs of 200 fixed seeds, with its collector under stress.

use boom_conformance::{Implementation, Limits, Observation, fuzz};
use boom_syntax::{Edition, Source};

const SEEDS: u64 = 200;

/// The seeds that `boom-conformance fuzz` gives to `edition`.
fn agree(edition: Edition, level: &str) {
    let boomc = Implementation::ours(
        "boomc",
        "env".as_ref(),
        &["BOOM_STRESS_HEAP=1", env!("CARGO_BIN_EXE_boomc"), "-r", level],
    );
    for seed in (0..SEEDS).filter(|&seed| Edition::ALL[seed as usize % 2] == edition) {
        let program = fuzz::program(seed, edition);
        let expected = Observation::of_reference(&Source::new("", &program), edition);
        let observed = boomc.observe(program.as_bytes(), edition, Limits::default()).unwrap();
        if let Err(mismatch) = expected.compare(&observed) {
            panic!(
                "{mismatch}To reduce it: BOOM_STRESS_HEAP=1 boom-conformance fuzz --seed {seed} --count 1 --impl boomc{level}"
            );
        }
    }
}

#[test]
fn manual_unoptimised() {
    agree(Edition::Manual, "-O0");
}

#[test]
fn manual_optimised() {
    agree(Edition::Manual, "-O2");
}

#[test]
fn final_unoptimised() {
    agree(Edition::Final, "-O0");
}

#[test]
fn final_optimised() {
    agree(Edition::Final, "-O2");
}
