//! The settings under which a fault of our compiler's collector shows.

use boom_ref::HeapLimit;
use boom_syntax::Edition;

use crate::study::Study;

/// A program keeps little alive if the reference runs it to its end within this.
const LITTLE: HeapLimit = HeapLimit(4 << 10);

/// Enough for any such program. Compiled values are smaller than the reference's, but strings that grow at the front
/// share their bytes only there. The worst case, 25 strings of about 1,700 bytes, takes 80 KiB with their spare room.
const SMALL_HEAP: &str = "96K";

/// Variables of a command's environment.
pub(super) type Settings = &'static [(&'static str, &'static str)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Heap {
    Ordinary,
    /// So small that a dead object which is kept soon fills it.
    Small,
    /// As small, and collected at nearly every allocation, so that a live object which is freed soon shows.
    Stressed,
}

impl Heap {
    pub fn settings(self) -> Settings {
        match self {
            Self::Ordinary => &[],
            Self::Small => &[("BOOM_STRESS_HEAP", "0"), ("BOOM_MAX_HEAP", SMALL_HEAP)],
            Self::Stressed => &[("BOOM_STRESS_HEAP", "1"), ("BOOM_MAX_HEAP", SMALL_HEAP)],
        }
    }

    /// The settings without the limit, if `program` has a right to more than that.
    pub fn roomier_settings(self, program: &[u8], edition: Edition) -> Option<Settings> {
        let (_limit, others) = self.settings().split_last()?;
        Study::within(LITTLE, program, edition, Study::STEPS_OF_A_TEST).expected.is_none().then_some(others)
    }
}
