//! When the system refuses memory, a command says so and exits with 2. By itself, Rust would abort.

#![allow(unsafe_code, reason = "process control, for which there are no safe calls")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io;
use std::sync::atomic::{AtomicBool, Ordering};

const MESSAGE: &str = "error: the system refuses more memory; if `ulimit` limits it, allow more\n";

static ARE_REFUSALS_EXPECTED: AtomicBool = AtomicBool::new(false);

/// The system's allocator, which ends the command at a refusal. Each command makes it its `#[global_allocator]`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Allocator;

impl Allocator {
    /// The only value of this type.
    pub const SYSTEM: Self = Self;
}

// SAFETY: each method hands its arguments to `System`, and returns what that returns or does not return.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract, which is that of `System` too.
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        // SAFETY: as for `alloc`, and the block came from `System`.
        granted(unsafe { System.realloc(block, layout, new_size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as for `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() && !ARE_REFUSALS_EXPECTED.load(Ordering::Relaxed) {
        give_up();
    }
    block
}

/// Runs a program, to which a refusal is a run-time error of its own (§failure.out-of-memory).
pub fn expecting_refusals<T>(run: impl FnOnce() -> T) -> T {
    let outer = ARE_REFUSALS_EXPECTED.swap(true, Ordering::Relaxed);
    let result = run();
    ARE_REFUSALS_EXPECTED.store(outer, Ordering::Relaxed);
    result
}

/// Covers what is not taken from the allocator: LLVM aborts when it is refused, and a new stack or thread panics.
/// [`prepare_process`](crate::prepare_process) calls this.
pub fn watch_other_refusals() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        give_up_if_refused();
        usual(panic);
    }));
    #[cfg(unix)]
    {
        extern "C" fn on_abort(signal: std::ffi::c_int) {
            give_up_if_refused();
            crate::end_by_signal(signal);
        }
        // SAFETY: the handler reads `errno`, and calls only `write`, `_exit` and `end_by_signal`.
        unsafe { libc::signal(libc::SIGABRT, on_abort as *const () as libc::sighandler_t) };
    }
}

fn give_up_if_refused() {
    if io::Error::last_os_error().kind() == io::ErrorKind::OutOfMemory {
        give_up();
    }
}

#[cold]
fn give_up() -> ! {
    // SAFETY: the pointer and the length are those of the message. Neither call allocates or takes a lock.
    #[cfg(unix)]
    unsafe {
        libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
        libc::_exit(2)
    }
    #[cfg(not(unix))]
    {
        crate::write_stderr(MESSAGE);
        std::process::exit(2)
    }
}
