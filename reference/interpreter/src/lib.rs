//! The reference interpreter of Boomslang: a tree walker that defines what programs do.
//!
//! The `evaluator` folder is the definition, with one file for each chapter of the specification.
//! The `machine` folder holds what it runs on: memory and the stack.
//!
//! ```
//! use boom_ref::{Options, Outcome};
//! use boom_syntax::{Edition, Source};
//!
//! let source = Source::new("greeting.boom", "println('h' + \"iss\")\n");
//! let mut output = Vec::new();
//! let outcome = boom_ref::run(&source, Edition::Manual, &Options::default(), &mut output);
//! assert!(matches!(outcome, Outcome::Finished));
//! assert_eq!(output, b"hiss\n");
//! ```

mod evaluator;
mod machine;
mod options;
mod routine;
mod runtime_error;
mod trace;

use std::io::{self, Write};

use boom_checker::program::Program;
use boom_syntax::{Diagnostic, Edition, Source, Span};

use evaluator::{Evaluator, Failure};
pub use options::{HeapLimit, MalformedHeapLimit, Options};
pub use runtime_error::RuntimeError;
pub use trace::execute_recorded;
use trace::{Observer, Silent, Tracer};

/// How a run ended. In every case, the output has been flushed as far as it could be.
#[derive(Debug)]
pub enum Outcome {
    /// The program reached its end.
    Finished,
    /// The program did not run. At least one of the diagnostics is an error.
    Rejected(Vec<Diagnostic>),
    /// The program ended in a run-time error.
    Failed(RuntimeError),
    /// The program was stopped because its output could not be written.
    OutputFailed(io::Error),
}

/// Checks a program and runs it. To see the warnings of an accepted program too, use
/// [`boom_checker::check`] and [`execute`].
pub fn run(source: &Source, edition: Edition, options: &Options, output: &mut (dyn Write + Send)) -> Outcome {
    let checked = boom_checker::check(source, edition);
    match checked.program {
        Some(program) => execute(&program, options, output),
        None => Outcome::Rejected(checked.diagnostics),
    }
}

/// Runs a checked program.
pub fn execute(program: &Program, options: &Options, output: &mut (dyn Write + Send)) -> Outcome {
    observe(program, options, output, &mut Silent)
}

/// Runs a checked program, and writes each step to `log` with the rule behind it.
pub fn execute_traced(
    program: &Program,
    source: &Source,
    options: &Options,
    output: &mut (dyn Write + Send),
    log: &mut (dyn Write + Send),
) -> Outcome {
    observe(program, options, output, &mut Tracer::new(program, source, log))
}

fn observe(program: &Program, options: &Options, output: &mut dyn Write, observer: &mut impl Observer) -> Outcome {
    let ended = machine::run(options.heap_limit, || Evaluator::run(program, output, observer));
    match (ended.map_err(|failure| *failure), output.flush()) {
        (Err(Failure::Output(error)), _) | (_, Err(error)) => Outcome::OutputFailed(error),
        (Err(Failure::Placed(error)), Ok(())) => Outcome::Failed(error),
        // It arose in no expression, as when the system grants no stack at all.
        (Err(Failure::Raised(exception, detail)), Ok(())) => {
            Outcome::Failed(RuntimeError::new(exception, Span::default(), detail))
        }
        (Ok(()), Ok(())) => Outcome::Finished,
    }
}
