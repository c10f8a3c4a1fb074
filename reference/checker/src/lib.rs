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
mod builtins;
mod checker;
mod class_text;
mod declarations;
mod declare;
mod hints;
pub mod index;
mod other_edition;
mod overloads;
pub mod program;
mod scopes;
mod types;
mod usage;

use boom_syntax::lines::Lines;
use boom_syntax::{Diagnostic, Edition, Source};

use checker::{Checker, Goal};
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
    let (program, diagnostics) = check_for(Goal::Program, source, edition);
    Checked { program, diagnostics }
}

/// The diagnostics of [`check`], in a fraction of its memory.
pub fn diagnose(source: &Source, edition: Edition) -> Vec<Diagnostic> {
    check_for(Goal::Diagnostics, source, edition).1
}

fn check_for(goal: Goal, source: &Source, edition: Edition) -> (Option<Program>, Vec<Diagnostic>) {
    let (program, mut diagnostics) = check_one_edition(goal, source, edition);
    if diagnostics.iter().any(Diagnostic::is_error) {
        let reached = Phase::that_gave(program);
        other_edition::add_notes(source, edition.other(), reached, &mut diagnostics);
        return (None, diagnostics);
    }
    (program, diagnostics)
}

/// How far the front end got.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Phase {
    Parsing,
    Checking,
}

impl Phase {
    fn that_gave(program: Option<Program>) -> Self {
        if program.is_some() { Self::Checking } else { Self::Parsing }
    }
}

/// There is no program after a syntax error, and only part of one after any other.
fn check_one_edition(goal: Goal, source: &Source, edition: Edition) -> (Option<Program>, Vec<Diagnostic>) {
    let (lines, mut diagnostics) = Lines::read(source, edition);
    let program = lines.map(|lines| {
        let mut checker = Checker::new(source, edition, goal);
        diagnostics.extend(checker.run(&lines));
        checker.program
    });
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    (program, diagnostics)
}
