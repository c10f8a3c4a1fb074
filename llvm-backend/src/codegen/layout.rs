//! How each type is laid out, in registers and in memory. Zero bytes are the default value
//! (§type.default) of everything but an array.

use std::cmp::Reverse;

use boom_checker::Type;
use boom_checker::program::{ClassId, Program};
use inkwell::AddressSpace;
use inkwell::context::Context;
use inkwell::targets::TargetData;
use inkwell::types::{BasicType, BasicTypeEnum, FloatType, IntType, PointerType, StructType};
use inkwell::values::IntValue;

use crate::native;

/// The alignment of every block on the heap, and of its size.
pub const ALIGNMENT: u64 = 8;
/// An array's length and a string buffer's bookkeeping each take this much before the contents.
pub const HEADER_BYTES: u64 = 8;

pub struct Layout<'ctx> {
    pub boolean: IntType<'ctx>,
    pub byte: IntType<'ctx>,
    pub int: IntType<'ctx>,
    pub long: IntType<'ctx>,
    pub float: FloatType<'ctx>,
    /// To what is not on the heap, such as a stack slot.
    pub pointer: PointerType<'ctx>,
    /// To an object, an array or a string's bytes, which the collector may move.
    pub reference: PointerType<'ctx>,
    pub string: StructType<'ctx>,
    classes: Vec<Object<'ctx>>,
    target: TargetData,
}

/// The objects of one class. Their references come first, so that one number tells the collector where they are.
pub struct Object<'ctx> {
    pub ty: StructType<'ctx>,
    /// Where each of the class's fields stands in `ty`.
    pub positions: Vec<u32>,
    pub traced_bytes: u64,
}

impl<'ctx> Layout<'ctx> {
    pub fn new(context: &'ctx Context, target: TargetData, program: &Program) -> Self {
        let (int, reference) = (context.i32_type(), context.ptr_type(native::REFERENCES.into()));
        let string = context.opaque_struct_type("string");
        string.set_body(&[reference.into(), int.into()], false);
        let mut layout = Self {
            boolean: context.bool_type(),
            byte: context.i8_type(),
            int,
            long: context.i64_type(),
            float: context.f32_type(),
            pointer: context.ptr_type(AddressSpace::default()),
            reference,
            string,
            classes: Vec::new(),
            target,
        };
        for class in &program.classes {
            // The others go from large to small, which leaves no gaps.
            let size_of = |index: usize| layout.size_of(layout.stored(&class.fields[index].ty));
            let is_traced = |index: usize| holds_reference(&class.fields[index].ty);
            let mut order: Vec<_> = (0..class.fields.len()).collect();
            order.sort_by_key(|&index| Reverse((is_traced(index), size_of(index))));
            let mut positions = vec![0; order.len()];
            order.iter().zip(0..).for_each(|(&index, position)| positions[index] = position);

            let ty = context.opaque_struct_type(&class.name);
            ty.set_body(&order.iter().map(|&index| layout.stored(&class.fields[index].ty)).collect::<Vec<_>>(), false);
            let traced_bytes = order.into_iter().filter(|&index| is_traced(index)).map(size_of).sum();
            layout.classes.push(Object { ty, positions, traced_bytes });
        }
        layout
    }

    /// The type of a value in registers.
    pub fn held(&self, ty: &Type) -> BasicTypeEnum<'ctx> {
        match ty {
            Type::Boolean => self.boolean.into(),
            Type::Char => self.byte.into(),
            Type::Int => self.int.into(),
            Type::Long => self.long.into(),
            Type::Float => self.float.into(),
            Type::String => self.string.into(),
            Type::Class(_) | Type::Null | Type::Array(_) | Type::EmptyArray => self.reference.into(),
            Type::Void => unreachable!("§type.void: nothing holds a void"),
        }
    }

    /// The type of a value in memory.
    pub fn stored(&self, ty: &Type) -> BasicTypeEnum<'ctx> {
        if *ty == Type::Boolean { self.byte.into() } else { self.held(ty) }
    }

    pub fn object(&self, class: ClassId) -> &Object<'ctx> {
        &self.classes[class.index()]
    }

    pub fn size_of(&self, ty: impl BasicType<'ctx>) -> u64 {
        self.target.get_abi_size(&ty)
    }

    pub fn int(&self, value: impl Into<u64>) -> IntValue<'ctx> {
        self.int.const_int(value.into(), false)
    }

    pub fn long(&self, value: u64) -> IntValue<'ctx> {
        self.long.const_int(value, false)
    }

    pub fn boolean(&self, value: bool) -> IntValue<'ctx> {
        self.boolean.const_int(value.into(), false)
    }
}

pub fn is_array(ty: &Type) -> bool {
    ty.element().is_some()
}

pub fn element_type(array: &Type) -> &Type {
    array.element().expect("the checker found an array here")
}

/// Whether a value of this type may lead to the heap. Its first word is then that reference.
pub fn holds_reference(ty: &Type) -> bool {
    matches!(ty, Type::String | Type::Class(_) | Type::Null) || is_array(ty)
}

/// The length of every array of this type, if the type says (§array.known-length).
pub fn known_length(ty: &Type) -> Option<u32> {
    match ty {
        Type::Array(array) => array.length,
        Type::EmptyArray => Some(0),
        _ => None,
    }
}
