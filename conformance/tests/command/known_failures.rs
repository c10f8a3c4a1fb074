use crate::workshop::{FAILS, PRINTS, REJECTED, Workshop};

const RUN: &str = "run --impl mock.toml --known-failures known";

/// Its implementation passes `PRINTS` alone.
fn listing(list: &str) -> Workshop {
    let workshop = Workshop::new();
    workshop.mock("echo 1");
    workshop.write("known", list);
    workshop
}

#[test]
fn update_writes_a_list_that_excuses_the_failures() {
    let workshop = Workshop::new();
    workshop.mock("echo 1");
    workshop.run(RUN).exits(2).says("known: cannot read it");
    workshop.run(&format!("{RUN} --update")).exits(0).says("2 lines added, 0 removed");
    assert_eq!(workshop.read("known"), format!("format 1\ntest {FAILS}\ntest {REJECTED}\n"));
    workshop.run(RUN).exits(0).says("1 passed, 0 failed, 2 known failures");
}

#[test]
fn update_can_list_by_rule() {
    let workshop = listing("");
    workshop.run(&format!("{RUN} --update=rules")).exits(0);
    assert_eq!(workshop.read("known"), "format 1\nrule failure.index\nrule source.keywords\n");
    workshop.run(RUN).exits(0);
}

#[test]
fn an_unlisted_failure_still_fails() {
    assert_eq!(listing("format 1\nrule failure.index\n").tests_that("failed", RUN), [REJECTED]);
}

#[test]
fn entries_that_now_pass_are_reported_and_then_removed() {
    let kept = format!("format 1\n# Later.\nrule failure.index\ntest {REJECTED}\ntest elsewhere.boom\n");
    let workshop = listing(&format!("{kept}test {PRINTS}\nrule scope.shadowing\n"));
    workshop.run(RUN).exits(1).says(&format!("removes them:\n  rule scope.shadowing\n  test {PRINTS}\n"));
    workshop.run(&format!("{RUN} --update")).exits(0);
    assert_eq!(workshop.read("known"), kept);
}

#[test]
fn a_partial_run_removes_only_what_it_has_disproved() {
    let list = format!("format 1\nrule scope.shadowing\ntest {FAILS}\n");
    for part in ["spec-tests/scope", "--only prints"] {
        let workshop = listing(&format!("{list}test {PRINTS}\n"));
        workshop.run(&format!("{RUN} --update {part} --edition final")).says("0 removed");
        workshop.run(&format!("{RUN} --update {part}")).exits(0);
        assert_eq!(workshop.read("known"), list);
    }
}

#[test]
fn a_broken_test_cannot_be_excused() {
    let workshop = listing(&format!("format 1\ntest {PRINTS}\n"));
    workshop.write(PRINTS, "# expct: 1\n");
    assert_eq!(workshop.tests_that("failed", &format!("{RUN} --update")), [PRINTS]);
}

#[test]
fn a_wrong_list_is_refused_and_left_alone() {
    let cases = [
        ("format 2\n", "line 1: this release reads"),
        ("format 1\n\nrule scope.nothing\n", "line 3: there is no rule"),
        ("format 1\nprints.boom\n", "line 2: expected `test PATH`"),
    ];
    for (list, cause) in cases {
        let workshop = listing(list);
        workshop.run(&format!("{RUN} --update")).exits(2).says(cause);
        assert_eq!(workshop.read("known"), list);
    }
    listing("").run(&format!("{RUN} --impl ref")).exits(2).says("for one implementation");
}
