//! When to collect and when to compact. The bound on memory follows from these numbers.
//!
//! The heap spreads over at most 2.4 times what is alive plus [`SLACK`], and its page table takes a fortieth of that.
//! The mark stack takes at most half of what is alive. That leaves over 5 of the bound's 16 MiB for the program's code,
//! the runtime and rounding to huge pages.

const SLACK: usize = 10 << 20;
/// While collections cost next to nothing, they come this often, so that the same cells are used again while they are
/// in the cache.
const LEAST_ALLOWANCE: usize = 512 << 10;
/// The bytes that may be handed out for each byte of a collection's work, as far as the bound permits.
const BYTES_FOR_WORK: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    Ordinary,
    /// Collects at nearly every allocation, moves all that is alive and poisons the rest, so that a missed root shows.
    Stressed,
}

/// What a collection has found, in bytes.
#[derive(Clone, Copy, Default)]
pub struct Census {
    /// The cells that can be reached.
    pub alive: usize,
    /// The words of those that were searched for references.
    pub scanned: usize,
    /// The frames that were searched for roots.
    pub roots: usize,
    /// How far the heap is spread. Sweeping passes all of it.
    pub extent: usize,
    /// The cells that had been cleared for generated code, and were left unused.
    pub unused: usize,
}

impl Census {
    /// How many bytes may be handed out before the next collection. If that is in step with the work of one, each
    /// allocation has a constant share of it.
    pub fn allowance(self, pace: Pace, limit: usize) -> usize {
        let work = self.alive + self.scanned + self.roots;
        let wanted = match pace {
            Pace::Ordinary => {
                let paid_for = (work + self.unused) * BYTES_FOR_WORK + self.extent / 16;
                // A heap that filled up to its ceiling would have to be compacted whenever a little less was alive.
                let fitting = (self.alive + self.roots) / 8 * 9 + SLACK / 4 * 3;
                paid_for.clamp(LEAST_ALLOWANCE, fitting)
            }
            Pace::Stressed => work / 128,
        };
        // Close to the limit, collections would otherwise come ever faster.
        wanted.min(limit.saturating_sub(self.alive).max(limit / 16))
    }

    /// How far the heap may spread, once a block of `wanted` bytes is alive too.
    pub fn ceiling(self, wanted: usize) -> usize {
        (self.alive + self.roots + wanted) / 5 * 12 + SLACK
    }

    /// A collection that comes after fewer bytes than these does not pay for itself.
    pub fn least_room(self) -> usize {
        (self.alive + self.roots) / 4 + SLACK / 5
    }
}
