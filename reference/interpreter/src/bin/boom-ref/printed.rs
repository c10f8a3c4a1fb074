//! What a running program prints. It is buffered, and not lost when the run is told to stop.

use std::io::{self, BufWriter, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const BUFFER_BYTES: usize = 64 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flush {
    /// This keeps the output in step with a reader or a trace.
    EachLine,
    WhenFull,
}

#[derive(Clone)]
pub struct Printed(Arc<Mutex<Buffer>>);

struct Buffer {
    writer: BufWriter<Box<dyn Write + Send>>,
    flush: Flush,
    is_at_line_end: bool,
}

impl Printed {
    pub fn open(flush: Flush) -> io::Result<Self> {
        let writer = BufWriter::with_capacity(BUFFER_BYTES, Box::new(boom_driver::standard_output()?) as _);
        let printed = Self(Arc::new(Mutex::new(Buffer { writer, flush, is_at_line_end: true })));
        // If the system has no thread to spare, a signal ends the run as it would any other.
        #[cfg(unix)]
        let _ = stopping::watch(printed.clone());
        Ok(printed)
    }

    fn lock(&self) -> MutexGuard<'_, Buffer> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Write for Printed {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut buffer = self.lock();
        buffer.writer.write_all(bytes)?;
        buffer.is_at_line_end = bytes.ends_with(b"\n");
        if buffer.is_at_line_end && buffer.flush == Flush::EachLine {
            buffer.writer.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.lock().writer.flush()
    }
}

#[cfg(unix)]
mod stopping {
    use std::io::{self, Write};
    use std::thread;
    use std::time::Duration;

    use boom_driver::{end_by_signal, is_ignored, watch_signals};
    use signal_hook::consts::{SIGINT, SIGTERM};

    use super::Printed;

    /// A reader that takes nothing must not keep the process alive.
    const PATIENCE: Duration = Duration::from_secs(2);

    /// On SIGINT or SIGTERM, writes out the lines so far, and then dies by that signal.
    pub fn watch(printed: Printed) -> io::Result<()> {
        let wanted: Vec<_> = [SIGINT, SIGTERM].into_iter().filter(|&signal| !is_ignored(signal)).collect();
        watch_signals(&wanted, move |signal| {
            // Unlike an alarm, a thread cannot have been blocked by the parent.
            let _ = thread::Builder::new().spawn(move || {
                thread::sleep(PATIENCE);
                end_by_signal(signal)
            });
            loop {
                // Holding the lock keeps the program from printing any more.
                let mut buffer = printed.lock();
                if buffer.is_at_line_end {
                    let _ = buffer.writer.flush();
                    end_by_signal(signal);
                }
                drop(buffer);
                thread::yield_now();
            }
        })
    }
}
