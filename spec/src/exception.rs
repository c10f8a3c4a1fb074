//! The names of the run-time errors.

use std::fmt;

use crate::Rule;

/// A run-time error (§failure.run-time).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Exception {
    /// §failure.divide-by-zero
    DivideByZero,
    /// §failure.mod-by-zero
    ModByZero,
    /// §failure.null-pointer
    NullPointer,
    /// §failure.index
    IndexOutOfBounds,
    /// §failure.negative-size
    NegativeArraySize,
    /// §failure.stack-overflow
    StackOverflow,
    /// §failure.out-of-memory
    OutOfMemory,
}

impl Exception {
    /// Every run-time error.
    pub const ALL: &[Self] = &[
        Self::DivideByZero,
        Self::ModByZero,
        Self::NullPointer,
        Self::IndexOutOfBounds,
        Self::NegativeArraySize,
        Self::StackOverflow,
        Self::OutOfMemory,
    ];

    /// The error with this name, if there is one.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|error| error.name() == name)
    }

    /// The name that a failing program writes.
    pub fn name(self) -> &'static str {
        match self {
            Self::DivideByZero => "DivideByZeroException",
            Self::ModByZero => "ModByZeroException",
            Self::NullPointer => "NullPointerException",
            Self::IndexOutOfBounds => "IndexOutOfBoundsException",
            Self::NegativeArraySize => "NegativeArraySizeException",
            Self::StackOverflow => "StackOverflowException",
            Self::OutOfMemory => "OutOfMemoryException",
        }
    }

    /// The rule that says when it happens.
    pub fn rule(self) -> Rule {
        match self {
            Self::DivideByZero => Rule::FailureDivideByZero,
            Self::ModByZero => Rule::FailureModByZero,
            Self::NullPointer => Rule::FailureNullPointer,
            Self::IndexOutOfBounds => Rule::FailureIndex,
            Self::NegativeArraySize => Rule::FailureNegativeSize,
            Self::StackOverflow => Rule::FailureStackOverflow,
            Self::OutOfMemory => Rule::FailureOutOfMemory,
        }
    }
}

impl fmt::Display for Exception {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
