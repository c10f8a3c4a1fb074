//! The legal twins of the suite's rejected programs.

use std::fs;

use boom_conformance::{Ending, Observation, Test, find_programs};
use boom_syntax::{Edition, Source};
use rayon::prelude::*;

fn ending(contents: &[u8], edition: Edition) -> Ending {
    Observation::of_reference(&Source::new("", contents), edition).ending
}

#[test]
fn nearly_every_rejected_test_has_a_twin_and_each_twin_is_legal() {
    let has_twin = |path: &std::path::PathBuf| {
        let (test, stated) = (Test::read(path).unwrap(), fs::read(path.with_extension("twin")).ok());
        if !matches!(test.ending(), Ending::Rejected(_)) {
            assert!(stated.is_none(), "{} needs no twin", path.display());
            return None;
        }
        Some(test.editions().all(|edition| {
            let twin = test.twin(edition);
            assert!(stated.is_none() || twin == stated, "the twin of {} is not legal", path.display());
            twin.inspect(|twin| assert!(!matches!(ending(twin, edition), Ending::Rejected(_)), "{}", path.display()))
                .is_some()
        }))
    };
    let found: Vec<bool> = find_programs("../spec-tests".as_ref()).unwrap().par_iter().filter_map(has_twin).collect();
    let with_twin = found.iter().filter(|&&has_twin| has_twin).count();
    assert!(found.len() > 1000 && with_twin * 100 >= found.len() * 95, "{with_twin} of {}", found.len());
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
