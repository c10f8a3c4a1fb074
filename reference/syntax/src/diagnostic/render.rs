//! Diagnostics as text for people, drawn by miette.

use std::fmt::Display;

use miette::{GraphicalReportHandler, GraphicalTheme, LabeledSpan, SourceCode, ThemeStyles};

use super::excerpt::Excerpt;
use super::{Diagnostic, Severity};
use crate::{Source, Span};

/// Characters kept of one line of a message, which may quote a huge name.
const LONGEST_LINE: usize = 400;

/// Whether rendered text uses terminal colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    /// Plain text.
    Off,
    /// ANSI colours.
    On,
}

/// `text` with a visible stand-in for each character that could steer a terminal. Tabs stay.
pub fn printable(text: &str) -> String {
    const CONTROL_PICTURES: u32 = 0x2400;
    let visible = |c: char| match c {
        '\t' => c,
        '\0'..='\x1F' => char::from_u32(CONTROL_PICTURES + u32::from(c)).unwrap_or('?'),
        // DEL, the C1 controls, line separators and the marks that reorder text.
        '\x7F'..='\u{9F}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => c,
    };
    text.chars().map(visible).collect()
}

impl Diagnostic {
    /// The rule's id, the message, a labelled excerpt of `source` under `[FILE:LINE:COLUMN]`, and help.
    pub fn render(&self, source: &Source, colour: Colour) -> String {
        let severity = match self.severity {
            Severity::Error => miette::Severity::Error,
            Severity::Warning => miette::Severity::Warning,
        };
        let mut report = Report::new(source, self.span, severity, &self.message);
        report.code = Some(self.rule.id());
        report.label = Some(tidy(self.label.as_deref().unwrap_or("here")));
        report.help = (!self.help.is_empty()).then(|| tidy(&self.help.join("\n")));

        let mut text = report.draw(colour);
        if let Some((span, what)) = &self.related {
            text += &Report::new(source, *span, miette::Severity::Advice, what).draw(colour);
        }
        text
    }
}

fn tidy(text: &str) -> String {
    let shorten = |line: &str| match line.char_indices().nth(LONGEST_LINE) {
        Some((cut, _)) => printable(&line[..cut]) + "…",
        None => printable(line),
    };
    text.lines().map(shorten).collect::<Vec<_>>().join("\n")
}

#[derive(Debug, thiserror::Error)]
#[error("{message}")]
struct Report {
    severity: miette::Severity,
    code: Option<&'static str>,
    message: String,
    excerpt: Excerpt,
    label: Option<String>,
    help: Option<String>,
}

impl Report {
    fn new(source: &Source, span: Span, severity: miette::Severity, message: &str) -> Self {
        let excerpt = Excerpt::new(source, span);
        Self { severity, code: None, message: tidy(message), excerpt, label: None, help: None }
    }

    fn draw(&self, colour: Colour) -> String {
        let styles = match colour {
            Colour::Off => ThemeStyles::none(),
            Colour::On => ThemeStyles::ansi(),
        };
        let theme = GraphicalTheme { styles, ..GraphicalTheme::unicode_nocolor() };
        let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
        let mut text = String::new();
        match handler.render_report(&mut text, self) {
            Ok(()) => text,
            Err(_) => format!("{}\n", self.message),
        }
    }
}

impl miette::Diagnostic for Report {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(self.code?))
    }

    fn severity(&self) -> Option<miette::Severity> {
        Some(self.severity)
    }

    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(self.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.excerpt)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let label = LabeledSpan::new_primary_with_span(self.label.clone(), self.excerpt.marked);
        Some(Box::new(std::iter::once(label)))
    }
}
