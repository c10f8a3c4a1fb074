//! `boomc`, the Boomslang compiler: checked program -> LLVM IR -> native code.

mod analysis;
mod codegen;
mod error;
mod native;
mod options;
mod output;

use boom_checker::program::Program;
use boom_driver::Exit;
use boom_syntax::Source;
use clap::CommandFactory;
use inkwell::context::Context;

use crate::error::Result;
use crate::native::{Machine, jit, link};
use crate::options::{Emit, Options};
use crate::output::Output;

/// Some of LLVM's walks are as deep as a chain of operators is long (§failure.limits).
const STACK_BYTES: usize = 128 << 20;

#[global_allocator]
static ALLOCATOR: boom_driver::Allocator = boom_driver::Allocator::SYSTEM;

fn main() -> Exit {
    boom_driver::prepare_process();
    native::abort_when_refused();
    stacker::grow(STACK_BYTES, || run(&boom_driver::parse_arguments()?)).err().unwrap_or(Exit::Done)
}

fn run(options: &Options) -> Result<(), Exit> {
    let Some(file) = &options.file else { return print_completions(options) };
    let (source, program) = boom_driver::load(file, options.edition)?;
    let output = (!options.run).then(|| Output::choose(file, options)).transpose();
    output.and_then(|output| compile(&source, &program, options, output)).map_err(boom_driver::complain)
}

/// Compiles the program to `output`, or runs it if there is none.
fn compile(source: &Source, program: &Program, options: &Options, output: Option<Output>) -> Result<()> {
    let context = Context::create();
    let machine = Machine::new(options.level, options.target_cpu)?;
    let (module, warnings) = codegen::generate(&context, &machine, source, program, options.debug_info)?;
    boom_driver::report(source, &warnings);
    native::optimise(&module, &machine)?;
    if std::env::var_os("BOOM_STRESS_HEAP").is_some_and(|stress| stress == "1") {
        native::verify(&module, &machine)?;
    }

    let Some(output) = output else { match jit::run(machine.object(&module)?)? {} };
    output.write(&match options.emit {
        None => link::executable(&machine.object(&module)?)?,
        Some(Emit::Obj) => link::object(&machine.object(&module)?)?,
        Some(Emit::Asm) => machine.assembly(&module)?,
        Some(Emit::LlvmIr) => module.print_to_string().to_bytes().to_vec(),
    })
}

fn print_completions(options: &Options) -> Result<(), Exit> {
    let mut script = Vec::new();
    if let Some(shell) = options.completions {
        clap_complete::generate(shell, &mut Options::command(), "boomc", &mut script);
    }
    Output::Standard.write(&script).map_err(boom_driver::complain)
}
