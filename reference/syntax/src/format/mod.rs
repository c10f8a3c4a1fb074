//! The formatter. It changes only the white space between tokens, so comments and meaning stay.

mod comments;
mod encoding;
mod line;
mod nesting;
mod spacing;

use std::iter::repeat_n;

use boom_spec::Rule;

use crate::parser::validate;
use crate::{Diagnostic, Edit, Edition, Source, Span};
use line::Line;
use nesting::Reading;

/// Longer runs of blank lines are cut to this.
const MOST_BLANK_LINES: u32 = 2;

/// Why a file is not formatted.
#[derive(Debug)]
#[non_exhaustive]
pub struct Unformattable {
    /// The text that the diagnostics point into. Its lines are the file's, perhaps indented anew.
    pub source: Source,
    /// At least one is an error.
    pub diagnostics: Vec<Diagnostic>,
    /// What the diagnostics are about.
    pub obstacle: Obstacle,
}

/// What keeps a file from being formatted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// The text does not parse, and the diagnostics are those of [`parse`](crate::parse).
    Syntax,
    /// Its spaces do not show which nesting is meant.
    UnclearNesting,
}

/// Formats the contents of the file `name`, keeping its encoding and its kind of line end.
///
/// A program that is indented with spaces gets tabs, if only one nesting can have been meant.
///
/// ```
/// use boom_syntax::{Edition, format};
///
/// let pasted = b"if 1<2 :\n    println( -1 )# minus one\n";
/// let formatted = format("pasted.boom", pasted, Edition::Manual).unwrap();
/// assert_eq!(formatted, b"if 1 < 2:\n\tprintln(-1)  # minus one\n");
/// ```
pub fn format(name: &str, contents: &[u8], edition: Edition) -> Result<Vec<u8>, Box<Unformattable>> {
    let source = Source::new(name, contents);
    let refuse = |source, diagnostics, obstacle| Err(Box::new(Unformattable { source, diagnostics, obstacle }));
    let diagnostics = validate(&source, edition).1;
    if diagnostics.iter().any(|error| matches!(error.rule, Rule::FailureLimits | Rule::SourceEncoding)) {
        return refuse(source, diagnostics, Obstacle::Syntax);
    }

    let tokens = line::tokens(&source, edition);
    let lines = line::split(&source, &tokens);
    let readings = match nesting::readings(&lines) {
        Ok(readings) => readings,
        Err(_) if !lines.iter().any(Line::has_spaces) => return refuse(source, diagnostics, Obstacle::Syntax),
        Err(unclear) => return refuse(source, vec![*unclear], Obstacle::UnclearNesting),
    };
    let valid: Vec<_> = readings.iter().filter(|reading| parses(&source, edition, &lines, reading)).collect();
    match valid[..] {
        [only] => Ok(encoding::like(contents, &lay_out(&source, &lines, only))),
        [first, second, ..] => {
            let ambiguity = nesting::ambiguity(&lines, first, second);
            refuse(source, vec![ambiguity], Obstacle::UnclearNesting)
        }
        // The widest reading of the spaces comes last, and its errors are not about them.
        [] => {
            let widest = readings.last().map(|widest| reindent(&source, &lines, widest));
            let source = widest.unwrap_or(source);
            let diagnostics = validate(&source, edition).1;
            refuse(source, diagnostics, Obstacle::Syntax)
        }
    }
}

/// The edits that indent a text with tabs and change nothing else. There are none unless just one nesting can have
/// been meant. Unlike [`format()`], it also takes a text with other syntax errors.
pub fn tabs_for_spaces(source: &Source, edition: Edition) -> Vec<Edit> {
    let tokens = line::tokens(source, edition);
    let lines = line::split(source, &tokens);
    let edit = |(line, depth): (&Line, usize)| {
        let (end, tabs) = (line.content().start, "\t".repeat(depth));
        (tabs != line.indentation).then(|| Edit::new(Span::new(end - line.indentation.len() as u32, end), tabs))
    };
    lines
        .iter()
        .zip(meant(source, edition, &lines).into_iter().flat_map(|reading| reading.depths))
        .filter_map(edit)
        .collect()
}

/// The tabs that those edits give each code line.
pub(crate) fn meant_depths(source: &Source, edition: Edition) -> Option<Vec<u32>> {
    let tokens = line::tokens(source, edition);
    let lines = line::split(source, &tokens);
    let depths = lines.iter().zip(meant(source, edition, &lines)?.depths);
    Some(depths.filter(|(line, _)| line.is_code()).map(|(_, depth)| depth as u32).collect())
}

/// The one reading of some spaces that parses or, if none does, that gives each header a block.
fn meant(source: &Source, edition: Edition, lines: &[Line]) -> Option<Reading> {
    let readings = lines.iter().any(Line::has_spaces).then(|| nesting::readings(lines).ok())??;
    let (mut meant, others): (Vec<_>, Vec<_>) =
        readings.into_iter().partition(|reading| parses(source, edition, lines, reading));
    if meant.is_empty() {
        meant.extend(others.into_iter().filter(|reading| nesting::opens_every_block(lines, reading)));
    }
    meant.pop().filter(|_| meant.is_empty())
}

fn parses(source: &Source, edition: Edition, lines: &[Line], reading: &Reading) -> bool {
    validate(&reindent(source, lines, reading), edition).0.is_some()
}

/// The source with nothing changed but its indentation.
fn reindent(source: &Source, lines: &[Line], reading: &Reading) -> Source {
    let mut text = String::with_capacity(source.text().len());
    for (line, &depth) in lines.iter().zip(&reading.depths) {
        text.extend(repeat_n('\n', line.blank_lines_above as usize).chain(repeat_n('\t', depth)));
        text.extend([source.slice(line.content()), "\n"]);
    }
    Source::new(source.name(), text)
}

fn lay_out(source: &Source, lines: &[Line], reading: &Reading) -> String {
    let mut text = String::with_capacity(source.text().len());
    let defined = spacing::defined_operators(source, lines);
    for (line, &depth) in lines.iter().zip(&reading.depths) {
        if !text.is_empty() {
            text.extend(repeat_n('\n', line.blank_lines_above.min(MOST_BLANK_LINES) as usize));
        }
        spacing::write_line(source, line, &"\t".repeat(depth), &defined, &mut text);
        text.push('\n');
    }
    text
}
