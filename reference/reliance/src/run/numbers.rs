//! The edges of arithmetic.

use super::Seen;
use crate::arguments::{Primitive, Symbol, ValueType};
use crate::notes::Notes;

fn integer(value: Seen) -> Option<i128> {
    match value {
        Seen::Int(number) => Some(number.into()),
        Seen::Long(number) => Some(number.into()),
        _ => None,
    }
}

pub(super) fn operation(symbol: Symbol, left: Seen, right: Seen, result: Seen, notes: &mut Notes) {
    if let (Some(a), Some(b)) = (integer(left), integer(right)) {
        return integers(symbol, a, b, result, notes);
    }
    let mut float = |value| match value {
        Seen::Float(number) => Some(number),
        _ => integer(value).map(|number| number as f32).inspect(|&to| conversion(value, Seen::Float(to), notes)),
    };
    if matches!((left, right), (Seen::Float(_), _) | (_, Seen::Float(_)))
        && let (Some(a), Some(b)) = (float(left), float(right))
    {
        floats(symbol, a, b, result, notes);
    }
}

fn integers(symbol: Symbol, a: i128, b: i128, result: Seen, notes: &mut Notes) {
    let Some(wrapped) = integer(result) else {
        return note!(notes, if (a < 0) != (b < 0) => ComparisonAcrossSigns);
    };
    let is_int = matches!(result, Seen::Int(_));
    let exact = match symbol {
        Symbol::Add => a + b,
        Symbol::Subtract => a - b,
        Symbol::Multiply => a * b,
        Symbol::Divide | Symbol::Remainder => {
            let least = if is_int { i32::MIN.into() } else { i64::MIN.into() };
            note!(notes, if (a, b) == (least, -1) => DivisionOverflow);
            if a % b != 0 {
                note!(notes, InexactDivision(symbol));
                note!(notes, if a < 0 || b < 0 => NegativeDivision);
                note!(notes, if a < 0 || b < 0 => NegativeDivisionBy(symbol));
            }
            wrapped
        }
        _ => wrapped,
    };
    if exact != wrapped {
        note!(notes, Wrapping);
        note!(notes, WrappingOf(if is_int { Primitive::Int } else { Primitive::Long }));
        note!(notes, WrappingOperator(symbol));
    }
    note!(notes, if i32::try_from(wrapped).is_err() => ResultOver32Bits);
}

fn floats(symbol: Symbol, a: f32, b: f32, result: Seen, notes: &mut Notes) {
    note!(notes, if a.is_infinite() || b.is_infinite() => InfiniteOperand);
    let Seen::Float(rounded) = result else {
        if a.is_nan() || b.is_nan() {
            note!(notes, NanComparison);
            note!(notes, NanComparisonBy(symbol));
        }
        let are_zeros = a == b && a.to_bits() != b.to_bits();
        return note!(notes, if are_zeros => ComparisonOfZeros);
    };
    note!(notes, if symbol == Symbol::Remainder => FloatRemainder);
    note!(notes, if rounded.is_nan() => Nan);
    note!(notes, if rounded.is_infinite() && a.is_finite() && b.is_finite() => FloatOverflow);
}

pub(super) fn conversion(from: Seen, to: Seen, notes: &mut Notes) {
    let is_negative = matches!((from, to), (Seen::Int(..0), Seen::Long(_) | Seen::Float(_)));
    note!(notes, if is_negative => NegativeWidening);
    if let (Some(exact), Seen::Float(rounded)) = (integer(from), to) {
        note!(notes, if exact != rounded as i128 => InexactWidening);
    }
}

pub(super) fn negation(operand: Seen, notes: &mut Notes) {
    match operand {
        Seen::Int(i32::MIN) | Seen::Long(i64::MIN) => note!(notes, WrappingNegation),
        Seen::Float(0.0) => note!(notes, NegatedZero),
        _ => {}
    }
}

pub(super) fn integer_text(number: i64, least: i64, ty: ValueType, notes: &mut Notes) {
    let digits = |number: i64| number.unsigned_abs().checked_ilog10();
    let is_longest = digits(number) == digits(least);
    note!(notes, if number == 0 => TextOfZero);
    note!(notes, if number < 0 => TextOfNegative);
    note!(notes, if is_longest => TextOfLongest(ty));
    note!(notes, if is_longest && number < 0 => TextOfLongestNegative(ty));
    note!(notes, if number == least => TextOfLeast(ty));
}

pub(super) fn float_text(number: f32, notes: &mut Notes) {
    let (size, scaled) = (number.abs(), f64::from(number.abs()) * 1e4);
    note!(notes, if number.is_nan() => TextOfNan);
    note!(notes, if number.is_infinite() => TextOfInfinity);
    note!(notes, if number.is_sign_negative() && scaled < 0.5 => TextOfNegativeZero);
    note!(notes, if scaled.fract() > 0.0 => TextOfRoundedFloat);
    note!(notes, if scaled.fract() == 0.5 => TextOfTie);
    note!(notes, if number.is_finite() && size >= 1e6 => TextOver6Digits);
    note!(notes, if number.is_finite() && size >= 1e12 => TextOver12Digits);
    note!(notes, if number.is_finite() && size >= 1e18 => TextOver18Digits);
}
