//! The built-in functions. The checker has chosen whether a call means one (§builtin.hiding).

use boom_checker::Type;
use boom_checker::program::Builtin;

use super::conversion::widen;
use super::failure::Result;
use super::value::{Typed, Value};
use super::{Evaluator, ill_typed};
use crate::trace::{Event, Observer};

impl<O: Observer> Evaluator<'_, O> {
    /// `ty` is the type of the first argument.
    pub(super) fn call_builtin(&mut self, builtin: Builtin, arguments: &[Value], ty: &Type) -> Result<Value> {
        use Builtin::*;
        let first = Typed { value: &arguments[0], ty };
        Ok(match (builtin, arguments) {
            // §builtin.println
            (Println, _) => {
                let text = self.text_of(first)?;
                self.output.write_all(&text.bytes())?;
                self.output.write_all(b"\n")?;
                Value::Void
            }
            // §builtin.len, §builtin.string-len
            (Len, [Value::Array(elements)]) => Value::Int(elements.len() as i32),
            (Len, [Value::String(string)]) => Value::Int(string.len() as i32),
            // §builtin.to-string
            (IntToString | LongToString | FloatToString | CharToString | BoolToString, _) => {
                Value::String(self.text_of(first)?)
            }
            // §builtin.widen
            (IntToLong | IntToFloat, _) => {
                let to = if builtin == IntToLong { &Type::Long } else { &Type::Float };
                self.trace(Event::Widening(first.value, to));
                widen(first.value.clone(), to)
            }
            // §builtin.strings
            (ConcatStrings, [_, second]) => self.concatenate(first, Typed { value: second, ty })?,
            (CompareStrings, [first, second]) => Value::Boolean(first == second),
            _ => ill_typed(),
        })
    }
}
