//! From LLVM IR to code that runs.

pub mod jit;
pub mod link;
mod machine;
mod optimise;
mod remainder;
mod roots;

pub use machine::Machine;
pub use optimise::optimise;

use inkwell::context::ContextRef;
use inkwell::memory_buffer::MemoryBuffer;
use inkwell::module::Module;

use crate::error::Result;

/// The object file that `build.rs` makes of `runtime/`.
const RUNTIME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.o"));

/// Reads LLVM IR as a module for this machine.
pub fn parse<'ctx>(context: ContextRef<'ctx>, machine: &Machine, text: &str) -> Result<Module<'ctx>> {
    // LLVM's parser reads one byte past the text, and a copy has a zero there.
    let buffer = MemoryBuffer::create_from_memory_range_copy(text.as_bytes(), "runtime");
    let module = context.create_module_from_ir(buffer)?;
    module.set_triple(&machine.target.get_triple());
    module.set_data_layout(&machine.target.get_target_data().get_data_layout());
    Ok(module)
}
