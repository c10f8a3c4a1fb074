use crate::workshop::{FAILS, PRINTS, REJECTED, Workshop};

#[test]
fn filters_choose_tests() {
    let workshop = Workshop::new();
    let cases: [(&str, &[&str]); 11] = [
        ("spec-tests/scope ./spec-tests/scope/prints.boom", &[PRINTS]),
        ("--only fails --only reject", &[FAILS, REJECTED]),
        ("--skip scope/", &[FAILS, REJECTED]),
        ("--rule source.keywords", &[REJECTED]),
        ("--rule scope,failure", &[FAILS, PRINTS]),
        ("--source manual", &[PRINTS, REJECTED]),
        ("--programs valid", &[FAILS, PRINTS]),
        ("--programs invalid", &[REJECTED]),
        ("--shard 1/2", &[FAILS, REJECTED]),
        ("--shard 2/2", &[PRINTS]),
        ("--shard 4/4", &[]),
    ];
    for (filter, chosen) in cases {
        let arguments = format!("run --impl ref {filter}");
        assert_eq!(workshop.tests_that("passed", &arguments), chosen, "{filter}");
    }
}

#[test]
fn a_source_filter_leaves_out_a_test_that_needs_another_source_too() {
    let workshop = Workshop::new();
    workshop.write(PRINTS, "# rule: scope.shadowing, failure.index\nprintln(1)  # expect: 1\n");
    assert_eq!(workshop.tests_that("passed", "run --impl ref --source manual"), [REJECTED]);
}

#[test]
fn a_source_filter_lets_every_test_rely_on_the_manual() {
    let workshop = Workshop::new();
    workshop.write(PRINTS, "# rule: builtin.len\nprintln(len([1]))  # expect: 1\n");
    assert!(workshop.tests_that("passed", "run --impl ref --source release,ours").contains(&PRINTS.to_owned()));
}

#[test]
fn a_source_filter_goes_by_what_a_test_relies_on_printing_aside() {
    let workshop = Workshop::new();
    let is_chosen = |code: &str| {
        workshop.write(PRINTS, &format!("# rule: scope.shadowing\n{code}\n"));
        workshop.tests_that("passed", "run --impl ref --source manual").contains(&PRINTS.to_owned())
    };
    assert!(is_chosen("println(1.5)  # expect: 1.5000"));
    assert!(is_chosen("println(2147483646 + 1)  # expect: 2147483647"));
    assert!(!is_chosen("println(2147483647 + 1)  # expect: -2147483648"));
    assert!(!is_chosen("int[] cells = [1]\nprintln(cells[0])  # expect: 1"));
    assert!(!is_chosen("println(len(missing))  # expect-error: scope.declare-before-use"));
}

#[test]
fn the_manual_alone_leaves_a_useful_suite() {
    let workshop = Workshop::without_suite();
    workshop.mock("exit 2");
    let report = workshop.json("run --impl mock.toml --source manual --programs valid --skip generated --no-diagnosis");
    let tests = report["tests"].as_array().unwrap();
    assert!(tests.len() >= 150, "{}", tests.len());
    for test in tests {
        let lines = test["source"].as_str().unwrap().lines();
        let code: String = lines.flat_map(|line| line.split(['#', '"']).next()).collect();
        for foreign in ["[]", "default ", "len(", "_to_string("] {
            assert!(!code.contains(foreign), "{} has {foreign}", test["name"]);
        }
    }
}

#[test]
fn a_test_must_pass_in_each_edition_that_is_run() {
    let workshop = Workshop::new();
    workshop.mock("test $2 = manual && echo 1");
    workshop.run(&format!("run {PRINTS} --impl mock.toml")).exits(1).says("(mock, final)");
    workshop.run(&format!("run {PRINTS} --impl mock.toml --edition manual")).exits(0);
}

#[test]
fn choosing_nothing_is_wrong_usage() {
    let workshop = Workshop::new();
    let cases = [
        ("spec-tests tmp", "tmp holds no .boom files"),
        ("absent", "cannot read absent"),
        ("--only nothing", "no test matches"),
        ("--rule scope.nothing", "no such rule"),
        ("--shard 0/2", "I from 1 to N"),
        ("--shard 3/2", "I from 1 to N"),
        ("--timeout 0", "above 0"),
    ];
    for (arguments, cause) in cases {
        workshop.run(&format!("run --impl ref {arguments}")).exits(2).says(cause);
    }
}

#[test]
fn a_broken_test_fails_and_the_others_run() {
    let workshop = Workshop::new();
    workshop.write("spec-tests/broken.boom", "# expct: 1\n");
    workshop.run("run --impl ref").exits(1).says("not a valid test: line 1").says("3 passed, 1 failed");
}

#[test]
fn a_folder_in_the_authors_layout_runs_in_the_final_edition() {
    let workshop = Workshop::new();
    workshop.write("theirs/test-1.boom", "println(.5)\n");
    workshop.write("theirs/test-1.out", "0.5000  \n");
    workshop.write("theirs/fail-1.boom", "int static = 3\n");
    workshop.write("theirs/runtime-err-1.boom", "println(1 / 0)\n");
    workshop.write("theirs/runtime-err-1.out", "DivideByZeroException\n");
    workshop.run("run theirs --impl ref").exits(0).says("3 passed");
}

#[test]
fn completions_offer_the_public_subcommands() {
    let run = Workshop::new().run("completions bash");
    run.exits(0).says("coverage").says("--known-failures");
    assert!(!run.text.contains("internal"));
}
