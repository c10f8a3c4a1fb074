//! One line of source, made safe and short enough to show.

use miette::{MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use super::printable;
use crate::{Position, Source, Span};

/// Characters kept before a span, within it, and after it.
const CONTEXT: usize = 80;

/// The line on which a span starts.
#[derive(Debug)]
pub(super) struct Excerpt {
    name: String,
    position: Position,
    text: String,
    /// The span's place in `text`.
    pub(super) marked: SourceSpan,
}

impl Excerpt {
    pub(super) fn new(source: &Source, span: Span) -> Self {
        let position = source.position(span.start);
        let line = source.line_span(position.line);
        let end = span.end.min(line.end);
        let before = keep_end(source.slice(Span::new(line.start, span.start)));
        let within = keep_start(source.slice(Span::new(span.start, end)));
        let after = keep_start(source.slice(Span::new(end, line.end)));
        // A mark at the end of the line needs a character to stand under.
        let within = if within.is_empty() && after.is_empty() { " ".to_owned() } else { within };
        Self {
            name: printable(source.name()),
            position,
            marked: (before.len(), within.len()).into(),
            text: before + &within + &after,
        }
    }
}

fn keep_start(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => printable(&text[..cut]) + "…",
        None => printable(text),
    }
}

fn keep_end(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT) {
        Some((cut, _)) => format!("…{}", printable(&text[cut..])),
        None => printable(text),
    }
}

impl SourceCode for Excerpt {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _lines_before: usize,
        _lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            self.text.as_bytes(),
            (0, self.text.len()).into(),
            self.position.line as usize - 1,
            self.position.column as usize - 1,
            1,
        )))
    }
}
