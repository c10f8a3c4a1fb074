//! What a report says of one cause.

use boom_conformance::{Cause, MismatchKind};
use boom_reliance::Construct;
use boom_spec::Rule;
use boom_syntax::{Source, printable};
use serde::{Deserialize, Serialize};

use super::record::rule_id;
use crate::output::{BAD, HEADING, QUIET, block, counted, diff_style, paint};

/// More of a witness than this is left to the page and the files.
const SHOWN_LINES: usize = 14;
const SHOWN_WIDTH: usize = 300;
const SHOWN_DIFF_LINES: usize = 6;

#[derive(Serialize, Deserialize)]
pub struct CauseRecord {
    pub implementation: String,
    pub edition: String,
    #[serde(with = "rule_id")]
    pub rule: Rule,
    pub summary: String,
    /// Their phrases.
    pub constructs: Vec<String>,
    /// A report may lack this field and the next.
    #[serde(skip_serializing_if = "Option::is_none")]
    construct_ids: Option<Vec<String>>,
    /// Whether the output is the gravest thing that the witness gets wrong.
    #[serde(skip_serializing_if = "Option::is_none")]
    wrong_output: Option<bool>,
    pub witness: String,
    /// How the witness fails, in one line.
    pub failure: String,
    pub diff: String,
    pub stderr: String,
    pub message: Option<String>,
    pub tests: Vec<String>,
}

impl CauseRecord {
    pub fn new(implementation: &str, cause: &Cause, tests: Vec<String>) -> Self {
        let decoded = || Source::new("", &cause.witness).text().to_owned();
        Self {
            implementation: implementation.to_owned(),
            edition: cause.edition.name().to_owned(),
            rule: cause.rule,
            summary: cause.summary.clone(),
            constructs: cause.constructs.iter().map(ToString::to_string).collect(),
            construct_ids: Some(cause.constructs.iter().map(Construct::id).collect()),
            wrong_output: Some(cause.mismatch.kind == MismatchKind::Output),
            witness: String::from_utf8(cause.witness.clone()).unwrap_or_else(|_| decoded()),
            failure: cause.mismatch.summary.clone(),
            diff: cause.mismatch.diff.clone(),
            stderr: cause.mismatch.log.clone(),
            message: cause.message.clone(),
            tests,
        }
    }

    /// The ids of its constructs, or else their phrases.
    pub fn construct_names(&self) -> &[String] {
        self.construct_ids.as_ref().unwrap_or(&self.constructs)
    }

    /// Whether two searches have found the same. A summary that names no construct fits many faults.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_said_alike = self.summary == other.summary && !self.constructs.is_empty();
        self.implementation == other.implementation && (is_said_alike || self.witness == other.witness)
    }

    /// `count` says how much it accounts for.
    pub fn in_full(&self, number: usize, count: &str) -> String {
        let Self { edition, rule, summary, witness, failure, diff, message, .. } = self;
        let mut text = paint(HEADING, format!("{number}. {summary}")) + &format!(" ({count})\n");
        text += &block("   │ ", &start_of(witness, SHOWN_LINES), |_| Default::default());
        text += &format!("   {} {}\n", paint(BAD, format!("In {edition},")), cut(failure));
        if diff.lines().count() > 2 && self.wrong_output != Some(false) {
            text += &block("     ", &start_of(diff, SHOWN_DIFF_LINES), diff_style);
        }
        text += &block("   > ", &cut(message.as_deref().unwrap_or_default()), |_| QUIET);
        text += &format!("   {rule} ({})\n", rule.citation());
        let said: Vec<_> = rule.text().lines().filter(|line| !line.is_empty() && !line.starts_with("```")).collect();
        text + &block("     ", &said.join("\n"), |_| QUIET) + "\n"
    }

    pub fn in_one_line(&self, number: usize) -> String {
        let count = counted(self.tests.len(), "test");
        format!("{number:3}. {count:>9}  {}  {}\n", self.summary, paint(QUIET, format!("[{}]", self.rule)))
    }
}

fn start_of(text: &str, most_lines: usize) -> String {
    let lines: String = text.lines().take(most_lines).map(|line| cut(line) + "\n").collect();
    match text.lines().count().saturating_sub(most_lines) {
        0 if text.is_empty() => "(an empty file)\n".to_owned(),
        0 => lines,
        more => format!("{lines}… and {}\n", counted(more, "more line")),
    }
}

fn cut(line: &str) -> String {
    let end = line.char_indices().nth(SHOWN_WIDTH).map_or(line.len(), |(at, _)| at);
    printable(&line[..end]) + if end < line.len() { "…" } else { "" }
}
