//! What code costs LLVM to compile, and the three thresholds that keep that in step with its length.
//!
//! Several of LLVM's passes take quadratic time in the size of one function. The unit is an expression.

use std::iter::Sum;
use std::ops::{Add, AddAssign};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost(pub usize);

impl Cost {
    /// Each leaves a fact about its divisor, which LLVM weighs again at every later one.
    pub const DIVISION_BY_A_VARIABLE: Self = Self(30);
    /// An allocation or an append, once it is inlined.
    pub const FAST_PATH: Self = Self(10);

    /// Larger code is copied neither into several callers nor as a second loop. It would gain little, and a
    /// chain of calls would be compiled again at each link.
    pub const MOST_COPIED: Self = Self(300);
    /// A longer block is divided into functions of about this much, and no basic block holds more. Nor does a
    /// function that is inlined at its only call.
    pub const PART: Self = Self(1_000);
    /// A larger statement cannot be divided, and is not optimised. That would take many seconds.
    pub const MOST_OPTIMISED: Self = Self(15_000);

    /// A loop may be copied, vectorised and unrolled, and is analysed again for each loop around it.
    pub fn of_loop(loops_around: usize) -> Self {
        Self(24 + 8 * loops_around)
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::default(), Self::add)
    }
}
