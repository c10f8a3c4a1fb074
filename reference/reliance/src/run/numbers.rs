//! The edges of arithmetic.

use boom_checker::program::{Arithmetic, Operator};

use super::Seen;
use crate::notes::Notes;
use crate::words::symbol;

fn integer(value: Seen) -> Option<i128> {
    match value {
        Seen::Int(number) => Some(number.into()),
        Seen::Long(number) => Some(number.into()),
        _ => None,
    }
}

pub(super) fn operation(operator: Operator, left: Seen, right: Seen, result: Seen, notes: &mut Notes) {
    if let (Some(a), Some(b)) = (integer(left), integer(right)) {
        return integers(operator, a, b, result, notes);
    }
    let mut float = |value| match value {
        Seen::Float(number) => Some(number),
        _ => integer(value).map(|number| number as f32).inspect(|&to| conversion(value, Seen::Float(to), notes)),
    };
    if matches!((left, right), (Seen::Float(_), _) | (_, Seen::Float(_)))
        && let (Some(a), Some(b)) = (float(left), float(right))
    {
        floats(operator, a, b, result, notes);
    }
}

fn integers(operator: Operator, a: i128, b: i128, result: Seen, notes: &mut Notes) {
    let (Operator::Arithmetic(arithmetic), Some(wrapped)) = (operator, integer(result)) else {
        return note!(notes, if (a < 0) != (b < 0) => ExpressionOrdering, "a comparison of integers of both signs");
    };
    let (symbol, is_int) = (symbol(operator).unwrap_or_default(), matches!(result, Seen::Int(_)));
    let exact = match arithmetic {
        Arithmetic::Add => a + b,
        Arithmetic::Subtract => a - b,
        Arithmetic::Multiply => a * b,
        Arithmetic::Divide | Arithmetic::Remainder => {
            let least = if is_int { i32::MIN.into() } else { i64::MIN.into() };
            note!(notes, if (a, b) == (least, -1) => ExpressionDivisionOverflow, "the least integer divided by -1");
            if a % b != 0 {
                note!(notes, ExpressionArithmetic, "`{symbol}` on integers that leaves a remainder");
                note!(notes, if a < 0 || b < 0 => ExpressionDivision, "an inexact division with a negative integer");
                note!(notes, if a < 0 || b < 0 => ExpressionDivision, "an inexact `{symbol}` with a negative integer");
            }
            wrapped
        }
    };
    if exact != wrapped {
        note!(notes, ExpressionWrapping, "arithmetic that wraps");
        note!(notes, ExpressionWrapping, "`{}` arithmetic that wraps", if is_int { "int" } else { "long" });
        note!(notes, ExpressionWrapping, "`{symbol}` that wraps");
    }
    note!(notes, if i32::try_from(wrapped).is_err() => TypeLong, "a result beyond 32 bits");
}

fn floats(operator: Operator, a: f32, b: f32, result: Seen, notes: &mut Notes) {
    note!(notes, if a.is_infinite() || b.is_infinite() => TypeFloat, "an infinity as an operand");
    let (Operator::Arithmetic(arithmetic), Seen::Float(rounded)) = (operator, result) else {
        if a.is_nan() || b.is_nan() {
            note!(notes, ExpressionSpecialFloats, "a comparison with a NaN");
            note!(notes, ExpressionSpecialFloats, "`{}` with a NaN", symbol(operator).unwrap_or_default());
        }
        let are_zeros = a == b && a.to_bits() != b.to_bits();
        return note!(notes, if are_zeros => ExpressionEquality, "a comparison of the two zeros");
    };
    note!(notes, if arithmetic == Arithmetic::Remainder => ExpressionDivision, "the remainder of floats");
    note!(notes, if rounded.is_nan() => TypeFloat, "a NaN");
    note!(notes, if rounded.is_infinite() && a.is_finite() && b.is_finite() => TypeFloat, "a `float` that overflows");
}

pub(super) fn conversion(from: Seen, to: Seen, notes: &mut Notes) {
    let is_negative = matches!((from, to), (Seen::Int(..0), Seen::Long(_) | Seen::Float(_)));
    note!(notes, if is_negative => ConversionNumbers, "a negative `int` that is widened");
    if let (Some(exact), Seen::Float(rounded)) = (integer(from), to) {
        note!(notes, if exact != rounded as i128 => ConversionNumbers, "an integer that no `float` holds");
    }
}

pub(super) fn negation(operand: Seen, notes: &mut Notes) {
    match operand {
        Seen::Int(i32::MIN) | Seen::Long(i64::MIN) => note!(notes, ExpressionWrapping, "a negation that wraps"),
        Seen::Float(0.0) => note!(notes, ExpressionSpecialFloats, "the negation of a `float` zero"),
        _ => {}
    }
}

pub(super) fn integer_text(number: i64, least: i64, what: &str, notes: &mut Notes) {
    let digits = |number: i64| number.unsigned_abs().checked_ilog10();
    let is_longest = digits(number) == digits(least);
    note!(notes, if number == 0 => ConversionText, "the text `0`");
    note!(notes, if number < 0 => ConversionText, "the text of a negative integer");
    note!(notes, if is_longest => ConversionText, "the text of {what} with the most digits");
    note!(notes, if is_longest && number < 0 => ConversionText, "the text of {what} with a sign and the most digits");
    note!(notes, if number == least => ConversionText, "the text of the least value of {what}");
}

pub(super) fn float_text(number: f32, notes: &mut Notes) {
    let (size, scaled) = (number.abs(), f64::from(number.abs()) * 1e4);
    note!(notes, if number.is_nan() => ConversionFloatText, "the text of a NaN");
    note!(notes, if number.is_infinite() => ConversionFloatText, "the text of an infinity");
    note!(notes, if number.is_sign_negative() && scaled < 0.5 => ConversionFloatText, "the text of a negative zero");
    note!(notes, if scaled.fract() > 0.0 => ConversionFloatText, "the text of a `float` with more than four decimals");
    note!(notes, if scaled.fract() == 0.5 => ConversionFloatText, "the text of a `float` that is a tie");
    for digits in [6, 12, 18] {
        let is_long = number.is_finite() && size >= 10_f32.powi(digits);
        if is_long {
            note!(notes, ConversionFloatText, "the text of a `float` with more than {digits} digits before its period");
        }
    }
}
