//! What `scripts/mutants` runs on each mutant. It judges as the `spec` target does, but stops at
//! the first failure, and is a package of its own so that no command has to be rebuilt.

use boom_conformance::{Observation, Test};

#[test]
#[ignore = "the `spec` target runs the same tests"]
fn every_spec_test_passes() {
    let files = walkdir::WalkDir::new("../../spec-tests").sort_by_file_name().into_iter();
    let mut paths: Vec<_> = files.map(|entry| entry.unwrap().into_path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "boom"));
    assert!(!paths.is_empty());
    // Small files first: a mutant is then more likely to print something wrong than to loop forever.
    // Tests of deep recursion are the slowest by far, so they come last.
    paths.sort_by_cached_key(|path| {
        let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
        (text.contains("StackOverflow") || text.contains("stack-overflow"), text.len())
    });
    for path in paths {
        let test = Test::read(&path).unwrap();
        for edition in test.editions() {
            if let Err(mismatch) = test.judge(&Observation::of_reference(test.source(), edition)) {
                panic!("{}: in the {edition} edition, {mismatch}", path.display());
            }
        }
    }
}
