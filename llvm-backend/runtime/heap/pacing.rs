//! When to collect and when to compact. The bound on memory follows from these numbers.
//!
//! The heap spreads over at most 2.5 times what is alive plus [`SLACK`]. The mark stack takes at most half of what
//! is alive. That leaves 6 of the bound's 16 MiB for the program's code, the runtime and rounding to huge pages.

const SLACK: usize = 10 << 20;
/// Less than this between collections would save no memory worth the time.
const LEAST_ALLOWANCE: usize = 4 << 20;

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
}

impl Census {
    /// How many bytes may be handed out before the next collection. If that is in step with the work of one, each
    /// allocation has a constant share of it.
    pub fn allowance(self, pace: Pace, limit: usize) -> usize {
        let work = self.alive + self.scanned + self.roots;
        let wanted = match pace {
            Pace::Ordinary => (work / 2 + self.extent / 16).max(LEAST_ALLOWANCE),
            Pace::Stressed => work / 128,
        };
        // Close to the limit, collections would otherwise come ever faster.
        wanted.min(limit.saturating_sub(self.alive).max(limit / 16))
    }

    /// How far the heap may spread, once a block of `wanted` bytes is alive too.
    pub fn ceiling(self, wanted: usize) -> usize {
        (self.alive + self.roots + wanted) / 2 * 5 + SLACK
    }

    /// With less room than this below the ceiling, the next collection could come too soon to pay for itself.
    pub fn least_room(self, wanted: usize) -> usize {
        wanted + (self.alive + self.roots) / 4 + LEAST_ALLOWANCE / 2
    }
}
