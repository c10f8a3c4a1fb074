//! Ending by a signal.
//!
//! The kernel drops a signal with the default action if it is for process 1, which is how a container runs a
//! command. There, a command exits with 128 plus the signal instead, as a shell would report its death.

#![allow(unsafe_code, reason = "process control, for which there are no safe calls")]

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;
use std::{io, mem, ptr, thread};

use libc::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;

/// The signals that ask a command to stop, and whether [`watch_signals`] has taken each over.
static REQUESTS: [(c_int, AtomicBool); 4] = [
    (SIGHUP, AtomicBool::new(false)),
    (SIGINT, AtomicBool::new(false)),
    (SIGQUIT, AtomicBool::new(false)),
    (SIGTERM, AtomicBool::new(false)),
];

/// Whether a signal is ignored, as SIGHUP is under `nohup`, and SIGINT in a script's background job.
pub fn is_ignored(signal: c_int) -> bool {
    // SAFETY: `sigaction` is plain data, for which all zeros are valid. Given no new action, the call changes
    // nothing, and only writes the present one to `present`.
    unsafe {
        let mut present: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &raw mut present) == 0 && present.sa_sigaction == libc::SIG_IGN
    }
}

/// Dies by a signal, even a blocked one, or else exits with 128 plus its number. A handler may call this.
pub fn end_by_signal(signal: c_int) -> ! {
    // SAFETY: `sigset_t` is plain data, for which all zeros are valid, and each call is allowed in a handler.
    unsafe {
        let mut only_this: libc::sigset_t = mem::zeroed();
        libc::sigemptyset(&raw mut only_this);
        libc::sigaddset(&raw mut only_this, signal);
        libc::signal(signal, libc::SIG_DFL);
        libc::pthread_sigmask(libc::SIG_UNBLOCK, &raw const only_this, ptr::null_mut());
        libc::raise(signal);
        libc::_exit(signal.saturating_add(128))
    }
}

/// From now on, each of these signals calls `react` on a thread of its own, where it may do anything.
pub fn watch_signals(signals: &[c_int], react: impl FnMut(c_int) + Send + 'static) -> io::Result<()> {
    // The thread comes first, since a signal that is caught with no one to hear it would be lost.
    let (hand_over, handed) = mpsc::channel::<Signals>();
    thread::Builder::new().spawn(move || handed.recv().map(|mut caught| caught.forever().for_each(react)))?;
    hand_over.send(Signals::new(signals)?).map_err(io::Error::other)?;
    for (_, is_watched) in REQUESTS.iter().filter(|(signal, _)| signals.contains(signal)) {
        is_watched.store(true, Ordering::Relaxed);
    }
    Ok(())
}

/// Lets a request to stop end process 1, as it ends any other, for as long as nothing watches for it.
pub fn obey_as_first_process() {
    // The handler of `watch_signals` goes on calling this one.
    extern "C" fn on_request(signal: c_int) {
        if REQUESTS.iter().any(|(request, is_watched)| *request == signal && !is_watched.load(Ordering::Relaxed)) {
            end_by_signal(signal);
        }
    }
    if std::process::id() != 1 {
        return;
    }
    for &(signal, _) in REQUESTS.iter().filter(|(signal, _)| !is_ignored(*signal)) {
        // SAFETY: the handler only reads atomics and calls `end_by_signal`.
        unsafe { libc::signal(signal, on_request as *const () as libc::sighandler_t) };
    }
}
