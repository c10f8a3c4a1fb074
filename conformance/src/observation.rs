//! What an implementation did with a program.

use std::collections::BTreeSet;
use std::fmt;
use std::io::{self, Write};

use boom_ref::Outcome;
use boom_spec::{Exception, Rule};
use boom_syntax::{Colour, Edition, Source};

use crate::{Limits, Mismatch};

/// One run of one program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Observation {
    /// The program's standard output.
    pub output: Vec<u8>,
    /// How the run ended.
    pub ending: Ending,
    /// What the implementation wrote on standard error. It is shown to people, and never compared.
    pub log: String,
    pub(crate) reach: Reach,
}

/// How far a program got through the steps of an implementation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Reach {
    /// It passed this many compile steps, and was not run. [`Ending::Finished`] then only says that none failed.
    Compiled(usize),
    Run,
}

/// How a run ends, or must end. A detail that is `None` is unknown, and agrees with any value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The program reached its end.
    Finished,
    /// The program was rejected, for these faults (§failure.rejection).
    Rejected(Option<BTreeSet<Fault>>),
    /// A run-time error ended the program (§failure.run-time).
    Failed {
        /// Which error.
        exception: Exception,
        /// Where it happened.
        line: Option<u32>,
    },
    /// The run ended in a way that the specification never allows.
    Broke {
        /// The command that was running.
        command: String,
        /// What happened to it.
        cause: Breakdown,
    },
}

/// A rule that a rejected program breaks, and where.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fault {
    /// The line, counted from 1.
    pub line: u32,
    /// The rule.
    pub rule: Rule,
}

/// Why a run has no valid ending.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Breakdown {
    /// An exit code that stands for neither a rejection nor a named run-time error.
    #[error("exited with code {0}")]
    ExitCode(i32),
    /// A signal ended it.
    #[error("crashed with {}", signal_name(*.0))]
    Signal(i32),
    /// It passed [`Limits::time`].
    #[error("passed the time limit")]
    TimeLimit,
    /// It passed [`Limits::output`].
    #[error("passed the output limit")]
    OutputLimit,
    /// It did not start, for this reason.
    #[error("could not be started: {0}")]
    NotStarted(String),
}

fn signal_name(number: i32) -> String {
    let name = signal_hook::low_level::signal_name(number);
    name.map_or_else(|| format!("signal {number}"), str::to_owned)
}

impl Observation {
    /// Runs a program on the reference interpreter, in this process. It has the default output limit,
    /// and no time limit.
    pub fn of_reference(source: &Source, edition: Edition) -> Self {
        let mut output = LimitedOutput::default();
        let outcome = boom_ref::run(source, edition, &boom_ref::Options::default(), &mut output);
        Self::of_outcome(source, outcome, output)
    }

    pub(crate) fn of_outcome(source: &Source, outcome: Outcome, output: LimitedOutput) -> Self {
        let (ending, log) = match outcome {
            Outcome::Finished => (Ending::Finished, String::new()),
            Outcome::Rejected(diagnostics) => {
                let errors = || diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
                let faults = errors().map(|error| Fault { line: source.line(error.span.start), rule: error.rule });
                let log = errors().map(|error| error.render(source, Colour::Off)).collect();
                (Ending::Rejected(Some(faults.collect())), log)
            }
            Outcome::Failed(error) => {
                let line = Some(source.line(error.span.start));
                let ending = Ending::Failed { exception: error.exception, line };
                (ending, error.render(source, Colour::Off))
            }
            Outcome::OutputFailed(_) => {
                let cause = Breakdown::OutputLimit;
                (Ending::Broke { command: "ref".to_owned(), cause }, String::new())
            }
        };
        Self { output: output.0, ending, log, reach: Reach::Run }
    }

    /// Whether a front end with no back end accepted the program.
    pub(crate) fn is_only_accepted(&self) -> bool {
        self.ending == Ending::Finished && self.reach != Reach::Run
    }

    /// Checks that `other` did the same with a program, taking this run as the expectation. A run
    /// that [broke](Ending::Broke) agrees with nothing.
    ///
    /// How soon the stack or the heap is exhausted is not specified. So two runs that end that way agree if
    /// the output of one begins with the other's. A front end that accepts a program, and has nothing to run it
    /// with, agrees with any run.
    pub fn compare(&self, other: &Self) -> Result<(), Mismatch> {
        let is_run = |it: &Self| matches!(it.ending, Ending::Finished | Ending::Failed { .. });
        if self.is_only_accepted() && is_run(other) || other.is_only_accepted() && is_run(self) {
            return Ok(());
        }
        if let (Ending::Failed { exception, .. }, Ending::Failed { exception: others, .. }) =
            (&self.ending, &other.ending)
            && matches!(exception, Exception::StackOverflow | Exception::OutOfMemory)
            && exception == others
            && (self.output.starts_with(&other.output) || other.output.starts_with(&self.output))
        {
            return Ok(());
        }
        Mismatch::find((&self.ending, &self.output), &other.output, other)
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finished => f.write_str("a normal end"),
            Self::Rejected(None) => f.write_str("a rejection"),
            Self::Rejected(Some(faults)) if faults.is_empty() => f.write_str("a rejection that names no rule"),
            Self::Rejected(Some(faults)) => {
                let describe = |fault: &Fault| format!("{} at line {}", fault.rule, fault.line);
                let faults: Vec<_> = faults.iter().map(describe).collect();
                write!(f, "a rejection ({})", faults.join(", "))
            }
            Self::Failed { exception, line: None } => write!(f, "{exception}"),
            Self::Failed { exception, line: Some(line) } => write!(f, "{exception} at line {line}"),
            Self::Broke { command, cause } => write!(f, "`{command}` {cause}"),
        }
    }
}

#[derive(Default)]
pub(crate) struct LimitedOutput(Vec<u8>);

impl Write for LimitedOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > Limits::default().output {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
