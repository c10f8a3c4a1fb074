//! Counting the heap against its limit, choosing when to collect, and learning early that the system has no more.

use std::cell::Cell;
use std::hint::black_box;

use super::cycles;
use crate::HeapLimit;

/// Rust aborts when a small allocation is refused. So the system is asked for twice this much in
/// advance, each time that this much has been taken.
const ADVANCE: usize = 1 << 20;
/// Cycles are collected when the heap has doubled, and grown by this much besides.
const LEAST_GROWTH: u64 = 1 << 20;
/// A collection examines at most this many live bytes for each byte that may be taken before the next. That keeps
/// a run's time linear, at the price that the heap can pass the limit by this fraction of it.
const WORK_PER_BYTE: u64 = 8;

thread_local! {
    static LIMIT: Cell<u64> = const { Cell::new(0) };
    /// What is alive, and the dead cycles.
    static USED: Cell<u64> = const { Cell::new(0) };
    /// The heap grows past this only after a collection.
    static CEILING: Cell<u64> = const { Cell::new(0) };
    static ASSURED: Cell<usize> = const { Cell::new(0) };
}

/// The heap's limit is reached, or the system refuses memory.
pub(crate) struct OutOfMemory;

/// The limit of one run, for as long as this lives. It holds the counts of any outer run.
pub(super) struct Limit {
    limit: u64,
    used: u64,
    ceiling: u64,
}

impl Limit {
    pub fn set(HeapLimit(bytes): HeapLimit) -> Self {
        // A program that takes less than this is no more at risk than the rest of the process.
        ASSURED.set(ADVANCE);
        Self { limit: LIMIT.replace(bytes), used: USED.replace(0), ceiling: CEILING.replace(bytes.min(doubled(0))) }
    }
}

impl Drop for Limit {
    fn drop(&mut self) {
        LIMIT.set(self.limit);
        USED.set(self.used);
        CEILING.set(self.ceiling);
    }
}

/// Bytes that count against the limit until this is dropped.
pub(super) struct Charge(usize);

impl Charge {
    pub const NONE: Self = Self(0);

    pub fn new(bytes: usize) -> Result<Self, OutOfMemory> {
        if used().saturating_add(bytes as u64) > CEILING.get() {
            collect_for(bytes as u64)?;
        }
        ask_system(bytes)?;
        USED.set(used() + bytes as u64);
        Ok(Self(bytes))
    }

    /// Leaves it to the caller to [`give_back`] the bytes.
    pub fn keep(self) {
        std::mem::forget(self);
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        give_back(self.0);
    }
}

pub(super) fn used() -> u64 {
    USED.get()
}

pub(super) fn give_back(bytes: usize) {
    USED.set(used().saturating_sub(bytes as u64));
    // Or else dead cycles could fill the room of a large structure that is long gone.
    CEILING.set(CEILING.get().min(doubled(used())));
}

fn doubled(bytes: u64) -> u64 {
    bytes.saturating_mul(2).saturating_add(LEAST_GROWTH)
}

/// Frees the dead cycles, and fails unless what is alive leaves room for this many bytes.
#[cold]
fn collect_for(bytes: u64) -> Result<(), OutOfMemory> {
    let least_room = cycles::collect() as u64 / WORK_PER_BYTE;
    let needed = used().checked_add(bytes).filter(|&needed| needed <= LIMIT.get());
    let alive = needed.unwrap_or(used());
    CEILING.set(doubled(alive).min(LIMIT.get()).max(alive.saturating_add(least_room)));
    needed.map(drop).ok_or(OutOfMemory)
}

/// Makes sure that the system would grant this many bytes, and a margin besides.
pub(super) fn ask_system(bytes: usize) -> Result<(), OutOfMemory> {
    let assured = match ASSURED.get().checked_sub(bytes) {
        Some(assured) => assured,
        None => {
            // Without `black_box`, the optimiser would drop an allocation that nothing uses.
            let ask = || room_for::<u8>(bytes.saturating_add(2 * ADVANCE)).map(black_box);
            ask().or_else(|OutOfMemory| {
                cycles::collect();
                ask()
            })?;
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
    use super::{Charge, HeapLimit, LEAST_GROWTH, Limit, WORK_PER_BYTE, used};
    use crate::evaluator::Value;
    use crate::machine::Reference;
    use crate::machine::cycles::Cycles;

    /// A block that leads to itself.
    fn cycle(length: usize) -> Option<Reference> {
        let block = Reference::new(vec![Value::Null; length]).ok()?;
        block.set(0, Value::Array(block.clone())).ok()?;
        Some(block)
    }

    /// The size of the heap after each of many small cycles is made and dropped.
    fn sizes_amid_garbage() -> Vec<u64> {
        (0..50_000).map(|_| cycle(1).map(|_| used()).unwrap()).collect()
    }

    #[test]
    fn an_inner_run_leaves_the_outer_limit_as_it_was() {
        let _outer = Limit::set(HeapLimit(100));
        drop(Limit::set(HeapLimit(1000)));
        assert!(Charge::new(101).is_err() && Charge::new(100).is_ok());
    }

    #[test]
    fn dead_cycles_do_not_fill_the_room_of_what_was_freed() {
        let _run = (Cycles::watch(), Limit::set(HeapLimit::default()));
        assert!(Charge::new(100 << 20).is_ok());
        assert!(sizes_amid_garbage().iter().all(|&size| size < 2 * LEAST_GROWTH));
    }

    #[test]
    fn collections_stay_rare_when_what_is_alive_is_just_below_the_limit() {
        const LIMIT: u64 = 1_600_500;
        let _run = (Cycles::watch(), Limit::set(HeapLimit(LIMIT)));
        let _alive = cycle(100_000).unwrap();
        let sizes = sizes_amid_garbage();
        let collections = sizes.windows(2).filter(|pair| pair[1] <= pair[0]).count();
        assert!(collections < 30, "{collections}");
        assert!(sizes.iter().all(|&size| size <= LIMIT + LIMIT / WORK_PER_BYTE));
        assert!(cycle(20_000).is_none());
    }
}
