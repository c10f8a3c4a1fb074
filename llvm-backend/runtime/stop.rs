//! SIGINT and SIGTERM: the lines so far are written, and then the process dies by that signal.
//!
//! The handlers run on the first thread, which has nothing else to do. They make only async-signal-safe calls.

use core::sync::atomic::{AtomicI32, Ordering::Relaxed};

use crate::output;
use crate::system::{self, Signal};

pub const SIGNALS: [Signal; 3] = [Signal::INTERRUPT, Signal::TERMINATE, Signal::ALARM];
/// A reader that takes nothing must not keep the process alive.
const PATIENCE_SECONDS: u32 = 2;

static CAUGHT: AtomicI32 = AtomicI32::new(0);

pub fn prepare() {
    Signal::INTERRUPT.handle_unless_ignored(stop);
    Signal::TERMINATE.handle_unless_ignored(stop);
}

extern "C" fn stop(signal: Signal) {
    if CAUGHT.compare_exchange(0, signal.0, Relaxed, Relaxed).is_ok() {
        Signal::ALARM.handle_afresh(give_up);
        system::alarm(PATIENCE_SECONDS);
        output::write_last_lines();
        signal.die();
    }
}

extern "C" fn give_up(_: Signal) {
    Signal(CAUGHT.load(Relaxed)).die();
}
