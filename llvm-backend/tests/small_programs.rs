//! Holds `boomc` to the reference on an even slice of the files of `boom-conformance fuzz --small`.

use boom_conformance::fuzz::Enumeration;
use boom_conformance::{Ending, Implementation, Limits, Observation};
use boom_syntax::{Edition, Source};

/// Of each subject. The first holds its smallest programs.
const FILES: u64 = 5;

fn agree(subject: &str) {
    let enumeration: Enumeration = subject.parse().unwrap();
    for seed in (0..FILES).map(|part| enumeration.files(&Edition::ALL) * part / FILES) {
        let batch = enumeration.batch(seed).unwrap();
        let (program, edition) = (batch.text(), batch.edition().unwrap_or(Edition::Manual));
        let expected = Observation::of_reference(&Source::new("", &program), edition);
        assert_eq!(expected.ending, Ending::Finished, "{}", expected.log);
        for level in ["-O0", "-O2"] {
            let boomc = Implementation::ours("boomc", env!("CARGO_BIN_EXE_boomc").as_ref(), &["-r", level]);
            if let Err(mismatch) =
                expected.compare(&boomc.observe(program.as_bytes(), edition, Limits::default()).unwrap())
            {
                panic!("{mismatch}To reduce it: boom-conformance fuzz --small {subject} --seed {seed} --count 1");
            }
        }
    }
}

#[test]
fn scopes() {
    agree("scopes");
}

#[test]
fn references() {
    agree("references");
}

#[test]
fn text() {
    agree("text");
}
