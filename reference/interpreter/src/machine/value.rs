//! The values of a running program.

use std::marker::PhantomData;

use super::heap::{Cells, Text};

/// What a variable, field or element holds. Copying one is all that passing or assigning does: an
/// object or an array is a reference to cells in the heap (§function.pass-reference, §array.reference).
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Value {
    Int(Word<i32>),
    Long(Word<i64>),
    Float(Word<f32>),
    Boolean(Word<bool>),
    Char(Word<u8>),
    String(Text),
    Object(Cells),
    Array(Cells),
    Null,
    /// What a void call gives. Nothing stores it.
    #[default]
    Void,
    /// In a top-level variable or a static field that nothing has touched yet (§scope.early-read).
    Unset,
}

/// A `T` kept in 64 bits. Rust passes an enum in registers only if each variant holds one integer
/// of the same size, and through memory the evaluator takes several times as long.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Word<T>(u64, PhantomData<T>);

macro_rules! primitives {
    ($($constructor:ident: $variant:ident($ty:ty), $to_bits:expr, $from_bits:expr;)*) => {$(
        impl Value {
            pub fn $constructor(value: $ty) -> Self {
                Self::$variant(Word($to_bits(value), PhantomData))
            }
        }

        impl Word<$ty> {
            pub fn get(self) -> $ty {
                $from_bits(self.0)
            }
        }
    )*};
}

primitives! {
    int: Int(i32), |value: i32| value.cast_unsigned().into(), |bits| bits as i32;
    long: Long(i64), i64::cast_unsigned, u64::cast_signed;
    float: Float(f32), |value: f32| value.to_bits().into(), |bits| f32::from_bits(bits as u32);
    boolean: Boolean(bool), u64::from, |bits| bits != 0;
    char: Char(u8), u64::from, |bits| bits as u8;
}

/// For operands of types that the checker rejects.
#[cold]
#[track_caller]
pub(crate) fn ill_typed() -> ! {
    unreachable!("the checker accepted an ill-typed program")
}
