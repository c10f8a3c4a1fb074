//! Operations on strings that have been made.

use boom_checker::Type;
use boom_checker::program::{Expr, Logical};
use boom_syntax::Span;
use inkwell::IntPredicate;
use inkwell::values::{BasicValue, CallSiteValue, IntValue};

use super::Body;
use super::layout::HEADER_BYTES;
use super::memory::{Region, Slot};
use super::runtime::{PieceKind, Runtime};
use super::value::{Str, Value};
use crate::error::Result;

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    /// §array.string-index
    pub fn character(&mut self, string: &'p Expr, index: &'p Expr, span: Span) -> Result<IntValue<'ctx>> {
        if let Some((string, offset)) = self.hoisted(string)? {
            return self.byte_of(string.string(), offset);
        }
        let string = self.expression(string)?.string();
        let index = self.expression(index)?.integer();
        self.byte_of(string, self.checked_index(index, string.length, span)?)
    }

    /// The byte at an offset that is within bounds.
    fn byte_of(&mut self, string: Str<'ctx>, offset: IntValue<'ctx>) -> Result<IntValue<'ctx>> {
        let address = self.offset(string.bytes, self.layout().byte, offset)?;
        Ok(self.load(Slot { address, ty: &Type::Char, region: Region::Text })?.integer())
    }

    pub fn append(&mut self, string: Str<'ctx>, kind: PieceKind, piece: Value<'ctx>, span: Span) -> Result<Str<'ctx>> {
        let call = self.call_runtime_at(Runtime::Append(kind), &Value::registers(&[string.into(), piece]), span)?;
        let bytes = call.try_as_basic_value().unwrap_basic().into_pointer_value();
        // The runtime has failed if the sum is too great.
        let length = match kind {
            PieceKind::String => self.builder.build_int_nsw_add(string.length, piece.string().length, "")?,
            PieceKind::Char => self.builder.build_int_nsw_add(string.length, self.layout().int(1_u32), "")?,
            PieceKind::Integer | PieceKind::Float => {
                let header = self.offset(bytes, self.layout().byte, self.layout().long(HEADER_BYTES.wrapping_neg()))?;
                self.load_length(header, &Region::Text)?
            }
        };
        Ok(Str { bytes, length })
    }

    /// Below, at or above zero (§expression.text-ordering).
    pub fn compare_strings(&mut self, left: Str<'ctx>, right: Str<'ctx>) -> Result<IntValue<'ctx>> {
        self.read_text(Runtime::Compare, &[left.into(), right.into()])
    }

    /// Whether the text of `other` is `string`.
    pub fn has_text(&mut self, string: Str<'ctx>, other: Value<'ctx>, ty: &Type, span: Span) -> Result<IntValue<'ctx>> {
        // §conversion.char-equality
        if *ty == Type::Char {
            let is_single = self.same(string.length, self.layout().int(1_u32))?;
            return self.short_circuit(Logical::And, is_single, |body| {
                let only = body.byte_of(string, body.layout().long(0))?;
                body.same(only, other.integer())
            });
        }
        let other = self.text_of(other, ty, span)?;
        let other = self.build_string(other, span)?;
        self.short_circuit(Logical::And, self.same(string.length, other.length)?, |body| {
            // The optimiser expands `bcmp` in place, but LLVM's quick instruction selector stops at it.
            let order = if body.unit.optimised {
                let length = body.builder.build_int_z_extend(other.length, body.layout().long, "")?;
                body.read_text(Runtime::CompareBytes, &[string.bytes.into(), other.bytes.into(), length.into()])?
            } else {
                body.compare_strings(string, other)?
            };
            body.same(order, body.layout().int(0_u32))
        })
    }

    pub fn confine_to_text(&mut self, call: CallSiteValue<'ctx>) -> Result<()> {
        let result = call.try_as_basic_value();
        let instruction = result.basic().map_or(result.instruction(), |value| value.as_instruction_value());
        self.confine(instruction, &Region::Text)
    }

    fn read_text(&mut self, function: Runtime, arguments: &[Value<'ctx>]) -> Result<IntValue<'ctx>> {
        let call = self.call_runtime(function, &Value::registers(arguments))?;
        self.confine_to_text(call)?;
        Ok(call.try_as_basic_value().unwrap_basic().into_int_value())
    }

    fn same(&self, left: IntValue<'ctx>, right: IntValue<'ctx>) -> Result<IntValue<'ctx>> {
        Ok(self.builder.build_int_compare(IntPredicate::EQ, left, right, "")?)
    }
}
