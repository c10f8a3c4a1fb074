//! Checking the invariant on the IR from which machine code is made.
//!
//! It uses none of the analysis that placed the roots. In a copy of the module, each frame becomes plain variables, and
//! a safepoint assigns anew those that it lists as alive, as the collector would. Then LLVM's
//! `rewrite-statepoints-for-gc` finds the references that live across a call that may collect. There must be none.

use std::ops::Range;

use inkwell::builder::Builder;
use inkwell::module::Module;
use inkwell::targets::TargetData;
use inkwell::values::{
    BasicValue, BasicValueEnum, FunctionValue, InstructionOpcode, InstructionValue, IntValue, PointerValue,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::bases::after;
use super::frame::{FIRST_SLOT, INNERMOST, words_of_field};
use super::references::{reference_from, references_into, slots_with_references};
use super::{is_defined, is_leaf, run_on};
use crate::error::{Error, Result};
use crate::native::{Machine, callee, instructions};

pub fn verify(module: &Module, machine: &Machine) -> Result<()> {
    module.verify()?;
    let (module, target) = (&module.clone(), &machine.target.get_target_data());
    let (builder, mut frames) = (&module.get_context().create_builder(), FxHashMap::default());
    for function in module.get_functions().filter(is_defined) {
        require(
            function,
            "a reference is made of a number, or is in a struct",
            !instructions(function).any(hides_reference),
        )?;
        require(function, "an address within a block is taken for a reference", !keeps_derived_address(function))?;
        let safepoints: Vec<_> = instructions(function).filter(|&call| is_safepoint(call)).collect();
        require(function, "a call that may collect is not seen as one", safepoints.is_empty() || !is_leaf(function))?;
        if !safepoints.is_empty() {
            frames.insert(function, open_frame(module, builder, target, function, &safepoints)?);
        }
    }
    let collecting = || frames.keys().copied().collect();
    run_on(module, machine, collecting(), "function(sroa<preserve-cfg>,adce)")?;
    for (&function, &frame) in &frames {
        require(
            function,
            "a stack slot hides a reference",
            slots_with_references(function).into_iter().all(|slot| Some(slot) == frame),
        )?;
        pin_comparisons(builder, function)?;
        function.set_gc("statepoint-example");
    }
    // The pass relocates a call's own arguments too, whether or not they are used again.
    run_on(module, machine, collecting(), "rewrite-statepoints-for-gc,function(dce)")?;
    let relocates = |callee: FunctionValue| callee.get_name().to_bytes().starts_with(b"llvm.experimental.gc.relocate");
    frames.into_keys().try_for_each(|function| {
        require(
            function,
            "a reference lives across a safepoint",
            !instructions(function).filter_map(callee).any(relocates),
        )
    })
}

fn require(function: FunctionValue, fault: &str, holds: bool) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Internal(format!("{fault}, in {}", function.get_name().to_string_lossy()))) }
}

fn is_safepoint(instruction: InstructionValue) -> bool {
    instruction.get_opcode() == InstructionOpcode::Call && !callee(instruction).is_some_and(is_leaf)
}

/// LLVM's pass would not follow these. The one struct that is allowed is the spelling of a number, which is not on the heap.
fn hides_reference(instruction: InstructionValue) -> bool {
    reference_from(instruction).is_some_and(|result| match instruction.get_opcode() {
        InstructionOpcode::IntToPtr | InstructionOpcode::AddrSpaceCast => true,
        _ => result.is_struct_value() && !callee(instruction).is_some_and(is_leaf),
    })
}

/// Whether an address that may be derived is stored, returned or passed on, where the collector could come upon it.
fn keeps_derived_address(function: FunctionValue) -> bool {
    use InstructionOpcode::{Call, GetElementPtr, Load, Return, Store};
    let (mut derived, mut known) = (FxHashSet::default(), None);
    while known.replace(derived.len()) != Some(derived.len()) {
        for instruction in instructions(function) {
            let first = references_into(instruction).find(|(_, from)| derived.contains(from)).map(|(index, _)| index);
            match (instruction.get_opcode(), first) {
                (Store | Return, Some(0)) => return true,
                (Call, Some(_)) if is_safepoint(instruction) => return true,
                (Load | Call, _) => {}
                (GetElementPtr, _) | (_, Some(_)) => derived.extend(reference_from(instruction)),
                _ => {}
            }
        }
    }
    false
}

/// Makes a variable of each slot that is not alive at every safepoint. Gives the frame, which keeps the others.
fn open_frame<'ctx>(
    module: &Module<'ctx>,
    builder: &Builder<'ctx>,
    target: &TargetData,
    function: FunctionValue<'ctx>,
    safepoints: &[InstructionValue<'ctx>],
) -> Result<Option<InstructionValue<'ctx>>> {
    let links: Vec<_> = safepoints.iter().map(|&call| read_link(module, builder, call)).collect();
    let Some(&(frame, _)) = links.iter().flatten().next() else { return Ok(None) };
    let ty = frame.get_allocated_type()?.into_struct_type();
    let mut variables = FxHashMap::default();
    for field in FIRST_SLOT..ty.count_fields() {
        let (words, ty) =
            (words_of_field(target, ty, field, 0), ty.get_field_type_at_index(field).expect("it is counted"));
        let is_listed = |ranges: &[Range<u32>], word: &u32| {
            ranges.get(ranges.partition_point(|range| range.end <= *word)).is_some_and(|range| range.contains(word))
        };
        let updates = safepoints.iter().zip(&links).filter_map(|(&call, link)| {
            link.as_ref().is_some_and(|(_, ranges)| words.iter().all(|word| is_listed(ranges, word))).then_some(call)
        });
        let updates: Vec<_> = updates.collect();
        if updates.len() < safepoints.len() {
            builder.position_before(&frame);
            let variable = builder.build_alloca(ty, "")?;
            for call in updates {
                builder.position_before(&after(call));
                let unknown = builder.build_load(
                    ty,
                    module.get_global(INNERMOST).expect("it was linked").as_pointer_value(),
                    "",
                )?;
                builder.build_store(variable, unknown)?;
            }
            variables.insert(u64::from(field), variable);
        }
    }
    for address in instructions(function).filter(|step| step.get_opcode() == InstructionOpcode::GetElementPtr) {
        if operand(address, 0).and_then(|start| start.as_instruction_value()) == Some(frame)
            && let Some(variable) = operand(address, 2)
                .and_then(|field| variables.get(&field.into_int_value().get_zero_extended_constant()?))
        {
            address.replace_all_uses_with(&variable.as_instruction().expect("it is a stack slot"));
        }
    }
    Ok(Some(frame))
}

/// The frame that is linked in right before a call, and the words that it lists as alive.
fn read_link<'ctx>(
    module: &Module<'ctx>,
    builder: &Builder<'ctx>,
    call: InstructionValue<'ctx>,
) -> Option<(InstructionValue<'ctx>, Vec<Range<u32>>)> {
    let store_before = |later: InstructionValue<'ctx>| {
        let store = later.get_previous_instruction().filter(|store| store.get_opcode() == InstructionOpcode::Store)?;
        let name =
            |index| Some(PointerValue::try_from(operand(store, index)?).ok()?.get_name().to_str().ok()?.to_owned());
        Some((store, name(0)?, name(1)?))
    };
    let (link, ..) = store_before(call).filter(|(_, _, place)| place == INNERMOST)?;
    let list = module.get_global(&store_before(link)?.1)?.get_initializer()?.into_array_value();
    builder.position_before(&call);
    let bound = |index| {
        Some(builder.build_extract_value(list, index, "").ok()?.into_int_value().get_zero_extended_constant()? as u32)
    };
    let ranges =
        (0..).map_while(|range| Some(bound(2 * range)?..bound(2 * range + 1)?).filter(|range| !range.is_empty()));
    Some((operand(link, 0)?.as_instruction_value()?, ranges.collect()))
}

fn operand(instruction: InstructionValue, index: u32) -> Option<BasicValueEnum> {
    instruction.get_operand(index)?.value()
}

/// LLVM's pass moves a comparison with one use down to its branch, even past a safepoint. A second use prevents that.
fn pin_comparisons<'ctx>(builder: &Builder<'ctx>, function: FunctionValue<'ctx>) -> Result<()> {
    for comparison in instructions(function).filter(|instruction| instruction.get_opcode() == InstructionOpcode::ICmp) {
        if let (Ok(truth), Some(_)) = (IntValue::try_from(comparison), references_into(comparison).next()) {
            builder.position_before(&after(comparison));
            builder.build_not(truth, "")?;
        }
    }
    Ok(())
}
