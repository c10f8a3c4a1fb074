//! Holds `boomc` to the reference on the programs of 200 fixed seeds, in the ways that `fuzz` runs it.

use boom_conformance::{Boomc, Limits, Observation, fuzz};
use boom_syntax::{Edition, Source};

const SEEDS: u64 = 200;

/// The seeds that `boom-conformance fuzz` gives to `edition`.
fn agree(edition: Edition) {
    let ways = ["boomc-O0", "boomc-O2"].map(|name| Boomc::named(name).unwrap().when_fuzzed()).concat();
    for seed in (0..SEEDS).filter(|&seed| Edition::ALL[seed as usize % 2] == edition) {
        let program = fuzz::program(seed, edition);
        let expected = Observation::of_reference(&Source::new("", &program), edition);
        for (way, _) in ways.iter().filter(|(_, takes)| takes(seed)) {
            let boomc = way.at(env!("CARGO_BIN_EXE_boomc").as_ref());
            let observed = boomc.observe(program.as_bytes(), edition, Limits::default()).unwrap();
            if let Err(mismatch) = expected.compare(&observed) {
                panic!("{mismatch}To reduce it: boom-conformance fuzz --seed {seed} --count 1 --impl {way}");
            }
        }
    }
}

#[test]
fn manual_edition() {
    agree(Edition::Manual);
}

#[test]
fn final_edition() {
    agree(Edition::Final);
}
