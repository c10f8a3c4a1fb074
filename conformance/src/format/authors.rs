//! The layout of the tests that the language's authors wrote: the file's name says what to expect.

use std::path::Path;

use boom_spec::Exception;
use boom_syntax::{Edition, Source};

use super::TestError;
use super::directive::Directive;
use super::expectation::{Expectation, Output};
use crate::Ending;

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Output,
    Rejection,
    RuntimeError,
}

impl Kind {
    /// `None` for a file of another name, or one that cites a rule or has an expectation in our format.
    pub fn of(path: &Path, source: &Source) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy();
        let prefixes = [("test-", Self::Output), ("fail-", Self::Rejection), ("runtime-err-", Self::RuntimeError)];
        let (_, kind) = prefixes.into_iter().find(|(prefix, _)| name.starts_with(prefix))?;
        let mut directives = source.text().lines().filter_map(|line| Directive::find(line).ok()?);
        directives.all(|directive| matches!(directive, Directive::Edition(_))).then_some(kind)
    }

    pub fn expectation(self, out_file: Option<Vec<u8>>) -> Result<Expectation, TestError> {
        let (output, ending) = match (self, out_file) {
            // Its `.out`, if any, is the wording of a message.
            (Self::Rejection, _) => (Output::Exactly(Vec::new()), Ending::Rejected(None)),
            (_, None) => return Err(TestError::Expectations("the test's `.out` file is missing")),
            (Self::Output, Some(out)) => (Output::IgnoringTrailingBlanks(out), Ending::Finished),
            (Self::RuntimeError, Some(out)) => runtime_error(&out)?,
        };
        Ok(Expectation { rules: Vec::new(), edition: Some(Edition::Final), output, ending })
    }
}

/// The last line names the error. Any lines before it are the output.
fn runtime_error(out_file: &[u8]) -> Result<(Output, Ending), TestError> {
    let text = out_file.trim_ascii_end();
    let last_line = text.iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
    let (before, name) = text.split_at(last_line);
    let exception = Exception::from_name(&String::from_utf8_lossy(name.trim_ascii()))
        .ok_or(TestError::Expectations("the `.out` file does not end with a run-time error's name"))?;
    let output = match before {
        [] => Output::Any,
        _ => Output::IgnoringTrailingBlanks(before.to_vec()),
    };
    Ok((output, Ending::Failed { exception, line: None }))
}

/// Drops the blanks at the end of each line, and empty lines at the end of the text.
pub(super) fn trim_lines(text: &[u8]) -> Vec<u8> {
    let lines = text.trim_ascii_end().split_inclusive(|&byte| byte == b'\n');
    lines.flat_map(|line| line.trim_ascii_end().iter().chain(b"\n")).copied().collect()
}
