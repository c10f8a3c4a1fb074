//! Checking the invariant on the IR from which machine code is made.

use inkwell::attributes::AttributeLoc;
use inkwell::module::Module;
use inkwell::types::BasicTypeEnum;
use inkwell::values::{BasicValue, FunctionValue, InstructionOpcode, InstructionValue};

use super::{LEAF, has_reference};
use crate::error::{Error, Result};
use crate::native::{Machine, callee, instructions};

/// LLVM's own verifier finds a value that is used without having been relocated, and then aborts. The ways around it
/// are looked for here.
pub fn verify(module: &Module, machine: &Machine) -> Result<()> {
    module.verify()?;
    for function in module.get_functions() {
        let has_safepoint = instructions(function).any(|call| calls(call, "llvm.experimental.gc.statepoint"));
        if let Some(fault) = instructions(function).find_map(|instruction| fault(instruction, has_safepoint)) {
            return Err(Error::Internal(format!("{fault}, in {}", function.get_name().to_string_lossy())));
        }
    }
    machine.run(module, "function(verify<safepoint-ir>)")
}

fn fault(instruction: InstructionValue, has_safepoint: bool) -> Option<&'static str> {
    match instruction.get_opcode() {
        InstructionOpcode::PtrToInt | InstructionOpcode::IntToPtr | InstructionOpcode::AddrSpaceCast => {
            let operand = instruction.get_operand(0)?.value()?.get_type();
            let is_of_reference = has_reference(operand) || BasicTypeEnum::try_from(instruction.get_type()).is_ok_and(has_reference);
            is_of_reference.then_some("a reference is cast")
        }
        InstructionOpcode::Alloca => (has_safepoint && instruction.get_allocated_type().is_ok_and(has_reference) && !is_linked(instruction))
            .then_some("a stack slot hides a reference"),
        InstructionOpcode::Call => {
            (!callee(instruction).is_some_and(is_leaf)).then_some("a call that may collect is no safepoint")
        }
        _ => None,
    }
}

fn is_leaf(function: FunctionValue) -> bool {
    function.get_intrinsic_id() != 0 || function.get_string_attribute(AttributeLoc::Function, LEAF).is_some()
}

fn calls(instruction: InstructionValue, name: &str) -> bool {
    callee(instruction).is_some_and(|callee| callee.get_name().to_bytes().starts_with(name.as_bytes()))
}

/// Whether the collector is told of a stack slot.
fn is_linked<'ctx>(slot: InstructionValue<'ctx>) -> bool {
    let function = slot.get_parent().and_then(|block| block.get_parent());
    let slots = |link: InstructionValue<'ctx>| link.get_operand(1)?.value()?.as_instruction_value();
    function.into_iter().flat_map(instructions).any(|call| calls(call, "boom_link_roots") && slots(call) == Some(slot))
}
