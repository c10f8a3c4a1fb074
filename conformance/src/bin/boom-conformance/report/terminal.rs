//! The report on standard output: failures by rule, then a table by chapter.

use boom_spec::Rule;

use super::score::{Score, grouped};
use super::{Failure, Report, Status, TestRecord};
use crate::output::{BAD, GOOD, HEADING, QUIET, block, counted, diff_style, paint};

/// Further failures of one rule get a line each: they tend to have the same cause.
const DETAILED_FOR_EACH_RULE: usize = 3;

pub fn render(report: &Report) -> String {
    let has_failed = |test: &&TestRecord| test.results.iter().any(|r| r.status == Status::Failed);
    let failed = report.tests.iter().filter(has_failed);
    let mut text = String::new();
    for (rule, tests) in grouped(failed, |test| [test.rules.first().copied()]) {
        text += &group(rule, &tests, &report.implementations);
    }
    if !report.now_passing.is_empty() {
        text += &paint(HEADING, "Listed as known failures, but passing now; --update removes them:");
        text.extend(report.now_passing.iter().map(|entry| format!("\n  {entry}")));
        text += "\n\n";
    }
    text += &table(report);
    text.extend(report.implementations.iter().zip(&report.total).map(|(name, &s)| verdict(name, s)));
    text
}

fn group(rule: Option<Rule>, tests: &[&TestRecord], implementations: &[String]) -> String {
    let title = rule.map_or("No rule".to_owned(), |rule| format!("{rule} ({})", rule.citation()));
    let mut text = paint(HEADING, format!("{title}: {} failed", counted(tests.len(), "test"))) + "\n";
    text += &block("  ", rule.map_or("", Rule::text), |_| QUIET);
    text += "\n";
    for (index, test) in tests.iter().enumerate() {
        for (implementation, result) in implementations.iter().zip(&test.results) {
            for failure in &result.failures {
                let setting = [&[implementation.as_str()], &failure.editions[..]].concat().join(", ");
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

fn table(report: &Report) -> String {
    const SCORE_WIDTH: usize = "1000/1000 100%".len();
    let chapters = report.chapters.iter().map(|chapter| (chapter.title, &chapter.scores));
    let rows: Vec<_> = chapters.chain([("Total", &report.total)]).collect();
    let titles = rows.iter().map(|(title, _)| title.len());
    let title_width = titles.fold("Chapter".len(), usize::max);
    let names = report.implementations.iter().map(|name| name.chars().count());
    let width = names.fold(SCORE_WIDTH, usize::max) + 3;

    let names: String = report.implementations.iter().map(|name| format!("{name:>width$}")).collect();
    let mut text = paint(HEADING, format!("{:title_width$}{names}", "Chapter")) + "\n";
    for (title, scores) in rows {
        let cells: String = scores.iter().map(|&score| cell(score, width)).collect();
        text += &format!("{title:title_width$}{cells}\n");
    }
    text + "\n"
}

fn cell(score: Score, width: usize) -> String {
    // Rounding down keeps 100% for a perfect score.
    let text = match (score.passed * 100).checked_div(score.run()) {
        Some(percent) => format!("{}/{} {percent:3}%", score.passed, score.run()),
        None => "-".to_owned(),
    };
    paint(if score.passed == score.run() { GOOD } else { BAD }, format!("{text:>width$}"))
}

fn verdict(name: &str, score: Score) -> String {
    let mut text = format!("{name}: {} passed, {} failed", score.passed, score.failed);
    if score.known_failures > 0 {
        text += &format!(", {}", counted(score.known_failures, "known failure"));
    }
    if score.skipped > 0 {
        text += &format!(", {} skipped for their edition", score.skipped);
    }
    text + "\n"
}
