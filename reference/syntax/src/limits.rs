//! The bounds of §failure.limits.

/// Bytes in a source file.
pub const SOURCE_BYTES: usize = 64 << 20;
/// Brackets open at once, blocks open at once, and pairs of square brackets in a row.
pub const NESTING: usize = 1_000;
/// Operators in a chain, and `elif` branches of an `if`.
pub const CHAIN: usize = 50_000;
/// Bytes in the tokens of templates, summed over the classes made of them.
pub const EXPANSION_BYTES: usize = 8 << 20;

/// Runs one level of a recursive walk over a tree, on a fresh stack if this one is nearly used up.
///
/// A tree within the limits can be deeper than a thread's stack allows.
pub fn with_stack<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 8 << 20, level)
}
