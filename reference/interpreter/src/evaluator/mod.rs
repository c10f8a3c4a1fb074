//! The definition of what a Boomslang program does. The files follow the chapters of the
//! specification, and a `§` names the rule that the code beside it states.
//!
//! It runs a tree that the checker has accepted, so the rules that only reject are not here, and a
//! case that they exclude is [`ill_typed`]. From the checker it takes the static types and the
//! choice of each overload, and nothing more. It finds variables by name, and converts by looking
//! at values.
//!
//! Start with `value.rs` and `expression.rs`. Every `self.trace(…)` only reports a step, and may be
//! skipped in reading.

mod array;
mod assignment;
mod builtin;
mod class;
mod conversion;
mod expression;
mod failure;
mod function;
mod operator;
mod scope;
mod statement;
mod value;

use std::io::Write;

use boom_checker::program::{Class, Program};

use crate::machine::{Scopes, Text, Variable};
use crate::trace::{Event, Observer};
pub(crate) use conversion::{Numbers, as_numbers, widen};
pub(crate) use failure::Failure;
use failure::Result;
pub(crate) use value::Value;

pub(crate) struct Evaluator<'a, O> {
    program: &'a Program,
    /// A variable for every name. They exist from the start, with no value yet (§scope.early-read).
    top_level: Vec<Variable>,
    /// The static fields of each class, which exist from the start too.
    statics: Vec<Vec<Variable>>,
    /// The open scopes, other than the top level. Those of a caller are set aside during a call.
    scopes: Scopes,
    /// What `self` means in the running method.
    receiver: Option<Value>,
    /// How many calls are in progress.
    calls: usize,
    /// The value of each string literal.
    strings: Vec<Text>,
    output: &'a mut dyn Write,
    observer: &'a mut O,
}

impl<'a, O: Observer> Evaluator<'a, O> {
    /// §statement.sequence: a program runs its top-level statements.
    pub fn run(program: &'a Program, output: &'a mut dyn Write, observer: &'a mut O) -> Result<()> {
        let static_fields = |class: &Class| class.statics.iter().map(|_| Variable::unset()).collect();
        let mut evaluator = Self {
            program,
            top_level: program.symbols.iter().map(|_| Variable::unset()).collect(),
            statics: program.classes.iter().map(static_fields).collect(),
            scopes: Scopes::default(),
            receiver: None,
            calls: 0,
            strings: program.strings.iter().map(|literal| Text::literal(literal)).collect(),
            output,
            observer,
        };
        evaluator.statements(&program.body)?;
        Ok(())
    }

    fn trace(&mut self, event: Event) {
        self.observer.observe(event);
    }
}

fn ill_typed() -> ! {
    unreachable!("the checker accepted an ill-typed program")
}
