use std::fs;
use std::process::Command;

use crate::workshop::{EXECUTABLE, FAILS, PRINTS, REJECTED, Run, Workshop};

const RUN: &str = "run --impl mock.toml";

#[test]
fn the_reference_passes_with_nothing_else_installed() {
    let workshop = Workshop::new();
    let mut command = workshop.command("run --impl ref");
    command.env("PATH", "").env("BOOM_MAX_HEAP", "nonsense");
    Run::of(&mut command).exits(0).says("ref: 3 passed, 0 failed");
    assert_eq!(fs::read_dir(workshop.path("tmp")).unwrap().count(), 0);
}

#[test]
fn the_reference_is_held_to_rules_lines_and_time() {
    let workshop = Workshop::new();
    workshop.write(REJECTED, "int static = 3\n# expect-error: source.keywords\n");
    workshop.write(FAILS, "println(1 % 0)\n# expect-runtime-error: ModByZeroException\n");
    (workshop.run("run --impl ref").exits(1))
        .says("got a rejection (source.keywords at line 1)")
        .says("got ModByZeroException at line 1");
    workshop.write("endless.boom", "int n = 0\nloop n += 1 while true:\n\tn = 0\n# expect:\n");
    workshop.run("run endless.boom --impl ref --timeout 0.2").says("`ref` passed the time limit");
}

#[test]
fn boomc_is_found_beside_the_command_and_given_its_level() {
    let workshop = Workshop::new();
    let copy = || Command::new("cp").arg(EXECUTABLE).arg(workshop.path("runner")).status();
    assert!(copy().unwrap().success());
    let run = |name| {
        let mut command = Command::new(workshop.path("runner"));
        command.args(["run", "--impl", name, "--edition=final"]).arg(workshop.path(PRINTS));
        Run::of(command.env("PATH", ""))
    };
    run("boomc").exits(2).says("neither beside this program nor on PATH");
    workshop.write_executable("boomc", "#!/bin/sh\necho $1 $2 $3 $4\n");
    run("boomc").says("+ -r -O2 --edition final");
    run("boomc-O0").says("+ -r -O0 --edition final");
}

#[test]
fn wrong_output_is_shown_with_its_rule_a_diff_and_a_command() {
    (Workshop::mocking("echo 7").run(RUN).exits(1))
        .says("scope.shadowing (manual")
        .says(boom_spec::Rule::ScopeShadowing.text().lines().next().unwrap())
        .says("      - 1\n      + 7\n")
        .says(&format!("$ boom-conformance run {PRINTS} --impl mock.toml --edition manual"))
        .says("mock: 0 passed, 3 failed");
}

#[test]
fn right_output_with_a_wrong_exit_code_fails() {
    let workshop = Workshop::mocking("echo 1; exit 3");
    workshop.run(RUN).says("expected a normal end, but `sh` exited with code 3").says("0 passed");
}

#[test]
fn a_run_time_error_needs_its_name_and_exit_code() {
    let passed = |script| Workshop::mocking(script).tests_that("passed", RUN);
    assert_eq!(passed("echo IndexOutOfBoundsException >&2; exit 1"), [FAILS]);
    for script in [
        "echo IndexOutOfBoundsException >&2; exit 0",
        "echo IndexOutOfBoundsException; exit 1",
        "echo NullPointerException >&2; exit 1",
        "exit 1",
    ] {
        assert!(passed(script).is_empty(), "{script}");
    }
}

#[test]
fn accepting_or_rejecting_everything_passes_only_its_own_kind() {
    assert_eq!(Workshop::mocking("echo 1").tests_that("passed", RUN), [PRINTS]);
    assert_eq!(Workshop::mocking("exit 2").tests_that("passed", RUN), [REJECTED]);
    assert!(Workshop::mocking("echo 1; exit 2").tests_that("passed", RUN).is_empty());
}

#[test]
fn a_crash_is_neither_a_rejection_nor_a_run_time_error() {
    let workshop = Workshop::mocking("echo IndexOutOfBoundsException >&2; kill -KILL $$");
    workshop.run(RUN).says("`sh` crashed with SIGKILL").says("0 passed, 3 failed");
}

#[test]
fn a_flood_on_either_stream_is_cut_off() {
    for script in ["yes", "yes >&2", "cat /dev/zero"] {
        let run = Workshop::mocking(script).run(&format!("{RUN} --output-limit 1"));
        run.says("passed the output limit").says("3 failed");
        assert!(run.text.len() < 10_000);
    }
}

#[test]
fn a_hang_fails_even_with_its_streams_closed() {
    for script in ["sleep 600", "exec >&- 2>&-; sleep 600"] {
        let run = Workshop::mocking(script).run(&format!("{RUN} --timeout 0.1 -j 3"));
        run.says("passed the time limit").says("3 failed").says("--timeout=0.1");
    }
}

#[test]
fn each_run_has_a_fresh_scratch_folder() {
    let workshop = Workshop::mocking("test -e litter || echo 1; touch litter; rm \"$1\"");
    assert_eq!(workshop.tests_that("passed", RUN), [PRINTS]);
    assert!(workshop.path(PRINTS).exists() && !workshop.path("litter").exists());
}
