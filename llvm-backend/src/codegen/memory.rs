//! Loads, stores and allocation, with what the optimiser may know about them.

use boom_checker::Type;
use boom_syntax::Span;
use inkwell::attributes::AttributeLoc;
use inkwell::context::Context;
use inkwell::types::BasicType;
use inkwell::values::{
    BasicValue, BasicValueEnum, CallSiteValue, InstructionValue, IntValue, MetadataValue, PointerValue,
};
use rustc_hash::FxHashMap;

use super::Body;
use super::layout::{ALIGNMENT, HEADER_BYTES, holds_reference, is_array};
use super::runtime::Runtime;
use super::value::{Str, Value};
use crate::analysis::Storage;
use crate::error::Result;

/// A part of memory that no other part overlaps, so that a store to one disturbs no other.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Region {
    Variable,
    /// Fields or elements.
    Heap(Storage),
    Length,
    /// The buffers of strings.
    Text,
}

/// Where a value is kept.
#[derive(Clone)]
pub struct Slot<'p, 'ctx> {
    pub address: PointerValue<'ctx>,
    pub ty: &'p Type,
    pub region: Region,
}

/// Whether the program ever assigns over a reference in a new block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum References {
    Kept,
    Replaced,
}

/// What a loaded value is known to be.
#[derive(Clone, Copy)]
enum Fact {
    Length,
    Boolean,
    Array,
}

/// The metadata that carries regions and facts.
pub struct Annotations<'ctx> {
    context: &'ctx Context,
    tags: FxHashMap<Region, MetadataValue<'ctx>>,
}

impl<'ctx> Annotations<'ctx> {
    pub fn new(context: &'ctx Context) -> Self {
        Self { context, tags: FxHashMap::default() }
    }

    /// To LLVM, each region is a type of its own in type-based alias analysis.
    fn confine(&mut self, access: InstructionValue<'ctx>, region: &Region) -> Result<()> {
        let context = self.context;
        let tag = *self.tags.entry(region.clone()).or_insert_with(|| {
            let offset = context.i64_type().const_zero().into();
            let root = context.metadata_node(&[context.metadata_string("Boomslang").into()]);
            let name = context.metadata_string(&format!("{region:?}"));
            let ty = context.metadata_node(&[name.into(), root.into(), offset]);
            context.metadata_node(&[ty.into(), ty.into(), offset])
        });
        Ok(access.set_metadata(tag, context.get_kind_id("tbaa"))?)
    }

    fn state(&self, load: InstructionValue<'ctx>, fact: Fact) -> Result<()> {
        let context = self.context;
        let attach = |kind, ty: inkwell::types::IntType<'ctx>, numbers: &[u64]| {
            let numbers: Vec<_> = numbers.iter().map(|&number| ty.const_int(number, false).into()).collect();
            load.set_metadata(context.metadata_node(&numbers), context.get_kind_id(kind))
        };
        match fact {
            Fact::Length => attach("range", context.i32_type(), &[0, 1 << 31])?,
            Fact::Boolean => attach("range", context.i8_type(), &[0, 2])?,
            Fact::Array => {
                attach("nonnull", context.i64_type(), &[])?;
                attach("align", context.i64_type(), &[ALIGNMENT])?;
                attach("dereferenceable", context.i64_type(), &[HEADER_BYTES])?;
            }
        }
        Ok(())
    }
}

impl<'ctx> Body<'_, '_, 'ctx> {
    pub fn load(&mut self, slot: Slot<'_, 'ctx>) -> Result<Value<'ctx>> {
        let Slot { address, ty, region } = slot;
        let stored = self.layout().stored(ty);
        Ok(match ty {
            Type::String => {
                let bytes = self.read(self.layout().reference, address, &region, None)?.into_pointer_value();
                let length = self.load_length(self.length_within(address)?, &region)?;
                Str { bytes, length }.into()
            }
            Type::Boolean => {
                let byte = self.read(stored, address, &region, Some(Fact::Boolean))?.into_int_value();
                self.builder.build_int_truncate(byte, self.layout().boolean, "")?.into()
            }
            _ => self.read(stored, address, &region, is_array(ty).then_some(Fact::Array))?.into(),
        })
    }

    pub fn load_length(&mut self, address: PointerValue<'ctx>, region: &Region) -> Result<IntValue<'ctx>> {
        Ok(self.read(self.layout().int, address, region, Some(Fact::Length))?.into_int_value())
    }

    pub fn store(&mut self, slot: Slot<'_, 'ctx>, value: Value<'ctx>) -> Result<()> {
        let Slot { address, ty, region } = slot;
        match value {
            Value::String(Str { bytes, length }) => {
                self.write(address, bytes.into(), &region)?;
                self.write(self.length_within(address)?, length.into(), &region)
            }
            _ => self.write(address, self.as_stored(value, ty)?, &region),
        }
    }

    /// A value in the form that it has in memory. A string must be constant.
    pub fn as_stored(&self, value: Value<'ctx>, ty: &Type) -> Result<BasicValueEnum<'ctx>> {
        Ok(match ty {
            Type::Boolean => self.builder.build_int_z_extend(value.integer(), self.layout().byte, "")?.into(),
            Type::String => {
                let Str { bytes, length } = value.string();
                self.layout().string.const_named_struct(&[bytes.into(), length.into()]).into()
            }
            _ => value.scalar(),
        })
    }

    /// A zeroed block of `size` bytes, whose first `traced` hold its references. Both are multiples of [`ALIGNMENT`].
    pub fn allocate(
        &self,
        [size, traced]: [IntValue<'ctx>; 2],
        references: References,
        span: Span,
    ) -> Result<PointerValue<'ctx>> {
        Ok(self.allocated_by(self.call_runtime_at(Runtime::Allocate, &[size.into(), traced.into()], span)?, references))
    }

    /// The result of a call that allocates. LLVM takes it that no call reads a `noalias` block, and delays or drops
    /// stores to it. The collector does read it, and must not find a reference that has been replaced.
    pub fn allocated_by(&self, call: CallSiteValue<'ctx>, references: References) -> PointerValue<'ctx> {
        if references == References::Kept {
            call.add_attribute(AttributeLoc::Return, self.unit.attribute("noalias", 0));
        }
        call.try_as_basic_value().unwrap_basic().into_pointer_value()
    }

    /// What becomes of the references in a block that has places of these types, in these sets.
    pub fn references_in<'t>(&self, places: impl IntoIterator<Item = (&'t Type, Storage)>) -> References {
        let is_replaced = |(ty, storage)| holds_reference(ty) && self.unit.analysis.is_assigned(&storage);
        if places.into_iter().any(is_replaced) { References::Replaced } else { References::Kept }
    }

    /// The address `count` values of type `ty` past `base`, which must be in the same block.
    pub fn offset(
        &self,
        base: PointerValue<'ctx>,
        ty: impl BasicType<'ctx>,
        count: IntValue<'ctx>,
    ) -> Result<PointerValue<'ctx>> {
        #[allow(unsafe_code, reason = "inkwell cannot check an address computation")]
        // SAFETY: one index into a sized type is well formed, whatever its value.
        Ok(unsafe { self.builder.build_in_bounds_gep(ty, base, &[count], "") }?)
    }

    /// Says that an instruction touches no memory of the program's outside `region`.
    pub fn confine(&mut self, access: Option<InstructionValue<'ctx>>, region: &Region) -> Result<()> {
        match (&mut self.unit.annotations, access) {
            (Some(annotations), Some(access)) => annotations.confine(access, region),
            _ => Ok(()),
        }
    }

    pub fn length_within(&self, string: PointerValue<'ctx>) -> Result<PointerValue<'ctx>> {
        Ok(self.builder.build_struct_gep(self.layout().string, string, 1, "")?)
    }

    fn read(
        &mut self,
        ty: impl BasicType<'ctx>,
        address: PointerValue<'ctx>,
        region: &Region,
        fact: Option<Fact>,
    ) -> Result<BasicValueEnum<'ctx>> {
        let value = self.builder.build_load(ty, address, "")?;
        let load = value.as_instruction_value();
        self.confine(load, region)?;
        if let (Some(annotations), Some(load), Some(fact)) = (&self.unit.annotations, load, fact) {
            annotations.state(load, fact)?;
        }
        Ok(value)
    }

    fn write(&mut self, address: PointerValue<'ctx>, value: BasicValueEnum<'ctx>, region: &Region) -> Result<()> {
        let store = self.builder.build_store(address, value)?;
        self.confine(Some(store), region)
    }
}
