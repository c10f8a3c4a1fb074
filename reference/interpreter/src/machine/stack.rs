//! The native stack, on which the evaluator recurses as deeply as the program does. It grows by
//! segments, so neither `ulimit -s` nor the calling thread's stack plays a part.

use std::cell::{Cell, RefCell};

use corosensei::stack::{DefaultStack, Stack};

use super::memory;

/// Address space only: memory is taken as a segment is used.
const SEGMENT_BYTES: usize = 16 << 20;
/// Left for the frames between one check and the next. §failure.limits bounds those: 1,000 nested
/// blocks, and in the innermost a `default` of 1,000 dimensions.
const MARGIN_BYTES: usize = 4 << 20;

thread_local! {
    /// Below this address, the current segment is used up. Stacks grow downward.
    static LOWEST: Cell<usize> = const { Cell::new(usize::MAX) };
    /// Segments that have been returned from, so that a loop at a segment's end makes no new ones.
    static SPARE: RefCell<Vec<DefaultStack>> = const { RefCell::new(Vec::new()) };
    static UNCLAIMED: Cell<u64> = const { Cell::new(0) };
}

/// The system has no more memory for frames or variables.
pub(crate) struct OutOfStack;

#[inline(always)]
pub(crate) fn is_used_up() -> bool {
    let marker = 0_u8;
    (&raw const marker).addr() < LOWEST.get()
}

/// Runs `code` in a frame of its own, on a further segment if this one is used up.
#[inline(never)]
pub(crate) fn with_stack<T, E: From<OutOfStack>>(code: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    if is_used_up() { grow(code) } else { code() }
}

/// Runs `code` on a further segment.
#[cold]
#[inline(never)]
pub(crate) fn grow<T, E: From<OutOfStack>>(code: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    let mut segment = match SPARE.with_borrow_mut(Vec::pop) {
        Some(spare) => spare,
        None => new_segment()?,
    };
    let outer = LOWEST.replace(segment.limit().get() + MARGIN_BYTES);
    let result = corosensei::on_stack(&mut segment, code);
    LOWEST.set(outer);
    SPARE.with_borrow_mut(|spare| spare.push(segment));
    result
}

fn new_segment() -> Result<DefaultStack, OutOfStack> {
    claim(SEGMENT_BYTES - MARGIN_BYTES)?;
    DefaultStack::new(SEGMENT_BYTES).map_err(|_| OutOfStack)
}

/// Counts memory for the calls in progress. It is kept for later calls, and is not the heap's.
pub(super) fn claim(bytes: usize) -> Result<(), OutOfStack> {
    UNCLAIMED.set(UNCLAIMED.get().checked_sub(bytes as u64).ok_or(OutOfStack)?);
    memory::ask_system(bytes + bytes / 2).map_err(|_| OutOfStack)
}

/// Linux promises more memory than it has, and kills a process that uses it. So calls get three
/// quarters of what the machine has.
#[cfg(target_os = "linux")]
fn most_bytes() -> u64 {
    let system = rustix::system::sysinfo();
    (system.totalram as u64).saturating_mul(system.mem_unit.into()) / 4 * 3
}

#[cfg(not(target_os = "linux"))]
fn most_bytes() -> u64 {
    u64::MAX
}

/// The stack of one run, whose segments are freed when this is dropped. It holds the state of any outer run.
pub(super) struct Segments {
    lowest: usize,
    unclaimed: u64,
}

impl Segments {
    pub fn start() -> Self {
        Self { lowest: LOWEST.replace(usize::MAX), unclaimed: UNCLAIMED.replace(most_bytes()) }
    }
}

impl Drop for Segments {
    fn drop(&mut self) {
        SPARE.take();
        LOWEST.set(self.lowest);
        UNCLAIMED.set(self.unclaimed);
    }
}
