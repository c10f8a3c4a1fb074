//! Arrays. An array is its length, in a header, and then its elements.

use boom_checker::Type;
use boom_checker::program::{Expr, ExprKind};
use boom_spec::Exception;
use boom_syntax::Span;
use inkwell::IntPredicate;
use inkwell::values::{ArrayValue, IntValue, PointerValue};

use super::Body;
use super::layout::{ALIGNMENT, HEADER_BYTES, is_array, known_length};
use super::memory::{Region, Slot};
use super::runtime::Runtime;
use super::value::Value;
use crate::analysis::Storage;
use crate::error::Result;

/// A literal with at least this many elements, all constant, is copied from read-only data.
const TABLE_LENGTH: usize = 16;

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

    fn first_element(&self, array: PointerValue<'ctx>) -> Result<PointerValue<'ctx>> {
        self.offset(array, self.layout().byte, self.layout().long(HEADER_BYTES))
    }

    /// §array.literal
    pub fn array_literal(&mut self, elements: &'p [Expr], ty: &'p Type, span: Span) -> Result<PointerValue<'ctx>> {
        let array = self.new_array(&[self.layout().int(elements.len() as u64)], element_type(ty), span)?;
        if elements.len() >= TABLE_LENGTH && elements.iter().all(is_constant) {
            self.copy_table(array, elements, element_type(ty))?;
            return Ok(array);
        }
        for (index, element) in elements.iter().enumerate() {
            let value = self.expression(element)?;
            self.store(self.element(array, ty, self.layout().long(index as u64))?, value)?;
        }
        Ok(array)
    }

    fn copy_table(&mut self, array: PointerValue<'ctx>, elements: &'p [Expr], ty: &Type) -> Result<()> {
        // These leave no instructions, so they need not count toward the size of the function.
        let values: Vec<_> = elements.iter().map(|element| self.evaluate(element)).collect::<Result<_>>()?;
        let values: Vec<_> = values.into_iter().map(|value| self.as_stored(value, ty)).collect::<Result<_>>()?;
        #[allow(unsafe_code, reason = "inkwell cannot check the elements of a constant")]
        // SAFETY: the values are constants, and all of this type.
        let table = unsafe { ArrayValue::new_const_array(&self.layout().stored(ty), &values) };
        let size = self.layout().long(self.layout().size_of(table.get_type()));
        let table = self.unit.constant(table, "array.literal").as_pointer_value();
        self.builder.build_memcpy(self.first_element(array)?, ALIGNMENT as u32, table, ALIGNMENT as u32, size)?;
        Ok(())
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
    fn new_array(&mut self, lengths: &[IntValue<'ctx>], element: &Type, span: Span) -> Result<PointerValue<'ctx>> {
        let (builder, layout) = (&self.builder, self.layout());
        let element_size = layout.long(layout.size_of(layout.stored(element)));
        let array = if let [length] = lengths {
            let length = builder.build_int_z_extend(*length, layout.long, "")?;
            let size = builder.build_int_mul(length, element_size, "")?;
            let size = builder.build_int_add(size, layout.long(HEADER_BYTES + ALIGNMENT - 1), "")?;
            self.allocate(builder.build_and(size, layout.long(!(ALIGNMENT - 1)), "")?, span)?
        } else {
            let list = self.stack_slot(layout.int.array_type(lengths.len() as u32), "lengths")?;
            for (index, &length) in lengths.iter().enumerate() {
                builder.build_store(self.offset(list, layout.int, layout.long(index as u64))?, length)?;
            }
            let arguments = [list.into(), layout.long(lengths.len() as u64).into(), element_size.into()];
            let call = self.call_runtime_at(Runtime::NewRows, &arguments, span)?;
            call.try_as_basic_value().unwrap_basic().into_pointer_value()
        };
        self.store(Slot { address: array, ty: &Type::Int, region: Region::Length }, lengths[0].into())?;
        if lengths[0].is_const() {
            self.constant_lengths.insert(array, lengths[0]);
        }
        Ok(array)
    }
}

fn element_type(array: &Type) -> &Type {
    array.element().expect("the checker found an array here")
}

fn is_constant(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Negate(operand) => matches!(operand.kind, ExprKind::Literal(_)),
        kind => matches!(kind, ExprKind::Literal(_)),
    }
}
