use crate::workshop::{PRINTS, REJECTED, Workshop};

/// A front end that prints its "IR", an "assembler" and a "linker" that makes a script.
const TOOL_CHAIN: &str = r#"
format = 1
name = "chain"
editions = ["final"]

[[compile]]
command = ["sh", "{here}/front.sh"]
stdin = "{source}"
stdout = "program.ir"
rejection = { exit-codes = [2], stderr-contains = "Fatal" }

[[compile]]
command = ["sh", "{here}/assembler.sh", "{scratch}/program.ir"]
stdout = "program.s"

[[compile]]
command = ["install", "program.s", "program"]

[run]
command = ["./program"]
"#;

fn tool_chain() -> Workshop {
    let workshop = Workshop::new();
    workshop.write("tools/chain.toml", TOOL_CHAIN);
    workshop.write("tools/front.sh", "grep -q static && echo Fatal >&2 && exit 2; echo echo 1");
    workshop.write("tools/assembler.sh", "echo '#!/bin/sh'; cat \"$1\"");
    workshop
}

const RUN: &str = "run --impl tools/chain.toml";

#[test]
fn a_three_step_tool_chain_compiles_runs_and_rejects() {
    assert_eq!(tool_chain().tests_that("passed", RUN), [PRINTS, REJECTED]);
}

#[test]
fn tests_of_another_edition_are_skipped() {
    let workshop = tool_chain();
    workshop.write(PRINTS, "# edition: manual\n# expect: 1\n");
    assert_eq!(workshop.tests_that("skipped", RUN), [PRINTS]);
    workshop.run(&format!("{RUN} --edition manual")).exits(2).says("edition that chain knows");
}

#[test]
fn a_rejection_must_come_from_its_step_with_its_text() {
    let workshop = tool_chain();
    workshop.write("tools/front.sh", "echo Stack_overflow >&2; exit 2");
    workshop.run(RUN).says("0 passed").says("> Stack_overflow");
    workshop.write("tools/front.sh", "");
    workshop.write("tools/assembler.sh", "echo Fatal >&2; exit 2");
    workshop.run(RUN).says("0 passed").says("expected a rejection");
}

#[test]
fn a_missing_product_fails_the_test_and_not_the_run() {
    let workshop = tool_chain();
    workshop.write("tools/chain.toml", &TOOL_CHAIN.replace("./program", "./nothing"));
    workshop.run(RUN).exits(1).says("`nothing` could not be started").says("1 passed");
}

#[test]
fn a_front_end_alone_is_judged_on_accepting_and_rejecting() {
    let workshop = tool_chain();
    let (front_end, _) = TOOL_CHAIN.split_once("stdout").unwrap();
    workshop.write("tools/chain.toml", &format!("{front_end}rejection.exit-codes = [2]"));
    workshop.run(RUN).exits(0).says("3 passed").says("judged only on accepting and rejecting");
    workshop.run("diff spec-tests --impl ref --impl tools/chain.toml").exits(0).says("3 alike");
    workshop.write("tools/front.sh", "grep -q Index && exit 2; exit 0");
    workshop.run(RUN).exits(1).says("but the program was accepted").says("got a rejection").says("1 passed");
}

#[test]
fn arguments_never_pass_through_a_shell() {
    let workshop = Workshop::new();
    let description = r#"format = 1
        editions = ["final"]
        run = { command = ["echo", "$HOME; * {{{edition}}}"], rejection.exit-codes = [2] }"#;
    workshop.write("echo.toml", description);
    workshop.write(PRINTS, "# expect: $HOME; * {final}\n");
    assert_eq!(workshop.tests_that("passed", "run --impl echo.toml"), [PRINTS]);
}

#[test]
fn a_wrong_description_is_refused_with_its_cause() {
    let cases = [
        ("format = 1", "format = 2\nnovelty = 1", "its format is 2"),
        ("format = 1", "", "missing field `format`"),
        ("stdin", "input", "line 8: unknown field `input`"),
        ("[\"final\"]", "[]", "`editions` is empty"),
        ("\"final\"", "\"last\"", "there is no edition \"last\""),
        ("{source}", "{file}", "`{file}` is not one of the placeholders"),
        ("{source}", "{source", "`{source` is not one of the placeholders"),
        ("[\"./program\"]", "[]", "a `command` is empty"),
        ("[\"./program\"]", "\"./program\"", "expected a sequence"),
        ("[run]", "[run]\nstdout = \"x\"", "`run` cannot have `stdout`"),
        ("[2]", "[0]", "from 1 to 255"),
        ("rejection =", "# ", "no step says how it rejects"),
        ("\"install\"", "\"no-such-tool\"", "cannot find the command `no-such-tool`"),
        ("\"sh\", \"{here}/front.sh\"", "\"./front.sh\"", "start the path with `{here}/`"),
    ];
    let workshop = tool_chain();
    for (right, wrong, cause) in cases {
        workshop.write("tools/chain.toml", &TOOL_CHAIN.replace(right, wrong));
        workshop.run(RUN).exits(2).says("tools/chain.toml").says(cause);
    }
    workshop.run("run --impl absent.toml").exits(2).says("cannot read it");
    workshop.run("run --impl gcc").exits(2).says("there is no implementation");
}
