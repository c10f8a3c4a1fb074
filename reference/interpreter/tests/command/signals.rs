//! A run that is told to stop.
#![cfg(target_os = "linux")]

use std::fs::{self, File};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};

use crate::{BOOM_REF, Folder};

const SPIN: &str = "println(\"started\")\nloop while true:\n\t0\n";
const COUNT: &str = "int n = 0\nloop n += 1 while true:\n\tprintln(n)\n";

/// Starts `main.boom` by way of `env`, which sets what SIGINT does at the start.
fn start(folder: &Folder, disposition: &str, output: impl Into<Stdio>) -> Child {
    Command::new("env").args([disposition, BOOM_REF]).arg(folder.path("main.boom")).stdout(output).spawn().unwrap()
}

/// Waits until the child has computed for this many clock ticks, however busy the machine is.
fn wait_for_ticks(child: &Child, ticks: u32) {
    let stat = || fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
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
    wait_for_ticks(&child, 10);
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
fn a_reader_that_takes_nothing_does_not_keep_the_run_alive() {
    let folder = Folder::with(COUNT);
    let mut child = start(&folder, "--default-signal=INT", Stdio::piped());
    let mut unread = child.stdout.take().unwrap();
    std::io::Read::read_exact(&mut unread, &mut [0]).unwrap();
    sleep(Duration::from_millis(200));
    dies_by(child, Signal::TERM);
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = Folder::with(SPIN);
    let child = start(&folder, "--ignore-signal=INT", Stdio::null());
    wait_for_ticks(&child, 10);
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    wait_for_ticks(&child, 20);
    dies_by(child, Signal::TERM);
}
