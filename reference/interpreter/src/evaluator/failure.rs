//! Failures. Nothing catches one (§failure.no-handling), so no state is restored on its way out.

use std::{fmt, io};

use boom_spec::Exception;
use boom_syntax::Span;

use super::Evaluator;
use crate::machine::OutOfMemory;
use crate::{Outcome, RuntimeError};

/// The program ends early, and the evaluator's `outcome` says why.
pub(super) struct Stopped(());

pub(super) type Result<T, E = Stopped> = std::result::Result<T, E>;

impl<O> Evaluator<'_, O> {
    /// §failure.run-time
    #[cold]
    pub(super) fn fail(&mut self, exception: Exception, at: Span) -> Stopped {
        self.stop(Outcome::Failed(RuntimeError::new(exception, at, None)))
    }

    /// A failure with the values at fault, in words.
    #[cold]
    pub(super) fn fail_because(&mut self, exception: Exception, at: Span, detail: fmt::Arguments) -> Stopped {
        self.stop(Outcome::Failed(RuntimeError::new(exception, at, Some(detail.to_string()))))
    }

    #[cold]
    pub(super) fn output_failed(&mut self, error: io::Error) -> Stopped {
        self.stop(Outcome::OutputFailed(error))
    }

    fn stop(&mut self, outcome: Outcome) -> Stopped {
        self.outcome = outcome;
        Stopped(())
    }
}

/// §failure.out-of-memory
pub(super) trait Allocation<T> {
    fn or_fail<O>(self, evaluator: &mut Evaluator<O>, at: Span) -> Result<T>;
}

impl<T> Allocation<T> for Result<T, OutOfMemory> {
    fn or_fail<O>(self, evaluator: &mut Evaluator<O>, at: Span) -> Result<T> {
        self.map_err(|OutOfMemory| evaluator.fail(Exception::OutOfMemory, at))
    }
}
