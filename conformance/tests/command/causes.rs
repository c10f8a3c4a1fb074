//! Mock implementations with several planted faults, each of which must give one cause.

use serde_json::{Value, json};

use crate::workshop::{EXECUTABLE, PRINTS, Workshop, misreading};

/// A part of the real suite, with every chapter in it.
const SAMPLE: &str =
    "run --impl mock.toml --edition final --skip limit --skip programs --skip generated/flow --shard 1/9";
/// So that a busy machine does not change the outcome.
const UNHURRIED: &str = "--diagnosis-time 30m";

/// Its mock has the program without comments and strings in `code`, and `has PATTERN` looks there.
fn planted(faults: &str, sed: &str) -> Workshop {
    let workshop = Workshop::without_suite();
    let code = "sed 's/\"[^\"]*\"/\"\"/g; s/  *#.*//; s/^#.*//' \"$1\" > code; has() { grep -aqE \"$1\" code; }";
    workshop.mock(&format!("{code}\n{faults}\n{}", misreading(sed)));
    workshop
}

fn causes(report: &Value) -> &Vec<Value> {
    report["causes"].as_array().unwrap()
}

fn text<'a>(value: &'a Value, field: &str) -> &'a str {
    value[field].as_str().unwrap()
}

/// Each fault is known by a mark that its witness, and each test that it accounts for, must have.
#[track_caller]
fn one_cause_for_each(report: &Value, faults: &[(&str, &str)]) {
    let summaries: Vec<_> =
        causes(report).iter().map(|cause| (text(cause, "summary"), text(cause, "witness"))).collect();
    assert_eq!(summaries.len(), faults.len(), "{summaries:#?}");
    for (verb, mark) in faults {
        let found =
            causes(report).iter().find(|it| text(it, "summary").contains(verb) && text(it, "witness").contains(mark));
        let cause = found.unwrap_or_else(|| panic!("nothing {verb} {mark} among {summaries:#?}"));
        assert!(text(cause, "witness").lines().count() <= 12, "{cause}");
        let tests = report["tests"].as_array().unwrap().iter();
        for test in tests.filter(|test| cause["tests"].as_array().unwrap().contains(&test["name"])) {
            assert!(text(test, "source").contains(mark), "{} is under {}", test["name"], cause["summary"]);
        }
    }
    assert_eq!(report["unexplained"], json!([[]]));
    let counts: Vec<_> = causes(report).iter().map(|cause| cause["tests"].as_array().unwrap().len()).collect();
    assert!(counts.is_sorted_by(|a, b| a >= b) && json!(counts.iter().sum::<usize>()) == report["total"][0]["failed"]);
}

#[test]
fn faults_with_one_message_come_apart_and_each_spans_its_chapters() {
    let faults = r#"has '\belif\b|\bstatic:|[0-9]L\b' && { echo "line $(wc -l < code): syntax error" >&2; exit 2; }"#;
    let report = planted(faults, "").json(&format!("{SAMPLE} {UNHURRIED}"));
    one_cause_for_each(&report, &[("rejects", "elif"), ("rejects", "static"), ("rejects", "L")]);
}

#[test]
fn each_kind_of_failure_gets_its_cause() {
    let faults = format!(
        r#"has '\boptional:' && {{ echo "no layout for $(grep -m1 -o 'class [A-Za-z]*' code)" >&2; kill -ABRT $$; }}
        has '\bnot\b' && exit 2
        '{EXECUTABLE}' internal-reference --edition "$2" "$1" 2>&1 | grep -qx statement.condition && exit 0
        has 'def _%' && {{ {}; }}"#,
        misreading("")
    );
    let report = planted(&faults, "s/ % / \\/ /g").json(&format!("{SAMPLE} {UNHURRIED}"));
    one_cause_for_each(&report, &[("SIGABRT", "optional"), ("rejects", "not"), ("accepts", ":"), ("`%`", "%")]);
    let accepted = causes(&report).iter().find(|cause| text(cause, "summary").contains("accepts")).unwrap();
    assert_eq!(accepted["rule"], "statement.condition");
}

/// Two tests fail by `%`, and one by a hang.
fn small() -> Workshop {
    let workshop = Workshop::mocking(&format!("grep -q '^loop' \"$1\" && sleep 600\n{}", misreading("s/ % / * /")));
    workshop.write("spec-tests/a.boom", "# rule: scope.block\nif true:\n\tint n = 7\n\tprintln(n % 4)  # expect: 3\n");
    workshop.write("spec-tests/b.boom", "# rule: type.int\nprintln(1)\nprintln(2 + 9 % 4)\n# expect: 1\n# expect: 3\n");
    workshop.write("spec-tests/c.boom", "# rule: statement.loop\nloop while false:\n\t1\nprintln(1)  # expect: 1\n");
    workshop
}

const SMALL: &str = "run --impl mock.toml --edition final --timeout 3";

#[test]
fn a_cause_is_shown_with_its_witness_its_rule_and_its_tests() {
    let workshop = small();
    let run = workshop.run(&format!("{SMALL} {UNHURRIED} --json r.json --html r.html --witnesses w"));
    run.exits(1)
        .says("mock: 3 failures, 2 causes")
        .says("(2 tests)\n   │ println(")
        .says("In final, line 1 of the output");
    run.says("passed the time limit on")
        .says("expression.arithmetic (manual")
        .says("take the remainder of two numbers");

    let report: Value = serde_json::from_str(&workshop.read("r.json")).unwrap();
    one_cause_for_each(&report, &[("wrong output", "%"), ("time limit", "loop")]);
    let first = &report["causes"][0];
    assert_eq!(
        [text(first, "implementation"), text(first, "edition"), text(first, "rule")],
        ["mock", "final", "expression.arithmetic"]
    );
    assert_eq!(first["tests"], json!(["spec-tests/a.boom", "spec-tests/b.boom"]));

    let page = workshop.read("r.html").replace("&#x2f;", "/");
    for link in ["spec-tests/a.boom", "cause-1"] {
        assert!(page.contains(&format!("href=\"#{link}\"")) && page.contains(&format!("id=\"{link}\"")), "{link}");
    }
    workshop.run("run w --impl ref").exits(0).says("2 passed");
    workshop.run("run w --impl mock.toml --timeout 1 --no-diagnosis").exits(1).says("0 passed, 2 failed");
}

#[test]
fn known_failures_are_skipped_and_the_search_can_be_turned_off() {
    let workshop = small();
    workshop.write("known", "format 1\nrule statement.loop\ntest spec-tests/a.boom\ntest spec-tests/deleted.boom\n");
    let report = workshop.json(&format!("{SMALL} --known-failures known"));
    assert_eq!((causes(&report).len(), &report["causes"][0]["tests"]), (1, &json!(["spec-tests/b.boom"])));
    assert!(causes(&workshop.json(&format!("{SMALL} --skip c.boom --no-diagnosis"))).is_empty());
    let hurried = workshop.json(&format!("{SMALL} --skip c.boom --diagnosis-time 0.000000001"));
    assert_eq!(hurried["unexplained"], json!([["spec-tests/a.boom", "spec-tests/b.boom"]]));
}

#[test]
fn a_failure_that_does_not_recur_or_is_the_tests_own_is_unexplained() {
    let once = "grep -q shadowing \"$1\" && ! test -e \"$3/ran\" && touch \"$3/ran\" && exit";
    let workshop = Workshop::mocking(&format!("{once}\n{}", misreading("")));
    workshop.write("spec-tests/wrong.boom", "println(1)  # expect: 2\n");
    let run = workshop.run("run --impl mock.toml --edition final");
    run.exits(1)
        .says("2 failures, 0 causes")
        .says(&format!("Unexplained: 2 failures\n  {PRINTS}\n  spec-tests/wrong.boom"));
}

#[test]
fn a_failure_that_does_not_recur_is_not_blamed_on_its_line_ends() {
    let once = "grep -q 41 \"$1\" && ! test -e \"$3/ran\" && touch \"$3/ran\" && exit";
    let workshop = Workshop::mocking(&format!("{once}\n{}", misreading("")));
    workshop.write("t/a.boom", "println(41)  # expect: 41\r\n");
    workshop.run("run t --impl mock.toml --edition final").exits(1).says("1 failure, 0 causes");
}

#[test]
fn a_test_too_long_to_study_still_has_a_cause() {
    let workshop = Workshop::mocking(&misreading("s/ % / * /"));
    workshop.write("t/a.boom", "int n = 0\nloop n += 1 while n < 1100000:\n\tn\nprintln(7 % 4)  # expect: 3\n");
    workshop.run("run t --impl mock.toml --edition final").exits(1).says("1 failure, 1 cause");
}

#[test]
fn a_long_report_is_cut_to_its_causes_unless_all_is_asked_for() {
    let workshop = Workshop::without_suite();
    workshop.mock("exit 2");
    let run = "run spec-tests/scope --impl mock.toml --edition final --programs valid";
    let short = workshop.run(run);
    short.exits(1).says("1 cause\n").says("rejects every program tried").says("--full");
    assert!(short.text.lines().count() <= 200 && !short.text.contains("FAIL"), "{}", short.text);
    assert!(workshop.run(&format!("{run} --full")).says("1 cause\n").text.matches("FAIL").count() > 100);
}
