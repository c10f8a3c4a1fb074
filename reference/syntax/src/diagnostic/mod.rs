//! What the front end has to say about a program.

mod excerpt;
mod render;

use boom_spec::Rule;

use crate::Span;

pub use render::{Colour, printable};

/// A run reports at most this many errors.
pub const MAX_ERRORS: usize = 50;

/// Whether a diagnostic rejects the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The program breaks a rule.
    Error,
    /// The program is legal, but probably not what was meant.
    Warning,
}

/// An error or a warning, with the rule behind it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it rejects the program.
    pub severity: Severity,
    /// The rule that applies.
    pub rule: Rule,
    /// Where the fault is.
    pub span: Span,
    /// What is wrong, in one sentence.
    pub message: String,
    /// A few words to stand under the span.
    pub label: Option<String>,
    /// Another place that explains the fault, and what it is.
    pub related: Option<(Span, String)>,
    /// Ways to mend it.
    pub help: Vec<String>,
    /// What the first of those does to the text, in order, if a tool can do it. Otherwise it is empty.
    pub edits: Vec<Edit>,
}

/// A change to a program's text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What goes. It is empty for an insertion.
    pub span: Span,
    /// What takes its place.
    pub text: String,
}

impl Edit {
    /// Puts `text` in the place of `span`.
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    /// Puts `text` just before `span`.
    pub fn before(span: Span, text: impl Into<String>) -> Self {
        Self::new(Span::new(span.start, span.start), text)
    }

    /// Puts `text` just after `span`.
    pub fn after(span: Span, text: impl Into<String>) -> Self {
        Self::new(Span::new(span.end, span.end), text)
    }

    /// `text` after some edits of it, which are in order and do not overlap.
    pub fn apply(text: &str, edits: &[Self]) -> String {
        let (mut edited, mut done) = (String::new(), 0);
        for edit in edits {
            edited.extend([&text[done..edit.span.start as usize], &edit.text]);
            done = edit.span.end as usize;
        }
        edited + &text[done..]
    }
}

impl Diagnostic {
    /// An error under `rule`.
    pub fn error(rule: Rule, span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            rule,
            span,
            message: message.into(),
            label: None,
            related: None,
            help: Vec::new(),
            edits: Vec::new(),
        }
    }

    /// A warning under `rule`.
    pub fn warning(rule: Rule, span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(rule, span, message) }
    }

    /// Sets the words under the span.
    #[must_use]
    pub fn with_label(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }

    /// Points at a second place.
    #[must_use]
    pub fn with_related(mut self, span: Span, what: impl Into<String>) -> Self {
        self.related = Some((span, what.into()));
        self
    }

    /// Adds a way to mend it.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    /// Puts first the one way to mend it, with the edits that carry it out.
    #[must_use]
    pub fn with_fix(mut self, help: impl Into<String>, edits: Vec<Edit>) -> Self {
        self.help.insert(0, help.into());
        self.edits = edits;
        self
    }

    /// Adds a way to mend it, if one is known.
    #[must_use]
    pub fn with_any_help(mut self, help: Option<impl Into<String>>) -> Self {
        self.help.extend(help.map(Into::into));
        self
    }

    /// Whether it rejects the program.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
