//! The processor to generate code for.

use std::ffi::CStr;
use std::sync::Once;

use inkwell::OptimizationLevel;
use inkwell::llvm_sys::support::LLVMParseCommandLineOptions;
use inkwell::module::Module;
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::{CodeModel, FileType, InitializationConfig, RelocMode, Target, TargetMachine};

use crate::error::{Error, Result};
use crate::options::{Cpu, Level};

/// The oldest processor of this architecture, tuned for today's, as C compilers have it.
const GENERIC_CPU: &str = if cfg!(target_arch = "x86_64") { "x86-64" } else { "generic" };

pub struct Machine {
    pub target: TargetMachine,
    pub level: Level,
    pub cpu: Cpu,
}

impl Machine {
    pub fn new(level: Level, cpu: Cpu) -> Result<Self> {
        let parts = InitializationConfig { asm_parser: false, disassembler: false, ..Default::default() };
        Target::initialize_native(&parts).map_err(Error::Internal)?;
        static TUNED: Once = Once::new();
        TUNED.call_once(tune);
        let (name, features) = match cpu {
            Cpu::Generic => (GENERIC_CPU.to_owned(), String::new()),
            Cpu::Native => {
                (TargetMachine::get_host_cpu_name().to_string(), TargetMachine::get_host_cpu_features().to_string())
            }
        };
        let effort = match level {
            Level::O0 => OptimizationLevel::None,
            Level::O1 => OptimizationLevel::Less,
            Level::O2 => OptimizationLevel::Default,
            Level::O3 => OptimizationLevel::Aggressive,
        };
        let triple = TargetMachine::get_default_triple();
        let target = Target::from_triple(&triple)?
            .create_target_machine(&triple, &name, &features, effort, RelocMode::PIC, CodeModel::Default)
            .ok_or_else(|| Error::Internal(format!("LLVM has no code generator for {triple}")))?;
        Ok(Self { target, level, cpu })
    }

    /// Runs passes over the IR, as `opt -passes` names them.
    pub fn run(&self, module: &Module, passes: &str) -> Result<()> {
        let options = PassBuilderOptions::create();
        options.set_loop_vectorization(true);
        options.set_loop_slp_vectorization(true);
        Ok(module.run_passes(passes, &self.target, options)?)
    }

    pub fn object(&self, module: &Module) -> Result<Vec<u8>> {
        self.emit(module, FileType::Object)
    }

    pub fn assembly(&self, module: &Module) -> Result<Vec<u8>> {
        self.target.set_asm_verbosity(true);
        self.emit(module, FileType::Assembly)
    }

    fn emit(&self, module: &Module, kind: FileType) -> Result<Vec<u8>> {
        Ok(self.target.write_to_memory_buffer(module, kind)?.as_slice().to_vec())
    }
}

/// Sets what LLVM offers only as command-line options.
fn tune() {
    // A test of a reference that was moved to where its result is used would keep the object alive until then.
    let mut options = vec![c"boomc", c"-instcombine-code-sinking=false"];
    if cfg!(target_arch = "x86_64") {
        // Left to itself, it turns conditional moves in loops into branches on a guess that they are predictable.
        options.push(c"-x86-cmov-converter=false");
        // A short loop that straddles two of the processor's fetch windows can take half as long again.
        options.push(c"-x86-experimental-pref-innermost-loop-alignment=5");
    }
    let options: Vec<_> = options.into_iter().map(CStr::as_ptr).collect();
    #[allow(unsafe_code, reason = "inkwell does not wrap this function")]
    // SAFETY: these are C strings, and no other thread uses LLVM.
    unsafe {
        LLVMParseCommandLineOptions(options.len() as i32, options.as_ptr(), c"".as_ptr());
    }
}
