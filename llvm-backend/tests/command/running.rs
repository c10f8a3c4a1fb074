//! How a compiled program deals with the system, whether it is linked or run with `-r`.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::{Ended, Folder};

const ENDLESS_PRINTING: &str = "loop while true:\n\tprintln(\"again\")\n";
const DEEP: &str = "def down(int n) returns int:\n\tif n == 0:\n\t\treturn 0\n\treturn down(n - 1) % 7 + 1\n\
    println(down(100000))\n";

/// Calls `check` with each command that runs the program.
fn in_each_way(program: &str, check: impl Fn(&Folder, &str)) {
    let folder = Folder::with(program);
    folder.output("boomc -O0 p.boom -o plain && boomc --target-cpu native p.boom -o tuned");
    for command in ["./plain", "./tuned", "boomc -r p.boom"] {
        check(&folder, command);
    }
}

#[test]
fn an_error_follows_the_output_and_gives_its_place() {
    in_each_way("println(1)\nprintln(2 + 3 / 0)\n", |folder, run| {
        let error = "DivideByZeroException\n  at p.boom:2:13\n";
        assert_eq!(folder.shell(run), Ended { code: Some(1), out: "1\n".into(), error: error.into() });
        assert_eq!(folder.shell(&format!("{run} 2>&1")).out, format!("1\n{error}"));
    });
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    in_each_way(ENDLESS_PRINTING, |folder, run| {
        let mut child = folder.command(run).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let ended = child.wait_with_output().unwrap();
        assert_eq!((first.as_str(), ended.status.code(), ended.stderr), ("again", Some(0), Vec::new()));
    });
}

#[test]
fn a_full_disk_is_reported() {
    for program in ["println(1)\n", "println(1)\nprintln(1 / 0)\n", ENDLESS_PRINTING] {
        in_each_way(program, |folder, run| {
            let cause = "error: cannot write to standard output: No space left on device (os error 28)\n";
            folder.refuses(&format!("{run} > /dev/full"), 2, cause);
        });
    }
}

#[test]
fn a_closed_output_and_a_limit_on_files_are_reported() {
    in_each_way(ENDLESS_PRINTING, |folder, run| {
        folder.refuses(&format!("{run} >&-"), 2, "cannot write to standard output: Bad file descriptor");
        folder.refuses(&format!("ulimit -f 1; {run} > out"), 2, "cannot write to standard output: File too large");
    });
    in_each_way("int n = 1\n", |folder, run| assert_eq!(folder.output(&format!("{run} >&-")), ""));
}

#[test]
fn output_larger_than_the_buffer_keeps_its_order() {
    let program = "string s = \"x\"\nloop while len(s) < 200000:\n\tprintln(s)\n\ts += s\nprintln(len(s))\n";
    let lines: String = (0..18).map(|power| "x".repeat(1 << power) + "\n").collect();
    in_each_way(program, |folder, run| assert!(folder.output(run) == format!("{lines}262144\n")));
}

#[test]
fn the_heap_limit_is_read_when_the_program_runs() {
    let program = "int[] cells = default int[1000000]\nint i = 0\nloop i += 1 while i < 1000:\n\t\
        cells[i * i] += i\n\tprintln(cells[i])\n";
    in_each_way(program, |folder, run| {
        let limited = |limit| format!("export BOOM_MAX_HEAP='{limit}'; {run}");
        for enough in ["", "5m", "4100000", "99999999999999999999G"] {
            assert_eq!(folder.output(&limited(enough)).lines().count(), 1000);
        }
        for too_little in ["0", "3M", "3900k"] {
            folder.refuses(&limited(too_little), 1, "OutOfMemoryException\n  at p.boom:1:15\n");
        }
        folder.refuses(&limited("1 MB"), 2, "error: BOOM_MAX_HEAP: ");
    });
}

#[test]
fn appending_takes_linear_memory_among_other_allocations() {
    let program = "string a = \"\"\nstring b = \"\"\nint[] kept = []\nloop while len(a) < 1000000:\n\t\
        a += 'a'\n\tkept = [len(a)]\n\tb = b + \"bb\" + int_to_string(kept[0] % 10)\nprintln(len(a) + len(b))\n";
    in_each_way(program, |folder, run| {
        assert_eq!(folder.output(&format!("export BOOM_MAX_HEAP=48M; {run}")), "4000000\n");
    });
}

#[test]
fn deep_calls_work_under_small_limits() {
    in_each_way(DEEP, |folder, run| {
        assert_eq!(folder.output(&format!("ulimit -s 256; ulimit -v 1048576; {run}")), "5\n");
    });
}

#[test]
fn large_frames_nest_deeply_or_fail_cleanly() {
    let locals: String = (0..600).map(|number| format!("\tlong v{number} = int_to_long(n)\n")).collect();
    let folder = Folder::with(&DEEP.replacen("\tif", &format!("{locals}\tif"), 1));
    assert_eq!(folder.output("boomc -O0 p.boom && ./p"), "5\n");
    folder.refuses("ulimit -v 262144; ./p", 1, "StackOverflowException\n  at p.boom:604:9\n");
}

#[test]
fn an_endless_loop_with_no_effect_does_not_end() {
    let folder = Folder::with("def spin(int n):\n\tloop while n != 1:\n\t\tn += 2\nspin(0)\nprintln(1)\n");
    let ended = folder.shell("boomc -O3 p.boom && timeout 0.3 ./p");
    assert_eq!((ended.code, ended.out.as_str()), (Some(124), ""));
}
