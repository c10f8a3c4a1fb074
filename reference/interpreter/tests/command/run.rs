//! Running a program: editions, exit codes, output and run-time errors.

use crate::{Folder, run};

const NEEDS_FINAL: &str = "println(.5)\n";
const ENDLESS_OUTPUT: &str = "loop while true:\n\tprintln(1)\n";
const ENDLESS_LIST: &str =
    "class Link:\n\trequired:\n\t\tLink next\nLink last = NULL\nloop while true:\n\tlast = Link(last)\n";

#[test]
fn a_dash_reads_standard_input() {
    Folder::with("println(6 * 7)").sh("boom-ref - < main.boom").prints("42\n");
    Folder::with("println(x)").sh("boom-ref - < main.boom").fails(65, "<stdin>:1:9");
}

#[test]
fn a_script_runs_by_its_first_line() {
    Folder::with("#!/usr/bin/env boom-ref\n# edition: final\nprintln(.5)\n")
        .sh("chmod +x main.boom && ./main.boom")
        .prints("0.5000\n");
}

#[test]
fn help_and_version() {
    let folder = Folder::with("");
    folder.sh("boom-ref --version").prints(concat!("boom-ref ", env!("CARGO_PKG_VERSION"), "\n"));
    assert!(folder.sh("boom-ref --help").stdout.contains("--edition"));
}

#[test]
fn wrong_usage_exits_with_2() {
    let folder = Folder::with("println(1)");
    folder.sh("boom-ref").fails(2, "Usage");
    folder.sh("boom-ref --fast main.boom").fails(2, "--fast");
    folder.sh("boom-ref --edition draft main.boom").fails(2, "manual, final");
    folder.sh("boom-ref main.boom check main.boom").fails(2, "either a file to run or a command");
    folder.sh("BOOM_EDITION=draft boom-ref main.boom").fails(2, "BOOM_EDITION");
    for size in ["lots", "M", "1.5G", "-1", "+1", "1GB"] {
        folder.sh(&format!("BOOM_MAX_HEAP={size} boom-ref main.boom")).fails(2, "BOOM_MAX_HEAP");
    }
}

#[test]
fn the_edition_comes_from_the_option_then_the_comment_then_the_environment() {
    let folder = Folder::with(NEEDS_FINAL)
        .and("final.boom", format!("/# note #/\n\n# edition: final\n# edition: manual\n{NEEDS_FINAL}"))
        .and("late.boom", format!("/#\n# edition: final\n#/\n{NEEDS_FINAL}# edition: final\n"));
    folder.sh("boom-ref main.boom").fails(65, "--edition final");
    folder.sh("BOOM_EDITION= boom-ref main.boom").fails(65, "edition.leading-period");
    folder.sh("BOOM_EDITION=final boom-ref main.boom").prints("0.5000\n");
    folder.sh("BOOM_EDITION=manual boom-ref final.boom").prints("0.5000\n");
    folder.sh("boom-ref final.boom --edition manual").fails(65, "edition.leading-period");
    folder.sh("boom-ref late.boom").fails(65, "edition.leading-period");
}

#[test]
fn a_warning_does_not_stop_the_program() {
    let ran = run(" println(1)\n");
    ran.fails(0, "layout.space-warning");
    assert_eq!(ran.stdout, "1\n");
}

#[test]
fn a_run_time_error_follows_the_output_and_shows_the_calls() {
    let program = "class Jar:\n\trequired:\n\t\tint[] beans\n\tdef take(int depth) returns int:\n\t\tif depth == 0:\n\
                   \t\t\treturn self.beans[3]\n\t\treturn self.take(depth - 1)\ndef start():\n\tprintln(Jar([1]).take(4))\n\
                   println(\"before\")\nstart()\n";
    let ran = Folder::with(program).sh("boom-ref main.boom 2>&1");
    assert_eq!(ran.code, 1);
    insta::assert_snapshot!(ran.stdout);
}

#[test]
fn the_trace_of_endless_mutual_recursion_is_short() {
    let ran = run("# edition: final\ndef ping():\n\tpong()\ndef pong():\n\tping()\nping()\n");
    ran.fails(1, "StackOverflowException\n");
    assert!(ran.stderr.lines().count() < 25, "{}", ran.stderr);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    Folder::with(ENDLESS_OUTPUT).sh("(boom-ref main.boom; echo $? > code) | head -n 1; cat code").prints("1\n0\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported() {
    for program in ["println(1)", ENDLESS_OUTPUT, "println(1)\nprintln(1 / 0)"] {
        Folder::with(program).sh("boom-ref main.boom > /dev/full").fails(2, "cannot write to standard output");
    }
}

#[test]
fn the_heap_has_the_limit_that_is_asked_for() {
    let folder = Folder::with(ENDLESS_LIST).and("array.boom", "println(len(default long[500000]))");
    folder.sh("BOOM_MAX_HEAP=8M boom-ref main.boom").fails(1, "OutOfMemoryException\n  at main.boom:6:");
    folder.sh("BOOM_MAX_HEAP=100k boom-ref array.boom").fails(1, "OutOfMemoryException\n");
    folder.sh("BOOM_MAX_HEAP=1G boom-ref array.boom").prints("500000\n");
}

#[test]
#[cfg(target_os = "linux")]
fn memory_that_the_system_refuses_is_a_named_error() {
    let doubling = "string s = \"ab\"\nloop while true:\n\ts = s + s\n";
    let small_strings = "int i = 0\nloop i += 1 while true:\n\tint_to_string(i)\n";
    for program in [ENDLESS_LIST, doubling, small_strings] {
        Folder::with(program).sh("ulimit -v 400000; boom-ref main.boom").fails(1, "OutOfMemoryException\n");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn deep_calls_work_with_a_small_stack_and_little_memory() {
    let program = "def depth(int n) returns int:\n\tif n == 0:\n\t\treturn 0\n\treturn 1 + depth(n - 1)\nprintln(depth(100000))\n";
    Folder::with(program).sh("ulimit -s 1024; ulimit -v 1048576; boom-ref main.boom").prints("100000\n");
}

#[test]
fn dropping_a_list_of_ten_million_nodes_is_harmless() {
    let program = "class Link:\n\trequired:\n\t\tLink next\nLink last = NULL\nint n = 0\n\
                   loop n += 1 while n < 10000000:\n\tlast = Link(last)\nlast = NULL\nprintln(n)\n";
    run(program).prints("10000000\n");
}

#[test]
fn the_generated_text_of_a_list_takes_linear_memory_within_the_limit() {
    let pair =
        "class Pair:\n\trequired:\n\t\tPair a\n\t\tPair b\nPair p = NULL\nint n = 0\nloop n += 1 while n < 30000:\n";
    let folder = Folder::with(format!("{pair}\tp = Pair(NULL, p)\nprintln(len(p.to_string()))"))
        .and("doubling.boom", format!("{pair}\tp = Pair(p, p)\nprintln(p)"));
    folder
        .sh("BOOM_MAX_HEAP=4M boom-ref main.boom")
        .prints(&format!("{}\n", 30000 * "Pair:\na:NULL\nb:\n".len() + "NULL".len()));
    folder.sh("BOOM_MAX_HEAP=4M boom-ref doubling.boom").fails(1, "OutOfMemoryException\n");
}

#[test]
fn appending_to_two_strings_in_turn_takes_linear_memory() {
    let program =
        "string a = \"\"\nstring b = \"\"\nloop while len(a) < 200000:\n\ta += 'x'\n\tb += \"yz\"\nprintln(len(b))\n";
    Folder::with(program).sh("BOOM_MAX_HEAP=2M boom-ref main.boom").prints("400000\n");
}
