//! A run that is told to stop.
#![cfg(target_os = "linux")]

use std::fs::{self, File};
use std::io::{self, BufRead, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};

use crate::{BOOM_REF, Folder};

const SPIN: &str = "println(\"started\")\nloop while true:\n\t0\n";
const COUNT: &str = "int n = 0\nloop n += 1 while true:\n\tprintln(n)\n";

/// Starts `main.boom` by way of `env`, which sets what a signal does at the start.
fn start(folder: &Folder, disposition: &str, output: impl Into<Stdio>) -> Child {
    Command::new("env").args([disposition, BOOM_REF]).arg(folder.path("main.boom")).stdout(output).spawn().unwrap()
}

/// Waits until a process has computed for this many clock ticks, however busy the machine is.
fn wait_for_ticks(id: Pid, ticks: u32) {
    let stat = || fs::read_to_string(format!("/proc/{}/stat", id.as_raw_nonzero())).unwrap();
    while stat().split(' ').nth(13).unwrap().parse::<u32>().unwrap() < ticks {
        assert!(!stat().contains(") Z "), "it has ended");
        sleep(Duration::from_millis(5));
    }
}

#[track_caller]
fn dies_by(mut child: Child, signal: Signal) {
    kill_process(Pid::from_child(&child), signal).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
}

fn output_until(program: &str, signal: Signal) -> String {
    let folder = Folder::with(program);
    let child = start(&folder, "--default-signal=INT", File::create(folder.path("out")).unwrap());
    wait_for_ticks(Pid::from_child(&child), 10);
    dies_by(child, signal);
    String::from_utf8(folder.read("out")).unwrap()
}

#[test]
fn what_was_printed_is_written_before_the_signal_ends_the_run() {
    assert_eq!(output_until(SPIN, Signal::INT), "started\n");
    assert_eq!(output_until(SPIN, Signal::TERM), "started\n");
}

#[test]
fn the_output_ends_with_a_whole_line() {
    let output = output_until(COUNT, Signal::TERM);
    assert!(output.ends_with('\n') && output.lines().zip(0..).all(|(line, n): (_, u64)| line == n.to_string()));
}

#[test]
fn a_reader_that_takes_nothing_does_not_keep_the_run_alive_even_if_alarms_are_blocked() {
    let folder = Folder::with(COUNT);
    let mut child = start(&folder, "--block-signal=ALRM", Stdio::piped());
    let mut unread = child.stdout.take().unwrap();
    unread.read_exact(&mut [0]).unwrap();
    sleep(Duration::from_millis(200));
    dies_by(child, Signal::TERM);
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = Folder::with(SPIN);
    let child = start(&folder, "--ignore-signal=INT", Stdio::null());
    wait_for_ticks(Pid::from_child(&child), 10);
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    wait_for_ticks(Pid::from_child(&child), 20);
    dies_by(child, Signal::TERM);
}

/// Starts `boom-ref FILE` as process 1 of a new namespace. Gives `unshare`, which passes on its exit code, and its id.
fn start_as_process_one(folder: &Folder, file: &str) -> Option<(Child, Pid)> {
    if !Command::new("unshare").args(["-rpf", "true"]).output().is_ok_and(|tried| tried.status.success()) {
        // The harness would hide what `eprintln!` writes.
        io::stderr()
            .write_all(b"NOT TESTED: boom-ref as process 1, since `unshare -rpf` fails on this system\n")
            .unwrap();
        return None;
    }
    // `/proc` is still that of the outer namespace.
    let script = "read id rest < /proc/self/stat; echo $id >&2; exec env --default-signal \"$@\"";
    let mut command = Command::new("unshare");
    command.args(["-rpf", "sh", "-c", script, "sh", BOOM_REF, file]).current_dir(folder.path(""));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let id = io::BufReader::new(child.stderr.take().unwrap()).lines().next().unwrap().unwrap();
    Some((child, Pid::from_raw(id.parse().unwrap()).unwrap()))
}

#[test]
fn as_process_one_a_run_exits_with_128_plus_the_signal() {
    for (signal, code, output) in
        [(Signal::INT, 130, "started\n"), (Signal::TERM, 143, "started\n"), (Signal::HUP, 129, "")]
    {
        let folder = Folder::with(SPIN);
        let Some((child, id)) = start_as_process_one(&folder, "main.boom") else { return };
        wait_for_ticks(id, 10);
        kill_process(id, signal).unwrap();
        let ended = child.wait_with_output().unwrap();
        assert_eq!((ended.status.code(), &ended.stdout[..]), (Some(code), output.as_bytes()));
    }
}

#[test]
fn as_process_one_it_stops_while_it_reads_the_program() {
    let folder = Folder::with("");
    let Some((mut child, id)) = start_as_process_one(&folder, "-") else { return };
    // This is more than a pipe holds, so the command has begun to read.
    child.stdin.as_mut().unwrap().write_all(&vec![b'\n'; 2 << 20]).unwrap();
    kill_process(id, Signal::TERM).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(143));
}
