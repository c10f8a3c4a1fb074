//! Passing the survivors through the frame. Each is stored in its slot where it is defined, and a use that may come
//! after a safepoint takes what the slot then holds. An address is derived from that anew.

use inkwell::builder::Builder;
use inkwell::values::{BasicValue, BasicValueEnum, InstructionValue, PointerValue};
use rustc_hash::FxHashMap;

use super::bases::{after, copy, origin_of, step_to};
use super::frame::{Frame, Frames};
use super::liveness::{Block, Liveness};
use super::references::reference_from;
use crate::error::Result;

/// Where a survivor is on the way from one block to the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Between {
    InFrame,
    /// It is in a variable of its own too, which `mem2reg` is to remove.
    InRegisters,
}

struct Rewriter<'a, 'm, 'ctx> {
    frames: &'a mut Frames<'m, 'ctx>,
    frame: &'a Frame<'ctx>,
    survivors: &'a [BasicValueEnum<'ctx>],
    slots: FxHashMap<BasicValueEnum<'ctx>, u32>,
    /// By slot. There are none for [`Between::InFrame`].
    variables: Vec<PointerValue<'ctx>>,
    /// What stands for a survivor or an address in this block, since its last safepoint.
    current: FxHashMap<BasicValueEnum<'ctx>, BasicValueEnum<'ctx>>,
    is_after_safepoint: bool,
}

pub fn rewrite<'ctx>(
    frames: &mut Frames<'_, 'ctx>,
    frame: &Frame<'ctx>,
    liveness: &Liveness<'ctx>,
    between: Between,
) -> Result<()> {
    let Liveness { blocks, survivors } = liveness;
    frames.builder.position_before(&blocks[0].instructions[0]);
    let in_registers = survivors.iter().filter(|_| between == Between::InRegisters);
    let variables =
        in_registers.map(|survivor| frames.builder.build_alloca(survivor.get_type(), "")).collect::<Result<_, _>>()?;
    let slots = survivors.iter().copied().zip(0..).collect();
    let mut rewriter = Rewriter {
        frames,
        frame,
        survivors,
        slots,
        variables,
        current: FxHashMap::default(),
        is_after_safepoint: false,
    };
    for &parameter in survivors.iter().take_while(|survivor| survivor.as_instruction_value().is_none()) {
        rewriter.define(parameter)?;
    }
    blocks.iter().try_for_each(|block| rewriter.block(block))
}

impl<'ctx> Rewriter<'_, '_, 'ctx> {
    fn builder(&self) -> &Builder<'ctx> {
        &self.frames.builder
    }

    fn block(&mut self, block: &Block<'ctx>) -> Result<()> {
        self.current.clear();
        self.is_after_safepoint = false;
        let (mut uses, mut safepoints) = (block.uses.iter().peekable(), block.safepoints.iter().peekable());
        for (at, &instruction) in block.instructions.iter().enumerate() {
            while let Some(used) = uses.next_if(|used| used.at == at) {
                if self.slots.contains_key(&origin_of(used.address)) {
                    self.builder().position_before(&instruction);
                    used.user.set_operand(used.operand, self.current(used.address)?);
                }
            }
            if let Some(survivor) = reference_from(instruction).filter(|result| self.slots.contains_key(result)) {
                self.builder().position_before(&after(instruction));
                self.define(survivor)?;
            }
            if let Some(safepoint) = safepoints.next_if(|safepoint| safepoint.at == at) {
                self.frames.link_during(instruction, self.frame, &safepoint.alive)?;
                self.current.retain(|_, value| value.as_instruction_value() == Some(instruction));
                self.is_after_safepoint = true;
            }
        }
        match (block.safepoints.last(), block.instructions.last()) {
            (Some(last), Some(end)) if !self.variables.is_empty() => self.update_variables(&last.alive, end),
            _ => Ok(()),
        }
    }

    fn define(&mut self, survivor: BasicValueEnum<'ctx>) -> Result<()> {
        let (slot, builder) = (self.slots[&survivor], self.builder());
        builder.build_store(self.frame.slot(builder, slot)?.0, survivor)?;
        if let Some(&variable) = self.variables.get(slot as usize) {
            builder.build_store(variable, survivor)?;
        }
        self.current.insert(survivor, survivor);
        Ok(())
    }

    fn update_variables(&mut self, slots: &[u32], before: &InstructionValue<'ctx>) -> Result<()> {
        self.builder().position_before(before);
        for &slot in slots {
            let value = self.current(self.survivors[slot as usize])?;
            self.builder().build_store(self.variables[slot as usize], value)?;
        }
        Ok(())
    }

    /// A survivor or an address derived from one, as it is where the builder stands.
    fn current(&mut self, address: BasicValueEnum<'ctx>) -> Result<BasicValueEnum<'ctx>> {
        if let Some(&value) = self.current.get(&address) {
            return Ok(value);
        }
        let value = if let Some((step, start)) = step_to(address) {
            let (start, derived) = (self.current(start)?, copy(self.builder(), step));
            derived.as_instruction_value().expect("it is a copy of an instruction").set_operand(0, start);
            derived
        } else {
            let (slot, builder) = (self.slots[&address], self.builder());
            let home = match self.variables.get(slot as usize) {
                Some(&variable) if !self.is_after_safepoint => variable,
                _ => self.frame.slot(builder, slot)?.0,
            };
            builder.build_load(address.get_type(), home, "")?
        };
        self.current.insert(address, value);
        Ok(value)
    }
}
