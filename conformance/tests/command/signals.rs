//! What a run leaves, and does not leave, when a command or the runner itself is stopped.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Output, Stdio};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};

use crate::workshop::{EXECUTABLE, FAILS, PRINTS, Workshop};

/// Its mock prints 7 for most programs. For `PRINTS` it leaves a child that holds a named pipe, and goes on as `then` says.
fn with_grandchild(then: &str) -> Workshop {
    let script = format!("grep -q shadowing \"$1\" || exec echo 7; exec 3>\"$3/pipe\"; sleep 600 & {then}");
    let workshop = Workshop::mocking(&script);
    assert!(Command::new("mkfifo").arg(workshop.path("pipe")).status().unwrap().success());
    workshop
}

/// The pipe reaches its end only when the mock's child is dead, so a survivor would hang the test.
fn watch(workshop: &Workshop, mut command: Command, meanwhile: impl Fn(Pid)) -> Output {
    let child = command.stdout(Stdio::piped()).spawn().unwrap();
    let mut pipe = File::open(workshop.path("pipe")).unwrap();
    meanwhile(Pid::from_child(&child));
    pipe.read_to_end(&mut Vec::new()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(fs::read_dir(workshop.path("tmp")).unwrap().count(), 0);
    output
}

const RUN: &str = "run --impl mock.toml --edition final -j 1 --no-diagnosis";

#[test]
fn a_time_out_ends_the_whole_process_group() {
    let workshop = with_grandchild("wait");
    assert_eq!(watch(&workshop, workshop.command(&format!("{RUN} {PRINTS} --timeout 2")), drop).status.code(), Some(1));
}

#[test]
fn a_child_left_behind_is_ended_and_does_not_delay_the_verdict() {
    let workshop = with_grandchild("echo 1");
    assert_eq!(
        watch(&workshop, workshop.command(&format!("{RUN} {PRINTS} --timeout 600")), drop).status.code(),
        Some(0)
    );
}

#[test]
fn an_interrupted_run_reports_what_it_has_as_partial_and_dies_by_the_signal() {
    for signal in [Signal::INT, Signal::TERM, Signal::QUIT] {
        let workshop = with_grandchild("wait");
        workshop.write("known", "format 1\n");
        let options = "--timeout 600 --json r.json --html r.html --junit r.xml --known-failures known --update";
        let output =
            watch(&workshop, workshop.command(&format!("{RUN} {options}")), |it| kill_process(it, signal).unwrap());
        assert_eq!(output.status.signal(), Some(signal.as_raw()));

        let report: Value = serde_json::from_str(&workshop.read("r.json")).unwrap();
        assert_eq!((&report["partial"], &report["tests"][0]["name"]), (&json!(true), &json!(FAILS)));
        assert_eq!(report["tests"].as_array().unwrap().len(), 1);
        for text in [String::from_utf8(output.stdout).unwrap(), workshop.read("r.html")] {
            assert!(text.contains("partial: the run was interrupted after 1 test") && text.contains("fails.boom"));
        }
        assert!(workshop.read("r.xml").contains(r#"name="partial" value="true""#));
        assert_eq!(workshop.read("known"), "format 1\n");
    }
}

#[test]
fn as_process_one_an_interrupted_run_reports_and_exits_with_128_plus_the_signal() {
    if !Command::new("unshare").args(["-rpf", "true"]).output().is_ok_and(|tried| tried.status.success()) {
        // The harness would hide what `eprintln!` writes.
        io::stderr()
            .write_all(b"NOT TESTED: the runner as process 1, since `unshare -rpf` fails on this system\n")
            .unwrap();
        return;
    }
    for (signal, code) in [("INT", 130), ("TERM", 143)] {
        let workshop =
            Workshop::mocking(&format!("grep -q shadowing \"$1\" || exec echo 7; kill -{signal} 1; sleep 600"));
        let mut command = Command::new("unshare");
        command.args(["-rpf", EXECUTABLE]).args(RUN.split(' ')).arg("--timeout=600").current_dir(workshop.path(""));
        let output = command.output().unwrap();
        assert_eq!(output.status.code(), Some(code));
        assert!(String::from_utf8(output.stdout).unwrap().contains("partial: the run was interrupted after 1 test"));
    }
}

#[test]
fn under_nohup_a_hang_up_changes_nothing() {
    let workshop = with_grandchild("until test -e \"$3/go\"; do sleep 0.1; done; echo 1");
    let mut command = Command::new("nohup");
    command.arg(EXECUTABLE).args(RUN.split(' ')).args([PRINTS, "--timeout=600"]).current_dir(workshop.path(""));
    let output = watch(&workshop, command, |runner| {
        kill_process(runner, Signal::HUP).unwrap();
        workshop.write("go", "");
    });
    assert_eq!(output.status.code(), Some(0));
}

#[test]
fn a_redirected_run_says_now_and_then_how_far_it_is() {
    let workshop = Workshop::mocking(
        "grep -q shadowing \"$1\" || exit; until grep -q tests \"$3/log\"; do sleep 0.2; done; echo 1",
    );
    let log = File::create(workshop.path("log")).unwrap();
    let output = workshop.command(&format!("{RUN} {PRINTS} --timeout 600")).stderr(log).output().unwrap();
    assert!(output.status.success() && workshop.read("log").starts_with("0 of 1 tests, "), "{}", workshop.read("log"));
}
