//! `%` of an `int` by a constant, with a shorter chain of instructions than LLVM's own.
//!
//! The language has no bit operators, so hashes and random numbers feed each remainder into the next. A C
//! compiler may take such a number not to be negative, since it cannot wrap. Here it can.

use inkwell::builder::Builder;
use inkwell::module::Module;
use inkwell::values::{BasicValueEnum, InstructionOpcode, InstructionValue, IntValue};

use super::instructions;
use crate::error::Result;

/// This comes after the optimiser, which knows the range of a remainder but not of what replaces it.
pub fn shorten_all(module: &Module) -> Result<()> {
    let builder = module.get_context().create_builder();
    for instruction in module.get_functions().flat_map(instructions).collect::<Vec<_>>() {
        // The dividend may be an earlier remainder, so it is looked up only now.
        let Some((dividend, divisor)) = by_constant(instruction) else { continue };
        builder.position_before(&instruction);
        let shorter = remainder(&builder, dividend, divisor)?;
        instruction.replace_all_uses_with(&shorter.as_instruction().expect("the dividend is no constant"));
        instruction.erase_from_basic_block();
    }
    Ok(())
}

fn by_constant(instruction: InstructionValue) -> Option<(IntValue, u32)> {
    let operand = |index| match instruction.get_operand(index)?.value()? {
        BasicValueEnum::IntValue(int) if int.get_type().get_bit_width() == 32 => Some(int),
        _ => None,
    };
    (instruction.get_opcode() == InstructionOpcode::SRem).then_some(())?;
    let (dividend, divisor) = (operand(0)?, u32::try_from(operand(1)?.get_sign_extended_constant()?).ok()?);
    (divisor > 2 && !divisor.is_power_of_two() && !dividend.is_const()).then_some((dividend, divisor))
}

/// By Granlund and Montgomery, the truncated quotient is `(x * factor) >> shift`, plus one if `x` is negative.
fn reciprocal(divisor: u32) -> (u64, u32) {
    let shift = 32 + divisor.ilog2();
    ((1 << shift) / u64::from(divisor) + 1, shift)
}

/// The correction for the sign is worked out beside the multiplications, and not between them.
fn remainder<'ctx>(builder: &Builder<'ctx>, x: IntValue<'ctx>, divisor: u32) -> Result<IntValue<'ctx>> {
    let (int, (factor, shift)) = (x.get_type(), reciprocal(divisor));
    let (long, divisor) = (int.get_context().i64_type(), int.const_int(divisor.into(), false));
    let product = builder.build_int_mul(builder.build_int_s_extend(x, long, "")?, long.const_int(factor, false), "")?;
    let quotient = builder.build_right_shift(product, long.const_int(shift.into(), false), true, "")?;
    let multiple = builder.build_int_mul(builder.build_int_truncate(quotient, int, "")?, divisor, "")?;
    let sign = builder.build_right_shift(x, int.const_int(31, false), true, "")?;
    let corrected = builder.build_int_sub(x, builder.build_and(sign, divisor, "")?, "")?;
    Ok(builder.build_int_sub(corrected, multiple, "")?)
}

#[cfg(test)]
mod tests {
    use super::reciprocal;

    #[test]
    fn the_reciprocal_is_exact_where_its_error_is_greatest() {
        let near_powers = (2..31).flat_map(|power| [(1 << power) - 1, (1 << power) + 1]);
        let divisors = (3..5000).chain(near_powers).chain((3..i32::MAX).step_by(100_003)).chain([i32::MAX]);
        for divisor in divisors.filter(|divisor| divisor.count_ones() > 1) {
            let (factor, shift) = reciprocal(divisor.cast_unsigned());
            let last = i32::MAX / divisor * divisor;
            for x in [0, 1, divisor - 1, divisor, last - 1, last, i32::MAX].into_iter().flat_map(|x| [x, -x, -x - 1]) {
                let quotient = ((i64::from(x) * factor.cast_signed()) >> shift) as i32 + i32::from(x < 0);
                assert_eq!(quotient, x / divisor, "{x} / {divisor}");
            }
        }
    }
}
