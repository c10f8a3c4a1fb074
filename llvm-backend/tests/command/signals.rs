//! A run that is told to stop, whether it is linked or run with `-r`.

use std::io::{self, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::Folder;

/// The first line is longer than the buffer, so that its arrival shows that the program runs.
const START: &str = "string s = \"x\"\nloop while len(s) < 100000:\n\ts += s\nprintln(s)\n";
const SPIN: &str = "println(\"started\")\nloop while true:\n\t0\n";
const COUNT: &str = "int n = 0\nloop n += 1 while true:\n\tprintln(int_to_string(n) + \".\")\n";
const INTERRUPT: i32 = 2;
const TERMINATE: i32 = 15;

fn in_each_way(program: &str, check: impl Fn(&Folder, &str)) {
    let folder = Folder::with(&format!("{START}{program}"));
    folder.output("boomc p.boom");
    for command in ["./p", "\"$0\" -r p.boom"] {
        folder.output("rm -f out");
        check(&folder, command);
    }
}

/// Starts a command with SIGINT as `disposition` says, and waits until it has been computing for a while.
fn start(folder: &Folder, disposition: &str, command: &str) -> Child {
    let child = folder.command(&format!("exec env {disposition}=INT {command} > out")).spawn().unwrap();
    wait_until_it_computes(folder, &child.id().to_string());
    child
}

fn wait_until_it_computes(folder: &Folder, id: &str) {
    let ticks = || folder.output(&format!("cut -d ' ' -f 14 /proc/{id}/stat")).trim().parse::<u32>().unwrap();
    while folder.path("out").metadata().map_or(true, |out| out.len() == 0) {
        sleep(Duration::from_millis(5));
    }
    let begun = ticks();
    while ticks() < begun + 2 {
        sleep(Duration::from_millis(5));
    }
}

#[track_caller]
fn dies_by(folder: &Folder, mut child: Child, signal: i32) {
    folder.output(&format!("kill -{signal} {}", child.id()));
    // A run that outlives the signal fails the test, and does not hang it.
    let deadline = Instant::now() + Duration::from_secs(20);
    while child.try_wait().unwrap().is_none() && Instant::now() < deadline {
        sleep(Duration::from_millis(5));
    }
    child.kill().unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(signal));
}

#[test]
fn what_was_printed_is_written_before_the_signal_ends_the_run() {
    for signal in [INTERRUPT, TERMINATE] {
        in_each_way(SPIN, |folder, run| {
            dies_by(folder, start(folder, "--default-signal", run), signal);
            assert_eq!(folder.output("tail -n +2 out"), "started\n");
        });
    }
}

#[test]
fn the_output_ends_with_a_whole_line_and_repeats_none() {
    in_each_way(COUNT, |folder, run| {
        dies_by(folder, start(folder, "--default-signal", run), TERMINATE);
        let output = folder.output("tail -n +2 out");
        assert!(output.ends_with('\n') && output.lines().zip(0..).all(|(line, n): (_, u64)| line == format!("{n}.")));
    });
}

#[test]
fn lines_longer_than_the_buffer_end_whole_too() {
    let folder = Folder::with(&format!("{START}loop while true:\n\tprintln(s)\n"));
    folder.output("boomc p.boom");
    let count = folder.output("timeout 0.2 ./p | wc -c");
    assert_eq!(count.trim().parse::<u64>().unwrap() % ((1 << 17) + 1), 0);
}

#[test]
fn an_ignored_signal_stays_ignored() {
    in_each_way(SPIN, |folder, run| {
        let child = start(folder, "--ignore-signal", run);
        folder.output(&format!("kill -{INTERRUPT} {}; sleep 0.1", child.id()));
        dies_by(folder, child, TERMINATE);
    });
}

#[test]
fn a_reader_that_takes_nothing_does_not_keep_the_run_alive() {
    let folder = Folder::with(COUNT);
    for blocked in ["USR1", "ALRM"] {
        let run = format!("exec env --block-signal={blocked} \"$0\" -r p.boom");
        let mut child = folder.command(&run).stdout(Stdio::piped()).spawn().unwrap();
        let mut unread = child.stdout.take().unwrap();
        unread.read_exact(&mut [0]).unwrap();
        sleep(Duration::from_millis(200));
        dies_by(&folder, child, TERMINATE);
    }
}

#[test]
fn process_one_exits_with_128_plus_the_signal() {
    if Folder::with("").shell("unshare -rpf true").code != Some(0) {
        // The harness would hide what `eprintln!` writes.
        return writeln!(io::stderr(), "NOT TESTED: process 1, since `unshare -rpf` fails on this system").unwrap();
    }
    for signal in [INTERRUPT, TERMINATE] {
        in_each_way(SPIN, |folder, run| {
            // `/proc` is still that of the outer namespace.
            let inner = "read id rest < /proc/self/stat; echo $id > id; exec env --default-signal \"$@\" > out";
            let mut unshare = folder.command(&format!("exec unshare -rpf sh -c '{inner}' sh {run}")).spawn().unwrap();
            wait_until_it_computes(folder, "$(cat id)");
            folder.output(&format!("kill -{signal} $(cat id)"));
            assert_eq!(unshare.wait().unwrap().code(), Some(128 + signal));
            assert_eq!(folder.output("tail -n +2 out"), "started\n");
        });
    }
}
