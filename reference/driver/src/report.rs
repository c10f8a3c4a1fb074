//! Messages on standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use boom_syntax::{Colour, Diagnostic, MAX_ERRORS, Source, printable};

use crate::Exit;

/// Colour only for a terminal, and not if `NO_COLOR` is set.
pub fn colour_of(stream: &impl IsTerminal) -> Colour {
    let declined = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    if stream.is_terminal() && !declined { Colour::On } else { Colour::Off }
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn write_stderr(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Says in one line that the command cannot do its work, and gives the exit for that.
pub fn complain(cause: impl Display) -> Exit {
    write_stderr(&format!("error: {}\n", printable(&cause.to_string())));
    Exit::Usage
}

/// Shows diagnostics, and after any errors their number and where to read more.
pub fn report(source: &Source, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        write_stderr(&(diagnostic.render(source, colour_of(&io::stderr())) + "\n"));
    }
    let mut errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let Some(first) = errors.next() else { return };
    let count = match 1 + errors.count() {
        1 => "1 error".to_owned(),
        MAX_ERRORS => format!("{MAX_ERRORS} errors, the most that one run reports"),
        count => format!("{count} errors"),
    };
    write_stderr(&format!("{count}. To read the rule, run `boom-ref explain {}`.\n", first.rule));
}
