//! Failures. Nothing catches one (§failure.no-handling): each `?` hands it on, to the program's end.

use std::io;

use boom_spec::Exception;
use boom_syntax::Span;

use crate::RuntimeError;
use crate::machine::{OutOfMemory, OutOfStack};

pub(super) type Result<T> = std::result::Result<T, Box<Failure>>;

/// Why a program ends early.
pub(crate) enum Failure {
    /// A run-time error that has just arisen, and perhaps the values at fault, in words.
    Raised(Exception, Option<String>),
    /// One that has been given its place.
    Placed(RuntimeError),
    /// Standard output cannot be written, which is outside the language.
    Output(io::Error),
}

impl Failure {
    pub(super) fn because(exception: Exception, detail: String) -> Box<Self> {
        Box::new(Self::Raised(exception, Some(detail)))
    }

    /// The failure passes out of the code at `span`. The first such code is the failing expression,
    /// whose beginning is the error's place (§failure.run-time).
    pub(super) fn at(mut self: Box<Self>, span: Span) -> Box<Self> {
        match &mut *self {
            Self::Raised(exception, detail) => *self = Self::Placed(RuntimeError::new(*exception, span, detail.take())),
            Self::Placed(error) => error.passes_out_of(span),
            Self::Output(_) => {}
        }
        self
    }

    /// The failure passes out of a call. Our message lists the calls, which no rule asks for.
    pub(super) fn leaving(mut self: Box<Self>, routine: String) -> Box<Self> {
        if let Self::Placed(error) = &mut *self {
            error.ends_call_of(routine);
        }
        self
    }
}

impl From<Exception> for Box<Failure> {
    fn from(exception: Exception) -> Self {
        Box::new(Failure::Raised(exception, None))
    }
}

/// §failure.out-of-memory: what is alive would pass the heap's limit, the system refuses memory, or
/// a string would be longer than the greatest `int`.
impl From<OutOfMemory> for Box<Failure> {
    fn from(_: OutOfMemory) -> Self {
        Exception::OutOfMemory.into()
    }
}

/// §failure.stack-overflow: the system has no more memory for the calls in progress.
impl From<OutOfStack> for Box<Failure> {
    fn from(_: OutOfStack) -> Self {
        Failure::because(Exception::StackOverflow, "the system has no more memory for the calls in progress".into())
    }
}

impl From<io::Error> for Box<Failure> {
    fn from(error: io::Error) -> Self {
        Box::new(Failure::Output(error))
    }
}
