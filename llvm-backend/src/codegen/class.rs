//! Objects, and the code that every class is given. An object is its fields and nothing more.

use boom_checker::program::{ClassId, Constructor};
use boom_syntax::Span;
use inkwell::values::PointerValue;

use super::Body;
use super::layout::{ALIGNMENT, is_array};
use super::memory::{Region, Slot};
use super::text::Text;
use super::value::Value;
use crate::analysis::{Global, Routine, Storage};
use crate::error::Result;

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    /// A field of an object that is not `NULL`.
    pub fn field(&self, object: PointerValue<'ctx>, class: ClassId, index: usize) -> Result<Slot<'p, 'ctx>> {
        let field = &self.program[class].fields[index];
        let address = self.builder.build_struct_gep(self.layout().object(class), object, index as u32, &field.name)?;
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
        match constructor {
            Constructor::Generated if arguments.len() == fields.len() => {
                Ok(self.new_object(class, &arguments, span)?.into())
            }
            Constructor::Generated => {
                let object = self.new_object(class, &arguments, span)?.into();
                self.call(Routine::Initialisers(class), &[object], span)?;
                Ok(object)
            }
            // §class.construct
            Constructor::Defined(method) => {
                let object = self.new_object(class, &[], span)?;
                for index in (0..fields.len()).filter(|&index| is_array(&fields[index].ty)) {
                    self.store_default_array(self.field(object, class, index)?, span)?;
                }
                arguments.insert(0, object.into());
                self.call(Routine::Defined(method), &arguments, span)?;
                Ok(object.into())
            }
        }
    }

    /// An object whose first fields hold `values`, and whose others are zero.
    fn new_object(&mut self, class: ClassId, values: &[Value<'ctx>], span: Span) -> Result<PointerValue<'ctx>> {
        // An object with no fields still needs an address of its own.
        let size = self.layout().size_of(self.layout().object(class)).max(1).next_multiple_of(ALIGNMENT);
        let object = self.allocate(self.layout().long(size), span)?;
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
                let value = self.converted(initialiser, &field.ty)?;
                let slot = self.global(Global::Static(class, index));
                self.initialise(Global::Static(class, index), slot, value)?;
            }
        }
        Ok(())
    }

    /// §class.generated-to-string
    pub fn generated_to_string(&mut self, id: ClassId, object: PointerValue<'ctx>) -> Result<()> {
        let class = &self.program[id];
        let present = self.new_block("object");
        self.enter_if(self.builder.build_is_null(object, "")?, "null", present)?;
        let null = self.unit.string("NULL");
        self.leave(null.into())?;

        self.enter(present);
        let mut text = Text::literal(&format!("{}:\n", class.name));
        for (index, field) in class.statics.iter().chain(&class.fields).enumerate() {
            let slot = match index.checked_sub(class.statics.len()) {
                None => self.global(Global::Static(id, index)),
                Some(index) => self.field(object, id, index)?,
            };
            let value = self.load(slot)?;
            let value = self.text_of(value, &field.ty, class.span)?;
            for part in [Text::literal(&format!("{}:", field.name)), value, Text::literal("\n")] {
                text = self.join(text, part, class.span)?;
            }
            self.count_expression()?;
        }
        let string = self.build_string(text, class.span)?;
        self.leave(string.into())
    }
}
