//! Failures. Nothing catches one (§failure.no-handling), so no state is restored on its way out.

use std::io;

use boom_spec::Exception;
use boom_syntax::Span;

use crate::RuntimeError;
use crate::machine::OutOfMemory;

/// Why a program ends early.
pub(crate) enum Stop {
    Failed(RuntimeError),
    OutputFailed(io::Error),
}

pub(super) type Eval<T> = Result<T, Box<Stop>>;

/// §failure.run-time
#[cold]
pub(super) fn fail<T>(exception: Exception, at: Span) -> Eval<T> {
    Err(Box::new(Stop::Failed(RuntimeError::new(exception, at))))
}

/// A failure with the values at fault, in words.
#[cold]
pub(super) fn fail_because<T>(exception: Exception, at: Span, detail: std::fmt::Arguments) -> Eval<T> {
    let mut error = RuntimeError::new(exception, at);
    error.detail = Some(detail.to_string());
    Err(Box::new(Stop::Failed(error)))
}

/// §failure.out-of-memory
pub(super) trait Allocation<T> {
    fn at(self, span: Span) -> Eval<T>;
}

impl<T> Allocation<T> for Result<T, OutOfMemory> {
    fn at(self, span: Span) -> Eval<T> {
        self.or_else(|OutOfMemory| fail(Exception::OutOfMemory, span))
    }
}
