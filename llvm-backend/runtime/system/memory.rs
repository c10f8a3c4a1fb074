//! Address space, for the heap and for the stack.

use core::ffi::{c_int, c_void};
use core::ptr::null_mut;

use super::{Error, Signal, pause, signal};

/// The largest size that a page has on the supported systems.
const PAGE: usize = 64 << 10;
pub const HUGE_PAGE: usize = 2 << 20;

const PROT_NONE: c_int = 0;
const PROT_READ_WRITE: c_int = 0x1 | 0x2;
const MAP_PRIVATE_ANONYMOUS_NORESERVE: c_int = 0x2 | 0x20 | 0x4000;
const MAP_GROWSDOWN: c_int = 0x100;
const MADV_DONTNEED: c_int = 4;
const MADV_HUGEPAGE: c_int = 14;

/// At least as large and as aligned as any `pthread_attr_t`.
type ThreadAttributes = [u64; 16];
type ThreadBody = extern "C" fn(*mut c_void) -> *mut c_void;

unsafe extern "C" {
    fn mmap(at: *mut c_void, size: usize, access: c_int, flags: c_int, file: c_int, offset: i64) -> *mut c_void;
    fn munmap(at: *mut c_void, size: usize) -> c_int;
    fn mprotect(at: *mut c_void, size: usize, access: c_int) -> c_int;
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

/// Maps `size` bytes, or about as many of them as the system allows.
fn map_most(mut size: usize, access: c_int, flags: c_int) -> Option<(*mut u8, usize)> {
    loop {
        size = size / PAGE * PAGE;
        if size == 0 {
            return None;
        }
        // SAFETY: a new anonymous mapping at no fixed address disturbs nothing.
        let start = unsafe { mmap(null_mut(), size, access, MAP_PRIVATE_ANONYMOUS_NORESERVE | flags, -1, 0) };
        if start.expose_provenance() != usize::MAX {
            return Some((start.cast(), size));
        }
        size -= size / 8;
    }
}

/// Address space, of which a growing first part is zeroed memory.
pub struct Region {
    start: *mut u8,
    size: usize,
    usable: usize,
}

impl Region {
    pub fn reserve(size: usize) -> Option<Self> {
        map_most(size.next_multiple_of(PAGE), PROT_NONE, 0).map(|(start, size)| Self { start, size, usable: 0 })
    }

    pub fn start(&self) -> *mut u8 {
        self.start
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// Makes a region of the last `size` bytes or a few more, before any is usable.
    pub fn split_off(&mut self, size: usize) -> Self {
        let size = size.next_multiple_of(PAGE).min(self.size);
        self.size -= size;
        Self { start: self.start.wrapping_add(self.size), size, usable: 0 }
    }

    /// Makes the first `size` bytes usable, unless there are fewer or the system refuses.
    #[inline(always)]
    pub fn make_usable(&mut self, size: usize) -> Option<()> {
        if size <= self.usable { Some(()) } else { self.grow(size) }
    }

    #[cold]
    fn grow(&mut self, size: usize) -> Option<()> {
        let end = Some(self.round_up(size).min(self.size)).filter(|&end| end >= size)?;
        // SAFETY: the range is within the region, and nothing uses it yet.
        let code = unsafe { mprotect(self.start.add(self.usable).cast(), end - self.usable, PROT_READ_WRITE) };
        (code == 0).then(|| self.usable = end)
    }

    /// Asks for huge pages from `offset` on, which is a multiple of [`PAGE`].
    pub fn prefer_huge_pages(&self, offset: usize) {
        if offset < self.size {
            // SAFETY: the range is within the region, and this advice changes no contents.
            unsafe { madvise(self.start.add(offset).cast(), self.size - offset, MADV_HUGEPAGE) };
        }
    }

    /// Gives all but the first `size` bytes or a few more back to the system, and says how many stay usable.
    pub fn shrink(&mut self, size: usize) -> usize {
        let end = self.round_up(size);
        if end < self.usable {
            // SAFETY: the range is within the region, and is no longer used.
            if unsafe { madvise(self.start.add(end).cast(), self.usable - end, MADV_DONTNEED) } == 0 {
                self.usable = end;
            }
        }
        self.usable
    }

    /// The system uses a huge page only where all of it is usable.
    fn round_up(&self, size: usize) -> usize {
        (self.start.addr() + size).next_multiple_of(HUGE_PAGE) - self.start.addr()
    }
}

pub struct Stack {
    pub start: *mut u8,
    pub size: usize,
}

impl Stack {
    /// Reserves `size` bytes, but leaves two thirds of what the system would grant to the heap. That matters
    /// under `ulimit -v` and strict overcommit. `ulimit -d` does not count a mapping that is marked as a stack.
    pub fn reserve(size: usize) -> Option<Self> {
        let (start, granted) = map_most(3 * size, PROT_READ_WRITE, MAP_GROWSDOWN)?;
        let size = granted / 3 / PAGE * PAGE;
        // SAFETY: this is the end of the new mapping, which nothing uses.
        unsafe { munmap(start.add(size).cast(), granted - size) };
        Some(Self { start, size })
    }

    /// Runs `body`, which must end the process, on this stack. This thread is left to handle `signals`.
    /// Returns only if that cannot be done.
    pub fn run(self, body: ThreadBody, signals: &[Signal]) -> Error {
        let (mut attributes, mut thread) = ([0; 16], 0);
        // SAFETY: the attributes are initialised first, and the thread owns the stack for ever.
        let code = signal::while_blocked(signals, || unsafe {
            pthread_attr_init(&mut attributes);
            match pthread_attr_setstack(&mut attributes, self.start.cast(), self.size) {
                0 => pthread_create(&mut thread, &attributes, body, null_mut()),
                code => code,
            }
        });
        if code != 0 {
            return Error(code);
        }
        loop {
            pause();
        }
    }
}
