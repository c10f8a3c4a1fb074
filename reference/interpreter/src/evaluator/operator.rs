//! The operators of the chapter on expressions.

use std::cmp::Ordering as Order;
use std::slice::from_ref;

use boom_checker::Type;
use boom_checker::program::{Arithmetic, Operator, Ordering};
use boom_spec::Exception;

use super::conversion::{Numbers, as_numbers};
use super::failure::Result;
use super::value::Value::{Boolean, Char, Float, Int, Long};
use super::value::{Typed, Value};
use super::{Evaluator, ill_typed};
use crate::trace::{Event, Observer};

impl<O: Observer> Evaluator<'_, O> {
    /// Applies a binary operator. The checker has chosen whether it calls a method.
    pub(super) fn operate(&mut self, operator: &Operator, left: Typed, right: Typed) -> Result<Value> {
        self.trace(Event::Operating(left.value, right.value));
        Ok(match *operator {
            // §expression.arithmetic: it takes two numbers, and `+` also joins text.
            Operator::Arithmetic(operator) => match as_numbers(left.value, right.value) {
                Some(numbers) => arithmetic(operator, numbers)?,
                None => self.concatenate(left, right)?,
            },
            Operator::Ordering(operator) => Boolean(is_ordered(operator, left.value, right.value)),
            Operator::Equal => Boolean(self.equal(left, right)?),
            // §expression.equality: `a != b` is always `not (a == b)`.
            Operator::NotEqual => Boolean(!self.equal(left, right)?),
            // §class.operator-call, §class.void-operator: `a OP b` calls `_OP` with receiver `a` and argument `b`.
            Operator::Method(method) => self.call_function(method, Some(left.value.clone()), from_ref(right.value))?,
            // §class.equality: `!=` through a `_==`.
            Operator::NotMethod(method) => {
                Boolean(self.call_function(method, Some(left.value.clone()), from_ref(right.value))? == Boolean(false))
            }
        })
    }

    /// §expression.equality
    fn equal(&mut self, left: Typed, right: Typed) -> Result<bool> {
        Ok(match (as_numbers(left.value, right.value), left.ty, right.ty) {
            // In Rust too, `0.0` equals `-0.0`, and a NaN equals nothing (§expression.special-floats).
            (Some(numbers), ..) => order_of(numbers) == Some(Order::Equal),
            // §class.equality, §edition.final-null-comparison: only a `NULL` equals the literal `NULL`.
            (_, Type::Null, _) | (_, _, Type::Null) => left.value == right.value,
            // §conversion.char-equality, §edition.final-string-conversion: beside a string, the other
            // operand becomes its text.
            (_, Type::String, _) | (_, _, Type::String) => self.text_of(left)? == self.text_of(right)?,
            // Booleans and chars are compared by value. Objects and arrays are equal when they are the
            // same one, and two `NULL`s are too (§class.equality, §array.identity).
            _ => left.value == right.value,
        })
    }
}

/// §expression.arithmetic
fn arithmetic(operator: Arithmetic, numbers: Numbers) -> Result<Value> {
    use Arithmetic::{Add, Divide, Multiply, Remainder, Subtract};
    use Numbers::{Floats, Ints, Longs};
    Ok(match (operator, numbers) {
        // §failure.divide-by-zero, §failure.mod-by-zero. The pattern `0.0` matches a zero of either sign.
        (Divide, Ints(_, 0) | Longs(_, 0) | Floats(_, 0.0)) => return Err(Exception::DivideByZero.into()),
        (Remainder, Ints(_, 0) | Longs(_, 0) | Floats(_, 0.0)) => return Err(Exception::ModByZero.into()),

        // §expression.wrapping
        (Add, Ints(a, b)) => Int(a.wrapping_add(b)),
        (Add, Longs(a, b)) => Long(a.wrapping_add(b)),
        (Subtract, Ints(a, b)) => Int(a.wrapping_sub(b)),
        (Subtract, Longs(a, b)) => Long(a.wrapping_sub(b)),
        (Multiply, Ints(a, b)) => Int(a.wrapping_mul(b)),
        (Multiply, Longs(a, b)) => Long(a.wrapping_mul(b)),

        // §expression.division: Rust's quotient truncates toward zero, and its remainder has the sign of `a`.
        // §expression.division-overflow: with `wrapping`, the least number by -1 is itself, and leaves 0.
        (Divide, Ints(a, b)) => Int(a.wrapping_div(b)),
        (Divide, Longs(a, b)) => Long(a.wrapping_div(b)),
        (Remainder, Ints(a, b)) => Int(a.wrapping_rem(b)),
        (Remainder, Longs(a, b)) => Long(a.wrapping_rem(b)),

        // §type.float. Rust's `%` on floats is C's `fmodf` (§expression.division).
        (Add, Floats(a, b)) => Float(a + b),
        (Subtract, Floats(a, b)) => Float(a - b),
        (Multiply, Floats(a, b)) => Float(a * b),
        (Divide, Floats(a, b)) => Float(a / b),
        (Remainder, Floats(a, b)) => Float(a % b),
    })
}

/// §expression.negation
pub(super) fn negate(operand: Value) -> Value {
    match operand {
        // §expression.wrapping
        Int(int) => Int(int.wrapping_neg()),
        Long(long) => Long(long.wrapping_neg()),
        // §expression.special-floats: it flips the sign of zero too.
        Float(float) => Float(-float),
        _ => ill_typed(),
    }
}

fn order_of(numbers: Numbers) -> Option<Order> {
    match numbers {
        Numbers::Ints(a, b) => a.partial_cmp(&b),
        Numbers::Longs(a, b) => a.partial_cmp(&b),
        Numbers::Floats(a, b) => a.partial_cmp(&b),
    }
}

/// §expression.ordering
fn is_ordered(operator: Ordering, left: &Value, right: &Value) -> bool {
    let order = match (left, right) {
        // §expression.text-ordering: by unsigned bytes, the first that differs, and a proper prefix first.
        (Char(a), Char(b)) => a.partial_cmp(b),
        (Value::String(a), Value::String(b)) => a.bytes().partial_cmp(&*b.bytes()),
        _ => as_numbers(left, right).and_then(order_of),
    };
    // §expression.special-floats: a NaN has no order, and all four are false.
    order.is_some_and(|order| match operator {
        Ordering::Less => order.is_lt(),
        Ordering::LessOrEqual => order.is_le(),
        Ordering::Greater => order.is_gt(),
        Ordering::GreaterOrEqual => order.is_ge(),
    })
}
