//! Writing a program, and what the reference did with it, as a test.

use std::fmt::Write;

use boom_spec::Rule;
use boom_syntax::{Edition, Source, printable};

use crate::{Ending, Fault, Observation, Test};

/// A test whose expectation comes from the reference, and not from the specification.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestFile {
    /// Its text, which starts with `# UNCHECKED`.
    pub text: String,
    /// Its `.out` file, if comments cannot hold the output.
    pub out: Option<Vec<u8>>,
}

/// The lines above a recorded test's code.
pub(crate) fn header(edition: Edition) -> String {
    format!("# UNCHECKED: check the expectation against the specification, and cite its rules.\n# edition: {edition}\n")
}

impl TestFile {
    /// Runs the reference on code that is known to end.
    pub(crate) fn recorded(code: &str, edition: Edition, rule: Option<Rule>) -> Self {
        let program = header(edition) + &rule.map(|rule| format!("# rule: {rule}\n")).unwrap_or_default() + code;
        let expected = Observation::of_reference(&Source::new("", &program), edition);
        let file = Self::expecting(&program, &expected);
        let test = Test::from_files("".as_ref(), file.text.clone().into(), file.out.clone(), None);
        if test.is_ok_and(|test| test.judge(&Observation::of_reference(test.source(), edition)).is_ok()) {
            return file;
        }
        // The line of the error ends inside a string or a comment. Only our own implementations are held to a line.
        let ending = match expected.ending.clone() {
            Ending::Failed { exception, .. } => Ending::Failed { exception, line: Some(1) },
            Ending::Rejected(faults) => {
                Ending::Rejected(faults.map(|all| all.into_iter().map(|it| Fault { line: 1, ..it }).collect()))
            }
            other => other,
        };
        Self::expecting(&program, &Observation { ending, ..expected })
    }

    /// Adds a comment at the end.
    pub fn note(&mut self, note: &str) {
        // Only a `#` between backquotes is sure to start no directive.
        let parts: Vec<_> = printable(note).split("`#`").map(|part| part.replace(['#', '\n'], " ")).collect();
        let _ = writeln!(self.text, "# {}", parts.join("`#`"));
    }

    pub(crate) fn expecting(program: &str, expected: &Observation) -> Self {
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
        Self { text, out: comments.is_none().then(|| output.to_vec()) }
    }
}
