//! A tool chain that cannot start is one mistake, and not thousands of failures.

use crate::workshop::{Run, Workshop};

fn run(workshop: &Workshop, command: &str) -> Run {
    let description =
        format!("format = 1\neditions = [\"manual\"]\n[run]\ncommand = {command}\nrejection.exit-codes = [2]");
    workshop.write("mine.toml", &description);
    workshop.run("run --impl mine.toml")
}

#[track_caller]
fn stops(run: &Run, cause: &str) {
    run.exits(2).says(cause);
    assert_eq!(run.text.lines().count(), 1, "{}", run.text);
}

const TOOL: &str = r#"["{here}/tool", "{source}"]"#;

#[test]
fn a_script_that_the_system_cannot_run_is_named_with_its_flaw() {
    let workshop = Workshop::new();
    workshop.write("tool", "#!/bin/sh\necho 1\n");
    stops(&run(&workshop, TOOL), "is not executable; use `chmod +x`");
    for (script, cause) in [
        ("#!/bin/sh\r\necho 1\r\n", "has CRLF line ends"),
        ("#!/usr/bin/env sh\r\necho 1\r\n", "has CRLF line ends"),
        ("echo 1\n", "has no `#!` line"),
        ("\u{FEFF}#!/bin/sh\necho 1\n", "has a byte-order mark"),
        ("#!/no/such/shell\necho 1\n", "names `/no/such/shell`, which does not exist"),
        ("#!/bin/sh\nno-such-compiler \"$1\"\n", "no-such-compiler"),
    ] {
        workshop.write_executable("tool", script);
        stops(&run(&workshop, TOOL), cause);
    }
}

#[test]
fn arguments_in_one_string_are_shown_apart() {
    let workshop = Workshop::new();
    workshop.write_executable("tool", "#!/bin/sh\necho 1\n");
    stops(&run(&workshop, r#"["{here}/tool {source}"]"#), r#"/tool", "{source}"]"#);
    stops(&run(&workshop, r#"["sh -e tool"]"#), r#"["sh", "-e", "tool"]"#);
}

#[test]
fn a_script_that_is_not_found_does_not_pass_for_a_rejection() {
    let workshop = Workshop::new();
    // Like most interpreters, it exits with 2 when it has no script.
    workshop.write("interpreter", "test -e \"$1\" || { echo \"$1: No such file\" >&2; exit 2; }; echo 1");
    workshop.write("main.script", "");
    let with_script = |script| run(&workshop, &format!(r#"["sh", "{{here}}/interpreter", "{script}"]"#));
    stops(&with_script("main.script"), "write `{here}/main.script`");
    stops(&with_script("{here}/lost.script"), "lost.script: No such file");
    with_script("{here}/main.script").exits(1).says("1 passed");
}

#[test]
fn a_compiler_that_starts_and_fails_the_trivial_program_gets_its_run() {
    for script in ["exit 2", "exit 3", "kill -SEGV $$", "echo wrong"] {
        Workshop::mocking(script).run("run --impl mock.toml --no-diagnosis").exits(1).says("failed");
    }
}
