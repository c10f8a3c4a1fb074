//! Every failure, under the first rule that its test cites.

use boom_spec::Rule;

use super::score::grouped;
use super::{Failure, Findings, Status, TestRecord};
use crate::output::{BAD, HEADING, QUIET, block, counted, diff_style, paint};

/// Further failures of one rule get a line each: they tend to have the same cause.
const DETAILED_FOR_EACH_RULE: usize = 3;

pub fn render(findings: &Findings) -> String {
    let has_failed = |test: &&TestRecord| test.results.iter().any(|r| r.status == Status::Failed);
    let groups = grouped(findings.tests.iter().filter(has_failed), |test| [test.rules.first().copied()]);
    groups.into_iter().map(|(rule, tests)| group(rule, &tests, &findings.implementations)).collect()
}

fn group(rule: Option<Rule>, tests: &[&TestRecord], implementations: &[String]) -> String {
    let title = rule.map_or("No rule".to_owned(), |rule| format!("{rule} ({})", rule.citation()));
    let mut text = paint(HEADING, format!("{title}: {} failed", counted(tests.len(), "test"))) + "\n";
    text += &block("  ", rule.map_or("", Rule::text), |_| QUIET);
    text += "\n";
    for (index, test) in tests.iter().enumerate() {
        for (implementation, result) in implementations.iter().zip(&test.results) {
            for failure in &result.failures {
                let setting = [std::slice::from_ref(implementation), &failure.editions].concat().join(", ");
                text += &format!("  {} {} ({setting})", paint(BAD, "FAIL"), test.name);
                text += &match rule.is_none() || index < DETAILED_FOR_EACH_RULE {
                    true => details(failure),
                    false => format!(": {}\n", failure.summary),
                };
            }
        }
    }
    text.trim_end().to_owned() + "\n\n"
}

fn details(failure: &Failure) -> String {
    let Failure { summary, diff, stderr, reproduce, .. } = failure;
    let (diff, stderr) = (block("      ", diff, diff_style), block("      > ", stderr, |_| QUIET));
    format!("\n    {summary}\n{diff}{stderr}    $ {reproduce}\n\n")
}
