//! The tables. Each is a function from nothing to its test files.

mod errors;
mod evaluation;
mod faulty;
mod flow;
mod large_frames;
mod limits;
mod long_tokens;
mod odd_bytes;
mod precedence;
mod static_rules;
mod survivors;
mod type_parameters;
mod values;

use boom_spec::Rule;

use crate::model::typing::Verdict;
use crate::test_file::{Edition, TestFile};

type Table = fn() -> Vec<TestFile>;

/// The section for a class that needs no field. The manual has no class without one (§grammar.class-sections).
const REQUIRED: &str = "\trequired:\n\t\tint id";

pub const ALL: &[(&str, Table)] = &[
    ("values: binary operators", values::operators::binary),
    ("values: prefix operators", values::operators::prefix),
    ("values: compound assignments", values::assignments::compound),
    ("values: widening", values::assignments::widening),
    ("values: zero divisors", values::zero_divisors::table),
    ("type errors: binary operators", errors::operators::binary),
    ("type errors: prefix operators", errors::operators::prefix),
    ("type errors: compound assignments", errors::operators::compound),
    ("type errors: assignments", errors::places::assignments),
    ("type errors: arguments", errors::places::arguments),
    ("type errors: returned values", errors::places::returns),
    ("type errors: conditions, indices and lengths", errors::places::fixed),
    ("precedence: two binary operators", precedence::binary),
    ("precedence: prefix operators", precedence::prefix),
    ("precedence: assignments", precedence::assignments),
    ("evaluation: operators", evaluation::operators::table),
    ("evaluation: calls", evaluation::calls::table),
    ("evaluation: arrays and fields", evaluation::structures::table),
    ("evaluation: statements", evaluation::statements::table),
    ("evaluation: assignments", evaluation::assignments::table),
    ("control flow: one deep", flow::accepted::flat),
    ("control flow: two deep", flow::accepted::nested),
    ("control flow: unreachable statements", flow::rejected::unreachable),
    ("control flow: missing returns", flow::rejected::must_return),
    ("static rules: where they hold", static_rules::holding),
    ("static rules: where they are waived", static_rules::waived),
    ("type parameters: accepted", type_parameters::accepted),
    ("type parameters: rejected", type_parameters::rejected),
    ("long tokens", long_tokens::table),
    ("odd bytes: accepted", odd_bytes::accepted),
    ("odd bytes: rejected", odd_bytes::rejected),
    ("limits", limits::table),
    ("large frames", large_frames::table),
    ("survivors amid garbage", survivors::table),
];

/// The rule that allows an operation, and the edition that it needs. `None` if it is always rejected.
fn permission(verdict: Verdict) -> Option<(Rule, Option<Edition>)> {
    match verdict {
        Verdict::Legal(_, rule) => Some((rule, None)),
        Verdict::FinalOnly(_, rule) => Some((rule, Some(Edition::Final))),
        Verdict::Rejected(_) => None,
    }
}

/// Each line this many levels deeper, and with its line end.
fn indented(text: &str, depth: usize) -> String {
    text.lines().map(|line| format!("{}{line}\n", "\t".repeat(depth))).collect()
}

/// Each item of `left` with each item of `right`.
fn pairs<A: Clone, B>(
    left: impl IntoIterator<Item = A>,
    right: impl IntoIterator<Item = B> + Clone,
) -> impl Iterator<Item = (A, B)> {
    left.into_iter().flat_map(move |a| right.clone().into_iter().map(move |b| (a.clone(), b)))
}
