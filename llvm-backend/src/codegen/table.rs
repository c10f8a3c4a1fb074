//! Array literals that hold only literals. Each is laid out in read-only data, as it would be on the heap.

use boom_checker::Type;
use boom_checker::program::{Expr, ExprKind};
use boom_syntax::limits::with_stack;
use inkwell::values::{ArrayValue, PointerValue};

use super::Body;
use super::layout::{ALIGNMENT, element_type, is_array};
use super::runtime::Runtime;
use crate::error::Result;

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    /// The data of a table, for which `ty` is the type that its place gives it (§array.untyped-literal).
    pub fn table(&mut self, table: &'p Expr, ty: &Type) -> Result<PointerValue<'ctx>> {
        let (elements, element) = (elements_of(table), element_type(ty));
        let mut values = Vec::with_capacity(elements.len());
        for expr in elements {
            let value = match is_array(element) {
                true => with_stack(|| self.table(expr, element))?.into(),
                false => self.evaluate(expr)?,
            };
            values.push(self.as_stored(value, element)?);
        }
        #[allow(unsafe_code, reason = "inkwell cannot check the elements of a constant")]
        // SAFETY: the values are constants, and all of this type.
        let contents = unsafe { ArrayValue::new_const_array(&self.layout().stored(element), &values) };
        let header = [elements.len() as u64, 0].map(|half| self.layout().int(half).into());
        let array = self.unit.context.const_struct(&[header[0], header[1], contents.into()], false);
        Ok(self.unit.constant(array, "array.literal").as_pointer_value())
    }

    /// §array.literal: a new array, which the program may change.
    pub fn copy_of_table(&mut self, table: &'p Expr) -> Result<PointerValue<'ctx>> {
        let (data, length) = (self.table(table, &table.ty)?, elements_of(table).len() as u64);
        let types: Vec<_> = std::iter::successors(Some(&table.ty), |ty| ty.element()).collect();
        let (dimensions, element) = (types.len() - 1, types[types.len() - 1]);
        if dimensions > 1 {
            return self.rows(Runtime::CopyRows, data, dimensions, element, self.layout().int(length), table.span);
        }
        // LLVM can see through this, and may do without the array.
        let array = self.new_array(&[self.layout().int(length)], element, table.span)?;
        let size = self.layout().long(length * self.layout().size_of(self.layout().stored(element)));
        let (to, from) = (self.first_element(array)?, self.first_element(data)?);
        self.builder.build_memcpy(to, ALIGNMENT as u32, from, ALIGNMENT as u32, size)?;
        Ok(array)
    }
}

fn elements_of(table: &Expr) -> &[Expr] {
    let ExprKind::Array(elements) = &table.kind else { unreachable!("a table's rows are literals") };
    elements
}
