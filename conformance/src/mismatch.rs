//! How a run differs from what was expected, in a form that is short and safe to show.

use std::fmt::{self, Write};

use boom_syntax::printable;
use similar::{Algorithm, Change, ChangeTag};

use crate::implementation::misreported;
use crate::{Ending, Observation};

/// Equal lines shown before the first difference.
const CONTEXT_LINES: usize = 3;
/// Lines of each side that are compared, so that a flood of output costs little.
const COMPARED_LINES: usize = 200;
const SHOWN_LINES: usize = 30;
/// Lines shown in a row with one sign, so that a long stretch of one side leaves room for the other.
const SHOWN_RUN: usize = 8;
const SHOWN_BYTES: usize = 400;
/// Equal bytes shown before the first difference within a line.
const CONTEXT_BYTES: usize = 80;

/// A difference between a run and its expectation. Its texts hold no control characters but tabs
/// and line ends.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// The gravest thing that differs.
    pub kind: MismatchKind,
    /// That difference, in one line.
    pub summary: String,
    /// The output around its first difference: `-` marks expected lines and `+` observed ones.
    /// It is empty if the outputs are equal.
    pub diff: String,
    /// The start of [`Observation::log`](crate::Observation::log).
    pub log: String,
    pub(crate) wrong_line: Box<WrongLine>,
}

/// The first line that the output lacks, and the first that it should not have. Each has its line end, unless it
/// is long and cut short.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct WrongLine {
    pub expected: Option<Vec<u8>>,
    pub observed: Option<Vec<u8>>,
}

/// What can differ, gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum MismatchKind {
    /// The way the run ended, or the name of its run-time error.
    Ending,
    /// The output.
    Output,
    /// The line of a run-time error, or the rules and lines of a rejection.
    Place,
}

impl Mismatch {
    /// `observed_output` is as much of the run's output as is to be compared.
    pub(crate) fn find(
        (expected, expected_output): (&Ending, &[u8]),
        observed_output: &[u8],
        run: &Observation,
    ) -> Result<(), Self> {
        let (observed, log) = (&run.ending, &run.log);
        let outputs =
            (expected_output != observed_output).then(|| Divergence::between(expected_output, observed_output));
        let (kind, summary) = match (compare_endings(expected, observed), &outputs) {
            (None, None) => return Ok(()),
            (None | Some(MismatchKind::Place), Some(outputs)) => (MismatchKind::Output, outputs.summary()),
            (Some(kind), _) => match observed {
                _ if run.is_only_accepted() => (kind, format!("expected {expected}, but the program was accepted")),
                Ending::Broke { .. } => (kind, format!("expected {expected}, but {observed}")),
                _ => (kind, format!("expected {expected}, got {observed}")),
            },
        };
        let summary = misreported(expected, run).filter(|_| kind == MismatchKind::Ending).unwrap_or(summary);
        let changes = outputs.map(|outputs| outputs.changes()).unwrap_or_default();
        let (diff, wrong_line) = (diff(&changes), Box::new(WrongLine::of(&changes)));
        let log = first_lines(log.trim_end().lines().map(|line| shown(line.as_bytes())));
        Err(Self { kind, summary: printable(&summary), diff, log, wrong_line })
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n{}{}", self.summary, self.diff, self.log)
    }
}

impl std::error::Error for Mismatch {}

fn compare_endings(expected: &Ending, observed: &Ending) -> Option<MismatchKind> {
    fn places<T: PartialEq>(expected: &Option<T>, observed: &Option<T>) -> Option<MismatchKind> {
        (expected.as_ref()? != observed.as_ref()?).then_some(MismatchKind::Place)
    }
    match (expected, observed) {
        (Ending::Finished, Ending::Finished) => None,
        (Ending::Rejected(expected), Ending::Rejected(observed)) => places(expected, observed),
        (Ending::Failed { exception, line }, Ending::Failed { exception: observed, line: observed_line })
            if exception == observed =>
        {
            places(line, observed_line)
        }
        _ => Some(MismatchKind::Ending),
    }
}

/// The lines of two unequal outputs, with their line ends, from just before they part.
struct Divergence<'a> {
    equal_lines: usize,
    context: usize,
    expected: Vec<&'a [u8]>,
    observed: Vec<&'a [u8]>,
}

impl<'a> Divergence<'a> {
    fn between(expected: &'a [u8], observed: &'a [u8]) -> Self {
        let lines = |output: &'a [u8]| output.split_inclusive(|&byte| byte == b'\n');
        let equal_lines = common_prefix(lines(expected), lines(observed));
        let context = equal_lines.min(CONTEXT_LINES);
        let window = |output| lines(output).skip(equal_lines - context).take(COMPARED_LINES).collect();
        Self { equal_lines, context, expected: window(expected), observed: window(observed) }
    }

    fn summary(&self) -> String {
        let (expected, observed) = (self.expected.get(self.context), self.observed.get(self.context));
        // Of two long lines, show the part where they differ.
        let equal_bytes = expected.zip(observed).map_or(0, |(a, b)| common_prefix(*a, *b));
        let start = equal_bytes.saturating_sub(CONTEXT_BYTES);
        let cut = if start > 0 { "…" } else { "" };
        let quote = |line: Option<&&[u8]>| match line.map(|line| &line[start..]) {
            None => "the end of the output".to_owned(),
            Some([text @ .., b'\n']) => format!("\"{cut}{}\"", shown(text)),
            Some(text) => format!("\"{cut}{}\" with no line end", shown(text)),
        };
        let line = self.equal_lines + 1;
        format!("line {line} of the output: expected {}, got {}", quote(expected), quote(observed))
    }

    fn changes(&self) -> Vec<Change<&'a [u8]>> {
        let edits = similar::capture_diff_slices(Algorithm::Myers, &self.expected, &self.observed);
        edits.iter().flat_map(|edit| edit.iter_changes(&self.expected, &self.observed)).collect()
    }
}

impl WrongLine {
    fn of(changes: &[Change<&[u8]>]) -> Self {
        let first = |tag| {
            let line = changes.iter().find(|change| change.tag() == tag)?.value();
            Some(line[..line.len().min(SHOWN_BYTES)].to_vec())
        };
        Self { expected: first(ChangeTag::Delete), observed: first(ChangeTag::Insert) }
    }
}

fn diff(changes: &[Change<&[u8]>]) -> String {
    let runs = changes.chunk_by(|a, b| a.tag() == b.tag());
    first_lines(runs.flat_map(|run| {
        let sign = match run[0].tag() {
            ChangeTag::Equal => ' ',
            ChangeTag::Delete => '-',
            ChangeTag::Insert => '+',
        };
        let lines = run.iter().take(SHOWN_RUN).map(move |change| match change.value() {
            [text @ .., b'\n'] => format!("{sign} {}", shown(text)),
            text => format!("{sign} {} (no line end)", shown(text)),
        });
        lines.chain((run.len() > SHOWN_RUN).then(|| "…".to_owned()))
    }))
}

fn common_prefix<I: IntoIterator<Item: PartialEq>>(a: I, b: I) -> usize {
    a.into_iter().zip(b).take_while(|(a, b)| a == b).count()
}

fn first_lines(mut lines: impl Iterator<Item = String>) -> String {
    let text: String = lines.by_ref().take(SHOWN_LINES).map(|line| line + "\n").collect();
    if lines.next().is_some() { text + "…\n" } else { text }
}

/// The start of a line, with `\xNN` for each byte that is not UTF-8.
fn shown(line: &[u8]) -> String {
    let is_continuation = |at: &usize| line.get(*at).is_some_and(|byte| byte & 0xC0 == 0x80);
    let whole_character = (SHOWN_BYTES..SHOWN_BYTES + 3).take_while(is_continuation).count();
    let end = line.len().min(SHOWN_BYTES + whole_character);
    let mut text = String::new();
    for chunk in line[..end].utf8_chunks() {
        text += &printable(chunk.valid());
        let _ = write!(text, "{}", chunk.invalid().escape_ascii());
    }
    if end < line.len() { text + "…" } else { text }
}
