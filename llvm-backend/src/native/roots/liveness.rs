//! Which bases are alive across each safepoint of a function. A base is alive while it, or an address derived from
//! it, may still be used.

use inkwell::basic_block::BasicBlock;
use inkwell::values::{BasicValueEnum, FunctionValue, InstructionOpcode, InstructionValue, Operand, PhiValue};
use rustc_hash::FxHashMap;

use super::bases::origin_of;
use super::references::{has_reference, reference_from, references_into};

pub struct Liveness<'ctx> {
    pub blocks: Vec<Block<'ctx>>,
    /// The bases that outlive some safepoint, in the order of their definitions.
    pub survivors: Vec<BasicValueEnum<'ctx>>,
}

pub struct Block<'ctx> {
    pub instructions: Vec<InstructionValue<'ctx>>,
    /// In order, as are the safepoints.
    pub uses: Vec<Use<'ctx>>,
    pub safepoints: Vec<Safepoint>,
    predecessors: Vec<usize>,
}

/// An operand that is a reference. One of a phi counts as used at the end of the block that it comes from, and one of a
/// `getelementptr` wherever the result is used.
pub struct Use<'ctx> {
    /// The number of an instruction in its block.
    pub at: usize,
    pub user: InstructionValue<'ctx>,
    pub operand: u32,
    pub address: BasicValueEnum<'ctx>,
}

pub struct Safepoint {
    pub at: usize,
    /// Numbers among the survivors, in order.
    pub alive: Vec<u32>,
}

/// A block's number, and an instruction's in it.
type Position = (usize, usize);

/// A base, with where it is defined and used. A parameter is defined nowhere.
struct Base<'ctx> {
    value: BasicValueEnum<'ctx>,
    definition: Option<Position>,
    uses: Vec<Position>,
}

impl<'ctx> Liveness<'ctx> {
    pub fn of(function: FunctionValue<'ctx>, is_safepoint: impl Fn(InstructionValue<'ctx>) -> bool) -> Self {
        let mut liveness = Self { blocks: read_blocks(function, is_safepoint), survivors: Vec::new() };
        let mut visited_by = vec![usize::MAX; liveness.blocks.len()];
        for (number, Base { value, definition, uses: mut pending }) in liveness.bases(function).into_iter().enumerate()
        {
            // Follows every way back from the uses to the definition.
            let (survivor, mut survives) = (liveness.survivors.len() as u32, false);
            while let Some((index, end)) = pending.pop() {
                let block = &mut liveness.blocks[index];
                let start = definition.filter(|&(home, at)| home == index && at < end).map(|(_, at)| at + 1);
                let before = block.safepoints.partition_point(|safepoint| safepoint.at < end);
                // One that has it already was passed on an earlier way.
                let passed = block.safepoints[..before].iter_mut().rev().take_while(|safepoint| {
                    safepoint.at >= start.unwrap_or(0) && safepoint.alive.last() != Some(&survivor)
                });
                for safepoint in passed {
                    safepoint.alive.push(survivor);
                    survives = true;
                }
                if start.is_none() && std::mem::replace(&mut visited_by[index], number) != number {
                    pending.extend(block.predecessors.iter().map(|&earlier| (earlier, usize::MAX)));
                }
            }
            liveness.survivors.extend(survives.then_some(value));
        }
        liveness
    }

    fn bases(&self, function: FunctionValue<'ctx>) -> Vec<Base<'ctx>> {
        let parameters = function.get_param_iter().filter(|parameter| has_reference(parameter.get_type()));
        let results = self.blocks.iter().enumerate().flat_map(|(index, block)| {
            let instructions = block.instructions.iter().enumerate();
            instructions.filter_map(move |(at, &instruction)| Some((reference_from(instruction)?, Some((index, at)))))
        });
        let defined = parameters.map(|parameter| (parameter, None)).chain(results);
        let mut bases: Vec<_> =
            defined.map(|(value, definition)| Base { value, definition, uses: Vec::new() }).collect();
        let numbers: FxHashMap<_, _> = bases.iter().map(|base| base.value).zip(0..).collect();
        for (index, block) in self.blocks.iter().enumerate() {
            for used in &block.uses {
                // The others are constants, which do not lead to the heap.
                if let Some(&number) = numbers.get(&origin_of(used.address)) {
                    let base: &mut Base = &mut bases[number];
                    base.uses.push((index, used.at));
                }
            }
        }
        bases
    }
}

fn read_blocks<'ctx>(
    function: FunctionValue<'ctx>,
    is_safepoint: impl Fn(InstructionValue<'ctx>) -> bool,
) -> Vec<Block<'ctx>> {
    let numbers: FxHashMap<BasicBlock, usize> = function.get_basic_block_iter().zip(0..).collect();
    let read = |block: BasicBlock<'ctx>| {
        let instructions: Vec<_> = block.get_instructions().collect();
        let safepoints = (0..instructions.len()).filter(|&at| is_safepoint(instructions[at]));
        let safepoints = safepoints.map(|at| Safepoint { at, alive: Vec::new() }).collect();
        Block { instructions, uses: Vec::new(), safepoints, predecessors: Vec::new() }
    };
    let mut blocks: Vec<_> = function.get_basic_block_iter().map(read).collect();
    for index in 0..blocks.len() {
        for at in 0..blocks[index].instructions.len() {
            let user = blocks[index].instructions[at];
            if user.is_terminator() {
                let successors = user.get_operands().flatten().filter_map(Operand::block);
                successors.for_each(|successor| blocks[numbers[&successor]].predecessors.push(index));
            }
            if user.get_opcode() == InstructionOpcode::GetElementPtr {
                continue;
            }
            for (operand, address) in references_into(user) {
                let from = PhiValue::try_from(user).ok().and_then(|phi| phi.get_incoming(operand));
                let (index, at) = from
                    .map_or((index, at), |(_, from)| (numbers[&from], blocks[numbers[&from]].instructions.len() - 1));
                blocks[index].uses.push(Use { at, user, operand, address });
            }
        }
    }
    blocks.iter_mut().for_each(|block| block.uses.sort_by_key(|used| used.at));
    blocks
}
