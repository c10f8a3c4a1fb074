//! Programs at and just past the limits of §failure.limits that are too long to write out.

use boom_spec::{Chapter, Rule};

use super::faulty;
use crate::test_file::{Code, TestFile};

const CHAIN: usize = 50_000;
const BLOCKS: usize = 1_000;
const EXPANSION_BYTES: usize = 8 << 20;
const INSTANCES: usize = 128;
const LAST_INSTANCE: &str = "class Last = End(int)";
/// The operator and the branch that pass a limit. The twin is at the limit.
const ONE_MORE: &str = "«+1|»";
const ONE_MORE_ELIF: &str = "«elif b|else»:\n\tn = 2";

pub fn table() -> Vec<TestFile> {
    let half = CHAIN / 2;
    let link = "class Link:\n\trequired:\n\t\tLink n\nLink ring = NULL";
    vec![
        accepted("chain_at_limit", "A chain may have 50,000 operators.", "", &sum(CHAIN), CHAIN),
        rejected("chain_past_limit", "A chain may not have 50,001 operators.", "", &(sum(CHAIN) + ONE_MORE)),
        rejected("periods_past_limit", "Periods count in a chain.", link, &format!("ring{}«.n|»", ".n".repeat(CHAIN))),
        rejected("bracket_passes_limit", "A `[` counts in a chain.", "", &format!("[{}{ONE_MORE}]", sum(CHAIN - 1))),
        rejected(
            "inner_chain_passes_limit",
            "The chain inside brackets adds to the one around it.",
            "",
            &format!("({}){}{ONE_MORE}", sum(half), "+1".repeat(half)),
        ),
        rejected(
            "earlier_item_passes_limit",
            "The longest item of a list counts, wherever it stands.",
            "",
            &format!("len([{}, 0]){}{ONE_MORE}", sum(half), "+1".repeat(half - 1)),
        ),
        accepted(
            "items_are_separate_chains",
            "The items of a list do not add up.",
            "",
            &format!("len([{0}, {0}])", sum(half + 1)),
            2,
        ),
        accepted("elifs_at_limit", "An `if` may have 50,000 `elif`s.", &choice(CHAIN), "n", 1),
        rejected_text("elifs_past_limit", "An `if` may not have 50,001 `elif`s.", &(choice(CHAIN) + ONE_MORE_ELIF)),
        rejected_text(
            "inner_if_keeps_elif_count",
            "An `if` inside a branch does not restart the count of `elif`s.",
            &format!("{}\tif b:\n\t\tn = 2\n{ONE_MORE_ELIF}", choice(CHAIN)),
        ),
        accepted("elifs_of_two_ifs", "Each `if` has its own count of `elif`s.", &choice(half + 1).repeat(2), "n", 1),
        accepted("blocks_at_limit", "1,000 blocks may be open.", &(headers(BLOCKS) + &inside(BLOCKS)), "n", 1),
        rejected_text(
            "blocks_past_limit",
            "1,001 blocks may not be open.",
            &format!("{}{}«if true:|n = 2»\n«\t|»{}", headers(BLOCKS), "\t".repeat(BLOCKS), inside(BLOCKS)),
        ),
        accepted(
            "templates_at_limit",
            "The classes made of templates may have 8 MiB of tokens.",
            &format!("{}{LAST_INSTANCE}", templates("")),
            "A(5).item",
            5,
        ),
        rejected_text(
            "templates_past_limit",
            "The classes made of templates may not have more than 8 MiB of tokens.",
            &format!("{}{LAST_INSTANCE}«|»", templates("«x|»")),
        ),
    ]
}

/// Templates, and classes made of them that come to the limit with [`LAST_INSTANCE`], and then `excess`. The first is `A`.
fn templates(excess: &str) -> String {
    let instances: String = (1..INSTANCES).map(|n| format!("class {} = Big(int)\n", "A".repeat(n))).collect();
    template("Big", "") + &template("End", excess) + &instances
}

/// Its tokens have one instance's share of the limit, and `excess`.
fn template(name: &str, excess: &str) -> String {
    let other_tokens = format!("class{name}[T]:required:Titemoptional:strings=\"\"");
    let text = "x".repeat(EXPANSION_BYTES / INSTANCES - other_tokens.len()) + excess;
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
    TestFile::new(Chapter::Failure, &format!("limits/{name}"), sentence, code)
}

fn rejected(name: &str, sentence: &str, before: &str, printed: &str) -> TestFile {
    rejected_text(name, sentence, format!("{before}\nprintln({printed})").trim_start())
}

fn rejected_text(name: &str, sentence: &str, text: &str) -> TestFile {
    faulty::test(&format!("limits/{name}"), sentence, text, Rule::FailureLimits, &[])
}
