//! Programs at and just past the limits of §failure.limits that are too long to write out.

use boom_spec::{Chapter, Rule};

use crate::test_file::{Code, TestFile};

const CHAIN: usize = 50_000;
const BLOCKS: usize = 1_000;
const EXPANSION_BYTES: usize = 8 << 20;
const INSTANCES: usize = 128;
const LAST_INSTANCE: &str = "class Last = End(int)";

pub fn table() -> Vec<TestFile> {
    let half = CHAIN / 2;
    let link = "class Link:\n\trequired:\n\t\tLink n\nLink ring = NULL";
    vec![
        accepted("chain_at_limit", "A chain may have 50,000 operators.", "", &sum(CHAIN), CHAIN),
        rejected("chain_past_limit", "A chain may not have 50,001 operators.", "", &sum(CHAIN + 1)),
        rejected("periods_past_limit", "Periods count in a chain.", link, &format!("ring{}", ".n".repeat(CHAIN + 1))),
        rejected("bracket_passes_limit", "A `[` counts in a chain.", "", &format!("[{}]", sum(CHAIN))),
        rejected(
            "inner_chain_passes_limit",
            "The chain inside brackets adds to the one around it.",
            "",
            &format!("({}){}", sum(half), "+1".repeat(half + 1)),
        ),
        rejected(
            "earlier_item_passes_limit",
            "The longest item of a list counts, wherever it stands.",
            "",
            &format!("len([{}, 0]){}", sum(half), "+1".repeat(half)),
        ),
        accepted(
            "items_are_separate_chains",
            "The items of a list do not add up.",
            "",
            &format!("len([{0}, {0}])", sum(half + 1)),
            2,
        ),
        accepted("elifs_at_limit", "An `if` may have 50,000 `elif`s.", &choice(CHAIN), "n", 1),
        rejected_line("elifs_past_limit", "An `if` may not have 50,001 `elif`s.", &choice(CHAIN), "elif b:", "\tn = 2"),
        rejected_line(
            "inner_if_keeps_elif_count",
            "An `if` inside a branch does not restart the count of `elif`s.",
            &format!("{}\tif b:\n\t\tn = 2", choice(CHAIN)),
            "elif b:",
            "\tn = 2",
        ),
        accepted("elifs_of_two_ifs", "Each `if` has its own count of `elif`s.", &choice(half + 1).repeat(2), "n", 1),
        accepted("blocks_at_limit", "1,000 blocks may be open.", &(headers(BLOCKS) + &inside(BLOCKS)), "n", 1),
        rejected_line(
            "blocks_past_limit",
            "1,001 blocks may not be open.",
            &headers(BLOCKS + 1),
            &inside(BLOCKS + 1),
            "",
        ),
        accepted(
            "templates_at_limit",
            "The classes made of templates may have 8 MiB of tokens.",
            &format!("{}{LAST_INSTANCE}", templates(EXPANSION_BYTES)),
            "A(5).item",
            5,
        ),
        rejected_line(
            "templates_past_limit",
            "The classes made of templates may not have more than 8 MiB of tokens.",
            &templates(EXPANSION_BYTES + 1),
            LAST_INSTANCE,
            "",
        ),
    ]
}

/// Templates, and classes made of them that come to `bytes` with [`LAST_INSTANCE`]. The first is `A`.
fn templates(bytes: usize) -> String {
    let (share, rest) = (bytes / INSTANCES, bytes % INSTANCES);
    let instances: String = (1..INSTANCES).map(|n| format!("class {} = Big(int)\n", "A".repeat(n))).collect();
    template("Big", share) + &template("End", share + rest) + &instances
}

/// Its tokens have this many bytes.
fn template(name: &str, bytes: usize) -> String {
    let other_tokens = format!("class{name}[T]:required:Titemoptional:strings=\"\"");
    let text = "x".repeat(bytes - other_tokens.len());
    format!("class {name}[T]:\n\trequired:  # not counted\n\t\tT item\n\toptional:\n\t\tstring s = \"{text}\"\n")
}

/// A chain with this many operators, and of that value.
fn sum(operators: usize) -> String {
    format!("0{}", "+1".repeat(operators))
}

/// An `if` that sets `n` to 1, with this many `elif`s.
fn choice(elifs: usize) -> String {
    format!("int n = 0\nboolean b = true\nif b:\n\tn = 1\n{}", "elif b:\n\tn = 2\n".repeat(elifs))
}

fn headers(blocks: usize) -> String {
    let nested: String = (0..blocks).map(|depth| "\t".repeat(depth) + "if true:\n").collect();
    format!("int n = 0\n{nested}")
}

fn inside(blocks: usize) -> String {
    "\t".repeat(blocks) + "n = 1"
}

fn accepted(name: &str, sentence: &str, before: &str, printed: &str, value: usize) -> TestFile {
    let mut code = Code::default();
    code.add(before);
    code.print(printed, &value.to_string());
    code.cite([Rule::FailureLimits]);
    file(name, sentence, code)
}

fn rejected(name: &str, sentence: &str, before: &str, printed: &str) -> TestFile {
    rejected_line(name, sentence, before, &format!("println({printed})"), "")
}

fn rejected_line(name: &str, sentence: &str, before: &str, line: &str, after: &str) -> TestFile {
    let mut code = Code::default();
    code.add(before);
    code.reject(line, Rule::FailureLimits);
    code.add(after);
    file(name, sentence, code)
}

fn file(name: &str, sentence: &str, code: Code) -> TestFile {
    TestFile::new(Chapter::Failure, &format!("limits/{name}"), sentence, code)
}
