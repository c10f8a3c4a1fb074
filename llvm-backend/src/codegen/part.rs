//! A long routine as several functions. The variables that they have in common wait in a struct on the
//! routine's stack, and each part works on copies of them, which LLVM can keep in registers.

use boom_checker::Type;
use boom_checker::program::{Stmt, VariableId};
use inkwell::attributes::AttributeLoc;
use inkwell::types::StructType;
use inkwell::values::PointerValue;

use super::Body;
use super::layout::holds_reference;
use super::memory::{Region, Slot};
use super::value::Value;
use crate::analysis::{Part, Passing, Routine};
use crate::error::Result;

/// The passed variables by their numbers, and then the result of a `return` in a part.
#[derive(Clone, Copy)]
pub struct Common<'ctx> {
    ty: StructType<'ctx>,
    address: PointerValue<'ctx>,
}

/// Which of a routine's functions is being built.
#[derive(Clone, Copy)]
pub enum Role<'ctx> {
    Whole,
    /// The routine's own function, which calls the parts.
    Divided(Common<'ctx>),
    /// It gives whether it has run a `return`.
    Part(Common<'ctx>),
}

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    pub fn make_common(&self) -> Result<Common<'ctx>> {
        let mut variables: Vec<_> = self.division.passed.iter().collect();
        variables.sort_by_key(|&(_, number)| number);
        let types = variables.iter().map(|(variable, _)| &self.program[**variable].ty).chain(self.result_type());
        let ty = self.unit.context.struct_type(&types.map(|ty| self.layout().stored(ty)).collect::<Vec<_>>(), false);
        Ok(Common { ty, address: self.stack_slot(ty, "common")? })
    }

    /// Where a passed variable waits.
    pub fn passed(&self, common: Common<'ctx>, variable: VariableId) -> Result<Option<PointerValue<'ctx>>> {
        self.division.passed.get(&variable).map(|&number| self.member(common, number)).transpose()
    }

    /// §scope.block: the struct must not keep alive what the variables of a block that has ended held.
    pub fn end_scope(&mut self, block: &[Stmt]) -> Result<()> {
        let Role::Divided(common) = self.role else { return Ok(()) };
        for variable in self.division.passed_in_scope(block) {
            if holds_reference(&self.program[*variable].ty) && !self.has_left() {
                // Only the collector reads this.
                let address = self.member(common, self.division.passed[variable])?;
                self.builder.build_store(address, self.layout().reference.const_null())?.set_volatile(true)?;
            }
        }
        Ok(())
    }

    /// Where a part leaves the routine's result, if it has one.
    pub fn result(&self, common: Common<'ctx>) -> Result<Option<Slot<'p, 'ctx>>> {
        let Some(ty) = self.result_type() else { return Ok(None) };
        Ok(Some(Slot { address: self.member(common, self.division.passed.len())?, ty, region: Region::Variable }))
    }

    fn result_type(&self) -> Option<&'p Type> {
        let Routine::Defined(function) = self.routine else { return None };
        Some(&self.program[function].returns).filter(|&ty| *ty != Type::Void)
    }

    fn member(&self, common: Common<'ctx>, number: usize) -> Result<PointerValue<'ctx>> {
        Ok(self.builder.build_struct_gep(common.ty, common.address, number as u32, "")?)
    }

    /// Makes a function of some statements, and calls it.
    pub fn call_part(&mut self, common: Common<'ctx>, part: &Part, statements: &'p [Stmt]) -> Result<()> {
        self.locate(statements[0].span);
        let layout = self.layout();
        let receiver =
            if let Value::Reference(receiver) = self.receiver { receiver } else { layout.reference.const_null() };
        let arguments = [common.address.into(), receiver.into(), self.calls_left.unwrap_or(layout.long(0)).into()];
        let ty = layout.boolean.fn_type(&[layout.pointer.into(), layout.reference.into(), layout.long.into()], false);
        let name = self.unit.signature(self.routine).name;
        let function = self.unit.add_function(&format!("{name}.part"), ty);
        function.add_attribute(AttributeLoc::Function, self.unit.attribute("noinline", 0));

        let parameters = function.get_params();
        let inner = Common { ty: common.ty, address: parameters[0].into_pointer_value() };
        let mut body = Body::begin(self.unit, self.routine, self.division, function, &name, statements[0].span);
        (body.role, body.receiver, body.open_loops) = (Role::Part(inner), parameters[1].into(), self.open_loops);
        body.calls_left = self.calls_left.map(|_| parameters[2].into_int_value());
        body.build_part(inner, part, statements)?;
        body.finish(part.cost, statements[0].span)?;

        let returned = self.builder.build_call(function, &arguments, "")?.try_as_basic_value().unwrap_basic();
        if self.routine != Routine::TopLevel {
            let next = self.new_block("part.end");
            self.enter_if(returned.into_int_value(), "part.returned", next)?;
            let result = self.result(common)?.map_or(Ok(Value::Void), |result| self.load(result))?;
            self.leave(result)?;
            self.enter(next);
        }
        Ok(())
    }

    fn build_part(&mut self, common: Common<'ctx>, part: &Part, statements: &'p [Stmt]) -> Result<()> {
        self.locate(statements[0].span);
        let mut changed = Vec::new();
        for (&variable, &passing) in &part.variables {
            let (own, waiting) = (self.variable(variable)?, self.member(common, self.division.passed[&variable])?);
            // What is copied out for the collector to see must be a reference, even if no declaration has run.
            if passing != Passing::Out || holds_reference(own.ty) {
                self.copy(waiting, own.address, own.ty, Direction::In)?;
            }
            if passing != Passing::In {
                // The old value must not stay alive while the part runs.
                if holds_reference(own.ty) {
                    self.builder.build_store(waiting, self.layout().reference.const_null())?.set_volatile(true)?;
                }
                changed.push((own, waiting));
            }
        }
        self.block(statements)?;
        if !self.has_left() {
            changed
                .into_iter()
                .try_for_each(|(own, waiting)| self.copy(own.address, waiting, own.ty, Direction::Out))?;
            self.builder.build_return(Some(&self.layout().boolean(false)))?;
        }
        Ok(())
    }

    /// Nothing is claimed of the value, since a declaration in the part may not have run.
    fn copy(&self, from: PointerValue<'ctx>, to: PointerValue<'ctx>, ty: &Type, direction: Direction) -> Result<()> {
        let layout = self.layout();
        let words = match ty {
            Type::String => {
                vec![
                    (layout.reference.into(), from, to),
                    (layout.int.into(), self.length_within(from)?, self.length_within(to)?),
                ]
            }
            _ => vec![(layout.stored(ty), from, to)],
        };
        for (ty, from, to) in words {
            // LLVM takes quadratic time to try merging a row of ordinary stores.
            self.builder
                .build_store(to, self.builder.build_load(ty, from, "")?)?
                .set_volatile(direction == Direction::Out)?;
        }
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    In,
    Out,
}
