//! A grouping of a few operators, and what it gives for some operands.

use std::collections::BTreeSet;

use boom_spec::Rule;

use super::operand::{Class, Method, Operand};
use crate::model::typing::{self, Verdict};
use crate::model::{Assignment, Binary, Family, Prefix, Value, evaluate};

/// Variables are numbered from the left.
pub enum Tree {
    Variable(usize),
    Prefix(Prefix, Box<Tree>),
    Binary(Box<Tree>, Binary, Box<Tree>),
    Assign(usize, Assignment, Box<Tree>),
}

impl Tree {
    pub fn then(self, operator: Binary, right: Self) -> Self {
        Self::Binary(Box::new(self), operator, Box::new(right))
    }

    pub fn under(self, operator: Prefix) -> Self {
        Self::Prefix(operator, Box::new(self))
    }

    pub fn into_variable(self, variable: usize, assignment: Assignment) -> Self {
        Self::Assign(variable, assignment, Box::new(self))
    }

    /// How many variables it has.
    pub fn width(&self) -> usize {
        match self {
            Self::Variable(variable) => variable + 1,
            Self::Prefix(_, last) | Self::Binary(_, _, last) | Self::Assign(_, _, last) => last.width(),
        }
    }

    /// The variables that it assigns.
    pub fn targets(&self) -> Vec<usize> {
        match self {
            Self::Assign(variable, _, value) => [vec![*variable], value.targets()].concat(),
            _ => Vec::new(),
        }
    }

    /// As a program writes it, without parentheses.
    pub fn flat(&self, names: &[&str]) -> String {
        self.write(names, &|part| part.flat(names))
    }

    /// With parentheses that show the grouping.
    pub fn grouped(&self, names: &[&str]) -> String {
        self.write(names, &|part| match part {
            Self::Variable(_) => part.grouped(names),
            _ => format!("({})", part.grouped(names)),
        })
    }

    fn write(&self, names: &[&str], part: &dyn Fn(&Self) -> String) -> String {
        match self {
            Self::Variable(variable) => names[*variable].to_owned(),
            Self::Prefix(operator, operand) => operator.before(&part(operand)),
            Self::Binary(left, operator, right) => {
                format!("{} {operator} {}", part(left), part(right))
            }
            Self::Assign(variable, assignment, value) => {
                format!("{} {assignment} {}", names[*variable], part(value))
            }
        }
    }
}

/// Why a tree has no value.
pub enum Stop {
    Rejected(Rule),
    /// The operands make no good test: they divide by zero, say, or need a method that their class does not offer.
    Unsuitable,
}

/// The evaluation of one tree. Classes gain the operator methods that it turns out to need.
pub struct Run {
    pub variables: Vec<Operand>,
    pub methods: BTreeSet<Method>,
    /// Whether `!=` has compared objects by identity, which a `_==` would change (§class.equality).
    pub used_identity: bool,
    /// How many operations were legal.
    pub operations: usize,
}

impl Run {
    pub fn new(variables: &[Operand]) -> Self {
        Self { variables: variables.to_vec(), methods: BTreeSet::new(), used_identity: false, operations: 0 }
    }

    pub fn evaluate(&mut self, tree: &Tree) -> Result<Operand, Stop> {
        let result = match tree {
            Tree::Variable(variable) => return Ok(self.variables[*variable].clone()),
            Tree::Prefix(operator, operand) => {
                let operand = self.evaluate(operand)?;
                allow(typing::prefix(*operator, operand.kind()))?;
                Operand::Plain(evaluate::prefix(*operator, plain(&operand)?))
            }
            // No right operand has an effect, so short circuits need no care.
            Tree::Binary(left, operator, right) => {
                let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
                self.binary(&left, *operator, &right)?
            }
            Tree::Assign(variable, assignment, value) => {
                let old = self.variables[*variable].clone();
                let mut value = self.evaluate(value)?;
                if let Assignment::Compound(operator) = assignment {
                    value = self.binary(&old, *operator, &value)?;
                }
                if value.class() != old.class() {
                    return Err(Stop::Rejected(Rule::TypeAssignment));
                }
                self.variables[*variable] = value.clone();
                value
            }
        };
        self.operations += 1;
        Ok(result)
    }

    fn binary(&mut self, left: &Operand, operator: Binary, right: &Operand) -> Result<Operand, Stop> {
        let class = left.class();
        if !matches!(class, Class::Primitive(_)) && operator.family() != Family::Logic && operator != Binary::NotEqual {
            self.methods.insert(Method { class, operator, parameter: right.class() });
            return left.call(operator, right).ok_or(Stop::Unsuitable);
        }
        allow(typing::binary(operator, left.kind(), right.kind()))?;
        if left.kind().is_class() {
            // Every operand is an object of its own.
            self.used_identity = true;
            return Ok(Operand::Plain(Value::Boolean(true)));
        }
        evaluate::binary(operator, plain(left)?, plain(right)?).map(Operand::Plain).map_err(|_| Stop::Unsuitable)
    }
}

fn allow(verdict: Verdict) -> Result<(), Stop> {
    match verdict {
        Verdict::Legal(..) => Ok(()),
        Verdict::FinalOnly(..) => Err(Stop::Unsuitable),
        Verdict::Rejected(rule) => Err(Stop::Rejected(rule)),
    }
}

fn plain(operand: &Operand) -> Result<&Value, Stop> {
    match operand {
        Operand::Plain(value) => Ok(value),
        _ => Err(Stop::Unsuitable),
    }
}
