//! Searches for operands on which the right grouping and the wrong one part ways, and writes the test.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use boom_spec::{Chapter, Rule};

use super::operand::{Class, Method, Operand};
use super::tree::{Run, Stop, Tree};
use crate::model::{Binary, Value};
use crate::tables::pairs;
use crate::test_file::{Code, Edition, TestFile};

/// The variables of the case with primitive operands alone, and of the case with objects.
const PRIMITIVE_NAMES: [&str; 3] = ["x", "y", "z"];
const NAMES: [&str; 3] = ["a", "b", "c"];

/// Two ways to group the same tokens.
pub struct Contest {
    pub right: Tree,
    /// `None` if the wrong grouping is not even grammatical.
    pub wrong: Option<Tree>,
    pub rule: Rule,
}

/// The lines that print the expression and then the variables that it assigns, or the rule that rejects it.
type Outcome = Result<Vec<String>, Rule>;

struct Witness {
    names: [&'static str; 3],
    operands: Vec<Operand>,
    methods: BTreeSet<Method>,
    right: Outcome,
    wrong: Outcome,
    operations: usize,
}

impl Witness {
    fn needs_final(&self) -> bool {
        self.methods.iter().any(|method| method.operator.method_needs_final())
    }

    /// Less is better: a program that runs, in both editions. A rejected one should have its fault in its last
    /// operation, so that it has no second fault.
    fn cost(&self) -> (bool, Reverse<usize>, bool) {
        (self.right.is_err(), Reverse(self.operations), self.needs_final())
    }
}

impl Contest {
    /// `None` if no operands tell the groupings apart.
    pub fn file(&self, name: &str) -> Option<TestFile> {
        let mut witnesses: Vec<Witness> =
            [false, true].into_iter().filter_map(|objects| self.search(objects)).collect();
        // The second case is kept only if it costs nothing: no edition, and no rejection, which would hide the first.
        let least @ (rejected, _, needs_final) = witnesses.iter().map(Witness::cost).min()?;
        witnesses.retain(|witness| witness.cost() == least);
        witnesses.truncate(if rejected { 1 } else { 2 });

        let mut code = Code::default();
        code.cite([Rule::GrammarPrecedence, self.rule]);
        witnesses.iter().for_each(|witness| self.write(witness, &mut code));
        let ending = if rejected { ", so this use is rejected" } else { "" };
        let sentence = format!("`{}` groups as `{}`{ending}.", self.right.flat(&NAMES), self.right.grouped(&NAMES));
        Some(TestFile::new(Chapter::Grammar, name, &sentence, code).only_in(needs_final.then_some(Edition::Final)))
    }

    /// The best witness with, or without, an object among its operands. One whose wrong grouping runs is preferred.
    fn search(&self, objects: bool) -> Option<Witness> {
        let names = if objects { NAMES } else { PRIMITIVE_NAMES };
        let width = self.right.width();
        let mut tuples = vec![Vec::new()];
        for position in 0..width {
            let extend = |(tuple, next): (Vec<Operand>, Operand)| [tuple, vec![next]].concat();
            tuples = pairs(tuples, candidates(position, width)).map(extend).collect();
        }
        tuples.retain(|tuple| tuple.iter().any(|operand| operand.kind().is_class()) == objects);
        tuples
            .into_iter()
            .filter_map(|operands| self.judge(names, operands))
            .min_by_key(|witness| (witness.cost(), witness.wrong.is_err()))
    }

    fn judge(&self, names: [&'static str; 3], operands: Vec<Operand>) -> Option<Witness> {
        let (right, mut run) = self.outcome(&self.right, &operands)?;
        let mut wrong = Err(Rule::GrammarAssignmentTarget);
        if let Some(tree) = &self.wrong {
            let (mut outcome, other) = self.outcome(tree, &operands)?;
            // A method that only the wrong grouping needs is not worth an edition, if that grouping is rejected without it.
            let dispensable = |method: &Method| {
                method.operator.method_needs_final() && matches!(method.parameter, Class::Primitive(_))
            };
            if other.methods.difference(&run.methods).any(dispensable) {
                outcome = Err(Rule::ClassOperatorCall);
            }
            if outcome.is_ok() {
                run.methods.extend(other.methods);
            }
            run.used_identity |= other.used_identity;
            wrong = outcome;
        }
        let alike = right.as_ref().ok() == wrong.as_ref().ok();
        let hides_identity = run.used_identity && run.methods.iter().any(|method| method.operator == Binary::Equal);
        let Run { methods, operations, .. } = run;
        (!alike && !hides_identity).then_some(Witness { names, operands, methods, right, wrong, operations })
    }

    fn outcome(&self, tree: &Tree, operands: &[Operand]) -> Option<(Outcome, Run)> {
        let mut run = Run::new(operands);
        let outcome = match run.evaluate(tree) {
            Ok(result) => {
                let targets = self.right.targets().into_iter().map(|variable| run.variables[variable].printed());
                Ok([result.printed()].into_iter().chain(targets).collect::<Option<_>>()?)
            }
            Err(Stop::Rejected(rule)) => Err(rule),
            Err(Stop::Unsuitable) => return None,
        };
        Some((outcome, run))
    }

    fn write(&self, witness: &Witness, code: &mut Code) {
        let Witness { names, operands, methods, .. } = witness;
        let classes: BTreeSet<Class> = operands.iter().map(Operand::class).collect();
        classes.into_iter().for_each(|class| class.define(methods, code));
        if !methods.is_empty() {
            code.cite([Rule::ClassOperatorCall]);
        }
        if witness.needs_final() {
            code.cite([Rule::EditionOperatorCharacters]);
        }
        for (operand, name) in operands.iter().zip(names) {
            code.add(format!("{} {name} = {}", operand.class(), operand.source()));
        }
        if let Some(tree) = &self.wrong {
            let fate = match &witness.wrong {
                Ok(lines) => format!("print {}", lines.join(" and then ")),
                Err(_) => "be rejected".to_owned(),
            };
            code.note(&format!("Grouped as `{}`, this would {fate}.", tree.grouped(names)));
        }
        let expression = self.right.flat(names);
        match &witness.right {
            Ok(lines) => {
                let targets = self.right.targets().into_iter().map(|variable| names[variable]);
                let printed = [expression.as_str()].into_iter().chain(targets);
                printed.zip(lines).for_each(|(expression, text)| code.print(expression, text));
            }
            Err(rule) => code.reject(format!("println({expression})"), *rule),
        }
    }
}

/// The operands to try at one position, the most telling first.
fn candidates(position: usize, width: usize) -> Vec<Operand> {
    let numbers = [[100, 7, 3], [7, 3, 2], [3, 100, 7]].map(|row| Value::Int(row[position]));
    let truths = [true, false].map(Value::Boolean);
    let mut plain = [&numbers[..], &truths].concat();
    if width == 2 {
        // Only where negation wraps does `(-a) * b` differ from `-(a * b)`.
        plain.extend([Value::Int(i32::MIN), Value::Long(2)]);
    }
    let stubs = truths.into_iter().chain([Value::Int(5)]).map(Operand::Stub);
    [Operand::Term(NAMES[position].to_owned())]
        .into_iter()
        .chain(plain.into_iter().map(Operand::Plain))
        .chain(stubs)
        .collect()
}
