//! The operators of the expressions chapter.

use std::cmp;

use boom_checker::Type;
use boom_checker::program::{Arithmetic, Expr, Operator, Ordering};
use boom_spec::Exception;
use boom_syntax::Span;

use super::Evaluator;
use super::conversion::Numbers;
use super::failure::{Eval, fail};
use crate::machine::value::{Value, ill_typed};
use crate::trace::Observer;

/// A value with the static type of its expression, which tells whose `NULL` it is.
#[derive(Clone, Copy)]
pub(super) struct Operand<'t>(pub Value, pub &'t Type);

impl<O: Observer> Evaluator<'_, O> {
    pub(super) fn binary(&mut self, operator: Operator, left: &Expr, right: &Expr, at: Span) -> Eval<Value> {
        let left = Operand(self.eval(left)?, &left.ty);
        let right = Operand(self.eval(right)?, &right.ty);
        self.operate(operator, left, right, at)
    }

    #[inline(always)]
    pub(super) fn operate(&mut self, operator: Operator, left: Operand, right: Operand, at: Span) -> Eval<Value> {
        match operator {
            Operator::Arithmetic(operator) => match self.as_numbers(left.0, right.0) {
                Some(numbers) => arithmetic(operator, numbers, at),
                None => self.concatenate(left, right, at),
            },
            Operator::Ordering(operator) => Ok(Value::Boolean(self.ordered(operator, left.0, right.0))),
            Operator::Equal => Ok(Value::Boolean(self.equal(left, right, at)?)),
            Operator::NotEqual => Ok(Value::Boolean(!self.equal(left, right, at)?)),
            Operator::Method(method) => self.call_operator(method, left.0, right.0, at),
            Operator::NotMethod(method) => {
                Ok(Value::Boolean(self.call_operator(method, left.0, right.0, at)? == Value::Boolean(false)))
            }
        }
    }

    /// §expression.ordering, §expression.text-ordering
    #[inline(always)]
    fn ordered(&mut self, operator: Ordering, left: Value, right: Value) -> bool {
        let order = match (self.as_numbers(left, right), left, right) {
            (Some(numbers), ..) => compare(numbers),
            (None, Value::Char(left), Value::Char(right)) => Some(left.cmp(&right)),
            (None, Value::String(left), Value::String(right)) => {
                Some(self.heap.bytes(left).cmp(self.heap.bytes(right)))
            }
            _ => ill_typed(),
        };
        order.is_some_and(|order| match operator {
            Ordering::Less => order.is_lt(),
            Ordering::LessOrEqual => order.is_le(),
            Ordering::Greater => order.is_gt(),
            Ordering::GreaterOrEqual => order.is_ge(),
        })
    }

    /// §expression.equality
    #[inline(always)]
    fn equal(&mut self, left: Operand, right: Operand, at: Span) -> Eval<bool> {
        if let Some(numbers) = self.as_numbers(left.0, right.0) {
            return Ok(compare(numbers) == Some(cmp::Ordering::Equal));
        }
        match (left, right) {
            (Operand(Value::String(left), _), Operand(Value::String(right), _)) => {
                Ok(self.heap.bytes(left) == self.heap.bytes(right))
            }
            // The literal `NULL` never becomes text here (§edition.null-comparison).
            (Operand(_, Type::Null), _) | (_, Operand(_, Type::Null)) => Ok(left.0 == right.0),
            (Operand(Value::String(string), _), other) | (other, Operand(Value::String(string), _)) => {
                self.equal_as_text(string, other, at)
            }
            // Booleans and chars by value, the rest by identity (§class.equality, §array.identity).
            _ => Ok(left.0 == right.0),
        }
    }
}

/// §expression.arithmetic, §expression.wrapping, §expression.division, §expression.division-overflow
#[inline(always)]
fn arithmetic(operator: Arithmetic, numbers: Numbers, at: Span) -> Eval<Value> {
    use Arithmetic::{Add, Divide, Multiply, Remainder, Subtract};
    use Numbers::{Floats, Ints, Longs};
    Ok(match (operator, numbers) {
        // §failure.divide-by-zero, §failure.mod-by-zero. The pattern `0.0` matches `-0.0` too.
        (Divide, Ints(_, 0) | Longs(_, 0) | Floats(_, 0.0)) => return fail(Exception::DivideByZero, at),
        (Remainder, Ints(_, 0) | Longs(_, 0) | Floats(_, 0.0)) => return fail(Exception::ModByZero, at),

        (Add, Ints(a, b)) => Value::Int(a.wrapping_add(b)),
        (Subtract, Ints(a, b)) => Value::Int(a.wrapping_sub(b)),
        (Multiply, Ints(a, b)) => Value::Int(a.wrapping_mul(b)),
        (Divide, Ints(a, b)) => Value::Int(a.wrapping_div(b)),
        (Remainder, Ints(a, b)) => Value::Int(a.wrapping_rem(b)),

        (Add, Longs(a, b)) => Value::Long(a.wrapping_add(b)),
        (Subtract, Longs(a, b)) => Value::Long(a.wrapping_sub(b)),
        (Multiply, Longs(a, b)) => Value::Long(a.wrapping_mul(b)),
        (Divide, Longs(a, b)) => Value::Long(a.wrapping_div(b)),
        (Remainder, Longs(a, b)) => Value::Long(a.wrapping_rem(b)),

        // Rust's `f32` is §type.float: each operation rounds once.
        (Add, Floats(a, b)) => Value::Float(a + b),
        (Subtract, Floats(a, b)) => Value::Float(a - b),
        (Multiply, Floats(a, b)) => Value::Float(a * b),
        (Divide, Floats(a, b)) => Value::Float(a / b),
        (Remainder, Floats(a, b)) => Value::Float(a % b),
    })
}

/// A NaN has no order.
#[inline(always)]
fn compare(numbers: Numbers) -> Option<cmp::Ordering> {
    match numbers {
        Numbers::Ints(a, b) => a.partial_cmp(&b),
        Numbers::Longs(a, b) => a.partial_cmp(&b),
        Numbers::Floats(a, b) => a.partial_cmp(&b),
    }
}

/// §expression.negation
pub(super) fn negate(operand: Value) -> Value {
    match operand {
        Value::Int(value) => Value::Int(value.wrapping_neg()),
        Value::Long(value) => Value::Long(value.wrapping_neg()),
        Value::Float(value) => Value::Float(-value),
        _ => ill_typed(),
    }
}
