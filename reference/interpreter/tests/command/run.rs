//! Running a program: editions, exit codes, output and run-time errors.

use crate::{Folder, run};

const NEEDS_FINAL: &str = "println(.5)\n";
const ENDLESS_OUTPUT: &str = "loop while true:\n\tprintln(1)\n";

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
#[cfg(target_os = "linux")]
fn a_closed_output_and_a_limit_on_files_are_reported() {
    let folder = Folder::with(ENDLESS_OUTPUT).and("silent.boom", "int n = 1");
    folder.sh("boom-ref main.boom >&-").fails(2, "cannot write to standard output: Bad file descriptor");
    folder.sh("ulimit -f 1; boom-ref main.boom > out").fails(2, "cannot write to standard output: File too large");
    folder.sh("boom-ref silent.boom >&-").prints("");
}

#[test]
fn the_word_run_may_come_first_unless_it_names_a_file() {
    let folder = Folder::with("println(1)\n");
    folder.sh("boom-ref run main.boom").prints("1\n");
    folder.sh("boom-ref main.boom other.boom").fails(2, "takes no arguments");
    let folder = folder.and("run", "println(2)\n");
    folder.sh("boom-ref run").prints("2\n");
    folder.sh("boom-ref run main.boom").fails(2, "is named `run`");
}

#[test]
#[cfg(target_os = "linux")]
fn help_that_cannot_be_written_is_a_failure() {
    Folder::with("").sh("boom-ref --help > /dev/full").fails(2, "cannot write");
}
