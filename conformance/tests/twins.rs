//! The legal twins of the suite's rejected programs.

use std::fs;

use boom_conformance::{Ending, Observation, Test, find_programs};
use boom_syntax::{Edition, Source};
use rayon::prelude::*;

fn ending(contents: &[u8], edition: Edition) -> Ending {
    Observation::of_reference(&Source::new("", contents), edition).ending
}

#[test]
fn every_rejected_test_has_a_twin_and_each_twin_is_legal() {
    let has_twin = |path: &std::path::PathBuf| {
        let (test, stated) = (Test::read(path).unwrap(), fs::read(path.with_extension("twin")).ok());
        if !matches!(test.ending(), Ending::Rejected(_)) {
            assert!(stated.is_none(), "{} needs no twin", path.display());
            return false;
        }
        for edition in test.editions() {
            let twin = test.twin(edition).unwrap_or_else(|| panic!("{} has no twin", path.display()));
            assert!(
                stated.as_ref().is_none_or(|stated| *stated == twin),
                "the twin of {} is not legal",
                path.display()
            );
            assert!(!matches!(ending(&twin, edition), Ending::Rejected(_)), "{}", path.display());
        }
        true
    };
    assert!(find_programs("../spec-tests".as_ref()).unwrap().into_par_iter().filter(has_twin).count() > 1000);
}

#[test]
fn a_twin_keeps_what_the_fault_is_about() {
    for (code, kept) in [
        ("println([1] * 2)", &["[", "*"][..]),
        ("println('a' % [1])", &["'a'", "%", "["]),
        ("println(-NULL)", &["-", "NULL"]),
        ("string s = \"a\"\ns *= s", &["*=", "string"]),
        ("def take(long n):\n\tprintln(n)\ntake(1)", &["\ntake("]),
        ("if true:\n    println(1)", &["if true:\n\t", "println(1)"]),
        ("def give() returns int:\n\tloop while true:\n\t\treturn 1", &["loop", "returns int"]),
    ] {
        let test = Test::parse("", format!("# expect-error: grammar.syntax\n{code}\n")).unwrap();
        let twin = String::from_utf8(test.twin(Edition::Final).unwrap_or_else(|| panic!("{code}"))).unwrap();
        assert!(kept.iter().all(|part| twin.contains(part)), "{twin}");
    }
}
