//! Says which errors the other edition would not raise, by checking the program in it too.

use std::cell::LazyCell;

use boom_spec::{Chapter, Rule};
use boom_syntax::{Diagnostic, Edition, MAX_ERRORS, Source};

use crate::{Phase, check_one_edition};

pub(crate) fn add_notes(source: &Source, other: Edition, diagnostics: &mut [Diagnostic]) {
    let faulty_lines = LazyCell::new(|| faulty_lines(source, other));
    for error in diagnostics.iter_mut().filter(|diagnostic| diagnostic.is_error()) {
        let line = source.line(error.span.start);
        let only_here = match error.rule {
            Rule::FailureLimits | Rule::SourceEncoding => false,
            rule if rule.chapter() == Chapter::Edition => true,
            _ => faulty_lines.as_ref().is_some_and(|lines| !lines.contains(&line)),
        };
        if only_here {
            error.help.push(format!(
                "the `{other}` edition does not raise this error: choose it with `--edition {other}`, \
                 or with a first line `# edition: {other}`"
            ));
        }
    }
}

/// The lines with errors in `edition`, unless some may have gone unreported.
fn faulty_lines(source: &Source, edition: Edition) -> Option<Vec<u32>> {
    let (checked, phase) = check_one_edition(source, edition);
    let errors = checked.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let lines: Vec<u32> = errors.map(|error| source.line(error.span.start)).collect();
    (phase == Phase::Checking && lines.len() < MAX_ERRORS).then_some(lines)
}
