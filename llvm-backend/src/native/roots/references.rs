//! Recognising references in the IR.

use inkwell::types::{BasicMetadataTypeEnum, BasicTypeEnum};
use inkwell::values::{AnyValue, BasicValueEnum, FunctionValue, InstructionValue};

use crate::native::callee;

/// The address space that LLVM's own tools for collectors take for the heap's.
pub const REFERENCES: u16 = 1;

pub fn has_reference(ty: BasicTypeEnum) -> bool {
    match ty {
        BasicTypeEnum::PointerType(pointer) => pointer.get_address_space() == REFERENCES.into(),
        BasicTypeEnum::StructType(record) => record.get_field_types_iter().any(has_reference),
        BasicTypeEnum::ArrayType(array) => has_reference(array.get_element_type()),
        BasicTypeEnum::VectorType(vector) => has_reference(vector.get_element_type()),
        BasicTypeEnum::ScalableVectorType(vector) => has_reference(vector.get_element_type()),
        BasicTypeEnum::IntType(_) | BasicTypeEnum::FloatType(_) => false,
    }
}

/// The stack slots, which are all made in the entry block.
pub fn slots_with_references(function: FunctionValue) -> Vec<InstructionValue> {
    let entry = function.get_first_basic_block().into_iter().flat_map(|entry| entry.get_instructions());
    entry.filter(|instruction| instruction.get_allocated_type().is_ok_and(has_reference)).collect()
}

/// An instruction's result, if it is a reference or holds some.
pub fn reference_from(instruction: InstructionValue) -> Option<BasicValueEnum> {
    BasicValueEnum::try_from(instruction.as_any_value_enum()).ok().filter(|value| has_reference(value.get_type()))
}

/// The operands that are references or hold some, each with its index.
pub fn references_into(instruction: InstructionValue) -> impl Iterator<Item = (u32, BasicValueEnum)> {
    // inkwell panics at an operand that is metadata. No intrinsic takes both that and a reference.
    let takes_metadata = callee(instruction).filter(|callee| callee.get_intrinsic_id() != 0).is_some_and(|intrinsic| {
        intrinsic.get_type().get_param_types().iter().any(|ty| matches!(ty, BasicMetadataTypeEnum::MetadataType(_)))
    });
    let count = if takes_metadata { 0 } else { instruction.get_num_operands() };
    let operands = (0..count).filter_map(move |index| Some((index, instruction.get_operand(index)?.value()?)));
    operands.filter(|(_, operand)| has_reference(operand.get_type()))
}
