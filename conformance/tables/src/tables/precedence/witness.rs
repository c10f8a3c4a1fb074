//! Searches for operands on which the right grouping and the wrong one part ways.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use boom_spec::Rule;

use super::operand::{Class, Method, Operand};
use super::tree::{Run, Stop, Tree};
use crate::model::{Binary, Value};
use crate::tables::pairs;

pub const NAMES: [&str; 3] = ["a", "b", "c"];

/// Two ways to group the same tokens.
pub struct Contest {
    pub right: Tree,
    /// `None` if the wrong grouping is not even grammatical.
    pub wrong: Option<Tree>,
    pub rule: Rule,
}

/// The type and text of the expression and then of the variables that it assigns, or the rule that rejects it.
pub type Outcome = Result<Vec<(Class, String)>, Rule>;

pub struct Witness {
    pub operands: Vec<Operand>,
    pub methods: BTreeSet<Method>,
    pub right: Outcome,
    pub wrong: Outcome,
    operations: usize,
}

impl Witness {
    pub fn needs_final(&self) -> bool {
        self.methods.iter().any(|method| method.operator.method_needs_final())
    }

    /// Less is better: a program that runs, in both editions. A rejected one should have its fault in its last
    /// operation, so that it has no second fault.
    fn cost(&self) -> (bool, Reverse<usize>, bool) {
        (self.right.is_err(), Reverse(self.operations), self.needs_final())
    }
}

impl Contest {
    /// The best witness. If that has primitive operands and runs, also one with objects that is no worse.
    pub fn witnesses(&self) -> Option<(Witness, Option<Witness>)> {
        match (self.search(false), self.search(true)) {
            (Some(plain), Some(objects)) if objects.cost() < plain.cost() => Some((objects, None)),
            (Some(plain), objects) => {
                let second = objects.filter(|objects| objects.cost() == plain.cost() && plain.right.is_ok());
                Some((plain, second))
            }
            (None, objects) => Some((objects?, None)),
        }
    }

    /// The best witness with, or without, an object among its operands. One whose wrong grouping runs is preferred.
    fn search(&self, objects: bool) -> Option<Witness> {
        let width = self.right.width();
        let mut tuples = vec![Vec::new()];
        for position in 0..width {
            let extend = |(tuple, next): (Vec<Operand>, Operand)| [tuple, vec![next]].concat();
            tuples = pairs(tuples, candidates(position, width)).map(extend).collect();
        }
        tuples.retain(|tuple| tuple.iter().any(|operand| operand.kind().is_class()) == objects);
        tuples
            .into_iter()
            .filter_map(|operands| self.judge(operands))
            .min_by_key(|witness| (witness.cost(), witness.wrong.is_err()))
    }

    fn judge(&self, operands: Vec<Operand>) -> Option<Witness> {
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
        (!alike && !hides_identity).then_some(Witness { operands, methods, right, wrong, operations })
    }

    fn outcome(&self, tree: &Tree, operands: &[Operand]) -> Option<(Outcome, Run)> {
        let mut run = Run::new(operands);
        let outcome = match run.evaluate(tree) {
            Ok(result) => {
                let targets = self.right.targets().into_iter().map(|variable| &run.variables[variable]);
                let show = |operand: &Operand| Some((operand.class(), operand.printed()?));
                Ok([&result].into_iter().chain(targets).map(show).collect::<Option<_>>()?)
            }
            Err(Stop::Rejected(rule)) => Err(rule),
            Err(Stop::Unsuitable) => return None,
        };
        Some((outcome, run))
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
