//! The built-in functions.

use boom_checker::program::{Builtin, Expr};
use boom_spec::Rule;
use boom_syntax::Span;

use super::Evaluator;
use super::failure::{Allocation, Result};
use super::operator::Operand;
use crate::machine::value::{Value, ill_typed};
use crate::trace::{Event, Observer};

impl<O: Observer> Evaluator<'_, O> {
    #[inline(never)]
    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: &[Expr], at: Span) -> Result<Value> {
        use Builtin::{BoolToString, CharToString, FloatToString, IntToString, LongToString};
        let first = Operand(self.eval(&arguments[0])?, &arguments[0].ty);
        Ok(match (builtin, first.0) {
            (Builtin::Println, _) => self.println(first, at).map(|()| Value::Void)?,
            // §builtin.len, §builtin.string-len
            (Builtin::Len, Value::Array(elements)) => Value::int(elements.len() as i32),
            (Builtin::Len, Value::String(string)) => Value::int(self.heap.bytes(string).len() as i32),
            // §builtin.to-string
            (IntToString | LongToString | FloatToString | CharToString | BoolToString, _) => {
                Value::String(self.new_text_of(first, at)?)
            }
            (Builtin::IntToLong, Value::Int(value)) => self.widened(first.0, Value::long(value.get().into())),
            (Builtin::IntToFloat, Value::Int(value)) => self.widened(first.0, Value::float(value.get() as f32)),
            // §builtin.strings
            (Builtin::ConcatStrings, _) => {
                let second = Operand(self.eval(&arguments[1])?, &arguments[1].ty);
                self.concatenate(first, second, at)?
            }
            (Builtin::CompareStrings, Value::String(first)) => {
                let second = Operand(self.eval(&arguments[1])?, &arguments[1].ty);
                Value::boolean(self.equal_as_text(first, second, at)?)
            }
            _ => ill_typed(),
        })
    }

    /// §builtin.println
    fn println(&mut self, value: Operand, at: Span) -> Result<()> {
        self.with_text(value, at, |this, line| {
            this.heap.draft(line, "\n").or_fail(this, at)?;
            this.output.write_all(line).map_err(|error| this.output_failed(error))
        })
    }

    /// §builtin.widen
    fn widened(&mut self, from: Value, to: Value) -> Value {
        self.trace(Event::Converted { rule: Rule::BuiltinWiden, from, to });
        to
    }
}
