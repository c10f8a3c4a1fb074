//! What an operation gives. Each function takes only operands that [`super::typing`] accepts.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Rem, Sub};

use boom_spec::Exception;

use super::{Binary, Family, Prefix, Type, Value, float};

pub fn binary(operator: Binary, left: &Value, right: &Value) -> Result<Value, Exception> {
    let truth = |value: &Value| *value == Value::Boolean(true);
    let answer = match operator {
        Binary::Or => truth(left) || truth(right),
        Binary::And => truth(left) && truth(right),
        _ if operator.family() != Family::Arithmetic => holds(operator, compare(left, right)),
        _ if left.kind().is_number() && right.kind().is_number() => {
            return arithmetic(operator, left, right);
        }
        _ => return Ok(Value::String([left.text(), right.text()].concat())),
    };
    Ok(Value::Boolean(answer))
}

pub fn prefix(operator: Prefix, operand: &Value) -> Value {
    match (operator, exact(operand)) {
        (Prefix::Not, _) => Value::Boolean(*operand == Value::Boolean(false)),
        (Prefix::Negate, Some(integer)) => wrap(-integer, operand.kind()),
        (Prefix::Negate, None) => Value::Float(-as_float(operand)),
    }
}

/// A number as one of a type that is at least as wide.
pub fn widen(number: &Value, kind: Type) -> Value {
    match exact(number) {
        Some(integer) if kind != Type::Float => wrap(integer, kind),
        _ => Value::Float(as_float(number)),
    }
}

/// Whether the operation's exact result lies outside its type (§expression.wrapping).
pub fn wraps(operator: Binary, left: &Value, right: &Value) -> bool {
    match (exact(left), exact(right)) {
        (Some(a), Some(b)) if operator.family() == Family::Arithmetic && b != 0 => {
            let result = calculate(operator, a, b);
            exact(&wrap(result, left.kind().max(right.kind()))) != Some(result)
        }
        _ => false,
    }
}

/// §expression.division-overflow
pub fn division_overflows(operator: Binary, left: &Value, right: &Value) -> bool {
    matches!(operator, Binary::Divide | Binary::Remainder) && wraps(Binary::Divide, left, right)
}

/// Whether the operation would print something else if a `float` had more digits (§type.float).
pub fn shows_rounding(operator: Binary, left: &Value, right: &Value) -> bool {
    let (Some(a), Some(b), Ok(result)) = (as_written(left), as_written(right), binary(operator, left, right)) else {
        return false;
    };
    match result {
        _ if left.kind().max(right.kind()) != Type::Float => false,
        Value::Boolean(answer) => answer != holds(operator, a.partial_cmp(&b)),
        _ => format!("{:.4}", calculate(operator, a, b)).into_bytes() != result.text(),
    }
}

/// A number as its literal has it, before that is rounded to a `float`.
fn as_written(value: &Value) -> Option<f64> {
    match value {
        Value::Float(_) => value.source().parse().ok(),
        _ => exact(value).map(|integer| integer as f64),
    }
}

/// Whether a comparison is true of operands in this `order`.
fn holds(operator: Binary, order: Option<Ordering>) -> bool {
    match operator {
        Binary::Equal => order.is_some_and(Ordering::is_eq),
        Binary::NotEqual => !order.is_some_and(Ordering::is_eq),
        Binary::Less => order.is_some_and(Ordering::is_lt),
        Binary::Greater => order.is_some_and(Ordering::is_gt),
        Binary::AtMost => order.is_some_and(Ordering::is_le),
        Binary::AtLeast => order.is_some_and(Ordering::is_ge),
        _ => unreachable!("`{operator}` is not a comparison"),
    }
}

/// `None` for operands that are neither equal nor ordered.
fn compare(left: &Value, right: &Value) -> Option<Ordering> {
    match (exact(left), exact(right)) {
        (Some(a), Some(b)) => Some(a.cmp(&b)),
        _ if left.kind().is_number() && right.kind().is_number() => as_float(left).partial_cmp(&as_float(right)),
        // §edition.null-comparison
        _ if (*left == Value::Null) != (*right == Value::Null) => None,
        _ => Some(left.text().cmp(&right.text())),
    }
}

fn arithmetic(operator: Binary, left: &Value, right: &Value) -> Result<Value, Exception> {
    match (operator, exact(left), exact(right)) {
        (Binary::Divide, ..) if as_float(right) == 0.0 => Err(Exception::DivideByZero),
        (Binary::Remainder, ..) if as_float(right) == 0.0 => Err(Exception::ModByZero),
        (_, Some(a), Some(b)) => Ok(wrap(calculate(operator, a, b), left.kind().max(right.kind()))),
        // Binary64 has more than twice the digits of binary32, so rounding to it first never changes the result.
        _ => Ok(Value::Float(calculate(operator, f64::from(as_float(left)), f64::from(as_float(right))) as f32)),
    }
}

/// Rust's `/` on integers truncates and its `%` has the sign of the left operand, as §expression.division asks.
fn calculate<N>(operator: Binary, a: N, b: N) -> N
where
    N: Add<Output = N> + Sub<Output = N> + Mul<Output = N> + Div<Output = N> + Rem<Output = N>,
{
    match operator {
        Binary::Add => a + b,
        Binary::Subtract => a - b,
        Binary::Multiply => a * b,
        Binary::Divide => a / b,
        Binary::Remainder => a % b,
        _ => unreachable!("`{operator}` is not arithmetic"),
    }
}

/// An `int` or `long`, in a type that holds any sum or product of two.
fn exact(value: &Value) -> Option<i128> {
    match *value {
        Value::Int(number) => Some(number.into()),
        Value::Long(number) => Some(number.into()),
        _ => None,
    }
}

/// The `int` or `long` that is congruent to `integer` (§expression.wrapping).
fn wrap(integer: i128, kind: Type) -> Value {
    let reduce = |half: i128| (integer + half).rem_euclid(2 * half) - half;
    match kind {
        Type::Int => Value::Int(reduce(1 << 31) as i32),
        _ => Value::Long(reduce(1 << 63) as i64),
    }
}

fn as_float(number: &Value) -> f32 {
    match *number {
        Value::Float(number) => number,
        _ => float::nearest(exact(number).expect("the operand is a number")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Value::{Boolean, Char, Float, Int, Long};

    #[test]
    fn the_examples_of_the_specification_hold() {
        let examples = [
            (Int(i32::MAX), Binary::Add, Int(1), Int(i32::MIN)),
            (Int(i32::MAX), Binary::Add, Long(1), Long(2_147_483_648)),
            (Int(-7), Binary::Divide, Int(2), Int(-3)),
            (Long(i64::MIN), Binary::Divide, Int(-1), Long(i64::MIN)),
            (Float(-7.5), Binary::Remainder, Int(2), Float(-1.5)),
            (Float(16_777_216.0), Binary::Add, Float(1.0), Float(16_777_216.0)),
            (Int(16_777_217), Binary::Equal, Float(16_777_216.0), Boolean(true)),
            (Float(f32::NAN), Binary::NotEqual, Float(f32::NAN), Boolean(true)),
            (Value::string("Zoo"), Binary::Less, Value::string("ant"), Boolean(true)),
            (Char(b'k'), Binary::Equal, Value::string("k"), Boolean(true)),
            (Value::string("NULL"), Binary::Equal, Value::Null, Boolean(false)),
        ];
        for (left, operator, right, result) in examples {
            assert_eq!(binary(operator, &left, &right), Ok(result), "{left:?} {operator} {right:?}");
        }
        assert_eq!(binary(Binary::Divide, &Int(1), &Float(-0.0)), Err(Exception::DivideByZero));
    }
}
