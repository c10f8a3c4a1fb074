//! §failure.limits: every tool works up to each limit, and refuses a program past it.

use boom_syntax::limits::{CHAIN, NESTING, SOURCE_BYTES};

use crate::Folder;

const TOOLS: [&str; 5] = ["check", "fmt -", "dump tokens", "dump ast", "dump ast --format dot"];

/// Runs a tool on `main.boom` with 1 GiB of address space, where the system can limit that.
fn command(tool: &str) -> String {
    let file = if tool.ends_with('-') { "< main.boom" } else { "main.boom" };
    format!("ulimit -v 1048576 2> /dev/null; boom-ref {tool} {file}")
}

/// `program` makes one of any size, and prints `output` at the size `limit`.
#[track_caller]
fn holds_up_to(limit: usize, program: impl Fn(usize) -> String, output: &str) {
    let (within, past) = (Folder::with(program(limit)), Folder::with(program(limit + 1)));
    within.sh(&command("")).prints(output);
    past.sh(&command("")).fails(65, "failure.limits");
    for tool in TOOLS {
        within.sh(&(command(tool) + " > /dev/null")).prints("");
        past.sh(&command(tool)).fails(65, "failure.limits");
    }
}

#[test]
fn brackets() {
    holds_up_to(NESTING, |n| format!("println{}1{}", "(".repeat(n), ")".repeat(n)), "1\n");
}

#[test]
fn blocks() {
    let nested =
        |n| (0..n).map(|depth| "\t".repeat(depth) + "if true:\n").collect::<String>() + &"\t".repeat(n) + "println(1)";
    holds_up_to(NESTING, nested, "1\n");
}

#[test]
fn a_chain_that_groups_to_the_left() {
    holds_up_to(CHAIN, |n| format!("println(0{})", " + 1".repeat(n)), &format!("{CHAIN}\n"));
}

#[test]
fn a_chain_that_groups_to_the_right() {
    holds_up_to(CHAIN, |n| format!("int n = 0\nprintln({}7)", "n = ".repeat(n)), "7\n");
}

#[test]
fn a_chain_of_prefixes() {
    holds_up_to(CHAIN, |n| format!("println({}true)", "not ".repeat(n)), "true\n");
}

#[test]
fn a_chain_of_calls() {
    let class = "class Me:\n\tdef me() returns Me:\n\t\treturn self\n";
    holds_up_to(CHAIN, |n| format!("{class}println(Me(){})", ".me()".repeat(n)), "Me:\n\n");
}

#[test]
fn chains_add_up_through_brackets_but_not_across_commas() {
    let half = " + 1".repeat(CHAIN / 2);
    let program =
        |n| format!("println(len([(0{half}){}, 0{half}{}]))", " + 1".repeat(n - CHAIN / 2 - 1), " + 1".repeat(9));
    holds_up_to(CHAIN, program, "2\n");
}

#[test]
fn elif_branches() {
    holds_up_to(CHAIN, |n| format!("if false:\n\t0\n{}else:\n\tprintln(1)", "elif false:\n\t0\n".repeat(n)), "1\n");
}

#[test]
fn source_size() {
    let padded = |size| format!("println(1)\n#{}", "x".repeat(size - "println(1)\n#".len()));
    Folder::with(padded(SOURCE_BYTES)).sh(&command("")).prints("1\n");
    let past = Folder::with(padded(SOURCE_BYTES + 1));
    for tool in TOOLS {
        past.sh(&command(tool)).fails(65, "larger than 64 MiB");
    }
}

#[test]
fn template_expansion() {
    let from_suite = |name: &str| {
        Folder::with(std::fs::read(format!("../../spec-tests/failure/generated/limits/{name}.boom")).unwrap())
    };
    from_suite("templates_at_limit").sh(&command("")).prints("5\n");
    from_suite("templates_past_limit").sh(&command("")).fails(65, "failure.limits");
}
