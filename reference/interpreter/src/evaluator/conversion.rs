//! Conversions: between numbers, and from any value to text.

use boom_checker::Type;
use boom_spec::Rule;
use boom_syntax::Span;

use super::Evaluator;
use super::failure::{Allocation, Result};
use super::operator::Operand;
use crate::machine::heap::Text;
use crate::machine::value::{Value, ill_typed};
use crate::trace::{Event, Observer};

/// Two operands that have been brought to one type.
#[derive(Clone, Copy)]
pub(crate) enum Numbers {
    Ints(i32, i32),
    Longs(i64, i64),
    Floats(f32, f32),
}

impl<O: Observer> Evaluator<'_, O> {
    /// The narrower of two numbers takes the other's type (§conversion.numbers,
    /// §conversion.comparison). `as f32` rounds once, to nearest. Two ints do not come here.
    #[inline(always)]
    pub(super) fn as_numbers(&mut self, left: Value, right: Value) -> Option<Numbers> {
        use Value::{Float, Int, Long};
        let numbers = match (left, right) {
            (Int(a), Long(b)) => Numbers::Longs(a.get().into(), b.get()),
            (Long(a), Int(b)) => Numbers::Longs(a.get(), b.get().into()),
            (Long(a), Long(b)) => Numbers::Longs(a.get(), b.get()),
            (Int(a), Float(b)) => Numbers::Floats(a.get() as f32, b.get()),
            (Long(a), Float(b)) => Numbers::Floats(a.get() as f32, b.get()),
            (Float(a), Int(b)) => Numbers::Floats(a.get(), b.get() as f32),
            (Float(a), Long(b)) => Numbers::Floats(a.get(), b.get() as f32),
            (Float(a), Float(b)) => Numbers::Floats(a.get(), b.get()),
            _ => return None,
        };
        self.trace(Event::Balanced { left, right, numbers });
        Some(numbers)
    }

    /// A number that is stored in a wider type takes that type (§edition.final-widening).
    #[inline(always)]
    pub(super) fn widen(&mut self, from: Value, target: &Type) -> Value {
        let to = match (target, from) {
            (Type::Long, Value::Int(value)) => Value::long(value.get().into()),
            (Type::Float, Value::Int(value)) => Value::float(value.get() as f32),
            (Type::Float, Value::Long(value)) => Value::float(value.get() as f32),
            _ => return from,
        };
        self.trace(Event::Converted { rule: Rule::EditionWidening, from, to });
        to
    }

    /// `+` on anything but two numbers joins the operands' texts, and always gives a string
    /// (§conversion.concatenation, §edition.final-string-conversion).
    #[inline(never)]
    pub(super) fn concatenate(&mut self, left: Operand, right: Operand, at: Span) -> Result<Value> {
        let start = match left.0 {
            Value::String(text) => text,
            _ => self.new_text_of(left, at)?,
        };
        let joined = self.with_text(right, at, |this, more| this.heap.append(start, more).or_fail(this, at))?;
        self.trace(Event::Joined { left: left.0, right: right.0, joined });
        Ok(Value::String(joined))
    }

    /// Beside a string, the other operand of `==` counts as its text (§conversion.char-equality,
    /// §edition.final-string-conversion).
    #[inline(never)]
    pub(super) fn equal_as_text(&mut self, string: Text, other: Operand, at: Span) -> Result<bool> {
        self.with_text(other, at, |this, text| Ok(this.heap.bytes(string) == text))
    }

    pub(super) fn new_text_of(&mut self, operand: Operand, at: Span) -> Result<Text> {
        self.with_text(operand, at, |this, text| this.heap.new_text(text).or_fail(this, at))
    }

    /// Hands the text of a value to `then`, without making a string of it.
    pub(super) fn with_text<T>(
        &mut self,
        operand: Operand,
        at: Span,
        then: impl FnOnce(&mut Self, &mut Vec<u8>) -> Result<T>,
    ) -> Result<T> {
        let mut text = std::mem::take(&mut self.scratch);
        text.clear();
        self.write_text(operand, &mut text, at)?;
        self.trace(Event::BecameText { value: operand.0, text: &text });
        let result = then(self, &mut text);
        self.scratch = text;
        result
    }

    /// §conversion.text, §conversion.other-text, §conversion.float-text, §conversion.object-text
    pub(super) fn write_text(&mut self, Operand(value, ty): Operand, text: &mut Vec<u8>, at: Span) -> Result<()> {
        if let Type::Class(class) = *ty {
            return self.write_object(class, value, text, at);
        }
        let heap = &self.heap;
        let written = match value {
            Value::Int(value) => heap.draft(text, itoa::Buffer::new().format(value.get())),
            Value::Long(value) => heap.draft(text, itoa::Buffer::new().format(value.get())),
            Value::Float(value) if value.get().is_nan() => heap.draft(text, "nan"),
            // Rust rounds the exact value, ties to even, and writes `inf` and `-inf`.
            Value::Float(value) => heap.draft(text, format!("{:.4}", value.get())),
            Value::Boolean(value) => heap.draft(text, if value.get() { "true" } else { "false" }),
            Value::Char(byte) => heap.draft(text, [byte.get()]),
            Value::String(string) => heap.draft(text, heap.bytes(string)),
            Value::Array(_) => heap.draft(text, "Array"),
            Value::Null => heap.draft(text, "NULL"),
            Value::Object(_) | Value::Void | Value::Unset => ill_typed(),
        };
        written.or_fail(self, at)
    }
}
