//! The result of an expression, in registers.

use inkwell::values::{BasicMetadataValueEnum, BasicValueEnum, FloatValue, IntValue, PointerValue};

#[derive(Clone, Copy, Debug)]
pub enum Value<'ctx> {
    Void,
    /// An `int` is `i32`, a `long` is `i64`, a `char` is `i8` and a `boolean` is `i1`.
    Integer(IntValue<'ctx>),
    Float(FloatValue<'ctx>),
    /// An object, an array or `NULL`.
    Reference(PointerValue<'ctx>),
    String(Str<'ctx>),
}

/// A string: the first `length` bytes of a buffer (see `runtime/string.rs`). The two stay apart in
/// registers, because LLVM's quick instruction selector gives up on aggregates.
#[derive(Clone, Copy, Debug)]
pub struct Str<'ctx> {
    pub bytes: PointerValue<'ctx>,
    pub length: IntValue<'ctx>,
}

/// The checker has given every expression its type, so asking for another kind is a fault of ours.
impl<'ctx> Value<'ctx> {
    pub fn integer(self) -> IntValue<'ctx> {
        self.scalar().into_int_value()
    }

    pub fn reference(self) -> PointerValue<'ctx> {
        self.scalar().into_pointer_value()
    }

    pub fn string(self) -> Str<'ctx> {
        let Self::String(string) = self else { unreachable!("{self:?} is not a string") };
        string
    }

    pub fn scalar(self) -> BasicValueEnum<'ctx> {
        match self {
            Self::Integer(value) => value.into(),
            Self::Float(value) => value.into(),
            Self::Reference(value) => value.into(),
            Self::Void | Self::String(_) => unreachable!("{self:?} is not one register"),
        }
    }

    pub fn is_constant(self) -> bool {
        match self {
            Self::Void => false,
            Self::Integer(value) => value.is_const(),
            Self::Float(value) => value.is_const(),
            Self::Reference(value) => value.is_const(),
            Self::String(Str { bytes, length }) => bytes.is_const() && length.is_const(),
        }
    }

    /// Values as the arguments of a call.
    pub fn registers(values: &[Self]) -> Vec<BasicMetadataValueEnum<'ctx>> {
        let mut registers = Vec::with_capacity(values.len() + 1);
        for value in values {
            match *value {
                Self::String(Str { bytes, length }) => registers.extend_from_slice(&[bytes.into(), length.into()]),
                _ => registers.push(value.scalar().into()),
            }
        }
        registers
    }
}

impl<'ctx> From<BasicValueEnum<'ctx>> for Value<'ctx> {
    fn from(register: BasicValueEnum<'ctx>) -> Self {
        match register {
            BasicValueEnum::FloatValue(value) => value.into(),
            BasicValueEnum::PointerValue(value) => value.into(),
            _ => register.into_int_value().into(),
        }
    }
}

macro_rules! kinds {
    ($($kind:ident($register:ident),)*) => {$(
        impl<'ctx> From<$register<'ctx>> for Value<'ctx> {
            fn from(value: $register<'ctx>) -> Self {
                Self::$kind(value)
            }
        }
    )*};
}

kinds! {
    Integer(IntValue),
    Float(FloatValue),
    Reference(PointerValue),
    String(Str),
}
