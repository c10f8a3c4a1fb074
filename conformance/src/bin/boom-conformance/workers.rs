//! Doing many runs at once, with a progress bar, until done or interrupted.

use std::num::NonZeroUsize;
use std::sync::OnceLock;
use std::thread;
use std::time::Duration;

use boom_conformance::Limits;
use boom_driver::{Exit, complain};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

const MEBIBYTE: usize = 1 << 20;

/// The signal that asked this process to stop.
static STOP_SIGNAL: OnceLock<i32> = OnceLock::new();

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct Workers {
    /// How many programs run at once [default: the number of processors]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// The time that each command may take [default: 20]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// What a program may write on each of its two streams [default: 8]
    #[arg(long, value_name = "MIB")]
    output_limit: Option<NonZeroUsize>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("give a number of seconds above 0")
}

impl Workers {
    pub fn limits(&self) -> Limits {
        let default = Limits::default();
        Limits {
            time: self.timeout.unwrap_or(default.time),
            output: self.output_limit.map_or(default.output, |size| size.get().saturating_mul(MEBIBYTE)),
        }
    }

    /// The options that give another command the same limits.
    pub fn limit_options(&self) -> Vec<String> {
        let time = self.timeout.map(|time| format!("--timeout={}", time.as_secs_f64()));
        time.into_iter().chain(self.output_limit.map(|size| format!("--output-limit={size}"))).collect()
    }

    /// Does `work` for each item, and gives the results in order. An interrupt is an error.
    pub fn map<T: Sync, R: Send>(&self, items: &[T], work: impl Fn(&T) -> R + Sync) -> Result<Vec<R>, Exit> {
        catch_signals()?;
        let jobs = self.jobs.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.min(items.len())).build();
        let pool = pool.map_err(|error| complain(format_args!("cannot start the workers: {error}")))?;

        // It draws on standard error, and only if that is a terminal.
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}, {eta} left");
        let progress =
            ProgressBar::new(items.len() as u64).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        let results: Option<Vec<R>> = pool.install(|| {
            // Runs differ greatly in length, so they are handed out singly.
            let results = items.par_iter().with_max_len(1).map(|item| {
                let result = work(item);
                progress.inc(1);
                STOP_SIGNAL.get().is_none().then_some(result)
            });
            results.collect()
        });
        progress.finish_and_clear();
        results.ok_or(Exit::Failed)
    }
}

/// The first signal ends the running commands, so that their scratch folders can be removed. A second
/// ends this process at once.
fn catch_signals() -> Result<(), Exit> {
    let mut signals = Signals::new([SIGINT, SIGTERM, SIGHUP])
        .map_err(|error| complain(format_args!("cannot catch signals: {error}")))?;
    thread::spawn(move || {
        for signal in &mut signals {
            match STOP_SIGNAL.set(signal) {
                Ok(()) => boom_conformance::interrupt(),
                Err(_) => die_if_interrupted(),
            }
        }
    });
    Ok(())
}

/// Dies by the signal that was caught, if any, so that a calling script sees the interrupt.
pub fn die_if_interrupted() {
    if let Some(&signal) = STOP_SIGNAL.get() {
        let _ = emulate_default_handler(signal);
    }
}
