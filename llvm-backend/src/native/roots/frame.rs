//! The slots in which a function leaves its references for the collector, as `runtime/heap/roots.rs` reads them.
//!
//! A frame is a struct: the next outer frame, a list of the words that are alive, and the slots. It is in the
//! runtime's list only during a safepoint, so a path that has none pays for no more than filling slots.

use std::ops::Range;

use inkwell::AddressSpace;
use inkwell::builder::Builder;
use inkwell::module::{Linkage, Module};
use inkwell::targets::TargetData;
use inkwell::types::{BasicTypeEnum, PointerType, StructType};
use inkwell::values::{BasicValueEnum, CallSiteValue, FunctionValue, InstructionValue, PointerValue};
use rustc_hash::FxHashMap;

use super::references::has_reference;
use crate::error::Result;
use crate::native::Machine;

/// The head of the runtime's list.
pub const INNERMOST: &str = "boom_frames";
const WORD: u64 = 8;
const OUTER: u32 = 0;
const ALIVE: u32 = 1;
pub const FIRST_SLOT: u32 = 2;

/// What the frames of a module have in common.
pub struct Frames<'m, 'ctx> {
    pub builder: Builder<'ctx>,
    module: &'m Module<'ctx>,
    target: TargetData,
    pointer: PointerType<'ctx>,
    innermost: PointerValue<'ctx>,
    lists: FxHashMap<Vec<Range<u32>>, PointerValue<'ctx>>,
}

pub struct Frame<'ctx> {
    ty: StructType<'ctx>,
    address: PointerValue<'ctx>,
    /// By slot, the words that hold references.
    words: Vec<Vec<u32>>,
    /// The slots from this one on are alive at every safepoint.
    first_permanent: u32,
}

impl<'m, 'ctx> Frames<'m, 'ctx> {
    pub fn new(module: &'m Module<'ctx>, machine: &Machine) -> Self {
        let (builder, pointer) =
            (module.get_context().create_builder(), module.get_context().ptr_type(AddressSpace::default()));
        let innermost = module.add_global(pointer, None, INNERMOST);
        let (target, lists) = (machine.target.get_target_data(), FxHashMap::default());
        Self { builder, module, target, pointer, innermost: innermost.as_pointer_value(), lists }
    }

    /// Gives a function a frame, if it needs one. The first slots are for the `survivors`. The others take the place of
    /// `shared` stack slots, whose addresses other functions get.
    pub fn add(
        &self,
        function: FunctionValue<'ctx>,
        survivors: &[BasicValueEnum<'ctx>],
        shared: &[InstructionValue<'ctx>],
    ) -> Result<Option<Frame<'ctx>>> {
        let mut fields = vec![self.pointer.into(); FIRST_SLOT as usize];
        fields.extend(survivors.iter().map(BasicValueEnum::get_type));
        fields.extend(shared.iter().flat_map(|slot| slot.get_allocated_type()));
        if fields.len() == FIRST_SLOT as usize {
            return Ok(None);
        }
        let (context, entry) = (self.module.get_context(), function.get_first_basic_block().expect("it is defined"));
        let ty = context.struct_type(&fields, false);
        let words = (FIRST_SLOT..ty.count_fields()).map(|field| words_of_field(&self.target, ty, field, 0)).collect();
        self.builder.position_at(entry, &entry.get_first_instruction().expect("it has a terminator"));
        let frame = Frame {
            ty,
            address: self.builder.build_alloca(ty, "frame")?,
            words,
            first_permanent: survivors.len() as u32,
        };
        for (slot, old) in (frame.first_permanent..).zip(shared) {
            let (address, ty) = frame.slot(&self.builder, slot)?;
            let bytes = context.i64_type().const_int(self.target.get_abi_size(&ty), false);
            self.builder.build_memset(address, WORD as u32, context.i8_type().const_zero(), bytes)?;
            old.replace_all_uses_with(&address.as_instruction().expect("it is an offset from a stack slot"));
        }
        Ok(Some(frame))
    }

    /// Has the frame in the runtime's list during a call, unless nothing in it is alive.
    pub fn link_during(&mut self, call: InstructionValue<'ctx>, frame: &Frame<'ctx>, alive: &[u32]) -> Result<()> {
        let slots = alive.iter().copied().chain(frame.first_permanent..frame.words.len() as u32);
        let mut ranges: Vec<Range<u32>> = Vec::new();
        for &word in slots.flat_map(|slot| &frame.words[slot as usize]) {
            match ranges.last_mut() {
                Some(last) if last.end == word => last.end += 1,
                _ => ranges.push(word..word + 1),
            }
        }
        if ranges.is_empty() {
            return Ok(());
        }
        let (list, builder) = (self.list_of(ranges), &self.builder);
        let field = |field| builder.build_struct_gep(frame.ty, frame.address, field, "");
        builder.position_before(&call);
        builder.build_store(field(OUTER)?, builder.build_load(self.pointer, self.innermost, "")?)?;
        builder.build_store(field(ALIVE)?, list)?;
        builder.build_store(self.innermost, frame.address)?;
        // `tail` says that the callee does not reach this function's stack.
        CallSiteValue::try_from(call).expect("a safepoint is a call").set_tail_call(false);
        builder.position_before(&call.get_next_instruction().expect("a call is no terminator"));
        builder.build_store(self.innermost, builder.build_load(self.pointer, field(OUTER)?, "")?)?;
        Ok(())
    }

    /// The start and end of each range in read-only data, and then two zeros.
    fn list_of(&mut self, ranges: Vec<Range<u32>>) -> PointerValue<'ctx> {
        let module = self.module;
        *self.lists.entry(ranges).or_insert_with_key(|ranges| {
            let int = module.get_context().i32_type();
            let bounds = ranges.iter().flat_map(|range| [range.start, range.end]).chain([0, 0]);
            let bounds = int.const_array(&bounds.map(|bound| int.const_int(bound.into(), false)).collect::<Vec<_>>());
            let list = module.add_global(bounds.get_type(), None, "alive");
            list.set_linkage(Linkage::Private);
            list.set_constant(true);
            list.set_initializer(&bounds);
            list.as_pointer_value()
        })
    }
}

/// The words that hold references in one field of a struct that begins at `offset`.
pub fn words_of_field(target: &TargetData, record: StructType, field: u32, offset: u64) -> Vec<u32> {
    let offset = offset + target.offset_of_element(&record, field).expect("it has this field");
    match record.get_field_type_at_index(field).filter(|&ty| has_reference(ty)) {
        None => Vec::new(),
        Some(BasicTypeEnum::StructType(inner)) => {
            (0..inner.count_fields()).flat_map(|field| words_of_field(target, inner, field, offset)).collect()
        }
        // One reference, or a vector of them.
        Some(ty) => (offset / WORD..(offset + target.get_store_size(&ty)) / WORD).map(|word| word as u32).collect(),
    }
}

impl<'ctx> Frame<'ctx> {
    /// A slot's address and type.
    pub fn slot(&self, builder: &Builder<'ctx>, slot: u32) -> Result<(PointerValue<'ctx>, BasicTypeEnum<'ctx>)> {
        let address = builder.build_struct_gep(self.ty, self.address, FIRST_SLOT + slot, "")?;
        Ok((address, self.ty.get_field_type_at_index(FIRST_SLOT + slot).expect("its address was found")))
    }
}
