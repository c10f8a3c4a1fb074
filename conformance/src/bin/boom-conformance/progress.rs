//! Showing on standard error how far a long job is: a bar on a terminal, and elsewhere a line now and then.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// The pause between two drawings of the bar.
const TICK: Duration = Duration::from_millis(500);
/// The pause before the first line. Each later one is longer by as much, up to the longest.
const PAUSE: Duration = Duration::from_secs(5);
const LONGEST_PAUSE: Duration = Duration::from_secs(30);

/// Does `work`, which counts on the bar up to `total`. `what` says what is counted. The bar's message ends the line.
pub fn showing<R>(total: usize, what: &str, work: impl FnOnce(&ProgressBar) -> R) -> R {
    let status = |bar: &ProgressBar| format!("{} of {total} {what}, {} s", bar.position(), bar.elapsed().as_secs());
    show(total as u64, status, work)
}

/// The same for work that is to take `time`. The bar follows the clock.
pub fn showing_time<R>(time: Duration, work: impl FnOnce(&ProgressBar) -> R) -> R {
    let total = time.as_secs_f64().ceil() as u64;
    let status = |bar: &ProgressBar| {
        bar.set_position(bar.elapsed().as_secs());
        format!("{} of {total} s", bar.position())
    };
    show(total, status, work)
}

/// A thread of its own does the showing, so that it goes on however long one step of the work takes.
fn show<R>(total: u64, status: impl Fn(&ProgressBar) -> String + Send, work: impl FnOnce(&ProgressBar) -> R) -> R {
    let style = ProgressStyle::with_template("{wide_bar} {prefix}{msg}");
    let bar = ProgressBar::new(total).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let result = thread::scope(|scope| {
        let (_working, ended) = mpsc::channel::<()>();
        let (bar, is_terminal) = (&bar, io::stderr().is_terminal());
        bar.set_prefix(status(bar));
        scope.spawn(move || {
            let pauses = (1..).map(|count| if is_terminal { TICK } else { LONGEST_PAUSE.min(PAUSE * count) });
            for _ in pauses.take_while(|&pause| ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout)) {
                match is_terminal {
                    true => bar.set_prefix(status(bar)),
                    false => boom_driver::write_stderr(&format!("{}{}\n", status(bar), bar.message())),
                }
            }
        });
        work(bar)
    });
    bar.finish_and_clear();
    result
}
