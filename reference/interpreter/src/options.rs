//! The settings of a run.

use std::str::FromStr;

/// The settings of a run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How large the heap may grow.
    pub heap_limit: HeapLimit,
}

/// A number of bytes, which parses as `BOOM_MAX_HEAP` does (§failure.out-of-memory).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HeapLimit(pub u64);

/// Text that is no [`HeapLimit`].
#[derive(Debug, thiserror::Error)]
#[error("{0:?} is not a size; write a number of bytes, or a number and K, M or G, as in 512M")]
pub struct MalformedHeapLimit(String);

impl Default for HeapLimit {
    fn default() -> Self {
        Self(4 << 30)
    }
}

impl FromStr for HeapLimit {
    type Err = MalformedHeapLimit;

    fn from_str(text: &str) -> Result<Self, MalformedHeapLimit> {
        let units = [(['K', 'k'], 1 << 10), (['M', 'm'], 1 << 20), (['G', 'g'], 1 << 30)];
        let suffixed = units.into_iter().find_map(|(letters, unit)| Some((text.strip_suffix(letters)?, unit)));
        let (digits, unit) = suffixed.unwrap_or((text, 1));
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(MalformedHeapLimit(text.to_owned()));
        }
        Ok(Self(digits.parse().unwrap_or(u64::MAX).saturating_mul(unit)))
    }
}
