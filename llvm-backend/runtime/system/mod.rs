//! The C library of Linux, behind safe functions. The constants are the same on x86-64 and AArch64.

mod memory;
mod signal;

use core::ffi::{CStr, c_char, c_int, c_uint, c_ulong, c_void};

pub use memory::{HUGE_PAGE, Region, Stack};
pub use signal::Signal;

pub const STANDARD_OUTPUT: c_int = 1;
pub const STANDARD_ERROR: c_int = 2;

unsafe extern "C" {
    #[cfg(not(test))]
    pub safe fn abort() -> !;
    #[link_name = "_exit"]
    pub safe fn exit(code: c_int) -> !;
    safe fn isatty(file: c_int) -> c_int;
    safe fn __errno_location() -> *mut c_int;
    safe fn strerror(code: c_int) -> *const c_char;
    pub safe fn alarm(seconds: c_uint) -> c_uint;
    pub safe fn pause() -> c_int;
    fn poll(files: *mut c_void, count: c_ulong, milliseconds: c_int) -> c_int;
    fn getenv(name: *const c_char) -> *const c_char;
    fn write(file: c_int, bytes: *const c_void, count: usize) -> isize;
}

/// A value of `errno`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Error(pub c_int);

impl Error {
    const INTERRUPTED: Self = Self(4);
    pub const NO_MEMORY: Self = Self(12);
    pub const BROKEN_PIPE: Self = Self(32);

    fn last() -> Self {
        // SAFETY: the C library gives the address of this thread's `errno`.
        Self(unsafe { *__errno_location() })
    }

    pub fn description(self) -> &'static [u8] {
        // SAFETY: `strerror` gives a C string, which lasts because it is called only once.
        unsafe { CStr::from_ptr(strerror(self.0)) }.to_bytes()
    }
}

pub fn write_all(file: c_int, mut bytes: &[u8]) -> Result<(), Error> {
    while !bytes.is_empty() {
        // SAFETY: the pointer and the count are those of a slice.
        match usize::try_from(unsafe { write(file, bytes.as_ptr().cast(), bytes.len()) }) {
            Ok(written) => bytes = bytes.get(written..).unwrap_or_default(),
            Err(_) if Error::last() == Error::INTERRUPTED => {}
            Err(_) => return Err(Error::last()),
        }
    }
    Ok(())
}

/// Unlike `sched_yield` and `nanosleep`, `poll` may be called in a signal's handler.
pub fn wait_a_moment() {
    // SAFETY: it is given no files.
    unsafe { poll(core::ptr::null_mut(), 0, 1) };
}

pub fn is_terminal(file: c_int) -> bool {
    isatty(file) == 1
}

/// The value of an environment variable, which is empty if it is not set.
pub fn environment(name: &CStr) -> &'static [u8] {
    // SAFETY: the result is null or a C string, and nothing changes the environment.
    unsafe { getenv(name.as_ptr()).as_ref().map_or(&[], |value| CStr::from_ptr(value).to_bytes()) }
}
