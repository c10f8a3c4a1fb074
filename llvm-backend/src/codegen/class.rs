//! Objects, and the code that every class is given. An object is its fields and nothing more.

use boom_checker::program::{ClassId, Constructor};
use boom_syntax::Span;
use inkwell::values::PointerValue;

use super::Body;
use super::layout::{ALIGNMENT, is_array};
use super::memory::{Region, Slot};
use super::text::Text;
use super::value::{Str, Value};
use crate::analysis::{Global, Routine, Storage};
use crate::error::Result;

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    /// A field of an object that is not `NULL`.
    pub fn field(&self, object: PointerValue<'ctx>, class: ClassId, index: usize) -> Result<Slot<'p, 'ctx>> {
        let (field, layout) = (&self.program[class].fields[index], self.layout().object(class));
        let address = self.builder.build_struct_gep(layout.ty, object, layout.positions[index], &field.name)?;
        Ok(Slot { address, ty: &field.ty, region: Region::Heap(Storage::Field(class, index)) })
    }

    /// §class.objects
    pub fn construct(
        &mut self,
        class: ClassId,
        constructor: Constructor,
        mut arguments: Vec<Value<'ctx>>,
        span: Span,
    ) -> Result<Value<'ctx>> {
        let fields = &self.program[class].fields;
        let routine = Routine::for_new(self.program, class, constructor, arguments.len());
        let object = match constructor {
            Constructor::Generated => self.new_object(class, &std::mem::take(&mut arguments), span)?,
            // §class.construct
            Constructor::Defined(_) => {
                let object = self.new_object(class, &[], span)?;
                for index in (0..fields.len()).filter(|&index| is_array(&fields[index].ty)) {
                    self.store_default_array(self.field(object, class, index)?, span)?;
                }
                object
            }
        };
        if let Some(routine) = routine {
            arguments.insert(0, object.into());
            self.call(routine, &arguments, span)?;
        }
        Ok(object.into())
    }

    /// An object whose first fields hold `values`, and whose others are zero.
    fn new_object(&mut self, class: ClassId, values: &[Value<'ctx>], span: Span) -> Result<PointerValue<'ctx>> {
        // An object with no fields still needs an address of its own.
        let (layout, shape) = (self.layout(), self.layout().object(class));
        let size = layout.size_of(shape.ty).max(1).next_multiple_of(ALIGNMENT);
        let fields = self.program[class].fields.iter().enumerate();
        let references = self.references_in(fields.map(|(index, field)| (&field.ty, Storage::Field(class, index))));
        let object = self.allocate([layout.long(size), layout.long(shape.traced_bytes)], references, span)?;
        for (index, &value) in values.iter().enumerate() {
            self.store(self.field(object, class, index)?, value)?;
        }
        Ok(object)
    }

    /// §class.optional-initialisers. They cannot see the object, so it needs no defaults meanwhile.
    pub fn initialise_optionals(&mut self, class: ClassId, object: PointerValue<'ctx>) -> Result<()> {
        for (index, field) in self.program[class].fields.iter().enumerate() {
            if let Some(initialiser) = &field.initialiser {
                let value = self.converted(initialiser, &field.ty)?;
                self.store(self.field(object, class, index)?, value)?;
            }
        }
        Ok(())
    }

    /// §class.static-initialisers
    pub fn initialise_statics(&mut self, class: ClassId) -> Result<()> {
        for (index, field) in self.program[class].statics.iter().enumerate() {
            if let Some(initialiser) = &field.initialiser {
                let global = Global::Static(class, index);
                let value = match self.unit.analysis.is_constant_table(global, initialiser) {
                    true => self.table(initialiser, &field.ty)?.into(),
                    false => self.converted(initialiser, &field.ty)?,
                };
                let slot = self.global(global);
                self.initialise(global, slot, value)?;
            }
        }
        Ok(())
    }

    /// §class.generated-to-string, after the text `before`.
    pub fn generated_to_string(&mut self, id: ClassId, object: PointerValue<'ctx>, before: Str<'ctx>) -> Result<()> {
        let (class, present) = (&self.program[id], self.new_block("object"));
        let span = class.span;
        self.enter_if(self.builder.build_is_null(object, "")?, "null", present)?;
        let null = self.join(before.into(), Text::literal("NULL"), span)?;
        let null = self.build_string(null, span)?;
        self.leave(null.into())?;

        self.enter(present);
        let mut text = self.join(before.into(), Text::literal(&format!("{}:\n", class.name)), span)?;
        for (index, field) in class.statics.iter().chain(&class.fields).enumerate() {
            let slot = match index.checked_sub(class.statics.len()) {
                None => self.global(Global::Static(id, index)),
                Some(index) => self.field(object, id, index)?,
            };
            let value = self.load(slot)?;
            text = self.join(text, Text::literal(&format!("{}:", field.name)), span)?;
            text = if let Some(nested @ Routine::ToString(_)) = Routine::for_text(self.program, &field.ty) {
                let so_far = self.build_string(text, span)?;
                self.call(nested, &[value, so_far.into()], span)?.string().into()
            } else {
                let value = self.text_of(value, &field.ty, span)?;
                self.join(text, value, span)?
            };
            text = self.join(text, Text::literal("\n"), span)?;
            self.count_expression()?;
        }
        let string = self.build_string(text, span)?;
        self.leave(string.into())
    }
}
