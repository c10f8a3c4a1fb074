//! The operators of the expressions chapter.

use boom_checker::Type;
use boom_checker::program::{Arithmetic, Expr, Operator, Ordering};
use boom_spec::Exception;
use boom_syntax::Span;

use super::Evaluator;
use super::conversion::Numbers;
use super::failure::Result;
use crate::machine::value::{Value, ill_typed};
use crate::trace::Observer;

/// A value with the static type of its expression, which tells whose `NULL` it is.
#[derive(Clone, Copy)]
pub(super) struct Operand<'t>(pub Value, pub &'t Type);

impl<O: Observer> Evaluator<'_, O> {
    #[inline(never)]
    pub(super) fn binary(&mut self, operator: &Operator, left: &Expr, right: &Expr, whole: &Expr) -> Result<Value> {
        let values = (self.eval(left)?, self.eval(right)?);
        self.operate(operator, values, (&left.ty, &right.ty), whole)
    }

    #[inline(always)]
    pub(super) fn operate(
        &mut self,
        operator: &Operator,
        (left, right): (Value, Value),
        types: (&Type, &Type),
        whole: &Expr,
    ) -> Result<Value> {
        // The commonest case comes first, and needs no conversion.
        if let (Value::Int(a), Value::Int(b)) = (left, right) {
            return self.operate_on_numbers(*operator, Numbers::Ints(a.get(), b.get()), whole);
        }
        match self.as_numbers(left, right) {
            Some(numbers) => self.operate_on_numbers(*operator, numbers, whole),
            None => self.operate_on_others(*operator, Operand(left, types.0), Operand(right, types.1), whole.span),
        }
    }

    #[inline(always)]
    fn operate_on_numbers(&mut self, operator: Operator, numbers: Numbers, whole: &Expr) -> Result<Value> {
        match (operator, numbers) {
            (Operator::Arithmetic(operator), _) => self.arithmetic(operator, numbers, whole),
            (_, Numbers::Ints(a, b)) => Ok(compare(operator, a, b)),
            (_, Numbers::Longs(a, b)) => Ok(compare(operator, a, b)),
            (_, Numbers::Floats(a, b)) => Ok(compare(operator, a, b)),
        }
    }

    #[inline(never)]
    fn operate_on_others(&mut self, operator: Operator, left: Operand, right: Operand, at: Span) -> Result<Value> {
        Ok(match operator {
            Operator::Arithmetic(_) => self.concatenate(left, right, at)?,
            Operator::Ordering(_) => self.compare_text(operator, left.0, right.0),
            Operator::Equal => Value::boolean(self.equal(left, right, at)?),
            Operator::NotEqual => Value::boolean(!self.equal(left, right, at)?),
            Operator::Method(method) => self.call_operator(method, left.0, right.0, at)?,
            Operator::NotMethod(method) => {
                Value::boolean(self.call_operator(method, left.0, right.0, at)? == Value::boolean(false))
            }
        })
    }

    /// §expression.negation
    #[inline(never)]
    pub(super) fn negate(&mut self, operand: &Expr) -> Result<Value> {
        Ok(match self.eval(operand)? {
            Value::Int(value) => Value::int(value.get().wrapping_neg()),
            Value::Long(value) => Value::long(value.get().wrapping_neg()),
            Value::Float(value) => Value::float(-value.get()),
            _ => ill_typed(),
        })
    }

    /// §expression.text-ordering
    fn compare_text(&self, operator: Operator, left: Value, right: Value) -> Value {
        match (left, right) {
            (Value::Char(left), Value::Char(right)) => compare(operator, left.get(), right.get()),
            (Value::String(left), Value::String(right)) => {
                compare(operator, self.heap.bytes(left), self.heap.bytes(right))
            }
            _ => ill_typed(),
        }
    }

    /// §expression.equality
    #[inline(always)]
    fn equal(&mut self, left: Operand, right: Operand, at: Span) -> Result<bool> {
        match (left, right) {
            (Operand(Value::String(left), _), Operand(Value::String(right), _)) => {
                Ok(self.heap.bytes(left) == self.heap.bytes(right))
            }
            // The literal `NULL` never becomes text here (§edition.final-null-comparison).
            (Operand(_, Type::Null), _) | (_, Operand(_, Type::Null)) => Ok(left.0 == right.0),
            (Operand(Value::String(string), _), other) | (other, Operand(Value::String(string), _)) => {
                self.equal_as_text(string, other, at)
            }
            // Booleans and chars by value, the rest by identity (§class.equality, §array.identity).
            _ => Ok(left.0 == right.0),
        }
    }

    /// §expression.arithmetic, §expression.wrapping, §expression.division, §expression.division-overflow
    #[inline(always)]
    fn arithmetic(&mut self, operator: Arithmetic, numbers: Numbers, whole: &Expr) -> Result<Value> {
        use Arithmetic::{Add, Divide, Multiply, Remainder, Subtract};
        use Numbers::{Floats, Ints, Longs};
        Ok(match (operator, numbers) {
            // §failure.divide-by-zero, §failure.mod-by-zero. The pattern `0.0` matches `-0.0` too.
            (Divide, Ints(_, 0) | Longs(_, 0) | Floats(_, 0.0)) => {
                return Err(self.fail(Exception::DivideByZero, whole.span));
            }
            (Remainder, Ints(_, 0) | Longs(_, 0) | Floats(_, 0.0)) => {
                return Err(self.fail(Exception::ModByZero, whole.span));
            }

            (Add, Ints(a, b)) => Value::int(a.wrapping_add(b)),
            (Subtract, Ints(a, b)) => Value::int(a.wrapping_sub(b)),
            (Multiply, Ints(a, b)) => Value::int(a.wrapping_mul(b)),
            (Divide, Ints(a, b)) => Value::int(a.wrapping_div(b)),
            (Remainder, Ints(a, b)) => Value::int(a.wrapping_rem(b)),

            (Add, Longs(a, b)) => Value::long(a.wrapping_add(b)),
            (Subtract, Longs(a, b)) => Value::long(a.wrapping_sub(b)),
            (Multiply, Longs(a, b)) => Value::long(a.wrapping_mul(b)),
            (Divide, Longs(a, b)) => Value::long(a.wrapping_div(b)),
            (Remainder, Longs(a, b)) => Value::long(a.wrapping_rem(b)),

            // Rust's `f32` is §type.float: each operation rounds once.
            (Add, Floats(a, b)) => Value::float(a + b),
            (Subtract, Floats(a, b)) => Value::float(a - b),
            (Multiply, Floats(a, b)) => Value::float(a * b),
            (Divide, Floats(a, b)) => Value::float(a / b),
            (Remainder, Floats(a, b)) => Value::float(a % b),
        })
    }
}

/// §expression.ordering, §expression.equality. Rust compares NaNs as §expression.special-floats asks.
#[inline(always)]
fn compare<T: PartialOrd>(operator: Operator, a: T, b: T) -> Value {
    Value::boolean(match operator {
        Operator::Ordering(Ordering::Less) => a < b,
        Operator::Ordering(Ordering::LessOrEqual) => a <= b,
        Operator::Ordering(Ordering::Greater) => a > b,
        Operator::Ordering(Ordering::GreaterOrEqual) => a >= b,
        Operator::Equal => a == b,
        Operator::NotEqual => a != b,
        _ => ill_typed(),
    })
}
