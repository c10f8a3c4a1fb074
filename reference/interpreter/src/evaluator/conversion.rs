//! Conversions: between numbers, and from any value to text. Arguments, returned values and
//! indexes never come here (§conversion.exact-type).

use boom_checker::Type;

use super::failure::Result;
use super::value::{Typed, Value};
use super::{Evaluator, ill_typed};
use crate::machine::Text;
use crate::trace::{Event, Observer};

/// An `int` or a `long` as a `long`.
fn to_long(number: &Value) -> Option<i64> {
    match *number {
        Value::Int(int) => Some(int.into()),
        Value::Long(long) => Some(long),
        _ => None,
    }
}

/// Any number as the nearest `float`, which is what `as f32` gives.
fn to_float(number: &Value) -> Option<f32> {
    match *number {
        Value::Int(int) => Some(int as f32),
        Value::Long(long) => Some(long as f32),
        Value::Float(float) => Some(float),
        _ => None,
    }
}

/// A narrower number as a value of type `to`. Any other value stays as it is.
pub(crate) fn widen(value: Value, to: &Type) -> Value {
    match to {
        Type::Long => to_long(&value).map_or(value, Value::Long),
        Type::Float => to_float(&value).map_or(value, Value::Float),
        _ => value,
    }
}

/// Two numbers of one type.
#[derive(Clone, Copy)]
pub(crate) enum Numbers {
    Ints(i32, i32),
    Longs(i64, i64),
    Floats(f32, f32),
}

/// §conversion.numbers, §conversion.comparison: if either of two numbers is a `float`, the other becomes
/// the nearest `float`. Otherwise an `int` beside a `long` becomes a `long`. `None` unless both are numbers.
pub(crate) fn as_numbers(left: &Value, right: &Value) -> Option<Numbers> {
    Some(match (left, right) {
        (Value::Int(a), Value::Int(b)) => Numbers::Ints(*a, *b),
        (Value::Float(_), _) | (_, Value::Float(_)) => Numbers::Floats(to_float(left)?, to_float(right)?),
        _ => Numbers::Longs(to_long(left)?, to_long(right)?),
    })
}

impl<O: Observer> Evaluator<'_, O> {
    /// §edition.final-widening: a declaration, assignment or field initialiser converts a narrower
    /// number to its target's type.
    pub(super) fn widened_for(&mut self, target: &Type, value: Value) -> Value {
        self.trace(Event::Storing(&value, target));
        widen(value, target)
    }

    /// §conversion.concatenation, §edition.final-string-conversion: a string of the left operand's
    /// text, and then the right's.
    pub(super) fn concatenate(&mut self, left: Typed, right: Typed) -> Result<Value> {
        let joined = self.text_of(left)?.join(&self.text_of(right)?)?;
        self.trace(Event::Joined { left: left.value, right: right.value, joined: &joined });
        Ok(Value::String(joined))
    }

    /// §conversion.text, §conversion.other-text
    pub(super) fn text_of(&mut self, Typed { value, ty }: Typed) -> Result<Text> {
        let text = match (value, ty) {
            // §conversion.object-text: the result of calling its `to_string()`, even when it is `NULL`.
            (_, &Type::Class(class)) => {
                let result = self.call_method(self.program[class].to_string, value.clone(), &[])?;
                let Value::String(text) = result else { ill_typed() };
                text
            }
            (Value::Int(int), _) => Text::of(int.to_string())?,
            (Value::Long(long), _) => Text::of(long.to_string())?,
            // §conversion.float-text. Rust rounds the exact value with ties to even, keeps the `-` of a
            // negative zero, and writes `inf` and `-inf`.
            (Value::Float(float), _) if float.is_nan() => Text::of("nan")?,
            (Value::Float(float), _) => Text::of(format!("{float:.4}"))?,
            (Value::Boolean(boolean), _) => Text::of(if *boolean { "true" } else { "false" })?,
            (Value::Char(byte), _) => Text::of([*byte])?,
            (Value::String(string), _) => string.clone(),
            (Value::Null, _) => Text::of("NULL")?,
            (Value::Array(_), _) => Text::of("Array")?,
            (Value::Object(_) | Value::Void, _) => ill_typed(),
        };
        self.trace(Event::BecameText { value, text: &text });
        Ok(text)
    }
}
