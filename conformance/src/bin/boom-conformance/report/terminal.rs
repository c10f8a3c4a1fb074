//! The report on standard output: causes, then failures, then a table by chapter.

use super::score::Score;
use super::{CauseRecord, Report, listing};
use crate::output::{BAD, GOOD, HEADING, counted, paint};

/// A short report keeps within this, as long as each cause can have a line.
const MOST_LINES: usize = 200;
/// The first causes are shown in full, however many others there are.
const ALWAYS_IN_FULL: usize = 3;
const SHOWN_UNEXPLAINED: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    Short,
    Full,
}

pub fn render(report: &Report, length: Length) -> String {
    let (causes, listing, ending) = (&report.findings.causes, listing::render(&report.findings), ending(report));
    let with = |in_full, listing: &str| diagnosis(report, in_full, length) + listing + &ending;
    let fits = |text: &String| text.lines().count() <= MOST_LINES;
    let everything = with(causes.len(), &listing);
    let is_listing_wanted = length == Length::Full || !report.findings.diagnosed && !report.findings.partial;
    if is_listing_wanted || fits(&everything) {
        return everything;
    }
    let hint = "--full shows every cause in full and lists every failure; --html FILE writes the same as a page.\n\n";
    let longer = (ALWAYS_IN_FULL + 1..=causes.len()).map(|in_full| with(in_full, hint));
    longer.take_while(fits).last().unwrap_or_else(|| with(ALWAYS_IN_FULL, hint))
}

/// Of each implementation's causes, the first `in_full` are shown so.
fn diagnosis(report: &Report, in_full: usize, length: Length) -> String {
    let mut text = String::new();
    let implementations = report.findings.implementations.iter().zip(&report.total).zip(&report.unexplained);
    for ((name, score), unexplained) in
        implementations.filter(|((_, score), _)| score.failed > 0 && report.findings.diagnosed)
    {
        let numbered = (1..).zip(&report.findings.causes);
        let causes: Vec<(usize, &CauseRecord)> = numbered.filter(|(_, cause)| cause.implementation == *name).collect();
        let (failures, found) = (counted(score.failed, "failure"), counted(causes.len(), "cause"));
        text += &(paint(HEADING, format!("{name}: {failures}, {found}")) + "\n\n");
        let (first, rest) = causes.split_at(in_full.min(causes.len()));
        text.extend(first.iter().map(|(number, cause)| cause.in_full(*number, &counted(cause.tests.len(), "test"))));
        text.extend(rest.iter().map(|(number, cause)| cause.in_one_line(*number)));
        text += if rest.is_empty() { "" } else { "\n" };
        if !unexplained.is_empty() {
            let shown = if length == Length::Full { unexplained.len() } else { SHOWN_UNEXPLAINED };
            text += &(paint(HEADING, format!("Unexplained: {}", counted(unexplained.len(), "failure"))) + "\n");
            text.extend(unexplained.iter().take(shown).map(|name| format!("  {name}\n")));
            text += if unexplained.len() > shown { "  …\n\n" } else { "\n" };
        }
    }
    text
}

fn ending(report: &Report) -> String {
    let (findings, mut text) = (&report.findings, String::new());
    if !findings.now_passing.is_empty() {
        text += &paint(HEADING, "Listed as known failures, but passing now; --update removes them:");
        text.extend(findings.now_passing.iter().map(|entry| format!("\n  {entry}")));
        text += "\n\n";
    }
    text += &table(report);
    text.extend(findings.implementations.iter().zip(&report.total).map(|(name, score)| verdict(name, score)));
    let judged = |name| format!("{name} has no `run` step, so it was judged only on accepting and rejecting.\n");
    text.extend(findings.front_ends.iter().map(judged));
    if findings.partial {
        let tests = counted(findings.tests.len(), "test");
        text += &(paint(BAD, format!("This report is partial: the run was interrupted after {tests}.")) + "\n");
    }
    text
}

fn table(report: &Report) -> String {
    const WIDTH: usize = "  invalid, rejected".len();
    let chapters = report.chapters.iter().map(|chapter| (chapter.title, &chapter.scores));
    let rows: Vec<_> = chapters.chain([("Total", &report.total)]).collect();
    let titles = rows.iter().map(|(title, _)| title.len());
    let title_width = titles.fold("Chapter".len(), usize::max);

    let names = &report.findings.implementations;
    let heads =
        ["valid, passed", "invalid, rejected", "invalid, proven"].map(|head| format!("{head:>WIDTH$}")).concat();
    let above: String = names.iter().map(|name| format!("{name:>0$}", heads.len())).collect();
    let mut text = paint(HEADING, format!("{:title_width$}{above}", "")) + "\n";
    text += &(paint(HEADING, format!("{:title_width$}{}", "Chapter", heads.repeat(names.len()))) + "\n");
    for (title, scores) in rows {
        let shares = scores.iter().flat_map(|Score { valid, invalid, .. }| {
            [(valid.passed, valid.total), (invalid.passed, invalid.total), (invalid.proven, invalid.total)]
        });
        let cells: String = shares.map(|(part, whole)| cell(part, whole, WIDTH)).collect();
        text += &format!("{title:title_width$}{cells}\n");
    }
    text + "\n"
}

fn cell(part: usize, whole: usize, width: usize) -> String {
    // Rounding down keeps 100% for a perfect score.
    let text = match (part * 100).checked_div(whole) {
        Some(percent) => format!("{part}/{whole} {percent:3}%"),
        None => "-".to_owned(),
    };
    paint(if part == whole { GOOD } else { BAD }, format!("{text:>width$}"))
}

fn verdict(name: &str, score: &Score) -> String {
    let mut text = format!("{name}: {} passed, {} failed", score.passed, score.failed);
    if score.known_failures > 0 {
        text += &format!(", {}", counted(score.known_failures, "known failure"));
    }
    if score.skipped > 0 {
        text += &format!(", {} skipped for their edition", score.skipped);
    }
    if score.invalid.proven < score.invalid.passed {
        let unproven = counted(score.invalid.passed - score.invalid.proven, "rejection");
        text += &format!("; {unproven} not proven by an accepted legal twin");
    }
    text + "\n"
}
