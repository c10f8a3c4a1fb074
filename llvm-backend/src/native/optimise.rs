//! The passes between generating IR and generating machine code.

use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::module::Module;
use inkwell::passes::PassBuilderOptions;

use super::Machine;
use crate::error::Result;
use crate::options::Level;

/// Runs LLVM's standard pipeline for the machine's level, and then inlines allocation.
pub fn optimise(module: &Module, machine: &Machine) -> Result<()> {
    let pipeline = match machine.level {
        Level::O0 => return Ok(()),
        Level::O1 => "default<O1>",
        Level::O2 => "default<O2>",
        Level::O3 => "default<O3>",
    };
    run(module, machine, pipeline)?;
    inline_fast_paths(module, machine)
}

/// So far allocation has been a call that LLVM knows it may remove. Those that are left become
/// a few instructions each.
fn inline_fast_paths(module: &Module, machine: &Machine) -> Result<()> {
    // The heap's top stops being private to the runtime, so what was said or inferred about the
    // memory that functions touch no longer holds.
    let memory = Attribute::get_named_enum_kind_id("memory");
    for function in module.get_functions().filter(|function| function.get_intrinsic_id() == 0) {
        function.remove_enum_attribute(AttributeLoc::Function, memory);
    }
    module.link_in_module(super::parse(module.get_context(), machine, include_str!("fast_paths.ll"))?)?;
    run(module, machine, "always-inline,elim-avail-extern,strip-dead-prototypes")
}

fn run(module: &Module, machine: &Machine, passes: &str) -> Result<()> {
    let options = PassBuilderOptions::create();
    let vectorise = machine.level != Level::O1;
    options.set_loop_vectorization(vectorise);
    options.set_loop_slp_vectorization(vectorise);
    Ok(module.run_passes(passes, &machine.target, options)?)
}
