//! What sets a case apart from everyday ones. An implementation may well lack one of these and be right about the rest.

use crate::model::{Binary, Type, Value, evaluate};

/// A case with several is filed under the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rarity {
    Extreme,
    DivisionOverflow,
    Rounding,
    FloatRange,
    SpecialFloat,
    Bytes,
    EmptyArray,
}

/// No `float` beyond this, or nearer to zero than its inverse, is an everyday one.
const FLOAT_REACH: f32 = 1e10;

impl Rarity {
    /// That of writing `value` in a program and holding it.
    pub fn of_operand(value: &Value) -> Option<Self> {
        let printable = |byte: &u8| (b' '..=b'~').contains(byte);
        match value {
            Value::Float(number) if *number == 0.0 => number.is_sign_negative().then_some(Self::SpecialFloat),
            Value::Float(number) if !number.is_finite() => Some(Self::SpecialFloat),
            Value::Float(number) if !(FLOAT_REACH.recip()..FLOAT_REACH).contains(&number.abs()) => {
                Some(Self::FloatRange)
            }
            Value::Char(_) | Value::String(_) if !value.text().iter().all(printable) => Some(Self::Bytes),
            Value::Array(0) => Some(Self::EmptyArray),
            _ => None,
        }
    }

    /// That of holding `value` and making its text.
    pub fn of_text(value: &Value) -> Option<Self> {
        Self::of_operand(value).or(match *value {
            // As many digits as the type can have.
            Value::Int(number) if number.unsigned_abs() >= 10_u32.pow(9) => Some(Self::Extreme),
            Value::Long(number) if number.unsigned_abs() >= 10_u64.pow(18) => Some(Self::Extreme),
            // The two corners of §conversion.float-text: a tie, and a sign before nothing but zeros.
            Value::Float(number) if (f64::from(number) * 1e4).fract().abs() == 0.5 => Some(Self::Rounding),
            Value::Float(_) if value.text() == b"-0.0000" => Some(Self::Rounding),
            _ => None,
        })
    }

    /// That of printing `left operator right`.
    pub fn of_operation(operator: Binary, left: &Value, right: &Value) -> Option<Self> {
        let to_text = [left, right].iter().any(|operand| operand.kind() == Type::String);
        let of_operand = if to_text { Self::of_text } else { Self::of_operand };
        let result = evaluate::binary(operator, left, right).ok();
        let rarities = [
            of_operand(left),
            of_operand(right),
            result.as_ref().and_then(Self::of_text),
            evaluate::wraps(operator, left, right).then_some(Self::Extreme),
            evaluate::division_overflows(operator, left, right).then_some(Self::DivisionOverflow),
            evaluate::shows_rounding(operator, left, right).then_some(Self::Rounding),
        ];
        rarities.into_iter().max().flatten()
    }

    pub fn slug(self) -> &'static str {
        self.names().0
    }

    /// What a file's operands are.
    pub fn phrase(rarity: Option<Self>) -> &'static str {
        rarity.map_or("ordinary values", |rarity| rarity.names().1)
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Extreme => ("extreme", "values near or past the ends of their range"),
            Self::DivisionOverflow => ("overflow", "the least value and -1"),
            Self::Rounding => ("rounding", "values whose rounding shows"),
            Self::FloatRange => ("float_range", "huge and tiny floats"),
            Self::SpecialFloat => ("special_floats", "infinities, NaN or negative zero"),
            Self::Bytes => ("bytes", "bytes outside printable ASCII"),
            Self::EmptyArray => ("empty", "an empty array"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Value::{Char, Float, Int};

    #[test]
    fn a_value_is_rare_only_where_the_operation_leans_on_it() {
        let cases = [
            (Int(i32::MIN), Binary::Less, Int(1), None),
            (Int(i32::MIN), Binary::Add, Int(1), Some(Rarity::Extreme)),
            (Int(i32::MIN), Binary::Equal, Value::string("1"), Some(Rarity::Extreme)),
            (Int(i32::MIN), Binary::Remainder, Int(-1), Some(Rarity::DivisionOverflow)),
            (Int(16_777_217), Binary::Equal, Float(3.0), None),
            (Int(16_777_217), Binary::Equal, Float(16_777_216.0), Some(Rarity::Rounding)),
            (Float(0.1), Binary::Add, Float(3.0), None),
            (Float(f32::MAX), Binary::Greater, Int(0), Some(Rarity::FloatRange)),
            (Float(-7.5), Binary::Multiply, Int(0), Some(Rarity::SpecialFloat)),
            (Char(0), Binary::Less, Char(b'a'), Some(Rarity::Bytes)),
        ];
        for (left, operator, right, rarity) in cases {
            assert_eq!(Rarity::of_operation(operator, &left, &right), rarity, "{left:?} {operator} {right:?}");
        }
    }
}
