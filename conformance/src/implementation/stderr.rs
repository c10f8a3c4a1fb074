//! Reading our own diagnostics back from standard error.

use std::collections::BTreeSet;

use boom_spec::{Exception, Rule};

use crate::Fault;

/// The line in the `  at FILE:LINE:COLUMN` below an error's name (§failure.run-time).
pub(super) fn line_of_error(log: &str, exception: Exception) -> Option<u32> {
    let below = log.lines().skip_while(|&line| line != exception.name()).nth(1)?;
    line_of(below.strip_prefix("  at ")?)
}

/// The errors among our diagnostics. Each is a rule's id alone on a line, a message after `×`, and
/// then `╭─[FILE:LINE:COLUMN]`. Warnings and related places have other marks than `×`.
pub(super) fn faults(log: &str) -> BTreeSet<Fault> {
    let mut faults = BTreeSet::new();
    let mut lines = log.lines().filter(|line| !line.trim().is_empty());
    while let Some(rule) = lines.find_map(Rule::from_id) {
        if lines.next().is_some_and(|message| message.starts_with("  × ")) {
            let place = lines.find_map(|line| line.trim().strip_prefix("╭─[")?.strip_suffix(']'));
            faults.insert(Fault { line: place.and_then(line_of).unwrap_or(0), rule });
        }
    }
    faults
}

fn line_of(place: &str) -> Option<u32> {
    place.rsplit(':').nth(1)?.parse().ok()
}

#[cfg(test)]
mod tests {
    use boom_syntax::{Colour, Diagnostic, Source, Span};

    use super::*;

    #[test]
    fn warnings_and_related_places_are_not_faults() {
        let source = Source::new("a:1:b.boom", "one\nscope.shadowing\nthree\n");
        let (one, two, three) = (Span::new(0, 3), Span::new(4, 9), Span::new(20, 25));
        let diagnostics = [
            Diagnostic::warning(Rule::ScopeShadowing, one, "odd"),
            Diagnostic::error(Rule::SourceKeywords, three, "bad").with_related(one, "see"),
            Diagnostic::error(Rule::FailureLimits, two, "two\nlines"),
        ];
        let log: String = diagnostics.iter().map(|d| d.render(&source, Colour::Off)).collect();
        let expected = [(2, Rule::FailureLimits), (3, Rule::SourceKeywords)];
        assert_eq!(faults(&log), expected.map(|(line, rule)| Fault { line, rule }).into());
    }

    #[test]
    fn a_run_time_error_has_its_place_below_its_name() {
        let line = |log| line_of_error(log, Exception::ModByZero);
        assert_eq!(line("warning\nModByZeroException\n  at a:b.boom:12:3\n"), Some(12));
        assert_eq!(line("ModByZeroException"), None);
    }
}
