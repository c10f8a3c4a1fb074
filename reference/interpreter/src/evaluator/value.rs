//! Values (the chapter on types).

use boom_checker::Type;

use super::failure::Result;
use super::ill_typed;
use crate::machine::{Reference, Text};

/// What an expression gives, and what a variable, field or element holds.
///
/// Reading, storing, passing and returning all copy a value: `clone` is that copy. The copy of a
/// [`Reference`] leads to the same fields or elements, and two references are `==` when they do.
#[derive(Clone, PartialEq)]
#[repr(u64)] // A tag of a whole word is quicker to copy.
pub(crate) enum Value {
    /// §type.int
    Int(i32),
    /// §type.long
    Long(i64),
    /// §type.float: Rust rounds each operation on an `f32` once, to nearest with ties to even.
    Float(f32),
    /// §type.boolean
    Boolean(bool),
    /// §type.char
    Char(u8),
    /// §type.string, §type.zero-byte: any bytes, which never change.
    String(Text),
    /// §function.pass-reference: the value of an object is a reference to its fields.
    Object(Reference),
    /// §array.reference: the value of an array is a reference to its elements.
    Array(Reference),
    /// §type.null
    Null,
    /// §type.void: what a void call gives. Nothing stores or uses it.
    Void,
}

/// A value with the static type of its expression. Only the type tells the class of an object, or
/// of a `NULL`, and whether a `NULL` is the literal.
#[derive(Clone, Copy)]
pub(super) struct Typed<'a> {
    pub value: &'a Value,
    pub ty: &'a Type,
}

/// §type.default
pub(super) fn default_value(ty: &Type) -> Result<Value> {
    Ok(match ty {
        Type::Int => Value::Int(0),
        Type::Long => Value::Long(0),
        Type::Float => Value::Float(0.0),
        Type::Boolean => Value::Boolean(false),
        Type::Char => Value::Char(0),
        Type::String => Value::String(Text::empty()),
        Type::Class(_) => Value::Null,
        // A new array: empty for `T[]`, and of N defaults for `T[N]`.
        Type::Array(array) => {
            let length = array.length.unwrap_or(0) as usize;
            Value::Array(Reference::filled(length, || default_value(&array.element))?)
        }
        Type::Void | Type::Null | Type::EmptyArray => ill_typed(),
    })
}
