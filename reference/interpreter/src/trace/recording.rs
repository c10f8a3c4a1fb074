//! A run whose steps go to a [`Recorder`].

use std::cell::Cell;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};

use boom_checker::program::Program;
use boom_reliance::{Recorder, Seen};

use super::{Event, Observer};
use crate::evaluator::Value;
use crate::{Options, Outcome};

/// Runs a checked program, and shows each step to `recorder`. It gives `None` if the program takes
/// more steps than the recorder allows, so it ends even if the program does not.
pub fn execute_recorded(
    program: &Program,
    options: &Options,
    output: &mut (dyn Write + Send),
    recorder: &mut Recorder,
) -> Option<Outcome> {
    let printed = Cell::new(0);
    let mut output = Counting { output, printed: &printed };
    let mut recording = Recording { recorder, printed: &printed };
    let run = AssertUnwindSafe(|| crate::observe(program, options, &mut output, &mut recording));
    let outcome = match panic::catch_unwind(run) {
        Ok(outcome) => outcome,
        Err(cause) if cause.is::<OutOfSteps>() => return None,
        Err(cause) => panic::resume_unwind(cause),
    };
    if let Outcome::Failed(error) = &outcome {
        recorder.failed(error.exception);
    }
    Some(outcome)
}

/// Unwinds the evaluator, which thus needs to know nothing of a limit that is not the language's.
struct OutOfSteps;

struct Recording<'a, 'p> {
    recorder: &'a mut Recorder<'p>,
    printed: &'a Cell<usize>,
}

impl Observer for Recording<'_, '_> {
    fn observe(&mut self, event: Event) {
        match event {
            Event::Began(expr) if self.recorder.began(expr, self.printed.get()).is_break() => {
                panic::resume_unwind(Box::new(OutOfSteps))
            }
            Event::Gave(expr, value) => self.recorder.gave(expr, seen(value)),
            Event::Updating(old) => self.recorder.updating(seen(old)),
            _ => {}
        }
    }
}

fn seen(value: &Value) -> Seen {
    match value {
        Value::Int(value) => Seen::Int(*value),
        Value::Long(value) => Seen::Long(*value),
        Value::Float(value) => Seen::Float(*value),
        Value::Boolean(value) => Seen::Boolean(*value),
        Value::Char(value) => Seen::Char(*value),
        Value::String(text) => Seen::string(&text.bytes()),
        Value::Array(elements) => Seen::Array(elements.len()),
        Value::Object(_) => Seen::Object,
        Value::Null => Seen::Null,
        Value::Void => Seen::Nothing,
    }
}

struct Counting<'a> {
    output: &'a mut (dyn Write + Send),
    printed: &'a Cell<usize>,
}

impl Write for Counting<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.output.write(bytes).inspect(|&count| self.printed.set(self.printed.get() + count))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
