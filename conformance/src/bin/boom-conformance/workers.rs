//! Doing many runs at once, until done or interrupted.

use std::num::NonZeroUsize;
use std::thread;
use std::time::Duration;

use boom_conformance::Limits;
use boom_driver::{Exit, complain};
use rayon::ThreadPool;
use rayon::prelude::*;

use crate::{progress, signals};

const MEBIBYTE: usize = 1 << 20;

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

pub fn duration(text: &str) -> Result<Duration, &'static str> {
    let units = [('s', 1.0), ('m', 60.0), ('h', 3600.0)];
    let suffixed = units.into_iter().find_map(|(letter, seconds)| Some((text.strip_suffix(letter)?, seconds)));
    let (number, unit) = suffixed.unwrap_or((text, 1.0));
    let duration = number.parse().ok().and_then(|number: f64| Duration::try_from_secs_f64(number * unit).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("give a time above 0, such as 90, 90s, 5m or 2h")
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

    /// Threads for this many items. Their commands end on an interrupt.
    pub fn pool(&self, items: usize) -> Result<ThreadPool, Exit> {
        signals::catch()?;
        let jobs = self.jobs.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.min(items)).build();
        pool.map_err(|error| complain(format_args!("cannot start the workers: {error}")))
    }

    /// Does `work` for each item, and gives the results in order. `what` the items are shows with the progress.
    /// An interrupt is an error.
    pub fn map<T: Sync, R: Send>(
        &self,
        items: &[T],
        what: &str,
        work: impl Fn(&T) -> R + Sync,
    ) -> Result<Vec<R>, Exit> {
        self.map_until_interrupted(items, what, work)?.into_iter().collect::<Option<_>>().ok_or(Exit::Failed)
    }

    /// The same, but with `None` for each item that an interrupt kept from being done.
    pub fn map_until_interrupted<'a, T: Sync, R: Send>(
        &self,
        items: &'a [T],
        what: &str,
        work: impl Fn(&'a T) -> R + Sync,
    ) -> Result<Vec<Option<R>>, Exit> {
        let pool = self.pool(items.len())?;
        Ok(progress::showing(items.len(), what, |bar| {
            let do_one = |item| {
                let result = (!signals::is_interrupted()).then(|| work(item))?;
                bar.inc(1);
                (!signals::is_interrupted()).then_some(result)
            };
            // Runs differ greatly in length, so they are handed out singly.
            pool.install(|| items.par_iter().with_max_len(1).map(do_one).collect())
        }))
    }
}
