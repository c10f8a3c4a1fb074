//! Counting what is alive against the heap's limit, and learning early that the system has no more.

use std::cell::Cell;
use std::hint::black_box;

use crate::HeapLimit;

/// Rust aborts when a small allocation is refused. So the system is asked for twice this much in
/// advance, each time that this much has been taken.
const ADVANCE: usize = 1 << 20;

thread_local! {
    static BELOW_LIMIT: Cell<u64> = const { Cell::new(0) };
    static ASSURED: Cell<usize> = const { Cell::new(0) };
}

/// The heap's limit is reached, or the system refuses memory.
pub(crate) struct OutOfMemory;

/// The limit of one run, for as long as this lives. It holds what was left of any outer run's.
pub(super) struct Limit(u64);

impl Limit {
    pub fn set(HeapLimit(bytes): HeapLimit) -> Self {
        // A program that takes less than this is no more at risk than the rest of the process.
        ASSURED.set(ADVANCE);
        Self(BELOW_LIMIT.replace(bytes))
    }
}

impl Drop for Limit {
    fn drop(&mut self) {
        BELOW_LIMIT.set(self.0);
    }
}

/// Bytes that count against the limit until this is dropped.
pub(super) struct Charge(u64);

impl Charge {
    pub const NONE: Self = Self(0);

    pub fn new(bytes: usize) -> Result<Self, OutOfMemory> {
        let left = BELOW_LIMIT.get().checked_sub(bytes as u64).ok_or(OutOfMemory)?;
        ask_system(bytes)?;
        BELOW_LIMIT.set(left);
        Ok(Self(bytes as u64))
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        BELOW_LIMIT.set(BELOW_LIMIT.get() + self.0);
    }
}

/// Makes sure that the system would grant this many bytes, and a margin besides.
pub(super) fn ask_system(bytes: usize) -> Result<(), OutOfMemory> {
    let assured = match ASSURED.get().checked_sub(bytes) {
        Some(assured) => assured,
        None => {
            // Without `black_box`, the optimiser would drop an allocation that nothing uses.
            black_box(room_for::<u8>(bytes.saturating_add(2 * ADVANCE))?);
            ADVANCE
        }
    };
    ASSURED.set(assured);
    Ok(())
}

/// An empty list with room for exactly this many items.
pub(super) fn room_for<T>(items: usize) -> Result<Vec<T>, OutOfMemory> {
    let mut list = Vec::new();
    list.try_reserve_exact(items).map_err(|_| OutOfMemory)?;
    Ok(list)
}

#[cfg(test)]
mod tests {
    use super::{Charge, HeapLimit, Limit};

    #[test]
    fn an_inner_run_leaves_the_outer_limit_as_it_was() {
        let _outer = Limit::set(HeapLimit(100));
        drop(Limit::set(HeapLimit(1000)));
        assert!(Charge::new(101).is_err() && Charge::new(100).is_ok());
    }
}
