//! Every pair of operators, for §grammar.precedence.

mod operand;
mod program;
mod tree;
mod witness;

use std::collections::BTreeMap;

use boom_spec::{Chapter, Rule};

use crate::model::{Assignment, Binary, Family, Prefix};
use crate::tables::pairs;
use crate::test_file::{Code, TestFile};
use tree::Tree;
use witness::{Contest, Witness};

const A: Tree = Tree::Variable(0);
const B: Tree = Tree::Variable(1);
const C: Tree = Tree::Variable(2);

/// `early` applies the first operator first, and is right if `first_wins`.
fn contest(first_wins: bool, early: Tree, late: Tree, rule: Rule) -> Contest {
    let (right, wrong) = if first_wins { (early, late) } else { (late, early) };
    Contest { right, wrong: Some(wrong), rule }
}

/// The slugs of two operators, in the order in which they are written.
struct Pair {
    first: String,
    second: String,
}

impl Pair {
    fn new(first: &str, second: &str) -> Self {
        Self { first: first.to_owned(), second: second.to_owned() }
    }

    fn path(&self) -> String {
        format!("precedence/{}/then_{}", self.first, self.second)
    }
}

/// A test of one rejected line after some legal ones. The rejection under `rule` rests on `ground`.
fn rejected(name: &str, sentence: &str, setup: &str, line: &str, rule: Rule, ground: Rule) -> TestFile {
    let mut code = Code::default();
    code.cite([Rule::GrammarPrecedence]);
    code.cite_details([ground]);
    code.add(setup);
    code.reject(line, rule);
    TestFile::new(Chapter::Grammar, name, sentence, code)
}

pub fn binary() -> Vec<TestFile> {
    let (by_scope, by_value): (Vec<_>, Vec<_>) = pairs(Binary::ALL, Binary::ALL)
        .partition(|&(first, second)| first == second && first.family() == Family::Logic);
    // Both groupings have the same value, but not the same scopes (§scope.conditional-declaration).
    let by_scope = by_scope.into_iter().map(|(operator, _)| {
        let name = Pair::new(operator.slug(), operator.slug()).path();
        let sentence = format!("`a {operator} b {operator} c` groups to the left, so `c` is outside the scope of `b`.");
        let line = format!("println(a {operator} (boolean b = true) {operator} b)");
        rejected(
            &name,
            &sentence,
            "boolean a = true",
            &line,
            Rule::ScopeDeclareBeforeUse,
            Rule::ScopeConditionalDeclaration,
        )
    });
    let contests = by_value.into_iter().map(|(first, second)| {
        let (early, late) = (A.then(first, B).then(second, C), A.then(first, B.then(second, C)));
        let pair = Pair::new(first.slug(), second.slug());
        (contest(first.level() >= second.level(), early, late, Rule::GrammarPrecedence), pair)
    });
    by_scope.chain(decide(contests)).collect()
}

pub fn prefix() -> Vec<TestFile> {
    // Both groupings of `-a and b` or `-a or b` are always rejected.
    let leading = pairs(Prefix::ALL, Binary::ALL)
        .filter(|&(first, second)| first == Prefix::Not || second.family() != Family::Logic);
    let leading = leading.map(|(first, second)| {
        let (early, late) = (A.under(first).then(second, B), A.then(second, B).under(first));
        (
            contest(first.level() > second.level(), early, late, Rule::GrammarPrecedence),
            Pair::new(first.slug(), second.slug()),
        )
    });
    let inner = Binary::ALL.map(|second| {
        let early = A.then(Binary::Equal, B.under(Prefix::Not)).then(second, C);
        let late = A.then(Binary::Equal, B.then(second, C).under(Prefix::Not));
        (
            contest(Prefix::Not.level() > second.level(), early, late, Rule::GrammarPrefixOperand),
            Pair::new("equal_not", second.slug()),
        )
    });
    decide(leading.chain(inner))
}

pub fn assignments() -> Vec<TestFile> {
    let before_operator = pairs(Assignment::all(), Binary::ALL).map(|(first, second)| {
        let (early, late) = (B.into_variable(0, first).then(second, C), B.then(second, C).into_variable(0, first));
        (contest(false, early, late, assignment_rule(first)), Pair::new(&first.slug(), second.slug()))
    });
    let chained = pairs(Assignment::all(), Assignment::all()).map(|(first, second)| {
        let right = C.into_variable(1, second).into_variable(0, first);
        (Contest { right, wrong: None, rule: assignment_rule(second) }, Pair::new(&first.slug(), &second.slug()))
    });
    decide(before_operator.chain(chained)).into_iter().chain(as_operands()).collect()
}

/// An assignment after another operator takes all of that operation as its target. Each program would be legal with
/// parentheses around the assignment. The assignment operators take turns.
fn as_operands() -> Vec<TestFile> {
    const TRUTHS: &str = "boolean a = true\nboolean b = true\nboolean c = false";
    const NUMBERS: &str = "int a = 100\nint b = 7\nint c = 3";
    const OBJECT: &str = "class Count:\n\trequired:\n\t\tint id\n\tdef _<>(int other) returns int:\n\t\treturn other\n\
        Count a = Count(1)\nint b = 7\nint c = 3";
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
        let name = Pair::new(slug, &assignment.slug()).path();
        rejected(&name, &sentence, setup, &line, Rule::GrammarAssignmentTarget, Rule::GrammarAssignmentOperand)
    };
    binary.into_iter().chain(prefix).zip(Assignment::all().cycle()).map(file).collect()
}

fn assignment_rule(assignment: Assignment) -> Rule {
    match assignment {
        Assignment::Plain => Rule::ExpressionAssignment,
        Assignment::Compound(_) => Rule::ExpressionCompoundAssignment,
    }
}

/// A file for each pair. Cases that only repeat one with operator methods share a file for each first operator, so
/// that the pair's own file needs no class.
fn decide(contests: impl Iterator<Item = (Contest, Pair)>) -> Vec<TestFile> {
    let mut files = Vec::new();
    let mut repeats: BTreeMap<String, Vec<(Contest, Witness)>> = BTreeMap::new();
    for (contest, pair) in contests {
        let (best, repeat) = contest.witnesses().unwrap_or_else(|| panic!("no operands decide {}", pair.path()));
        let (flat, grouped) = (contest.right.flat(&witness::NAMES), contest.right.grouped(&witness::NAMES));
        let ending = if best.right.is_err() { ", so this use is rejected" } else { "" };
        files.push(program::file(
            &pair.path(),
            &format!("`{flat}` groups as `{grouped}`{ending}."),
            &[(&contest, &best)],
        ));
        if let Some(witness) = repeat {
            repeats.entry(pair.first).or_default().push((contest, witness));
        }
    }
    for (first, cases) in &repeats {
        let cases: Vec<_> = cases.iter().map(|(contest, witness)| (contest, witness)).collect();
        let sentence = "Operators group in the same way when their operands are objects.";
        files.push(program::file(&format!("precedence/{first}/with_objects"), sentence, &cases));
    }
    files
}
