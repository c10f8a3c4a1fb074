//! Making arrays, and indexing.

use std::iter::repeat_n;

use boom_checker::Type;
use boom_checker::program::Expr;
use boom_spec::Exception;
use boom_syntax::Span;

use super::Evaluator;
use super::expression::Pending;
use super::failure::{Allocation, Result, Stopped};
use crate::machine::value::{Value, ill_typed};
use crate::trace::Observer;

impl<O: Observer> Evaluator<'_, O> {
    /// §array.literal
    #[inline(never)]
    pub(super) fn array_literal(&mut self, elements: &[Expr], at: Span) -> Result<Value> {
        let Pending(first) = self.eval_all(elements)?;
        Ok(Value::Array(self.heap.new_cells(self.pending.drain(first..)).or_fail(self, at)?))
    }

    /// §array.default, §array.default-length, §failure.negative-size
    #[inline(never)]
    pub(super) fn default_array(&mut self, lengths: &[Expr], whole: &Expr) -> Result<Value> {
        let lengths: Vec<i32> = lengths.iter().map(|length| self.int(length)).collect::<Result<_>>()?;
        if let Some(length) = lengths.iter().find(|&&length| length < 0) {
            return Err(self.fail_because(
                Exception::NegativeArraySize,
                whole.span,
                format_args!("the length is {length}"),
            ));
        }
        self.filled(&whole.ty, &lengths, whole.span)
    }

    /// A value of type `ty` with the given lengths, outermost first, and default values inside.
    pub(super) fn filled(&mut self, ty: &Type, lengths: &[i32], at: Span) -> Result<Value> {
        let (Some(element), [length, inner @ ..]) = (ty.element(), lengths) else {
            return self.default_value(ty, at);
        };
        let length = *length as usize;
        // One default serves all the elements, unless it is an array: each of those is new.
        let shared = if element.element().is_none() { self.default_value(element, at)? } else { Value::Null };
        let elements = self.heap.new_cells(repeat_n(shared, length)).or_fail(self, at)?;
        if element.element().is_some() {
            for cell in elements.cells() {
                *self.heap.value(cell) = self.filled(element, inner, at)?;
            }
        }
        Ok(Value::Array(elements))
    }

    /// §array.string-index
    #[inline(never)]
    pub(super) fn character(&mut self, string: &Expr, index: &Expr, at: Span) -> Result<Value> {
        let (Value::String(string), index) = (self.eval(string)?, self.int(index)?) else { ill_typed() };
        let index = self.checked_index(index, self.heap.bytes(string).len(), at)?;
        Ok(Value::char(self.heap.bytes(string)[index]))
    }

    /// §failure.index
    #[inline(always)]
    pub(super) fn checked_index(&mut self, index: i32, length: usize, at: Span) -> Result<usize> {
        match usize::try_from(index) {
            Ok(index) if index < length => Ok(index),
            _ => Err(self.out_of_bounds(index, length, at)),
        }
    }

    #[cold]
    fn out_of_bounds(&mut self, index: i32, length: usize, at: Span) -> Stopped {
        let detail = format_args!("the index is {index}, but the length is {length}");
        self.fail_because(Exception::IndexOutOfBounds, at, detail)
    }
}
