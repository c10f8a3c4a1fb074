//! Writing a program, and what the reference did with it, as a test.

use std::fmt::Write;

use boom_syntax::printable;

use crate::{Ending, Observation};

/// The first line of a test whose expectation comes from the reference, and not from the specification.
pub(crate) const UNCHECKED: &str = "# UNCHECKED: check the expectation against the specification, and cite its rules.";

/// The test's text, and its `.out` file if comments cannot hold the output. `note` becomes its last line.
pub(crate) fn with_expectations<'a>(
    program: &str,
    expected: &'a Observation,
    note: &str,
) -> (String, Option<&'a [u8]>) {
    let mut text = String::new();
    for (line, code) in (1..).zip(program.lines()) {
        text += code;
        let _ = match &expected.ending {
            Ending::Failed { exception, line: at } if *at == Some(line) => {
                write!(text, "  # expect-runtime-error: {exception}")
            }
            Ending::Rejected(Some(faults)) => match faults.iter().find(|fault| fault.line == line) {
                Some(fault) => write!(text, "  # expect-error: {}", fault.rule),
                None => Ok(()),
            },
            _ => Ok(()),
        };
        text.push('\n');
    }

    let output = &expected.output[..];
    let is_plain = |text: &&str| {
        let has_controls = text.contains(|it: char| it.is_control() && it != '\n');
        !has_controls && !text.contains(" \n") && (text.is_empty() || text.ends_with('\n'))
    };
    // A test must expect something, if only an empty file.
    let says_nothing = output.is_empty() && expected.ending == Ending::Finished;
    let comments = str::from_utf8(output).ok().filter(is_plain).filter(|_| !says_nothing);
    for line in comments.unwrap_or_default().lines() {
        text += format!("# expect: {line}").trim_end_matches(' ');
        text.push('\n');
    }
    // A `#` in the note could start a directive.
    let note = printable(note).replace(['#', '\n'], " ");
    (format!("{text}# {note}\n"), comments.is_none().then_some(output))
}
