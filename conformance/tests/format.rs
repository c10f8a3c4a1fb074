//! The test format, and how a run is judged.

use std::fs;

use boom_conformance::{Ending, Fault, Mismatch, MismatchKind, Observation, Test, TestError};
use boom_spec::{Exception, Rule};
use boom_syntax::{Edition, Source};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn parse(contents: impl Into<Vec<u8>>) -> Test {
    Test::parse("test.boom", contents).unwrap()
}

fn read(name: &str, program: &str, out_file: Option<&str>) -> Result<Test, TestError> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, program).unwrap();
    if let Some(contents) = out_file {
        fs::write(path.with_extension("out"), contents).unwrap();
    }
    Test::read(&path)
}

fn run(program: &str) -> Observation {
    Observation::of_reference(&Source::new("test.boom", program), Edition::Final)
}

fn printing(output: impl Into<Vec<u8>>) -> Observation {
    let mut observation = run("");
    observation.output = output.into();
    observation
}

fn mismatch(program: &str) -> Mismatch {
    parse(program).judge(&run(program)).unwrap_err()
}

#[test]
fn rules_come_from_both_directives_once_each() {
    let test = parse(
        "# rule: scope.shadowing, failure.limits\n# rule: failure.limits\n\
         x  # expect-error: source.keywords\ny  # expect-error: failure.limits\n",
    );
    assert_eq!(test.rules(), [Rule::ScopeShadowing, Rule::FailureLimits, Rule::SourceKeywords]);
    let faults = [(3, Rule::SourceKeywords), (4, Rule::FailureLimits)];
    let faults = faults.map(|(line, rule)| Fault { line, rule });
    assert_eq!(test.ending(), &Ending::Rejected(Some(faults.into())));
}

#[test]
fn a_test_holds_in_both_editions_unless_it_names_one() {
    assert!(parse("# expect:").editions().eq(Edition::ALL));
    assert!(parse("# About.\n# edition: final\n# expect:").editions().eq([Edition::Final]));
}

#[test]
fn the_first_directive_takes_the_rest_of_its_line() {
    let test = parse("println(\"#1\")  # note # expect:  a # rule: b\n# expect:\n");
    assert_eq!(test.judge(&printing(" a # rule: b\n\n")), Ok(()));
}

#[test]
fn lines_are_right_in_every_encoding() {
    let text = "# expect: é\n\n1 % 0  # expect-runtime-error: ModByZeroException\n";
    let utf16 = |unit: fn(u16) -> [u8; 2]| format!("\u{FEFF}{text}").encode_utf16().flat_map(unit).collect::<Vec<_>>();
    let files = [
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        format!("\u{FEFF}{text}").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    let mut observed = printing("é\n");
    observed.ending = Ending::Failed { exception: Exception::ModByZero, line: Some(3) };
    for file in files {
        assert_eq!(parse(file).judge(&observed), Ok(()));
    }
}

#[test]
fn a_directive_is_found_after_malformed_utf16_or_another_hash() {
    let directive = " # expect-error: source.encoding";
    let units = [0xFEFF, 0xD800].into_iter().chain(directive.encode_utf16());
    assert_eq!(parse(units.flat_map(u16::to_be_bytes).collect::<Vec<_>>()).rules(), [Rule::SourceEncoding]);
    for before in ["/#", "/# a #/", "1 +# 2", "/# an error"] {
        assert_eq!(parse(format!("{before}{directive}")).rules(), [Rule::SourceEncoding]);
    }
}

#[test]
fn misspelt_and_malformed_directives_fail_at_their_line() {
    let comments = [
        "# expct: 3",
        "# exepct: 3",
        "#expect: 3",
        "#  expect: 3",
        "# Expect: 3",
        "# expected: 3",
        "# expect : 3",
        "# expect 3",
        "# expect true",
        "# expect = 3",
        "# expect",
        "# expect:3",
        "# expect: 3 ",
        "# expect-output: 3",
        "# expect error: scope.shadowing",
        "# expect_error: scope.shadowing",
        "# expect-error scope.shadowing",
        "# expect-error:",
        "# expect-error: scope.shadowing, failure.limits",
        "# error: scope.shadowing",
        "# expect-runtime-eror: ModByZeroException",
        "# expect-runtime-error ModByZeroException",
        "# expect-runtime-error: ModByZero",
        "# rules: scope.shadowing",
        "# rul: scope.shadowing",
        "# rule scope.shadowing",
        "# rule: scope.shadow",
        "# rule: scope.shadowing,",
        "# rule:",
        "# editon: final",
        "# edition final",
        "#edition: final",
        "# edition: latest",
        "x # edition: final",
    ];
    for comment in comments {
        let result = Test::parse("test.boom", format!("# expect: 1\n{comment}\n"));
        assert!(matches!(result, Err(TestError::Directive { line: 2, .. })), "{comment}");
    }
}

#[test]
fn prose_is_not_a_directive() {
    let comments = [
        "# We expect: nothing.",
        "# Expect the loop to end.",
        "# expect an error here",
        "# expected.",
        "# rule of thumb: be brief",
        "# The rule: inner names win.",
        "# role: leader",
        "# addition: left to right",
        "# edition final allows this",
        "# exact: no rounding",
        "# error: none",
        "#!/usr/bin/env boom-ref",
        "###",
    ];
    for comment in comments {
        let result = Test::parse("test.boom", format!("# expect: 1\n{comment}\n"));
        assert!(result.is_ok(), "{comment}");
    }
}

#[test]
fn expectations_must_exist_and_agree() {
    let failure = "# expect-runtime-error: ModByZeroException\n";
    let rejection = "# expect-error: scope.shadowing\n";
    let cases = [
        ("# rule: scope.shadowing\n", None, "expects nothing"),
        (&format!("{rejection}# expect: 1"), None, "does not run"),
        (&format!("{rejection}{failure}"), None, "does not run"),
        (rejection, Some(""), "does not run"),
        (&failure.repeat(2), None, "only one run-time error"),
        ("# expect: 1", Some("1\n"), "both"),
        ("# edition: final\n# edition: final\n# expect:", None, "already given"),
        ("# rule: scope.shadowin", None, "did you mean scope.shadowing?"),
    ];
    for (program, out_file, problem) in cases {
        let error = read("a.boom", program, out_file).unwrap_err().to_string();
        assert!(error.contains(problem), "{program}: {error}");
    }
}

#[test]
fn an_out_file_is_exact() {
    let test = read("a.boom", "", Some("a \0\n")).unwrap();
    assert_eq!(test.judge(&printing("a \0\n")), Ok(()));
    let summary = test.judge(&printing(*b"a \xFF")).unwrap_err().summary;
    assert_eq!(summary, r#"line 1 of the output: expected "a ␀", got "a \xff" with no line end"#);
}

#[test]
fn wrong_output_gives_a_diff() {
    let found = mismatch("println(1)  # expect: 1\nprintln(3)  # expect: 2\n");
    assert_eq!((found.kind, found.diff.as_str()), (MismatchKind::Output, "  1\n- 2\n+ 3\n"));
}

#[test]
fn a_diff_of_wholly_different_outputs_shows_both() {
    let diff = printing("a\n".repeat(500)).compare(&printing("b\n".repeat(500))).unwrap_err().diff;
    assert_eq!(diff, format!("{}…\n{}…\n", "- a\n".repeat(8), "+ b\n".repeat(8)));
}

#[test]
fn a_difference_late_in_a_long_line_is_shown() {
    let start = "x".repeat(5000);
    let found = printing(format!("{start}a\n")).compare(&printing(format!("{start}b\n")));
    let summary = found.unwrap_err().summary;
    assert!(summary.contains("xa\"") && summary.contains("xb\"") && summary.len() < 300);
}

#[test]
fn errors_must_have_the_right_name_rule_and_line() {
    use MismatchKind::{Ending, Output, Place};
    let cases = [
        ("println(1 / 0)  # expect-runtime-error: ModByZeroException\n", Ending),
        ("println(1 % 0)\n# expect-runtime-error: ModByZeroException\n", Place),
        ("println(1)\nprintln(1 % 0)  # expect-runtime-error: ModByZeroException\n", Output),
        ("println(1)  # expect-error: source.characters\n", Ending),
        ("int static = 3  # expect-error: source.characters\n", Place),
        ("int static = 3\n# expect-error: source.keywords\n", Place),
        ("int static = 3  # expect-error: source.keywords\n# expect-error: failure.limits", Place),
    ];
    for (program, kind) in cases {
        assert_eq!(mismatch(program).kind, kind, "{program}");
    }
}

#[test]
fn the_authors_layout_ignores_trailing_blanks_and_is_final() {
    let test = read("test-1.boom", "# Expect: prose\n", Some("a \r\nb\n\n")).unwrap();
    assert!(test.editions().eq([Edition::Final]));
    assert_eq!(test.judge(&printing("a\nb\t")), Ok(()));
    assert!(test.judge(&printing(" a\nb\n")).is_err());
    assert!(read("test-1.boom", "", None).is_err());
}

#[test]
fn the_authors_layout_has_rejections_and_run_time_errors() {
    let rejected = read("fail-1.boom", "", Some("Fatal error")).unwrap();
    assert_eq!(rejected.judge(&run("int static = 3\n")), Ok(()));
    assert!(rejected.judge(&run("")).is_err());

    let failing = |out_file| read("runtime-err-1.boom", "", Some(out_file));
    let observed = run("println(1)\nprintln(1 % 0)\n");
    assert_eq!(failing("ModByZeroException \n").unwrap().judge(&observed), Ok(()));
    assert_eq!(failing("1\nModByZeroException").unwrap().judge(&observed), Ok(()));
    assert!(failing("2\nModByZeroException").unwrap().judge(&observed).is_err());
    assert!(failing("NullPointerException").unwrap().judge(&observed).is_err());
    assert!(failing("Oops").is_err());
}

#[test]
fn directives_win_over_a_name_in_the_authors_layout() {
    assert_eq!(read("fail-safe.boom", "# expect: 1", None).unwrap().ending(), &Ending::Finished);
}

/// Bytes that are often nearly a test.
fn near_test() -> impl Strategy<Value = Vec<u8>> {
    let words = "#|# | |:|: |\n|\r|,|é|İ|\u{FEFF}|/#|expect|-error|-runtime|rule|edition|final|\
                 failure.index|ModByZeroException|\n# expect: ";
    let word = prop::sample::select(words.split('|').map(Vec::from).collect::<Vec<_>>());
    let piece = prop_oneof![4 => word, 1 => prop::collection::vec(any::<u8>(), 0..4)];
    prop::collection::vec(piece, 0..40).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_bytes_give_a_test_or_a_reason(bytes in near_test()) {
        match Test::parse("test.boom", bytes.clone()) {
            Ok(test) => prop_assert_eq!(test.contents(), bytes),
            Err(error) => prop_assert!(!error.to_string().is_empty()),
        }
    }

    #[test]
    fn unequal_outputs_differ_in_printable_words(a in near_test(), b in near_test()) {
        let result = printing(a.clone()).compare(&printing(b.clone()));
        prop_assert_eq!(result.is_ok(), a == b);
        let text = result.err().map(|mismatch| mismatch.to_string()).unwrap_or_default();
        prop_assert!(text.chars().all(|c| !c.is_control() || c == '\n' || c == '\t'));
    }
}
