//! A run-time error, and how it is shown.

use boom_spec::Exception;
use boom_syntax::{Colour, Diagnostic, Position, Source, Span, printable};

/// A trace shows this many calls, counting a run of equal ones once.
const CALLS_SHOWN: usize = 8;

/// What ended a program (§failure.run-time).
#[derive(Debug)]
pub struct RuntimeError {
    /// Which error it is.
    pub exception: Exception,
    /// The expression that failed.
    pub span: Span,
    /// The values at fault, in words.
    detail: Option<String>,
    /// The innermost calls that were in progress.
    calls: Vec<Call>,
    further_calls: usize,
    /// The routine of a call that has ended, but whose site is not known yet.
    just_ended: Option<String>,
}

#[derive(Debug)]
struct Call {
    callee: String,
    site: Span,
    times: usize,
}

impl RuntimeError {
    pub(crate) fn new(exception: Exception, span: Span, detail: Option<String>) -> Self {
        Self { exception, span, detail, calls: Vec::new(), further_calls: 0, just_ended: None }
    }

    pub(crate) fn ends_call_of(&mut self, routine: String) {
        self.just_ended = Some(routine);
    }

    /// The first code that the error passes out of after it has ended a call is that call's site.
    pub(crate) fn passes_out_of(&mut self, site: Span) {
        let Some(callee) = self.just_ended.take() else { return };
        let shown = self.calls.len();
        match self.calls.last_mut() {
            Some(last) if last.site == site && self.further_calls == 0 => last.times += 1,
            _ if shown < CALLS_SHOWN => self.calls.push(Call { callee, site, times: 1 }),
            _ => self.further_calls += 1,
        }
    }

    /// The error's name alone on a line, `  at FILE:LINE:COLUMN`, the calls in progress and an excerpt.
    pub fn render(&self, source: &Source, colour: Colour) -> String {
        let place = |span: Span| {
            let Position { line, column } = source.position(span.start);
            format!("{}:{line}:{column}", printable(source.name()))
        };
        let mut lines = vec![self.exception.to_string(), format!("  at {}", place(self.span))];
        for Call { callee, site, times } in &self.calls {
            let repeats = if *times > 1 { format!(" ({times} times)") } else { String::new() };
            lines.push(format!("  in {callee}, called at {}{repeats}", place(*site)));
        }
        if self.further_calls > 0 {
            lines.push(format!("  and {} more", self.further_calls));
        }
        let message = self.detail.as_deref().unwrap_or(self.meaning());
        let excerpt = Diagnostic::error(self.exception.rule(), self.span, message).with_label("this failed");
        format!("{}\n\n{}", lines.join("\n"), excerpt.render(source, colour))
    }

    fn meaning(&self) -> &'static str {
        match self.exception {
            Exception::DivideByZero | Exception::ModByZero => "the right operand is zero",
            Exception::NullPointer => "the object is `NULL`, so it has no fields",
            Exception::StackOverflow => "calls are nested too deeply; does the recursion ever end?",
            Exception::OutOfMemory => "there is no more memory; BOOM_MAX_HEAP sets the limit on what is in use",
            other => other.name(),
        }
    }
}
