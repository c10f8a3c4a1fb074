//! What `boom-ref` and `boomc` do alike: read a file, choose its edition, check it and report.
//!
//! Unlike the other libraries, this one uses files, the environment and standard error. Each
//! function that returns an [`Exit`] as its error has already said why.
//!
//! ```
//! use boom_driver::{EditionOption, Exit};
//!
//! let missing = boom_driver::load("no such file.boom".as_ref(), EditionOption::default());
//! assert!(matches!(missing, Err(Exit::Usage)));
//! ```

mod input;
mod memory;
mod output;
mod process;
mod report;
#[cfg(unix)]
mod signals;

use std::path::Path;
use std::process::{ExitCode, Termination};

use boom_checker::program::Program;
use boom_syntax::Source;

pub use input::{EditionOption, read_bytes, read_source, source_name};
pub use memory::{Allocator, expecting_refusals, watch_other_refusals};
pub use output::{output_failed, parse_arguments, print, standard_output};
pub use process::prepare_process;
pub use report::{colour_of, complain, report, write_stderr};
#[cfg(unix)]
pub use signals::{end_by_signal, is_ignored, obey_as_first_process, watch_signals};

/// How a command ends, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    /// 0
    Done,
    /// 1: a run-time error, or a check that found a difference.
    Failed,
    /// 65: the program is rejected.
    Rejected,
    /// 2: wrong usage, or a file that cannot be read or written.
    Usage,
}

impl Termination for Exit {
    fn report(self) -> ExitCode {
        ExitCode::from(match self {
            Self::Done => 0,
            Self::Failed => 1,
            Self::Usage => 2,
            Self::Rejected => 65,
        })
    }
}

/// Reads and checks the program at `path`, or on standard input for `-`, and shows its diagnostics.
pub fn load(path: &Path, edition: EditionOption) -> Result<(Source, Program), Exit> {
    let source = read_source(path)?;
    let checked = boom_checker::check(&source, edition.resolve(&source)?);
    report(&source, &checked.diagnostics);
    Ok((source, checked.program.ok_or(Exit::Rejected)?))
}
