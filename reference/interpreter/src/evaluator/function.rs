//! Calls, and how arguments are passed. The checker has chosen each overload (§function.best-match).

use boom_checker::program::{FunctionId, Name};
use boom_spec::{Exception, Rule};

use super::Evaluator;
use super::failure::Result;
use super::statement::Flow;
use super::value::Value;
use crate::machine::with_stack;
use crate::routine::Routine;
use crate::trace::{Event, Observer};

/// §failure.stack-overflow asks for at least 100,000, and leaves the rest open.
const MOST_NESTED_CALLS: usize = 250_000;

impl<O: Observer> Evaluator<'_, O> {
    /// §function.call: a call makes a parameter of each argument, and runs the body. `receiver` is
    /// the `self` of a method.
    pub(super) fn call_function(
        &mut self,
        id: FunctionId,
        receiver: Option<Value>,
        arguments: &[Value],
    ) -> Result<Value> {
        let function = &self.program[id];
        self.in_call(Routine::Defined(id), receiver, |this| {
            // §scope.parameters, §scope.parameter-clash, §function.recursion: each call has a scope of
            // its own, which holds both the parameters and the variables of the body.
            this.in_call_scope(Rule::ScopeParameters, |this| {
                for (&Name { symbol: name, .. }, argument) in function.parameters.iter().zip(arguments) {
                    let parameter = this.declare(name)?;
                    // §function.pass-by-value: a parameter starts as a copy of its argument's value.
                    // §function.pass-reference: that copies a reference, never the object or array.
                    parameter.set(argument.clone());
                    this.trace(Event::Passed { function: id, name, variable: &parameter, value: argument });
                }
                // §function.return-value: a void function also returns when it reaches its end.
                match this.statements(&function.body)? {
                    Flow::Return(value) => Ok(value),
                    Flow::Next => Ok(Value::Void),
                }
            })
        })
    }

    /// Runs `body` as one more nested call, with `receiver` as its `self`.
    pub(super) fn in_call(
        &mut self,
        routine: Routine,
        receiver: Option<Value>,
        body: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        // §failure.stack-overflow
        if self.calls == MOST_NESTED_CALLS {
            return Err(Exception::StackOverflow.into());
        }
        self.trace(Event::Called { routine, receiver: receiver.as_ref() });
        let callers_receiver = std::mem::replace(&mut self.receiver, receiver);
        self.calls += 1;
        let value = with_stack(|| body(self)).map_err(|failure| failure.leaving(routine.name(self.program)))?;
        self.calls -= 1;
        self.receiver = callers_receiver;
        self.trace(Event::Returned(&value));
        Ok(value)
    }
}
