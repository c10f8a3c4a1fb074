//! Each operand of each construct is evaluated once, and in order (§expression.order).

pub mod assignments;
pub mod calls;
mod construct;
pub mod operators;
pub mod statements;
pub mod structures;
mod usage;

/// The class of the operands that are objects, where a construct needs no other.
const TAG: &str = "class Tag:\n\trequired:\n\t\tint value";
/// The same with a static field.
const STATIC_TAG: &str = "class Tag:\n\tstatic:\n\t\tint value = 7\n\trequired:\n\t\tint id";
