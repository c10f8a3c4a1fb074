//! Making each address an offset from a *base*: a reference that the program itself could hold.
//!
//! Only `getelementptr` derives an address, and the address may be far outside its block. A choice among derived
//! addresses, such as `select c, a - 8, b - 16`, becomes the same choice among their bases plus a number.

use inkwell::builder::Builder;
use inkwell::llvm_sys::core::LLVMBuildGEP2;
use inkwell::module::Module;
use inkwell::types::{AsTypeRef, BasicTypeEnum};
use inkwell::values::{AsValueRef, BasicValue, BasicValueEnum, FunctionValue, InstructionOpcode, InstructionValue};
use rustc_hash::FxHashMap;

use super::references::{reference_from, references_into};
use crate::error::Result;
use crate::native::instructions;

/// The `getelementptr` that gives this value, and the address that it starts from.
pub fn step_to(address: BasicValueEnum) -> Option<(InstructionValue, BasicValueEnum)> {
    let step = address.as_instruction_value().filter(|step| step.get_opcode() == InstructionOpcode::GetElementPtr)?;
    Some((step, step.get_operand(0)?.value()?))
}

/// What an address is derived from. After [`separate`], that is a base.
pub fn origin_of(mut address: BasicValueEnum) -> BasicValueEnum {
    while let Some((_, start)) = step_to(address) {
        address = start;
    }
    address
}

/// Whether an instruction's result is made of its operands. Any other reference that is not derived comes from memory,
/// a call or a parameter, where only bases are ever put.
fn is_choice(instruction: InstructionValue) -> bool {
    use InstructionOpcode::{ExtractElement, Freeze, InsertElement, Phi, Select, ShuffleVector};
    matches!(instruction.get_opcode(), Phi | Select | Freeze | InsertElement | ExtractElement | ShuffleVector)
}

/// The first place after an instruction where another may be put.
pub fn after(instruction: InstructionValue) -> InstructionValue {
    let mut later = std::iter::successors(instruction.get_next_instruction(), |later| later.get_next_instruction());
    later.find(|later| later.get_opcode() != InstructionOpcode::Phi).expect("a block ends with a terminator")
}

pub fn separate<'ctx>(module: &Module<'ctx>, function: FunctionValue<'ctx>) -> Result<()> {
    let builder = module.get_context().create_builder();
    let choices = instructions(function).filter(|&instruction| is_choice(instruction));
    let mut others: Vec<_> = choices.filter_map(|choice| Some((choice, reference_from(choice)?))).collect();
    for &(choice, _) in &others {
        // What is undefined would be whatever a register last held, and the collector would follow it.
        for (index, operand) in references_into(choice).filter(|(_, operand)| is_undefined(*operand)) {
            choice.set_operand(index, operand.get_type().const_zero());
        }
    }

    // Each choice among derived addresses gets a twin, which is to choose among their bases.
    let (mut derived, mut twins) = (Vec::new(), FxHashMap::default());
    loop {
        let known = derived.len();
        others.retain(|&(choice, address)| {
            let is_derived =
                references_into(choice).any(|(_, from)| step_to(from).is_some() || twins.contains_key(&from));
            if is_derived {
                builder.position_before(&choice);
                twins.insert(address, copy(&builder, choice));
                derived.push((choice, address));
            }
            !is_derived
        });
        if derived.len() == known {
            break;
        }
    }
    for (choice, address) in &derived {
        let twin = twins[address].as_instruction_value().expect("it is a copy of an instruction");
        for (index, operand) in references_into(*choice) {
            let origin = origin_of(operand);
            twin.set_operand(index, in_each_lane(&builder, twins.get(&origin).copied().unwrap_or(origin), operand)?);
        }
    }
    derived.into_iter().try_for_each(|(choice, address)| rebase(module, &builder, choice, twins[&address]))
}

fn is_undefined(value: BasicValueEnum) -> bool {
    match value {
        BasicValueEnum::PointerValue(pointer) => pointer.is_undef(),
        BasicValueEnum::VectorValue(vector) => vector.is_undef(),
        _ => false,
    }
}

/// Inserts a copy of an instruction that gives a reference.
pub fn copy<'ctx>(builder: &Builder<'ctx>, instruction: InstructionValue<'ctx>) -> BasicValueEnum<'ctx> {
    let copy = instruction.explicit_clone();
    builder.insert_instruction(&copy, None);
    reference_from(copy).expect("it has the type of the original")
}

/// A vector of addresses may be derived from a single base.
fn in_each_lane<'ctx>(
    builder: &Builder<'ctx>,
    base: BasicValueEnum<'ctx>,
    address: BasicValueEnum<'ctx>,
) -> Result<BasicValueEnum<'ctx>> {
    let (BasicValueEnum::PointerValue(_), BasicValueEnum::VectorValue(lanes), Some((step, _))) =
        (base, address, step_to(address))
    else {
        return Ok(base);
    };
    builder.position_before(&step);
    let (ty, int) = (lanes.get_type(), lanes.get_type().get_context().i32_type());
    let insert = |vector, lane: u32| builder.build_insert_element(vector, base, int.const_int(lane.into(), false), "");
    Ok((0..ty.get_size()).try_fold(ty.const_zero(), insert)?.into())
}

/// Puts `base + (choice - base)` in the place of `choice`. The difference holds wherever the block moves.
fn rebase<'ctx>(
    module: &Module<'ctx>,
    builder: &Builder<'ctx>,
    choice: InstructionValue<'ctx>,
    base: BasicValueEnum<'ctx>,
) -> Result<()> {
    let (byte, long) = (module.get_context().i8_type(), module.get_context().i64_type());
    let number: BasicTypeEnum = match base {
        BasicValueEnum::VectorValue(lanes) => long.vec_type(lanes.get_type().get_size()).into(),
        _ => long.into(),
    };
    builder.position_before(&after(choice));
    // The first is given `choice` only once all other uses of that have been replaced.
    let [end, start] = [base; 2].map(|base| builder.build_cast(InstructionOpcode::PtrToInt, base, number, ""));
    let (end, start) = (end?, start?);
    let offset = builder.build_binop(InstructionOpcode::Sub, end, start, "offset")?;
    #[allow(unsafe_code, reason = "inkwell has no `getelementptr` on vectors")]
    // SAFETY: the builder has a position, and this one index has as many lanes as the base.
    let sum = unsafe {
        let (base, mut index) = (base.as_value_ref(), offset.as_value_ref());
        InstructionValue::new(LLVMBuildGEP2(
            builder.as_mut_ptr(),
            byte.as_type_ref(),
            base,
            &raw mut index,
            1,
            c"".as_ptr(),
        ))
    };
    choice.replace_all_uses_with(&sum);
    let end = end.as_instruction_value().expect("a cast of an instruction is one");
    end.set_operand(0, reference_from(choice).expect("it chooses among references"));
    Ok(())
}
