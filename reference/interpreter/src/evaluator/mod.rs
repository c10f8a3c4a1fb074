//! The definition of what a Boomslang program does. Each file follows a chapter of the specification.
//!
//! From the checker it takes the static types and the choice of each overload, and nothing more.
//! It finds variables by name in scopes of its own, and converts by looking at its own values.
//!
//! The `inline` attributes change no meaning. They give each kind of expression one small function
//! of its own, with its helpers folded in.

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
mod types;

use std::io::Write;

use boom_checker::program::Program;

use crate::machine::heap::{Cells, Heap, Text};
use crate::machine::stack::Stack;
use crate::machine::value::Value;
use crate::trace::{Event, Observer};
use crate::{Options, Outcome};
pub(crate) use conversion::Numbers;
use failure::Stopped;
use scope::Scopes;
pub(crate) use scope::Slot;

pub(crate) struct Evaluator<'a, O> {
    program: &'a Program,
    scopes: Scopes,
    heap: Heap,
    /// The static fields of each class.
    statics: Vec<Cells>,
    /// `self`
    receiver: Value,

    /// Arguments and elements that are evaluated, but not yet stored.
    pending: Vec<Value>,
    /// The value of each string literal that has been evaluated.
    literals: Vec<Option<Text>>,
    /// Reused for putting text together.
    scratch: Vec<u8>,
    stack: Stack,
    output: &'a mut dyn Write,
    observer: &'a mut O,
    /// `Finished`, until something stops the program.
    outcome: Outcome,
}

impl<'a, O: Observer> Evaluator<'a, O> {
    pub fn new(
        program: &'a Program,
        options: &Options,
        stack: Stack,
        output: &'a mut dyn Write,
        observer: &'a mut O,
    ) -> Self {
        Self {
            program,
            scopes: Scopes::new(program.symbols.len()),
            heap: Heap::new(options.heap_limit),
            statics: Vec::new(),
            receiver: Value::Void,

            pending: Vec::new(),
            literals: vec![None; program.strings.len()],
            scratch: Vec::new(),
            stack,
            output,
            observer,
            outcome: Outcome::Finished,
        }
    }

    pub fn run(mut self) -> Outcome {
        match self.make_statics().and_then(|()| self.statements(&self.program.body)) {
            Ok(_) => Outcome::Finished,
            Err(Stopped { .. }) => self.outcome,
        }
    }

    /// Tells `--trace` of a step. Without a tracer this compiles to nothing.
    fn trace(&mut self, event: Event) {
        self.observer.observe(event, &self.heap);
    }
}
