//! Signals. Every function here is async-signal-safe.

use core::ffi::c_int;

const SIG_DFL: usize = 0;
const SIG_IGN: usize = 1;
const SIG_BLOCK: c_int = 0;
const SIG_UNBLOCK: c_int = 1;
const SIG_SETMASK: c_int = 2;

/// A `sigset_t`: bit n - 1 stands for signal n.
type Set = [u64; 16];

unsafe extern "C" {
    fn signal(number: Signal, handler: usize) -> usize;
    safe fn raise(number: Signal) -> c_int;
    safe fn pthread_sigmask(how: c_int, new: &Set, old: Option<&mut Set>) -> c_int;
}

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Signal(pub c_int);

impl Signal {
    pub const INTERRUPT: Self = Self(2);
    pub const BROKEN_PIPE: Self = Self(13);
    pub const ALARM: Self = Self(14);
    pub const TERMINATE: Self = Self(15);
    pub const FILE_TOO_LARGE: Self = Self(25);

    /// Gives what it did before.
    fn set(self, action: usize) -> usize {
        // SAFETY: each action is one of the two constants, or a function of the right type.
        unsafe { signal(self, action) }
    }

    pub fn ignore(self) {
        self.set(SIG_IGN);
    }

    /// A signal that was ignored at the start, as in a script's background job, stays so.
    pub fn handle_unless_ignored(self, handler: extern "C" fn(Self)) {
        if self.set(handler as usize) == SIG_IGN {
            self.ignore();
        }
    }

    /// Handles it on this thread from now on, even if it was blocked at the start. One that has been waiting is dropped.
    pub fn handle_afresh(self, handler: extern "C" fn(Self)) {
        self.ignore();
        self.set(handler as usize);
        self.unblock();
    }

    fn unblock(self) {
        pthread_sigmask(SIG_UNBLOCK, &set_of(&[self]), None);
    }

    /// Ends the process as this signal does by default. The kernel never does that to process 1, which exits with the
    /// code that a shell would report.
    pub fn die(self) -> ! {
        self.set(SIG_DFL);
        self.unblock();
        raise(self);
        super::exit(128 + self.0)
    }
}

fn set_of(signals: &[Signal]) -> Set {
    let mut set = [0; 16];
    set[0] = signals.iter().fold(0, |bits, signal| bits | 1 << (signal.0 - 1));
    set
}

/// A thread that `work` starts never receives these signals.
pub fn while_blocked<T>(signals: &[Signal], work: impl FnOnce() -> T) -> T {
    let mut before = [0; 16];
    pthread_sigmask(SIG_BLOCK, &set_of(signals), Some(&mut before));
    let result = work();
    pthread_sigmask(SIG_SETMASK, &before, None);
    result
}
