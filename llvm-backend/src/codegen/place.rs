//! Variables, fields and elements: where each is kept, and the checks on the way there.

use boom_checker::Type;
use boom_checker::program::{ClassId, Place, VariableId};
use boom_spec::Exception;
use boom_syntax::Span;
use inkwell::values::{IntValue, PointerValue};

use super::Body;
use super::layout::is_array;
use super::memory::{Region, Slot};
use super::part::Role;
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

/// What holds for a top-level variable or static field whenever it is read. LLVM cannot tell,
/// since it does not know that nothing sees the default value.
#[derive(Clone, Copy)]
pub enum Known<'ctx> {
    Constant(Value<'ctx>),
    /// It is an array of this constant length.
    Length(IntValue<'ctx>),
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
        if let Role::Divided(common) = self.role
            && let Some(address) = self.passed(common, id)?
        {
            return Ok(Slot { address, ty: &variable.ty, region: Region::Variable });
        }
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

    pub fn read_place(&mut self, place: &'p Place, span: Span) -> Result<Value<'ctx>> {
        let target = self.target(place)?;
        let known = match *place {
            Place::Variable(name) => self.unit.known.get(&Global::Variable(name.variable)).copied(),
            Place::Static { class, index, .. } => self.unit.known.get(&Global::Static(class, index)).copied(),
            Place::Field { .. } | Place::Element { .. } => None,
        };
        if let Some(Known::Constant(constant)) = known {
            return Ok(constant);
        }
        let slot = self.reach(target, span)?;
        let value = self.load(slot)?;
        if let Some(Known::Length(length)) = known {
            self.constant_lengths.insert(value.reference(), length);
        }
        Ok(value)
    }

    /// A declaration, or a static field's initialiser.
    pub fn initialise(&mut self, global: Global, slot: Slot<'p, 'ctx>, value: Value<'ctx>) -> Result<()> {
        // The top level is built first, so every routine learns of this.
        if self.unit.optimised && self.unit.analysis.is_fixed(global) {
            let known = match value {
                _ if value.is_constant() => Some(Known::Constant(value)),
                Value::Reference(array) => self.constant_lengths.get(&array).copied().map(Known::Length),
                _ => None,
            };
            self.unit.known.extend(known.map(|known| (global, known)));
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
