//! `boom-ref FILE`

use std::io::{self, BufWriter, IsTerminal};
use std::path::Path;

use boom_driver::{EditionOption, Exit, colour_of, complain, write_stderr};
use boom_ref::{Options, Outcome};

use crate::output;

const OUTPUT_BUFFER: usize = 64 << 10;

#[derive(Clone, Copy)]
pub enum Mode {
    Plain,
    Traced,
}

pub fn run(file: &Path, edition: EditionOption, mode: Mode) -> Result<(), Exit> {
    let (source, program) = boom_driver::load(file, edition)?;
    let options = options()?;
    // Standard output flushes each line by itself, which keeps it in step with a reader or a trace.
    let mut stdout = io::stdout();
    let outcome = match mode {
        Mode::Traced => boom_ref::execute_traced(&program, &source, &options, &mut stdout, &mut io::stderr()),
        Mode::Plain if stdout.is_terminal() => boom_ref::execute(&program, &options, &mut stdout),
        Mode::Plain => boom_ref::execute(&program, &options, &mut BufWriter::with_capacity(OUTPUT_BUFFER, stdout)),
    };
    match outcome {
        Outcome::Finished => Ok(()),
        Outcome::Rejected(_) => Err(Exit::Rejected),
        Outcome::OutputFailed(error) => output::failed(&error),
        Outcome::Failed(error) => {
            write_stderr(&error.render(&source, colour_of(&io::stderr())));
            Err(Exit::Failed)
        }
    }
}

fn options() -> Result<Options, Exit> {
    let mut options = Options::default();
    if let Some(limit) = std::env::var_os("BOOM_MAX_HEAP").filter(|limit| !limit.is_empty()) {
        options.heap_limit =
            (limit.to_string_lossy().parse()).map_err(|error| complain(format_args!("BOOM_MAX_HEAP: {error}")))?;
    }
    Ok(options)
}
