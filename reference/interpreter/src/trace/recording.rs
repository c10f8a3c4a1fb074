//! A run whose steps go to a [`Recorder`].

use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use boom_checker::program::Program;
use boom_reliance::{Recorder, Seen};

use super::{Event, Observer};
use crate::machine::heap::Heap;
use crate::machine::value::Value;
use crate::{Options, Outcome};

/// Runs a checked program, and shows each step to `recorder`. It gives `None` if the program takes
/// more steps than the recorder allows, so it ends even if the program does not.
pub fn execute_recorded(
    program: &Program,
    options: &Options,
    output: &mut (dyn Write + Send),
    recorder: &mut Recorder,
) -> Option<Outcome> {
    let printed = AtomicUsize::new(0);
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
    printed: &'a AtomicUsize,
}

impl Observer for Recording<'_, '_> {
    fn observe(&mut self, event: Event, heap: &Heap) {
        match event {
            Event::Began(expr) if self.recorder.began(expr, self.printed.load(Relaxed)).is_break() => {
                panic::resume_unwind(Box::new(OutOfSteps))
            }
            Event::Gave(expr, value) => self.recorder.gave(expr, seen(value, heap)),
            Event::Updating(old) => self.recorder.updating(seen(old, heap)),
            _ => {}
        }
    }
}

fn seen(value: Value, heap: &Heap) -> Seen {
    match value {
        Value::Int(value) => Seen::Int(value.get()),
        Value::Long(value) => Seen::Long(value.get()),
        Value::Float(value) => Seen::Float(value.get()),
        Value::Boolean(value) => Seen::Boolean(value.get()),
        Value::Char(value) => Seen::Char(value.get()),
        Value::String(text) => Seen::string(heap.bytes(text)),
        Value::Array(elements) => Seen::Array(elements.len()),
        Value::Object(_) => Seen::Object,
        Value::Null => Seen::Null,
        Value::Void | Value::Unset => Seen::Nothing,
    }
}

struct Counting<'a> {
    output: &'a mut (dyn Write + Send),
    printed: &'a AtomicUsize,
}

impl Write for Counting<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.output.write(bytes).inspect(|&count| _ = self.printed.fetch_add(count, Relaxed))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
