//! Making sure that the collector finds every reference. It searches the stack and the registers by itself.
//!
//! Both steps come after the optimiser, which they would only hold back.

use inkwell::AddressSpace;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::basic_block::BasicBlock;
use inkwell::module::{Linkage, Module};
use inkwell::values::{
    BasicValue, BasicValueEnum, CallSiteValue, FunctionValue, InstructionOpcode, InstructionValue, Operand, PhiValue,
    PointerValue,
};
use petgraph::graphmap::DiGraphMap;
use petgraph::visit::{Dfs, Walker};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Machine;
use crate::error::Result;

/// Defines `boom_roots`: the address of each global that is large enough to begin with a reference, and a null.
pub fn list_globals(module: &Module, machine: &Machine) {
    let (pointer, data) = (module.get_context().ptr_type(AddressSpace::default()), machine.target.get_target_data());
    let variables = module.get_globals().filter(|global| !global.is_constant());
    let roots = variables.filter(|global| {
        global
            .get_initializer()
            .is_some_and(|value| data.get_abi_size(&value.get_type()) >= data.get_abi_size(&pointer))
    });
    let addresses: Vec<_> = roots.map(|global| global.as_pointer_value()).chain([pointer.const_null()]).collect();
    let table = module.add_global(pointer.array_type(addresses.len() as u32), None, "roots");
    table.set_linkage(Linkage::Private);
    table.set_constant(true);
    table.set_initializer(&pointer.const_array(&addresses));
    let declared = module.get_global("boom_roots").expect("runtime.ll declares it");
    declared.as_pointer_value().replace_all_uses_with(table.as_pointer_value());
}

/// Keeps an array or a string in a register or on the stack for as long as an element of it is still to be
/// used, wherever a collection could come in between.
///
/// Otherwise LLVM may keep only an address that it has derived: one past the end, or after strength
/// reduction one that is far outside.
pub fn keep_bases_alive(module: &Module) -> Result<()> {
    let context = module.get_context();
    let ty = context.void_type().fn_type(&[context.ptr_type(AddressSpace::default()).into()], false);
    // No instruction, but a use of its operand that nothing may remove.
    let mere_use = context.create_inline_asm(ty, String::new(), "r".to_owned(), true, false, None, false);
    let (builder, collecting) = (context.create_builder(), may_collect(module));
    let unoptimised = Attribute::get_named_enum_kind_id("optnone");
    for function in module.get_functions().filter(|function| collecting.contains(function)) {
        if function.get_enum_attribute(AttributeLoc::Function, unoptimised).is_none() {
            for (base, before) in Flow::of(function, &collecting).endangered() {
                builder.position_before(&before);
                builder.build_indirect_call(ty, mere_use, &[base.into()], "")?;
            }
        }
    }
    Ok(())
}

fn may_collect<'ctx>(module: &Module<'ctx>) -> FxHashSet<FunctionValue<'ctx>> {
    let functions: Vec<_> = module.get_functions().collect();
    let numbers: FxHashMap<_, _> = functions.iter().copied().zip(0..).collect();
    let never_frees = Attribute::get_named_enum_kind_id("nofree");
    // From each function to its callers, and from the collector to what the runtime says may run it.
    let (collector, mut callers) = (functions.len(), DiGraphMap::<usize, ()>::new());
    callers.add_node(collector);
    for (number, function) in functions.iter().enumerate() {
        let is_foreign = function.count_basic_blocks() == 0 && function.get_intrinsic_id() == 0;
        if is_foreign && function.get_enum_attribute(AttributeLoc::Function, never_frees).is_none() {
            callers.add_edge(collector, number, ());
        }
        let instructions = function.get_basic_block_iter().flat_map(BasicBlock::get_instructions);
        callers.extend(instructions.filter_map(callee).map(|callee| (numbers[&callee], number)));
    }
    Dfs::new(&callers, collector).iter(&callers).filter_map(|number| functions.get(number).copied()).collect()
}

fn callee(instruction: InstructionValue) -> Option<FunctionValue> {
    CallSiteValue::try_from(instruction).ok()?.get_called_fn_value()
}

/// Whether LLVM may have put a call of this in the place of loads or stores.
fn moves_memory(function: FunctionValue) -> bool {
    ["llvm.mem", "llvm.masked", "memcmp", "bcmp"]
        .iter()
        .any(|name| function.get_name().to_bytes().starts_with(name.as_bytes()))
}

/// What an address is derived from, if that is by an amount that is not constant.
fn base_of(mut address: BasicValueEnum) -> Option<PointerValue> {
    let mut varies = false;
    while let Some(step) = address.as_instruction_value()
        && step.get_opcode() == InstructionOpcode::GetElementPtr
    {
        let mut operands = step.get_operands().flatten().filter_map(Operand::value);
        address = operands.next()?;
        varies |= operands.any(|index| !matches!(index, BasicValueEnum::IntValue(index) if index.is_const()));
    }
    PointerValue::try_from(address).ok().filter(|base| varies && !base.is_const())
}

/// An instruction's block, and its number there.
type Position = (usize, usize);

/// One function's blocks, by number.
struct Flow<'ctx> {
    instructions: Vec<Vec<InstructionValue<'ctx>>>,
    predecessors: Vec<Vec<usize>>,
    /// In each block, the calls that may collect.
    collections: Vec<Vec<usize>>,
    numbers: FxHashMap<BasicBlock<'ctx>, usize>,
}

impl<'ctx> Flow<'ctx> {
    fn of(function: FunctionValue<'ctx>, collecting: &FxHashSet<FunctionValue<'ctx>>) -> Self {
        let blocks = function.get_basic_blocks();
        let numbers: FxHashMap<_, _> = blocks.iter().copied().zip(0..).collect();
        let instructions: Vec<Vec<_>> = blocks.iter().map(|block| block.get_instructions().collect()).collect();
        let mut predecessors = vec![Vec::new(); blocks.len()];
        for (number, last) in instructions.iter().filter_map(|block| block.last()).enumerate() {
            let successors = last.get_operands().flatten().filter_map(Operand::block);
            successors.for_each(|successor| predecessors[numbers[&successor]].push(number));
        }
        let collects = |instruction| callee(instruction).is_some_and(|callee| collecting.contains(&callee));
        let collections =
            instructions.iter().map(|block| (0..block.len()).filter(|&at| collects(block[at])).collect()).collect();
        Self { instructions, predecessors, collections, numbers }
    }

    /// Each base that could be lost, with the instructions before which it must still be there.
    fn endangered(&self) -> Vec<(PointerValue<'ctx>, InstructionValue<'ctx>)> {
        let (mut positions, mut bases, mut uses) = (FxHashMap::default(), Vec::new(), FxHashMap::default());
        for (block, instructions) in self.instructions.iter().enumerate() {
            for (at, &instruction) in instructions.iter().enumerate() {
                positions.insert(instruction, (block, at));
                for (address, position) in self.addresses_used(instruction, (block, at)) {
                    let Some(base) = base_of(address) else { continue };
                    let so_far: &mut Vec<Position> = uses.entry(base).or_default();
                    bases.extend(so_far.is_empty().then_some(base));
                    // A later use in the same block covers an earlier one.
                    so_far.pop_if(|earlier| earlier.0 == position.0 && earlier.1 <= position.1);
                    so_far.push(position);
                }
            }
        }
        bases.retain(|base| self.may_collect_between(base.as_instruction().map(|made| positions[&made]), &uses[base]));
        let places = |base| uses[&base].iter().map(move |&(block, at)| (base, self.instructions[block][at]));
        bases.into_iter().flat_map(places).collect()
    }

    /// The operands of an instruction that does more than derive one address from another, and where each is used.
    fn addresses_used(
        &self,
        instruction: InstructionValue<'ctx>,
        at: Position,
    ) -> Vec<(BasicValueEnum<'ctx>, Position)> {
        let end_of = |block| (self.numbers[&block], self.instructions[self.numbers[&block]].len() - 1);
        match instruction.get_opcode() {
            InstructionOpcode::Phi => PhiValue::try_from(instruction)
                .map(|phi| phi.get_incomings().map(|(value, block)| (value, end_of(block))).collect())
                .unwrap_or_default(),
            InstructionOpcode::GetElementPtr => Vec::new(),
            // Generated code passes no element's address, and other operands may be metadata.
            InstructionOpcode::Call if !callee(instruction).is_some_and(moves_memory) => Vec::new(),
            _ => instruction.get_operands().flatten().filter_map(Operand::value).map(|value| (value, at)).collect(),
        }
    }

    /// Follows every way back from the uses to where the base is made, which for a parameter is nowhere.
    fn may_collect_between(&self, made: Option<Position>, uses: &[Position]) -> bool {
        let (mut pending, mut seen) = (uses.to_vec(), FxHashSet::default());
        while let Some((block, end)) = pending.pop() {
            let start = made.filter(|made| made.0 == block && made.1 < end).map(|made| made.1 + 1);
            if self.collections[block].iter().any(|at| (start.unwrap_or(0)..end).contains(at)) {
                return true;
            }
            if start.is_none() {
                let earlier = self.predecessors[block].iter().filter(|&&earlier| seen.insert(earlier));
                pending.extend(earlier.map(|&earlier| (earlier, usize::MAX)));
            }
        }
        false
    }
}
