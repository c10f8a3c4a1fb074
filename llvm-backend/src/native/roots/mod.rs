//! Telling the collector exactly where the references are.
//!
//! A *reference* is a pointer in the address space [`REFERENCES`], and a *safepoint* is a call that may collect.
//!
//! **The invariant: no reference lives across a safepoint, except in memory that the collector updates.** That is the
//! heap, the globals that are listed, and the slots that a linked [`frame`] names as alive.
//!
//! The address space is non-integral, so the optimiser cannot disguise a reference as a number, and is otherwise free.
//! After it has run, [`bases`] writes each address as a block's own reference plus an offset, [`liveness`] finds the
//! references that outlive a safepoint, and [`reload`] passes them through the frame. [`verify`] checks the result.

mod bases;
mod frame;
mod liveness;
mod references;
mod reload;
#[cfg(test)]
mod tests;
mod verify;

use inkwell::AddressSpace;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::module::{Linkage, Module};
use inkwell::values::{FunctionValue, InstructionValue};
use petgraph::graphmap::DiGraphMap;
use petgraph::visit::{Dfs, Walker};
use rustc_hash::{FxHashMap, FxHashSet};
pub use verify::verify;

use self::frame::Frames;
use self::liveness::Liveness;
pub use self::references::REFERENCES;
use self::references::{has_reference, slots_with_references};
use self::reload::Between;
use super::{Machine, callee, instructions};
use crate::error::Result;
use crate::options::Level;

/// The attribute of a function whose calls are no safepoints.
const LEAF: &str = "gc-leaf-function";

/// Establishes the invariant. Only the code generator may run after this.
pub fn place(module: &Module, machine: &Machine) -> Result<()> {
    list_globals(module);
    let collecting = may_collect(module);
    let (functions, leaves): (Vec<_>, Vec<_>) =
        module.get_functions().filter(is_defined).partition(|function| collecting.contains(function));
    let leaf = module.get_context().create_string_attribute(LEAF, "");
    leaves.iter().for_each(|function| function.add_attribute(AttributeLoc::Function, leaf));

    // Only a value has a last use, so variables become values even in code that is not optimised.
    let has_variables = functions.iter().filter(|&&function| !slots_with_references(function).is_empty());
    run_on(module, machine, has_variables.copied().collect(), "function(sroa<preserve-cfg>)")?;

    let (mut frames, mut with_copies) = (Frames::new(module, machine), FxHashSet::default());
    for function in functions {
        bases::separate(module, function)?;
        let liveness = Liveness::of(function, |call| callee(call).is_some_and(|callee| collecting.contains(&callee)));
        let shared = slots_with_references(function);
        let Some(frame) = frames.add(function, &liveness.survivors, &shared)? else { continue };
        let is_optimised = machine.level != Level::O0 && !is_skipped(function);
        let between = if is_optimised { Between::InRegisters } else { Between::InFrame };
        reload::rewrite(&mut frames, &frame, &liveness, between)?;
        shared.into_iter().for_each(InstructionValue::erase_from_basic_block);
        with_copies.extend(is_optimised.then_some(function));
    }
    run_on(module, machine, with_copies, "function(mem2reg,adce)")
}

/// Defines `boom_globals`: the address of each global that holds a reference, which is its first word, and a null.
fn list_globals(module: &Module) {
    let pointer = module.get_context().ptr_type(AddressSpace::default());
    let variables = module.get_globals().filter(|global| !global.is_constant());
    let roots =
        variables.filter(|global| global.get_initializer().is_some_and(|value| has_reference(value.get_type())));
    let addresses: Vec<_> = roots.map(|global| global.as_pointer_value()).chain([pointer.const_null()]).collect();
    let table = module.add_global(pointer.array_type(addresses.len() as u32), None, "globals");
    table.set_linkage(Linkage::Private);
    table.set_constant(true);
    table.set_initializer(&pointer.const_array(&addresses));
    let declared = module.get_global("boom_globals").expect("runtime.ll declares it");
    declared.as_pointer_value().replace_all_uses_with(table.as_pointer_value());
}

/// The functions of the runtime that are no [`LEAF`], and all that can reach one.
fn may_collect<'ctx>(module: &Module<'ctx>) -> FxHashSet<FunctionValue<'ctx>> {
    let functions: Vec<_> = module.get_functions().collect();
    let numbers: FxHashMap<_, _> = functions.iter().copied().zip(0..).collect();
    // From each function to its callers, and from the collector to what may run it.
    let (collector, mut callers) = (functions.len(), DiGraphMap::<usize, ()>::new());
    callers.add_node(collector);
    for (number, &function) in functions.iter().enumerate() {
        if !is_defined(&function) && !is_leaf(function) {
            callers.add_edge(collector, number, ());
        }
        callers.extend(instructions(function).filter_map(callee).map(|callee| (numbers[&callee], number)));
    }
    Dfs::new(&callers, collector).iter(&callers).filter_map(|number| functions.get(number).copied()).collect()
}

fn is_defined(function: &FunctionValue) -> bool {
    function.get_first_basic_block().is_some()
}

fn is_leaf(function: FunctionValue) -> bool {
    function.get_intrinsic_id() != 0 || function.get_string_attribute(AttributeLoc::Function, LEAF).is_some()
}

/// Whether passes leave this function out.
fn is_skipped(function: FunctionValue) -> bool {
    function.get_enum_attribute(AttributeLoc::Function, Attribute::get_named_enum_kind_id("optnone")).is_some()
}

/// Runs passes on just these functions, even if they are otherwise skipped.
fn run_on(module: &Module, machine: &Machine, chosen: FxHashSet<FunctionValue>, passes: &str) -> Result<()> {
    if chosen.is_empty() {
        return Ok(());
    }
    let optnone = Attribute::get_named_enum_kind_id("optnone");
    let toggle = |&function: &FunctionValue| match is_skipped(function) {
        true => function.remove_enum_attribute(AttributeLoc::Function, optnone),
        false => function.add_attribute(AttributeLoc::Function, module.get_context().create_enum_attribute(optnone, 0)),
    };
    let defined = module.get_functions().filter(is_defined);
    let toggled: Vec<_> = defined.filter(|function| is_skipped(*function) == chosen.contains(function)).collect();
    toggled.iter().for_each(toggle);
    machine.run(module, passes)?;
    toggled.iter().for_each(toggle);
    Ok(())
}
