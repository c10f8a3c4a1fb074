//! Showing on standard error how far a long job is: a bar on a terminal, and elsewhere a line now and then.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// The pause before the first line. Each later one is longer by as much, up to the longest.
const PAUSE: Duration = Duration::from_secs(5);
const LONGEST_PAUSE: Duration = Duration::from_secs(30);

/// Does `work`, which counts on the bar up to `total`. `what` says what is counted.
pub fn showing<R>(total: usize, what: &str, work: impl FnOnce(&ProgressBar) -> R) -> R {
    let style = ProgressStyle::with_template("{wide_bar} {pos} of {len} {msg}, {elapsed}");
    let bar = ProgressBar::new(total as u64).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    bar.set_message(what.to_owned());
    let result = thread::scope(|scope| {
        let (_working, ended) = mpsc::channel::<()>();
        let bar = &bar;
        if io::stderr().is_terminal() {
            bar.enable_steady_tick(Duration::from_millis(500));
        } else {
            scope.spawn(move || {
                let pauses = (1..).map(|count| LONGEST_PAUSE.min(PAUSE * count));
                for _ in pauses.take_while(|&pause| ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout)) {
                    let (done, seconds) = (bar.position(), bar.elapsed().as_secs());
                    boom_driver::write_stderr(&format!("{done} of {total} {what}, {seconds} s\n"));
                }
            });
        }
        work(bar)
    });
    bar.finish_and_clear();
    result
}
