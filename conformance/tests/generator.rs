//! The promises of the program generator, held against the reference.

use boom_conformance::{Ending, Observation, fuzz};
use boom_spec::Exception;
use boom_syntax::{Edition, Source};

/// The line that follows a failure that is meant.
const AFTER_A_FAILURE: &str = "println(false)\n";

fn programs(count: u64) -> impl Iterator<Item = (u64, Edition, String)> {
    let seeds = (0..count).map(|seed| (seed, Edition::ALL[seed as usize % 2]));
    seeds.map(|(seed, edition)| (seed, edition, fuzz::program(seed, edition)))
}

#[test]
fn programs_are_valid_and_about_one_in_ten_fails_on_purpose() {
    let mut failures = Vec::new();
    for (seed, edition, program) in programs(600) {
        let run = Observation::of_reference(&Source::new("", &program), edition);
        assert!(!run.output.is_empty(), "seed {seed} prints nothing:\n{}", run.log);
        match run.ending {
            Ending::Finished => {}
            Ending::Failed { exception, .. } if program.ends_with(AFTER_A_FAILURE) => failures.push(exception),
            ending => panic!("seed {seed} ends in {ending}:\n{program}{}", run.log),
        }
    }
    assert!((40..=80).contains(&failures.len()), "{} of 600 fail", failures.len());
    use Exception::*;
    for exception in [DivideByZero, ModByZero, NullPointer, IndexOutOfBounds, NegativeArraySize] {
        assert!(failures.contains(&exception), "no program ends in {exception}");
    }
}

/// A change to the generator changes this sum. A change of machine or of a library must not.
#[test]
fn a_seed_gives_the_same_program_everywhere() {
    let text: String = programs(200).map(|(_, _, program)| program).collect();
    let fnv1a = text.bytes().fold(0x811C_9DC5_u32, |sum, byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    assert_eq!(fnv1a, 4194055752);
}
