//! The passes between generating IR and generating machine code.

use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::module::Module;
use inkwell::passes::PassBuilderOptions;

use super::{Machine, roots};
use crate::error::Result;
use crate::options::Level;

/// Runs LLVM's standard pipeline for the machine's level, and then adds what the heap needs.
pub fn optimise(module: &Module, machine: &Machine) -> Result<()> {
    let pipeline = match machine.level {
        Level::O0 => None,
        Level::O1 => Some("default<O1>"),
        Level::O2 => Some("default<O2>"),
        Level::O3 => Some("default<O3>"),
    };
    if let Some(pipeline) = pipeline {
        run(module, machine, pipeline)?;
        roots::keep_bases_alive(module)?;
    }
    roots::list_globals(module, machine);
    link_fast_paths(module, machine)?;
    // So far allocation has been a call that LLVM knows it may remove. Those that are left become a
    // few instructions each.
    pipeline.map_or(Ok(()), |_| run(module, machine, "always-inline,globaldce"))
}

fn link_fast_paths(module: &Module, machine: &Machine) -> Result<()> {
    // The heap's runs stop being private to the runtime, so what was said or inferred about the
    // memory that functions touch no longer holds.
    let memory = Attribute::get_named_enum_kind_id("memory");
    for function in module.get_functions().filter(|function| function.get_intrinsic_id() == 0) {
        function.remove_enum_attribute(AttributeLoc::Function, memory);
    }
    // The linker brings in the body of whatever is declared.
    run(module, machine, "strip-dead-prototypes")?;
    Ok(module.link_in_module(super::parse(module.get_context(), machine, include_str!("fast_paths.ll"))?)?)
}

fn run(module: &Module, machine: &Machine, passes: &str) -> Result<()> {
    let options = PassBuilderOptions::create();
    let vectorise = machine.level != Level::O1;
    options.set_loop_vectorization(vectorise);
    options.set_loop_slp_vectorization(vectorise);
    Ok(module.run_passes(passes, &machine.target, options)?)
}
