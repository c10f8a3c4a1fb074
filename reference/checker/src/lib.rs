//! The second half of Boomslang's front end: from source to a checked program, or to diagnostics.
//!
//! The checker accepts or rejects, gives each expression its type and picks each overload. What a
//! program then *does* is for each implementation to work out by itself.
//!
//! ```
//! use boom_syntax::{Edition, Source};
//!
//! let source = Source::new("wide.boom", "long big = 1\n");
//! assert!(boom_checker::check(&source, Edition::Final).program.is_some());
//!
//! let rejected = boom_checker::check(&source, Edition::Manual);
//! assert_eq!(rejected.diagnostics[0].rule.id(), "edition.widening");
//! ```

mod body;
mod checker;
mod declare;
mod hints;
mod other_edition;
mod overloads;
pub mod program;
mod scopes;
mod types;

use boom_syntax::{Diagnostic, Edition, Source};

use checker::Checker;
use program::Program;
pub use types::{ArrayType, Type};

/// The result of [`check`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Checked {
    /// The program, unless there is an error.
    pub program: Option<Program>,
    /// Errors and warnings, in the order of the source.
    pub diagnostics: Vec<Diagnostic>,
}

/// Parses and checks a program. Types and names are checked only if it has no syntax errors.
pub fn check(source: &Source, edition: Edition) -> Checked {
    let (mut checked, reached) = check_one_edition(source, edition);
    if checked.program.is_none() {
        other_edition::add_notes(source, edition.other(), reached, &mut checked.diagnostics);
    }
    checked
}

/// How far the front end got.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Phase {
    Parsing,
    Checking,
}

fn check_one_edition(source: &Source, edition: Edition) -> (Checked, Phase) {
    let parsed = boom_syntax::parse(source, edition);
    let mut diagnostics = parsed.diagnostics;
    let Some(module) = parsed.module else {
        return (Checked { program: None, diagnostics }, Phase::Parsing);
    };
    let (program, found) = Checker::new(source, edition).run(&module);
    diagnostics.extend(found);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    let program = (!diagnostics.iter().any(Diagnostic::is_error)).then_some(program);
    (Checked { program, diagnostics }, Phase::Checking)
}
