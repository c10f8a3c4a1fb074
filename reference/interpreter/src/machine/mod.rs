//! What the evaluator runs on: memory, and the stack. Nothing here knows the rules of the language.
//!
//! A run stays on one thread, and its counts are that thread's. So a value needs no link to its run
//! to give its memory back when it is dropped.

mod block;
mod cycles;
mod memory;
mod reference;
mod scopes;
pub(crate) mod stack;
mod text;

pub(crate) use memory::OutOfMemory;
pub(crate) use reference::{Identity, Reference};
pub(crate) use scopes::{Scopes, Variable, VariableIdentity};
pub(crate) use stack::{OutOfStack, with_stack};
pub(crate) use text::Text;

use crate::HeapLimit;

/// Runs a program on a fresh heap and stack, and then frees all that it leaves, even if it unwinds.
pub(crate) fn run<T, E: From<OutOfStack>>(limit: HeapLimit, program: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    let _heap = memory::Limit::set(limit);
    let _cycles = cycles::Cycles::watch();
    let _stack = stack::Segments::start();
    stack::grow(program)
}
