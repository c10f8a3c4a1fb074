//! Calls, and how arguments are passed.

use boom_checker::program::{Expr, FunctionId};
use boom_spec::{Exception, Rule};
use boom_syntax::Span;

use super::Evaluator;
use super::expression::Pending;
use super::failure::{Allocation, Result, Stopped};
use crate::Outcome;
use crate::machine::stack::Overflow;
use crate::machine::value::Value;
use crate::routine::Routine;
use crate::trace::{Event, Observer};

impl<O: Observer> Evaluator<'_, O> {
    #[inline(never)]
    pub(super) fn call_function(&mut self, function: FunctionId, arguments: &[Expr], at: Span) -> Result<Value> {
        let arguments = self.eval_all(arguments)?;
        self.invoke(function, Value::Void, arguments, at)
    }

    /// §function.call
    #[inline(never)]
    pub(super) fn invoke(
        &mut self,
        id: FunctionId,
        receiver: Value,
        Pending(first): Pending,
        at: Span,
    ) -> Result<Value> {
        let function = &self.program[id];
        let value = self.in_call(Routine::Defined(id), receiver, at, |this| {
            // The parameters share one scope with the body (§scope.parameter-clash).
            this.in_call_scope(Rule::ScopeParameters, |this| {
                for (index, parameter) in function.parameters.iter().enumerate() {
                    // Each is a new variable with a copy of the argument (§function.pass-by-value).
                    // Where that is a reference, both now lead to one thing (§function.pass-reference,
                    // §array.reference).
                    let value = this.pending[first + index];
                    let slot = this.scopes.declare(parameter.symbol, value).or_fail(this, at)?;
                    this.trace(Event::Passed { function: id, index, slot, value });
                }
                this.pending.truncate(first);
                Ok(this.statements(&function.body)?.unwrap_or_default())
            })
        })?;
        self.trace(Event::Returned { function: id, value });
        Ok(value)
    }

    /// Runs `body` as one more nested call, with `receiver` as its `self`.
    #[inline(always)]
    pub(super) fn in_call<T>(
        &mut self,
        routine: Routine,
        receiver: Value,
        at: Span,
        body: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        // §failure.stack-overflow
        self.stack.enter_call(self.scopes.end().0).map_err(|Overflow| self.fail(Exception::StackOverflow, at))?;
        self.trace(Event::Called { routine, receiver });

        let outer_receiver = std::mem::replace(&mut self.receiver, receiver);
        let value = body(self).map_err(|stopped| self.note_call(stopped, routine, at))?;
        self.receiver = outer_receiver;
        self.stack.leave_call();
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
