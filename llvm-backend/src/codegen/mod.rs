//! From the checked program to LLVM IR.
//!
//! A [`Unit`] holds what belongs to the whole module. A [`Body`] builds one function, and its
//! methods are spread over files that mirror the chapters of the specification.

mod array;
mod body;
mod call;
mod check;
mod class;
mod debug;
mod expression;
mod hoist;
mod layout;
mod memory;
mod operator;
mod part;
mod place;
mod recursion;
mod runtime;
mod statement;
mod string;
mod table;
mod text;
mod unit;
mod value;

use boom_checker::program::{FunctionId, Program};
use boom_syntax::{Diagnostic, Source};
use inkwell::context::Context;
use inkwell::module::Module;

use crate::analysis::Routine;
use crate::error::Result;
use crate::native::Machine;
use body::Body;
use unit::Unit;

/// The verified module of a program, and any warnings.
pub fn generate<'ctx>(
    context: &'ctx Context,
    machine: &Machine,
    source: &Source,
    program: &Program,
    debug_info: bool,
) -> Result<(Module<'ctx>, Vec<Diagnostic>)> {
    let mut unit = Unit::new(context, machine, source, program, debug_info)?;
    unit.define_main()?;
    define_queued(&mut unit)?;
    // Functions that nothing calls are there to be read too.
    for index in 0..program.functions.len() {
        unit.function(Routine::Defined(FunctionId::new(index)));
    }
    define_queued(&mut unit)?;
    unit.finish()
}

/// A routine joins the queue when something first calls it.
fn define_queued(unit: &mut Unit) -> Result<()> {
    while let Some(routine) = unit.next_undefined() {
        Body::define(unit, routine)?;
    }
    Ok(())
}
