//! Telling the collector exactly where the references are.
//!
//! A *reference* is a pointer in the address space [`REFERENCES`], and a *safepoint* is a call that may collect.
//!
//! **The invariant:** a reference never becomes a number, and whatever is used after a safepoint is either read from
//! memory that the collector traces, or is a value that the safepoint has relocated.
//!
//! The optimiser keeps the first half, because the address space is non-integral. After it has run, LLVM's
//! `rewrite-statepoints-for-gc` establishes the second: at each safepoint it lists the live references, each with the
//! block that it was derived from. The lists end up in stack maps, which `runtime/heap/stack_map.rs` reads.

pub mod section;
mod verify;

use inkwell::AddressSpace;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::module::{Linkage, Module};
use inkwell::types::BasicTypeEnum;
use inkwell::values::{FunctionValue, InstructionOpcode, InstructionValue, IntValue};
use petgraph::graphmap::DiGraphMap;
use petgraph::visit::{Dfs, Walker};
use rustc_hash::{FxHashMap, FxHashSet};
pub use verify::verify;

use super::{Machine, callee, instructions};
use crate::error::Result;

/// The one that LLVM's [`STRATEGY`] takes for the heap's.
pub const REFERENCES: u16 = 1;
const STRATEGY: &str = "statepoint-example";
/// The attribute of a function whose calls are no safepoints.
const LEAF: &str = "gc-leaf-function";

/// The attribute that lets `runtime/heap/frame.rs` get from a function's frame to its caller's.
const WALKABLE: (&str, &str) =
    if cfg!(target_arch = "x86_64") { ("no-realign-stack", "") } else { ("frame-pointer", "all") };

/// This comes last: any pass that follows must know of safepoints.
pub fn place(module: &Module, machine: &Machine) -> Result<()> {
    list_globals(module);
    let (context, collecting) = (module.get_context(), may_collect(module));
    for function in module.get_functions().filter(is_defined) {
        let (name, value) = if collecting.contains(&function) { WALKABLE } else { (LEAF, "") };
        function.add_attribute(AttributeLoc::Function, context.create_string_attribute(name, value));
    }
    for &function in &collecting {
        function.set_gc(STRATEGY);
        pin_comparisons(module, function)?;
    }
    // LLVM relocates values, and not what stack slots hold, so variables become values even at -O0. It also relocates
    // each call's arguments, which would keep them alive until the call returns.
    run_on(module, machine, &collecting, "function(sroa<preserve-cfg>),rewrite-statepoints-for-gc,function(dce)")
}

/// Defines `boom_globals`: the address of each global that holds a reference, which is its first word, and a null.
fn list_globals(module: &Module) {
    let pointer = module.get_context().ptr_type(AddressSpace::default());
    let variables = module.get_globals().filter(|global| !global.is_constant());
    let roots = variables.filter(|global| global.get_initializer().is_some_and(|value| has_reference(value.get_type())));
    let addresses: Vec<_> = roots.map(|global| global.as_pointer_value()).chain([pointer.const_null()]).collect();
    let table = module.add_global(pointer.array_type(addresses.len() as u32), None, "globals");
    table.set_linkage(Linkage::Private);
    table.set_constant(true);
    table.set_initializer(&pointer.const_array(&addresses));
    let declared = module.get_global("boom_globals").expect("runtime.ll declares it");
    declared.as_pointer_value().replace_all_uses_with(table.as_pointer_value());
}

fn has_reference(ty: BasicTypeEnum) -> bool {
    match ty {
        BasicTypeEnum::PointerType(pointer) => pointer.get_address_space() == REFERENCES.into(),
        BasicTypeEnum::StructType(record) => record.get_field_types_iter().any(has_reference),
        BasicTypeEnum::ArrayType(array) => has_reference(array.get_element_type()),
        BasicTypeEnum::VectorType(vector) => has_reference(vector.get_element_type()),
        BasicTypeEnum::ScalableVectorType(vector) => has_reference(vector.get_element_type()),
        BasicTypeEnum::IntType(_) | BasicTypeEnum::FloatType(_) => false,
    }
}

/// The defined functions that can reach a function of the runtime that is not a [`LEAF`].
fn may_collect<'ctx>(module: &Module<'ctx>) -> FxHashSet<FunctionValue<'ctx>> {
    let functions: Vec<_> = module.get_functions().collect();
    let numbers: FxHashMap<_, _> = functions.iter().copied().zip(0..).collect();
    // From each function to its callers, and from the collector to what may run it.
    let (collector, mut callers) = (functions.len(), DiGraphMap::<usize, ()>::new());
    callers.add_node(collector);
    for (number, &function) in functions.iter().enumerate() {
        let is_foreign = !is_defined(&function) && function.get_intrinsic_id() == 0;
        if is_foreign && function.get_string_attribute(AttributeLoc::Function, LEAF).is_none() {
            callers.add_edge(collector, number, ());
        }
        callers.extend(instructions(function).filter_map(callee).map(|callee| (numbers[&callee], number)));
    }
    let reached = Dfs::new(&callers, collector).iter(&callers);
    reached.filter_map(|number| functions.get(number).copied()).filter(is_defined).collect()
}

/// Runs passes on just these functions, even if they are otherwise not optimised.
fn run_on(module: &Module, machine: &Machine, chosen: &FxHashSet<FunctionValue>, passes: &str) -> Result<()> {
    // A pass skips the functions that have this attribute.
    let optnone = Attribute::get_named_enum_kind_id("optnone");
    let is_skipped = |function: FunctionValue| function.get_enum_attribute(AttributeLoc::Function, optnone).is_some();
    let toggle = |function: &FunctionValue| match is_skipped(*function) {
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

fn is_defined(function: &FunctionValue) -> bool {
    function.get_first_basic_block().is_some()
}

/// `rewrite-statepoints-for-gc` moves a comparison with one use down to its branch, and the references that it
/// compares would stay alive until then. A second use, which is removed later, keeps it in its place.
fn pin_comparisons(module: &Module, function: FunctionValue) -> Result<()> {
    let builder = module.get_context().create_builder();
    let compares_references = |instruction: &InstructionValue| {
        instruction.get_opcode() == InstructionOpcode::ICmp
            && instruction.get_operand(0).and_then(|left| left.value()).is_some_and(|left| has_reference(left.get_type()))
    };
    for comparison in instructions(function).filter(compares_references).collect::<Vec<_>>() {
        if let (Ok(truth), Some(next)) = (IntValue::try_from(comparison), comparison.get_next_instruction())
            && !next.is_terminator()
        {
            builder.position_before(&next);
            builder.build_not(truth, "pinned")?;
        }
    }
    Ok(())
}
