//! `default`, and indexes. Literals are in `expression.rs`.

use boom_checker::Type;
use boom_spec::Exception;

use super::failure::{Failure, Result};
use super::ill_typed;
use super::value::{Value, default_value};
use crate::machine::Reference;

/// `default T[n][m]…`, whose type is `ty`. All the lengths have been evaluated before any is checked
/// (§array.default-length).
pub(super) fn default_array(ty: &Type, lengths: &[Value]) -> Result<Value> {
    // §failure.negative-size: this comes before any memory is taken.
    if let Some(Value::Int(length)) = lengths.iter().find(|length| matches!(length, Value::Int(..0))) {
        return Err(Failure::because(Exception::NegativeArraySize, format!("the length is {length}")));
    }
    rows_of_defaults(ty, lengths)
}

/// §array.default, §edition.final-nested-arrays: n separate rows for the first length, each made from the
/// other lengths in the same way. With no length left, a row is a default value.
fn rows_of_defaults(ty: &Type, lengths: &[Value]) -> Result<Value> {
    match (lengths, ty) {
        ([], _) => default_value(ty),
        ([Value::Int(n), others @ ..], Type::Array(array)) => {
            Ok(Value::Array(Reference::filled(*n as usize, || rows_of_defaults(&array.element, others))?))
        }
        _ => ill_typed(),
    }
}

/// §array.index: the element at that index, counted from 0.
pub(super) fn element(array: &Value, index: i32) -> Result<Value> {
    let Value::Array(elements) = array else { ill_typed() };
    Ok(elements.get(checked_index(index, elements.len())?))
}

/// §array.element-assignment
pub(super) fn set_element(array: &Value, index: i32, value: Value) -> Result<()> {
    let Value::Array(elements) = array else { ill_typed() };
    Ok(elements.set(checked_index(index, elements.len())?, value)?)
}

/// §array.string-index: the `char` at that byte.
pub(super) fn character(string: &Value, index: i32) -> Result<Value> {
    let Value::String(string) = string else { ill_typed() };
    Ok(Value::Char(string.bytes()[checked_index(index, string.len())?]))
}

/// §failure.index: an index below 0, or not below the length, fails.
fn checked_index(index: i32, length: usize) -> Result<usize> {
    if index < 0 || index as usize >= length {
        let detail = format!("the index is {index}, but the length is {length}");
        return Err(Failure::because(Exception::IndexOutOfBounds, detail));
    }
    Ok(index as usize)
}
