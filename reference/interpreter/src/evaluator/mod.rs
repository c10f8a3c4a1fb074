//! The definition of what a Boomslang program does. The files follow the chapters of the
//! specification, and a `§` names the rule that the code beside it states.
//!
//! It runs a tree that the checker has accepted, so a case that a rule rejects is [`ill_typed`]. The
//! tree has settled what is static: each type, overload (§function.best-match) and literal's value, which
//! member a name after a period is, and a class for each instance of a template (§class.instance). But
//! the evaluator finds variables by name, and converts by looking at values.
//!
//! Start with `value.rs` and `expression.rs`. Of the rest of the crate, a reader needs only this:
//!
//! - A [`Variable`] holds one value, or none yet. Its `clone` is the same variable, not another.
//! - A `Reference` leads to a fixed number of values. Each that is made is distinct, even if empty.
//! - A [`Text`] is bytes that never change, and `==` compares them. A `Symbol` is a variable's name.
//! - Making or storing anything may run out of memory, which explains a `?` that no rule does.
//! - `with_stack(f)` and `stack::grow(f)` mean `f()`, and `self.trace(…)` only reports a step.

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
