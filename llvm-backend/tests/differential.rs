//! Runs every program of the suite through `boomc`, and holds it both to the program's
//! expectations and to what the reference does.
//!
//! With `-r` the collector is under stress. A linked program runs as it does for a user.
//!
//! Most tests of the suite are marked as ignored, to keep `scripts/test` short. `.ci/run` runs those too.

use std::collections::HashSet;
use std::hash::BuildHasher;
use std::path::Path;
use std::process::ExitCode;

use boom_conformance::{Ending, Implementation, Limits, Observation, Test, find_programs};
use libtest_mimic::{Arguments, Failed, Trial};
use rustc_hash::FxBuildHasher;

const BOOMC: &str = env!("CARGO_BIN_EXE_boomc");

/// One test of the suite in so many is not ignored.
const SLICE: u64 = 8;

/// Folders of the checkout, and the levels at which their programs are run.
const FOLDERS: [(&str, &[&str]); 3] = [
    ("spec-tests", &["-O0", "-O2"]),
    ("examples", &["-O0", "-O2"]),
    ("llvm-backend/tests/programs", &["-O0", "-O1", "-O2", "-O3"]),
];

fn main() -> ExitCode {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the package is in the checkout");
    let mut linked_folders = HashSet::new();
    let mut trials = Vec::new();
    for (folder, levels) in FOLDERS {
        let programs = find_programs(&checkout.join(folder)).expect("the folder can be read");
        assert!(!programs.is_empty(), "{folder} has no programs");
        for path in programs {
            // Linking takes longer than all the rest, so of the suite only one program in each
            // folder is linked too. It is the first that is not rejected.
            let is_accepted = || Test::read(&path).is_ok_and(|test| !matches!(test.ending(), Ending::Rejected(_)));
            let parent = path.parent().map(Path::to_owned);
            let link = folder != "spec-tests"
                || (!linked_folders.contains(&parent) && is_accepted() && linked_folders.insert(parent));
            let name = path.strip_prefix(checkout).unwrap_or(&path).display().to_string();
            let is_in_slice = link || FxBuildHasher.hash_one(&name).is_multiple_of(SLICE);
            trials.push(Trial::test(name, move || agree(&path, levels, link)).with_ignored_flag(!is_in_slice));
        }
    }
    // Mixed, a fault of any chapter shows early, and the slow tests do not all come at the end.
    trials.sort_by_cached_key(|trial| FxBuildHasher.hash_one(trial.name()));
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn agree(path: &Path, levels: &[&str], link: bool) -> Result<(), Failed> {
    let test = Test::read(path)?;
    let edition = test.editions().next().ok_or("it holds in no edition")?;
    let reference = Observation::of_reference(test.source(), edition);
    // A program that is rejected never gets as far as the level matters.
    let levels = if matches!(test.ending(), Ending::Rejected(_)) { &levels[..1] } else { levels };
    let in_process = levels.iter().map(|level| in_process(level));
    for boomc in in_process.chain(levels.iter().filter(|_| link).map(|level| linked(level))) {
        let observed = boomc.observe(test.contents(), edition, Limits::default())?;
        let name = boomc.name();
        test.judge(&observed).map_err(|mismatch| format!("{name}, against the expectation: {mismatch}"))?;
        reference.compare(&observed).map_err(|mismatch| format!("{name}, against the reference: {mismatch}"))?;
    }
    Ok(())
}

fn in_process(level: &str) -> Implementation {
    Implementation::ours(&format!("boomc -r {level}"), "env".as_ref(), &["BOOM_STRESS_HEAP=1", BOOMC, "-r", level])
}

fn linked(level: &str) -> Implementation {
    Implementation::ours_linked(&format!("boomc {level}"), BOOMC.as_ref(), &[level])
}
