//! The C library of 64-bit Linux, behind safe functions.

use core::ffi::{CStr, c_char, c_int, c_void};
use core::ptr::null_mut;

pub const STANDARD_OUTPUT: c_int = 1;
pub const STANDARD_ERROR: c_int = 2;
pub const PAGE: usize = 64 << 10;

const PROT_READ_WRITE: c_int = 0x1 | 0x2;
const MAP_PRIVATE_ANONYMOUS_NORESERVE: c_int = 0x2 | 0x20 | 0x4000;
const MADV_HUGEPAGE: c_int = 14;
const RLIMIT_AS: c_int = 9;
const SIGPIPE: c_int = 13;
const SIG_IGN: usize = 1;

/// At least as large and as aligned as any `pthread_attr_t`.
type ThreadAttributes = [u64; 16];
type ThreadBody = extern "C" fn(*mut c_void) -> *mut c_void;

unsafe extern "C" {
    #[cfg(not(test))]
    pub safe fn abort() -> !;
    #[link_name = "_exit"]
    pub safe fn exit(code: c_int) -> !;
    safe fn isatty(file: c_int) -> c_int;
    safe fn __errno_location() -> *mut c_int;
    safe fn strerror(code: c_int) -> *const c_char;
    safe fn getrlimit(resource: c_int, limits: &mut [usize; 2]) -> c_int;
    safe fn pause() -> c_int;
    fn getenv(name: *const c_char) -> *const c_char;
    fn write(file: c_int, bytes: *const c_void, count: usize) -> isize;
    fn signal(number: c_int, handler: usize) -> usize;
    fn mmap(at: *mut c_void, size: usize, access: c_int, flags: c_int, file: c_int, offset: i64) -> *mut c_void;
    fn madvise(at: *mut c_void, size: usize, advice: c_int) -> c_int;
    fn pthread_attr_init(attributes: *mut ThreadAttributes) -> c_int;
    fn pthread_attr_setstack(attributes: *mut ThreadAttributes, low: *mut c_void, size: usize) -> c_int;
    fn pthread_create(
        thread: *mut usize,
        attributes: *const ThreadAttributes,
        body: ThreadBody,
        argument: *mut c_void,
    ) -> c_int;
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

pub fn is_terminal(file: c_int) -> bool {
    isatty(file) == 1
}

/// Makes a write to a closed pipe fail, where it would end the process.
pub fn survive_closed_pipes() {
    // SAFETY: ignoring a signal installs no handler.
    unsafe { signal(SIGPIPE, SIG_IGN) };
}

/// The value of an environment variable, which is empty if it is not set.
pub fn environment(name: &CStr) -> &'static [u8] {
    // SAFETY: the result is null or a C string, and nothing changes the environment.
    unsafe { getenv(name.as_ptr()).as_ref().map_or(&[], |value| CStr::from_ptr(value).to_bytes()) }
}

/// What `ulimit -v` allows, in bytes.
pub fn address_space() -> usize {
    let mut limits = [usize::MAX; 2];
    getrlimit(RLIMIT_AS, &mut limits);
    limits[0]
}

/// Zeroed memory that takes no room until it is touched, and is never given back.
pub struct Region {
    pub start: *mut u8,
    pub size: usize,
}

impl Region {
    /// Reserves `size` bytes, or about as many of them as the system allows.
    pub fn reserve(mut size: usize) -> Option<Self> {
        loop {
            // SAFETY: a new anonymous mapping at no fixed address disturbs nothing.
            let start = unsafe { mmap(null_mut(), size, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS_NORESERVE, -1, 0) };
            if start.addr() != usize::MAX {
                return Some(Self { start: start.cast(), size });
            }
            if size <= PAGE {
                return None;
            }
            size = (size - size / 8) / PAGE * PAGE;
        }
    }

    /// Asks for huge pages from `offset` on, which is a multiple of [`PAGE`].
    pub fn prefer_huge_pages(&self, offset: usize) {
        if offset < self.size {
            // SAFETY: the range is within the region, and this advice changes no contents.
            unsafe { madvise(self.start.add(offset).cast(), self.size - offset, MADV_HUGEPAGE) };
        }
    }

    /// Runs `body`, which must end the process, with this region as its stack.
    /// Returns only if that cannot be done.
    pub fn run_as_stack(self, body: ThreadBody) -> Error {
        let (mut attributes, mut thread) = ([0; 16], 0);
        // SAFETY: the attributes are initialised first, and the thread owns the region for ever.
        let code = unsafe {
            pthread_attr_init(&mut attributes);
            match pthread_attr_setstack(&mut attributes, self.start.cast(), self.size) {
                0 => pthread_create(&mut thread, &attributes, body, null_mut()),
                code => code,
            }
        };
        if code != 0 {
            return Error(code);
        }
        loop {
            pause();
        }
    }
}
