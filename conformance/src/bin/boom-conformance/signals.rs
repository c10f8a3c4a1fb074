//! Stopping on a signal, without leaving a command or a scratch folder behind.

use std::sync::OnceLock;

use boom_driver::{Exit, complain};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

/// The signal that asked this process to stop.
static STOP_SIGNAL: OnceLock<i32> = OnceLock::new();

/// The first signal ends the running commands, so that the work so far can be saved. A second ends this
/// process at once.
pub fn catch() -> Result<(), Exit> {
    static CAUGHT: OnceLock<Result<(), Exit>> = OnceLock::new();
    *CAUGHT.get_or_init(|| {
        let mut wanted = vec![SIGINT, SIGTERM, SIGQUIT];
        wanted.extend((!boom_driver::is_ignored(SIGHUP)).then_some(SIGHUP));
        let react = |signal| match STOP_SIGNAL.set(signal) {
            Ok(()) => boom_conformance::interrupt(),
            Err(_) => die_if_interrupted(),
        };
        boom_driver::watch_signals(&wanted, react)
            .map_err(|error| complain(format_args!("cannot catch signals: {error}")))
    })
}

pub fn is_interrupted() -> bool {
    STOP_SIGNAL.get().is_some()
}

/// Dies by the signal that was caught, if any, so that a calling script sees the interrupt.
pub fn die_if_interrupted() {
    if let Some(&signal) = STOP_SIGNAL.get() {
        boom_driver::end_by_signal(signal);
    }
}
