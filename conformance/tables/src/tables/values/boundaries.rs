//! The values at which implementations go wrong.
//!
//! Each type has three sets of six, so that a file has at most 36 cases. Sets with the same number go together: they
//! hold values that become equal, or just fail to, when they are converted.

use std::collections::BTreeMap;

use super::rarity::Rarity;
use crate::model::{Binary, Family, Type, Value};

pub const SETS: usize = 3;

const INTS: [[i32; 6]; SETS] = [
    [i32::MIN, -1, 0, 1, i32::MAX - 1, i32::MAX],
    // 46341 is the least whose square wraps, and 16777217 the least that no float holds.
    [i32::MIN, -7, -1, 3, 46_341, 16_777_217],
    [i32::MIN + 1, -65_536, 0, 7, 16_777_219, i32::MAX],
];

const LONGS: [[i64; 6]; SETS] = [
    [i64::MIN, -(1 << 31), -1, 0, 1 << 31, i64::MAX],
    // 3037000500 is the least whose square wraps. The last rounds the wrong way if it goes through binary64.
    [i64::MIN, -7, -1, 16_777_217, 3_037_000_500, (1 << 62) + (1 << 38) + 1],
    // The low half of 2^32 is zero, and no binary64 holds 2^53 + 1.
    [-(1 << 31) - 1, 0, 7, 1 << 32, (1 << 53) + 1, i64::MAX],
];

const FLOATS: [[f32; 6]; SETS] = [
    [f32::MIN, -0.0, f32::from_bits(1), (1_u64 << 31) as f32, (1_u64 << 63) as f32, f32::MAX],
    // The text of 0.03125 is a tie.
    [-7.5, 0.03125, 0.1, 3.0, 16_777_216.0, ((1_u64 << 62) + (1 << 39)) as f32],
    [f32::NEG_INFINITY, -0.0, 0.0, 7.0, f32::INFINITY, f32::NAN],
];

// No quote, backslash or comment mark: those would test the reading of literals.
const CHARS: [[u8; 6]; SETS] = [*b"!0AZa~", *b"$&(]ab", [0, b' ', b'z', b'~', 0xA9, 0xC3]];

const STRINGS: [[&str; 6]; SETS] =
    [["", "A", "a", "aa", "ab", "b"], ["$", "(", "Zoo", "a", "a b", "ant"], ["", "10", "9", "z", "~", "é"]];

pub fn set(kind: Type, number: usize) -> Vec<Value> {
    let number = number % SETS;
    match kind {
        Type::Int => INTS[number].map(Value::Int).into(),
        Type::Long => LONGS[number].map(Value::Long).into(),
        Type::Float => FLOATS[number].map(Value::Float).into(),
        Type::Boolean => vec![Value::Boolean(false), Value::Boolean(true)],
        Type::Char => CHARS[number].map(Value::Char).into(),
        Type::String => STRINGS[number].map(Value::string).into(),
        Type::Object => vec![Value::Object(""), Value::Object("fern")],
        Type::Array => vec![Value::Array(0), Value::Array(2)],
        Type::Null => vec![Value::Null],
        Type::OtherObject | Type::OtherArray | Type::NestedArray | Type::Void => {
            unreachable!("no table of values uses {kind}")
        }
    }
}

/// Values with nothing rare about them, which take the room that rare cases leave in a file.
pub fn everyday(kind: Type) -> Vec<Value> {
    match kind {
        Type::Int => [-9, 2, 12].map(Value::Int).into(),
        Type::Long => [-9, 12, 100].map(Value::Long).into(),
        Type::Float => [-2.25, 0.5, 12.0].map(Value::Float).into(),
        Type::Char => b"Aaz".map(Value::Char).into(),
        Type::String => ["A", "a", "az"].map(Value::string).into(),
        _ => set(kind, 0),
    }
}

/// Each of `values` once.
pub fn distinct<'a>(values: impl IntoIterator<Item = &'a Value>) -> Vec<Value> {
    let mut found: Vec<Value> = Vec::new();
    for value in values {
        if !found.iter().any(|other| other.is(value)) {
            found.push(value.clone());
        }
    }
    found
}

/// The values of all the sets, by the rarity that each has in some use.
pub fn by_rarity(kind: Type, rarity: impl Fn(&Value) -> Option<Rarity>) -> BTreeMap<Option<Rarity>, Vec<Value>> {
    let all: Vec<Value> = (0..SETS).flat_map(|number| set(kind, number)).collect();
    let mut groups: BTreeMap<_, Vec<Value>> = BTreeMap::new();
    for value in distinct(&all) {
        groups.entry(rarity(&value)).or_default().push(value);
    }
    groups
}

/// The left and the right operands of one file, from the `values` of each type.
pub fn operands(operator: Binary, left: Type, right: Type, values: impl Fn(Type) -> Vec<Value>) -> [Vec<Value>; 2] {
    [(left, right), (right, left)].map(|(kind, other)| {
        if kind == Type::String && !other.is_text() && operator.family() == Family::Equality {
            look_alikes(&values(other))
        } else {
            values(kind)
        }
    })
}

/// Strings to compare with `values`: the texts of some, and a near miss.
fn look_alikes(values: &[Value]) -> Vec<Value> {
    let mut texts: Vec<Vec<u8>> = values.iter().rev().take(5).map(Value::text).collect();
    texts.dedup();
    texts.push([&texts[0][..], b"0"].concat());
    texts.into_iter().map(Value::String).collect()
}
