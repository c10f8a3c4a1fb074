//! Variables, fields and elements: where each is kept, and the checks on the way there.

use boom_checker::Type;
use boom_checker::program::{ClassId, Place, VariableId};
use boom_spec::Exception;
use boom_syntax::Span;
use inkwell::values::{IntValue, PointerValue};

use super::Body;
use super::layout::is_array;
use super::memory::{Region, Slot};
use super::value::Value;
use crate::analysis::Global;
use crate::error::Result;

/// A place whose parts have been evaluated, but not yet checked (§expression.assignment-order).
pub enum Target<'p, 'ctx> {
    /// A variable, or a place whose checks were made before its loop.
    Checked(Slot<'p, 'ctx>),
    Field {
        object: PointerValue<'ctx>,
        class: ClassId,
        index: usize,
    },
    Element {
        array: Value<'ctx>,
        ty: &'p Type,
        index: IntValue<'ctx>,
    },
}

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    pub fn target(&mut self, place: &'p Place) -> Result<Target<'p, 'ctx>> {
        Ok(match place {
            Place::Variable(name) => Target::Checked(self.variable(name.variable)?),
            Place::Field { object, index } => {
                let Type::Class(class) = object.ty else { unreachable!("§class.field") };
                match self.hoisted(object)? {
                    Some((object, _)) => Target::Checked(self.field(object.reference(), class, *index)?),
                    None => Target::Field { object: self.expression(object)?.reference(), class, index: *index },
                }
            }
            // §class.static-field
            Place::Static { receiver, class, index } => {
                if let Some(receiver) = receiver {
                    self.expression(receiver)?;
                }
                Target::Checked(self.global(Global::Static(*class, *index)))
            }
            Place::Element { array, index } => match self.hoisted(array)? {
                Some((value, offset)) => Target::Checked(self.element(value.reference(), &array.ty, offset)?),
                None => Target::Element {
                    array: self.expression(array)?,
                    ty: &array.ty,
                    index: self.expression(index)?.integer(),
                },
            },
        })
    }

    /// Checks for `NULL` and bounds.
    pub fn reach(&mut self, target: Target<'p, 'ctx>, span: Span) -> Result<Slot<'p, 'ctx>> {
        match target {
            Target::Checked(slot) => Ok(slot),
            Target::Field { object, class, index } => {
                self.require(self.builder.build_is_not_null(object, "")?, Exception::NullPointer, span)?;
                self.field(object, class, index)
            }
            Target::Element { array, ty, index } => {
                let length = self.length(array, ty)?;
                self.element(array.reference(), ty, self.checked_index(index, length, span)?)
            }
        }
    }

    /// The checker has resolved every name, so scopes need no code: each variable has one slot.
    pub fn variable(&mut self, id: VariableId) -> Result<Slot<'p, 'ctx>> {
        if self.unit.analysis.is_shared(id) {
            return Ok(self.global(Global::Variable(id)));
        }
        let variable = &self.program[id];
        if !self.locals.contains_key(&id) {
            let address = self.stack_slot(self.layout().stored(&variable.ty), &self.program[variable.symbol])?;
            self.locals.insert(id, address);
        }
        Ok(Slot { address: self.locals[&id], ty: &variable.ty, region: Region::Variable })
    }

    pub fn global(&mut self, global: Global) -> Slot<'p, 'ctx> {
        let address = self.unit.global(global).as_pointer_value();
        Slot { address, ty: self.unit.type_of(global), region: Region::Variable }
    }

    pub fn declare(&mut self, variable: VariableId, value: Value<'ctx>) -> Result<()> {
        if self.unit.analysis.is_shared(variable) {
            return self.initialise(Global::Variable(variable), value);
        }
        let slot = self.variable(variable)?;
        self.store(slot, value)
    }

    pub fn initialise(&mut self, global: Global, value: Value<'ctx>) -> Result<()> {
        let slot = self.global(global);
        // If nothing can see the default, a constant may be there from the start. LLVM then finds
        // that a global with no other store never changes.
        if value.is_constant() && self.unit.analysis.early().binary_search(&global).is_err() {
            let constant = self.as_stored(value, slot.ty)?;
            self.unit.global(global).set_initializer(&constant);
        }
        self.store(slot, value)
    }

    /// §scope.early-read. Only an array's default is more than zero bytes.
    pub fn make_early_defaults(&mut self) -> Result<()> {
        for global in self.unit.analysis.early().to_vec() {
            if is_array(self.unit.type_of(global)) {
                let span = match global {
                    Global::Variable(variable) => self.program[variable].span,
                    Global::Static(class, _) => self.program[class].span,
                };
                let slot = self.global(global);
                self.store_default_array(slot, span)?;
            }
        }
        Ok(())
    }
}
