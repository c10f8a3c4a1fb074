//! The expressions in statements and declarations.

use boom_spec::Rule;

use super::construct::{Construct, Frame};
use super::usage::{Event, Operand, Usage};
use crate::model::Type;
use crate::test_file::TestFile;

pub fn table() -> Vec<TestFile> {
    let value = [Operand::int("value", 7)];
    let declaration = |name, subject| {
        let usages = ["int number_@ = $0\nprintln(number_@)", "println(int number_@ = $0)"];
        let usages = usages.map(|template| Usage::new(template, &value, &["7"]));
        Construct::new(name, subject, &[Rule::GrammarDeclaration, Rule::ScopeDeclarationExpression], usages)
    };
    let constructs = [
        conditions(),
        passes(),
        declaration("statement/top_level_declaration", "a declaration at top level"),
        declaration("statement/local_declaration", "a declaration in a function").inside(Frame::Function),
        Construct::new(
            "statement/return",
            "a `return`",
            &[Rule::StatementReturn],
            [Usage::new("def give() returns int:\n\treturn $0\nprintln(give())", &value, &["7"])],
        ),
        Construct::new(
            "statement/expression",
            "an expression whose value is dropped",
            &[Rule::StatementExpression],
            ["$0", "$0 + 1"].map(|template| Usage::new(template, &value, &[])),
        ),
    ];
    constructs.iter().flat_map(Construct::files).collect()
}

/// An `if` with two `elif`s and an `else`, of which each block runs in turn.
fn conditions() -> Construct {
    const LABELS: [&str; 3] = ["if", "first elif", "second elif"];
    let template = "if $0:\n\tprintln(0)\nelif $1:\n\tprintln(1)\nelif $2:\n\tprintln(2)\nelse:\n\tprintln(3)";
    let usage = |taken: usize| {
        let operands: Vec<Operand> =
            (0..).zip(LABELS).map(|(at, label)| Operand::boolean(label, at >= taken)).collect();
        let tested = (0..LABELS.len()).take(taken + 1).map(Event::Evaluates);
        Usage::with_events(template, &operands, tested.chain([Event::Prints(taken.to_string())]).collect())
    };
    Construct::new("statement/if", "the conditions of an `if`", &[Rule::StatementIf], (0..=LABELS.len()).map(usage))
}

/// A loop of two passes.
fn passes() -> Construct {
    let template = "int count_@ = 0\nloop count_@ = $1 while $0:\n\tprintln(count_@)";
    let operands =
        [Operand::new("condition", Type::Boolean, "count_@ < 2"), Operand::new("step", Type::Int, "count_@ + 1")];
    let pass = |count: usize| [Event::Evaluates(0), Event::Prints(count.to_string()), Event::Evaluates(1)];
    let events = (0..2).flat_map(pass).chain([Event::Evaluates(0)]).collect();
    let usage = Usage::with_events(template, &operands, events);
    Construct::new("statement/loop", "a pass of a loop", &[Rule::StatementLoop], [usage])
        .with_detail(Some(Rule::StatementLoopStep))
}
