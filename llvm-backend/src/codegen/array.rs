//! Arrays. An array is its length, in a header, and then its elements.

use boom_checker::Type;
use boom_checker::program::Expr;
use boom_spec::Exception;
use boom_syntax::Span;
use inkwell::IntPredicate;
use inkwell::values::{IntValue, PointerValue};

use super::Body;
use super::layout::{ALIGNMENT, HEADER_BYTES, element_type, holds_reference, is_array, known_length};
use super::memory::{Region, Slot};
use super::runtime::Runtime;
use super::value::Value;
use crate::analysis::Storage;
use crate::error::Result;

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    /// The length of an array or a string.
    pub fn length(&mut self, sequence: Value<'ctx>, ty: &Type) -> Result<IntValue<'ctx>> {
        match (sequence, known_length(ty)) {
            (Value::String(string), _) => Ok(string.length),
            (_, Some(length)) => Ok(self.layout().int(length)),
            (array, None) => match self.constant_lengths.get(&array.reference()) {
                Some(&length) => Ok(length),
                None => self.load_length(array.reference(), &Region::Length),
            },
        }
    }

    /// The element at an index that is within bounds, of an array of type `ty`.
    pub fn element(&self, array: PointerValue<'ctx>, ty: &'p Type, index: IntValue<'ctx>) -> Result<Slot<'p, 'ctx>> {
        let ty = element_type(ty);
        let address = self.offset(self.first_element(array)?, self.layout().stored(ty), index)?;
        Ok(Slot { address, ty, region: Region::Heap(Storage::elements(ty)) })
    }

    pub fn first_element(&self, array: PointerValue<'ctx>) -> Result<PointerValue<'ctx>> {
        self.offset(array, self.layout().byte, self.layout().long(HEADER_BYTES))
    }

    /// §array.literal
    pub fn array_literal(&mut self, elements: &'p [Expr], ty: &'p Type, span: Span) -> Result<PointerValue<'ctx>> {
        let array = self.new_array(&[self.layout().int(elements.len() as u64)], element_type(ty), span)?;
        for (index, element) in elements.iter().enumerate() {
            let value = self.expression(element)?;
            self.store(self.element(array, ty, self.layout().long(index as u64))?, value)?;
        }
        Ok(array)
    }

    /// §array.default
    pub fn default_array(&mut self, lengths: &'p [Expr], ty: &Type, span: Span) -> Result<PointerValue<'ctx>> {
        let lengths: Vec<_> = self.expressions(lengths)?.into_iter().map(|length| length.integer()).collect();
        for &length in &lengths {
            let valid = self.builder.build_int_compare(IntPredicate::SGE, length, self.layout().int(0_u32), "")?;
            self.require(valid, Exception::NegativeArraySize, span)?;
        }
        let element = lengths.iter().fold(ty, |ty, _| element_type(ty));
        self.array_of_defaults(lengths, element, span)
    }

    /// §type.default, for a slot of an array type.
    pub fn store_default_array(&mut self, slot: Slot<'_, 'ctx>, span: Span) -> Result<()> {
        let array = self.array_of_defaults(Vec::new(), slot.ty, span)?;
        self.store(slot, array.into())
    }

    /// If the elements are arrays themselves, their defaults are further dimensions.
    fn array_of_defaults(
        &mut self,
        mut lengths: Vec<IntValue<'ctx>>,
        mut element: &Type,
        span: Span,
    ) -> Result<PointerValue<'ctx>> {
        while is_array(element) {
            let length = known_length(element).unwrap_or(0);
            lengths.push(self.layout().int(length));
            element = element_type(element);
            if length == 0 {
                break;
            }
        }
        self.new_array(&lengths, element, span)
    }

    /// An array with these dimensions, whose innermost elements are zero bytes.
    pub fn new_array(&mut self, lengths: &[IntValue<'ctx>], element: &Type, span: Span) -> Result<PointerValue<'ctx>> {
        let (builder, layout) = (&self.builder, self.layout());
        let &[length] = lengths else {
            let list = self.stack_slot(layout.int.array_type(lengths.len() as u32), "lengths")?;
            for (index, &length) in lengths.iter().enumerate() {
                builder.build_store(self.offset(list, layout.int, layout.long(index as u64))?, length)?;
            }
            return self.rows(Runtime::DefaultRows, list, lengths.len(), element, lengths[0], span);
        };
        let size = builder.build_int_z_extend(length, layout.long, "")?;
        let size = builder.build_int_mul(size, layout.long(layout.size_of(layout.stored(element))), "")?;
        let size = builder.build_int_add(size, layout.long(HEADER_BYTES + ALIGNMENT - 1), "")?;
        let size = builder.build_and(size, layout.long(!(ALIGNMENT - 1)), "")?;
        let traced = if holds_reference(element) { size } else { layout.long(0) };
        let array = self.allocate([size, traced], self.references_in([(element, Storage::elements(element))]), span)?;
        self.with_length(array, length)
    }

    /// An array of arrays, which the runtime makes after `model`.
    pub fn rows(
        &mut self,
        function: Runtime,
        model: PointerValue<'ctx>,
        dimensions: usize,
        element: &Type,
        length: IntValue<'ctx>,
        span: Span,
    ) -> Result<PointerValue<'ctx>> {
        let layout = self.layout();
        let (size, is_traced) = (layout.size_of(layout.stored(element)), layout.boolean(holds_reference(element)));
        let arguments =
            [model.into(), layout.long(dimensions as u64).into(), layout.long(size).into(), is_traced.into()];
        let references = self.references_in([(&Type::EmptyArray, Storage::elements(&Type::EmptyArray))]);
        let array = self.allocated_by(self.call_runtime_at(function, &arguments, span)?, references);
        // The runtime has stored the length too, but LLVM cannot see that.
        self.with_length(array, length)
    }

    fn with_length(&mut self, array: PointerValue<'ctx>, length: IntValue<'ctx>) -> Result<PointerValue<'ctx>> {
        self.store(Slot { address: array, ty: &Type::Int, region: Region::Length }, length.into())?;
        if length.is_const() {
            self.constant_lengths.insert(array, length);
        }
        Ok(array)
    }
}
