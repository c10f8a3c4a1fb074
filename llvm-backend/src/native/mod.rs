//! From LLVM IR to code that runs.

pub mod jit;
pub mod link;
mod machine;
mod optimise;
mod refusal;
mod remainder;
mod roots;

pub use machine::Machine;
pub use optimise::optimise;
pub use refusal::abort_when_refused;
pub use roots::{REFERENCES, verify};

use inkwell::basic_block::BasicBlock;
use inkwell::context::ContextRef;
use inkwell::memory_buffer::MemoryBuffer;
use inkwell::module::Module;
use inkwell::targets::TargetData;
use inkwell::values::{CallSiteValue, FunctionValue, InstructionValue};

use crate::error::Result;

/// The object file that `build.rs` makes of `runtime/`.
const RUNTIME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.o"));

/// Reads LLVM IR as a module for this machine.
pub fn parse<'ctx>(context: ContextRef<'ctx>, machine: &Machine, text: &str) -> Result<Module<'ctx>> {
    // LLVM's parser reads one byte past the text, and a copy has a zero there.
    let buffer = MemoryBuffer::create_from_memory_range_copy(text.as_bytes(), "runtime");
    let module = context.create_module_from_ir(buffer)?;
    module.set_triple(&machine.target.get_triple());
    // Non-integral: LLVM may not turn a reference into a number, or a number into a reference.
    let layout = machine.target.get_target_data().get_data_layout();
    let layout = format!("{}-ni:{REFERENCES}", layout.as_str().to_string_lossy());
    module.set_data_layout(&TargetData::create(&layout).get_data_layout());
    Ok(module)
}

fn instructions(function: FunctionValue) -> impl Iterator<Item = InstructionValue> {
    function.get_basic_blocks().into_iter().flat_map(BasicBlock::get_instructions)
}

fn callee(instruction: InstructionValue) -> Option<FunctionValue> {
    CallSiteValue::try_from(instruction).ok()?.get_called_fn_value()
}
