//! Every pair of operators, for §grammar.precedence.

mod operand;
mod tree;
mod witness;

use boom_spec::{Chapter, Rule};

use crate::model::{Assignment, Binary, Family, Prefix};
use crate::tables::pairs;
use crate::test_file::{Code, TestFile};
use tree::Tree;
use witness::Contest;

const A: Tree = Tree::Variable(0);
const B: Tree = Tree::Variable(1);
const C: Tree = Tree::Variable(2);

/// `early` applies the first operator first, and is right if `first_wins`.
fn contest(first_wins: bool, early: Tree, late: Tree, rule: Rule) -> Contest {
    let (right, wrong) = if first_wins { (early, late) } else { (late, early) };
    Contest { right, wrong: Some(wrong), rule }
}

fn path(first: &str, second: &str) -> String {
    format!("precedence/{first}/then_{second}")
}

/// A test of one rejected line after some legal ones.
fn rejected(name: &str, sentence: &str, setup: &str, line: &str, rule: Rule) -> TestFile {
    let mut code = Code::default();
    code.cite([Rule::GrammarPrecedence]);
    code.add(setup);
    code.reject(line, rule);
    TestFile::new(Chapter::Grammar, name, sentence, code)
}

pub fn binary() -> Vec<TestFile> {
    let file = |(first, second): (Binary, Binary)| {
        let name = path(first.slug(), second.slug());
        if first == second && first.family() == Family::Logic {
            // Both groupings have the same value, but not the same scopes (§scope.conditional-declaration).
            let sentence = format!("`a {first} b {first} c` groups to the left, so `c` is outside the scope of `b`.");
            let line = format!("println(a {first} (boolean b = true) {first} b)");
            return rejected(&name, &sentence, "boolean a = true", &line, Rule::ScopeDeclareBeforeUse);
        }
        let (early, late) = (A.then(first, B).then(second, C), A.then(first, B.then(second, C)));
        decide((contest(first.level() >= second.level(), early, late, Rule::GrammarPrecedence), name))
    };
    pairs(Binary::ALL, Binary::ALL).map(file).collect()
}

pub fn prefix() -> Vec<TestFile> {
    // Both groupings of `-a and b` or `-a or b` are always rejected.
    let leading = pairs(Prefix::ALL, Binary::ALL)
        .filter(|&(first, second)| first == Prefix::Not || second.family() != Family::Logic);
    let leading = leading.map(|(first, second)| {
        let (early, late) = (A.under(first).then(second, B), A.then(second, B).under(first));
        (
            contest(first.level() > second.level(), early, late, Rule::GrammarPrecedence),
            path(first.slug(), second.slug()),
        )
    });
    let inner = Binary::ALL.map(|second| {
        let early = A.then(Binary::Equal, B.under(Prefix::Not)).then(second, C);
        let late = A.then(Binary::Equal, B.then(second, C).under(Prefix::Not));
        (
            contest(Prefix::Not.level() > second.level(), early, late, Rule::GrammarPrefixOperand),
            path("equal_not", second.slug()),
        )
    });
    leading.chain(inner).map(decide).collect()
}

pub fn assignments() -> Vec<TestFile> {
    let before_operator = pairs(Assignment::all(), Binary::ALL).map(|(first, second)| {
        let (early, late) = (B.into_variable(0, first).then(second, C), B.then(second, C).into_variable(0, first));
        (contest(false, early, late, assignment_rule(first)), path(&first.slug(), second.slug()))
    });
    let chained = pairs(Assignment::all(), Assignment::all()).map(|(first, second)| {
        let right = C.into_variable(1, second).into_variable(0, first);
        (Contest { right, wrong: None, rule: assignment_rule(second) }, path(&first.slug(), &second.slug()))
    });
    before_operator.chain(chained).map(decide).chain(as_operands()).collect()
}

/// An assignment after another operator takes all of that operation as its target. Each program would be legal with
/// parentheses around the assignment. The assignment operators take turns.
fn as_operands() -> Vec<TestFile> {
    const TRUTHS: &str = "boolean a = true\nboolean b = true\nboolean c = false";
    const NUMBERS: &str = "int a = 100\nint b = 7\nint c = 3";
    const OBJECT: &str =
        "class Count:\n\tdef _<>(int other) returns int:\n\t\treturn other\nCount a = Count()\nint b = 7\nint c = 3";
    let binary = Binary::ALL.map(|operator| {
        let setup = match operator.family() {
            Family::Logic => TRUTHS,
            Family::Object => OBJECT,
            _ => NUMBERS,
        };
        (operator.slug(), format!("a {operator} b"), setup)
    });
    let prefix = [(Prefix::Not, TRUTHS), (Prefix::Negate, NUMBERS)]
        .map(|(operator, setup)| (operator.slug(), operator.before("b"), setup));
    let file = |((slug, target, setup), turn): ((&str, String, &str), Assignment)| {
        let assignment = if setup == TRUTHS { Assignment::Plain } else { turn };
        let line = format!("{target} {assignment} c");
        let sentence = format!("`{line}` groups as an assignment to `{target}`, so it is rejected.");
        rejected(&path(slug, &assignment.slug()), &sentence, setup, &line, Rule::GrammarAssignmentTarget)
    };
    binary.into_iter().chain(prefix).zip(Assignment::all().cycle()).map(file).collect()
}

fn assignment_rule(assignment: Assignment) -> Rule {
    match assignment {
        Assignment::Plain => Rule::ExpressionAssignment,
        Assignment::Compound(_) => Rule::ExpressionCompoundAssignment,
    }
}

fn decide((contest, name): (Contest, String)) -> TestFile {
    contest.file(&name).unwrap_or_else(|| panic!("no operands decide {name}"))
}
