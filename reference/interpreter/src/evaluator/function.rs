//! Calls, and how arguments are passed.

use boom_checker::program::{ClassId, Expr, FunctionId, Program};
use boom_spec::{Exception, Rule};
use boom_syntax::Span;

use super::Evaluator;
use super::expression::Pending;
use super::failure::{Allocation, Eval, Stopped};
use crate::Outcome;
use crate::machine::value::Value;
use crate::trace::{Event, Observer};

/// §failure.stack-overflow asks for 100,000, and leaves the rest open.
const MOST_CALLS: usize = 250_000;

/// Code that can be called.
#[derive(Clone, Copy)]
pub(crate) enum Routine {
    Defined(FunctionId),
    GeneratedConstructor(ClassId),
    GeneratedToString(ClassId),
}

impl Routine {
    pub fn name(self, program: &Program) -> String {
        match self {
            Self::Defined(function) => match program[function].class {
                Some(class) => format!("{}.{}", program[class].name, program[function].name),
                None => program[function].name.clone(),
            },
            Self::GeneratedConstructor(class) => program[class].name.clone(),
            Self::GeneratedToString(class) => format!("{}.to_string", program[class].name),
        }
    }
}

impl<O: Observer> Evaluator<'_, O> {
    #[inline(never)]
    pub(super) fn call_function(&mut self, function: FunctionId, arguments: &[Expr], at: Span) -> Eval<Value> {
        let arguments = self.eval_all(arguments)?;
        self.invoke(function, Value::Void, arguments, at)
    }

    /// §function.call
    #[inline(never)]
    pub(super) fn invoke(&mut self, id: FunctionId, receiver: Value, Pending(first): Pending, at: Span) -> Eval<Value> {
        let function = &self.program[id];
        self.in_call(Routine::Defined(id), receiver, at, |this| {
            // The parameters share one scope with the body (§scope.parameters).
            this.in_call_scope(Rule::ScopeParameters, |this| {
                for (index, parameter) in function.parameters.iter().enumerate() {
                    // Each is a new variable with a copy of the argument (§function.pass-by-value).
                    // Where that is a reference, both now lead to one thing (§function.pass-reference).
                    let value = this.pending[first + index];
                    let slot = this.scopes.declare(parameter.symbol, value).or_fail(this, at)?;
                    this.trace(Event::Passed { function: id, index, slot, value });
                }
                this.pending.truncate(first);
                Ok(this.statements(&function.body)?.unwrap_or(Value::Void))
            })
        })
    }

    /// Runs `body` as one more nested call, with `receiver` as its `self`.
    #[inline(always)]
    pub(super) fn in_call(
        &mut self,
        routine: Routine,
        receiver: Value,
        at: Span,
        body: impl FnOnce(&mut Self) -> Eval<Value>,
    ) -> Eval<Value> {
        if self.calls_in_progress == MOST_CALLS || self.scopes.is_full() || self.stack.is_used_up() {
            return Err(self.fail(Exception::StackOverflow, at));
        }
        self.trace(Event::Called { routine, receiver });
        self.calls_in_progress += 1;
        let outer_receiver = std::mem::replace(&mut self.receiver, receiver);
        let value = body(self).map_err(|stopped| self.note_call(stopped, routine, at))?;
        self.receiver = outer_receiver;
        self.calls_in_progress -= 1;
        self.trace(Event::Returned { routine, value });
        Ok(value)
    }

    #[cold]
    fn note_call(&mut self, stopped: Stopped, routine: Routine, at: Span) -> Stopped {
        if let Outcome::Failed(error) = &mut self.outcome {
            error.leave_call(at, || routine.name(self.program));
        }
        stopped
    }
}
