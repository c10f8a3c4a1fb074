use std::fs::{self, File};
use std::io::Read;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::Command;

use rustix::process::{Pid, Signal, kill_process};

use crate::workshop::{EXECUTABLE, FAILS, PRINTS, REJECTED, Run, Workshop};

const RUN: &str = "run --impl mock.toml";

fn mocking(script: &str) -> Workshop {
    let workshop = Workshop::new();
    workshop.mock(script);
    workshop
}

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
    workshop.write("script", "#!/bin/sh\necho $1 $2 $3 $4\n");
    fs::set_permissions(workshop.path("script"), fs::Permissions::from_mode(0o755)).unwrap();
    // A file that this process wrote may still be open in a child of another test, and so not run.
    let copied = Command::new("cp").args(["script", "boomc"].map(|name| workshop.path(name))).status();
    assert!(copied.unwrap().success());
    run("boomc").says("+ -r -O2 --edition final");
    run("boomc-O0").says("+ -r -O0 --edition final");
}

#[test]
fn wrong_output_is_shown_with_its_rule_a_diff_and_a_command() {
    (mocking("echo 7").run(RUN).exits(1))
        .says("scope.shadowing (manual")
        .says(boom_spec::Rule::ScopeShadowing.text().lines().next().unwrap())
        .says("      - 1\n      + 7\n")
        .says(&format!("$ boom-conformance run {PRINTS} --impl mock.toml --edition manual"))
        .says("mock: 0 passed, 3 failed");
}

#[test]
fn right_output_with_a_wrong_exit_code_fails() {
    let workshop = mocking("echo 1; exit 3");
    workshop.run(RUN).says("expected a normal end, but `sh` exited with code 3").says("0 passed");
}

#[test]
fn a_run_time_error_needs_its_name_and_exit_code() {
    let passed = |script| mocking(script).tests_that("passed", RUN);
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
    assert_eq!(mocking("echo 1").tests_that("passed", RUN), [PRINTS]);
    assert_eq!(mocking("exit 2").tests_that("passed", RUN), [REJECTED]);
    assert!(mocking("echo 1; exit 2").tests_that("passed", RUN).is_empty());
}

#[test]
fn a_crash_is_neither_a_rejection_nor_a_run_time_error() {
    let workshop = mocking("echo IndexOutOfBoundsException >&2; kill -KILL $$");
    workshop.run(RUN).says("`sh` crashed with SIGKILL").says("0 passed, 3 failed");
}

#[test]
fn a_flood_on_either_stream_is_cut_off() {
    for script in ["yes", "yes >&2", "cat /dev/zero"] {
        let run = mocking(script).run(&format!("{RUN} --output-limit 1"));
        run.says("passed the output limit").says("3 failed");
        assert!(run.text.len() < 10_000);
    }
}

#[test]
fn a_hang_fails_even_with_its_streams_closed() {
    for script in ["sleep 600", "exec >&- 2>&-; sleep 600"] {
        let run = mocking(script).run(&format!("{RUN} --timeout 0.1 -j 3"));
        run.says("passed the time limit").says("3 failed").says("--timeout=0.1");
    }
}

/// Runs a mock that leaves a child holding a named pipe. The pipe reaches its end only when that child
/// is dead, so a survivor would hang the test.
fn with_grandchild(then: &str, options: &str, meanwhile: impl Fn(Pid)) -> std::process::Output {
    let workshop = mocking(&format!("exec 3>\"$3/pipe\"; sleep 600 & {then}"));
    assert!(Command::new("mkfifo").arg(workshop.path("pipe")).status().unwrap().success());
    let mut command = workshop.command(&format!("{RUN} {PRINTS} --edition final {options}"));
    let child = command.stdout(std::process::Stdio::piped()).spawn().unwrap();
    let mut pipe = File::open(workshop.path("pipe")).unwrap();
    meanwhile(Pid::from_child(&child));
    pipe.read_to_end(&mut Vec::new()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(fs::read_dir(workshop.path("tmp")).unwrap().count(), 0);
    output
}

#[test]
fn a_time_out_ends_the_whole_process_group() {
    assert_eq!(with_grandchild("wait", "--timeout 2", drop).status.code(), Some(1));
}

#[test]
fn a_child_left_behind_is_ended_and_does_not_delay_the_verdict() {
    assert_eq!(with_grandchild("echo 1", "--timeout 600", drop).status.code(), Some(0));
}

#[test]
fn an_interrupt_ends_the_running_commands_and_reports_nothing() {
    let interrupt = |runner| kill_process(runner, Signal::INT).unwrap();
    let output = with_grandchild("wait", "--timeout 600", interrupt);
    assert_eq!((output.status.signal(), output.stdout.len()), (Some(Signal::INT.as_raw()), 0));
}

#[test]
fn each_run_has_a_fresh_scratch_folder() {
    let workshop = mocking("test -e litter || echo 1; touch litter; rm \"$1\"");
    assert_eq!(workshop.tests_that("passed", RUN), [PRINTS]);
    assert!(workshop.path(PRINTS).exists() && !workshop.path("litter").exists());
}
