//! The values of a running program.

use super::heap::{Cells, Text};

/// What a variable, field or element holds. Copying one is all that passing or assigning does: an
/// object or an array is a reference to cells in the heap (§function.pass-reference).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value {
    Int(i32),
    Long(i64),
    Float(f32),
    Boolean(bool),
    Char(u8),
    String(Text),
    Object(Cells),
    Array(Cells),
    Null,
    /// What a void call gives. Nothing stores it.
    Void,
}

/// For operands of types that the checker rejects.
#[cold]
#[track_caller]
pub(crate) fn ill_typed() -> ! {
    unreachable!("the checker accepted an ill-typed program")
}
