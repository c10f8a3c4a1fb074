//! The run-time error in which a program ends on purpose.
//!
//! Its last statement is written like any other, but with one safeguard left out. So the error may arise wherever
//! the operation can stand, after operands that print, and on any pass of a loop.

use super::code::Code;
use super::number::constant;
use super::types::Ty;
use super::{Feature, Generator};

/// How many statements are tried for one that has a place for the hazard.
const ATTEMPTS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hazard {
    ZeroDivisor,
    NullObject,
    /// Of an array.
    Index,
    /// One that leaves its array on the first pass of a loop, or on the last.
    MovingIndex,
    StringIndex,
    NegativeLength,
    NegativeRowLength,
}

/// Each with its weight, and the features that it needs.
const HAZARDS: &[(usize, Hazard, &[Feature])] = &[
    (2, Hazard::ZeroDivisor, &[]),
    (6, Hazard::NullObject, &[Feature::Classes, Feature::Null]),
    (6, Hazard::Index, &[Feature::Arrays]),
    (8, Hazard::MovingIndex, &[Feature::Arrays, Feature::Loops]),
    (2, Hazard::StringIndex, &[Feature::Strings, Feature::Chars]),
    (1, Hazard::NegativeLength, &[Feature::Arrays]),
    (3, Hazard::NegativeRowLength, &[Feature::Arrays, Feature::NestedArrays]),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Failure {
    Unwanted,
    Wanted(Hazard),
    Written,
}

impl Generator {
    pub fn failure(&mut self) {
        // It takes the reference far longer than all else, so it is rare.
        if self.sometimes(Feature::Recursion, 1) {
            self.fill_in(include_str!("idioms/endless_recursion.boom.in"));
        } else {
            self.hazardous_statement();
        }
        self.line("println(false)");
    }

    fn hazardous_statement(&mut self) {
        let allowed = HAZARDS.iter().filter(|(.., needs)| self.allows(needs));
        let hazard = self.random.weighted(&allowed.map(|&(weight, hazard, _)| (weight, hazard)).collect::<Vec<_>>());
        for _ in 0..ATTEMPTS {
            let mut attempt = Self { failure: Failure::Wanted(hazard), ..self.clone() };
            attempt.context.tracing = 40;
            match attempt.random.below(10) {
                0 => attempt.exercised(Self::function),
                1..4 => attempt.statements(1, 1),
                _ if hazard == Hazard::MovingIndex => attempt.statements(1, 1),
                // Where the value has no parts, the hazard falls to the target.
                _ => drop(attempt.within(|at| (at.height, at.tracing) = (0, 100), Self::assignment_statement)),
            }
            if attempt.failure == Failure::Written {
                *self = attempt;
                return;
            }
            self.random = attempt.random;
        }
    }

    /// Whether to leave out here the safeguard against `hazard`.
    pub fn risks(&mut self, hazard: Hazard) -> bool {
        // The hazard is wasted if its code does not run on the pass that would fail.
        let chance = if self.context.may_be_skipped { 10 } else { 100 };
        let is_taken = self.failure == Failure::Wanted(hazard) && self.random.percent(chance);
        if is_taken {
            self.failure = Failure::Written;
        }
        is_taken
    }

    /// A number that is zero, always or on one pass of a loop.
    pub fn zero(&mut self, ty: &Ty) -> Code {
        if let Some(counter) = self.counter().filter(|_| *ty == Ty::Int) {
            return counter.code.binary("-", &Code::number(self.random.one_of(&[counter.least, counter.most])));
        }
        let zero = constant(0, ty);
        match self.random.below(3) {
            0 => zero,
            1 => zero.negated(),
            _ => self.opaque(zero, ty),
        }
    }

    /// An index that is not below `end`, or is below 0.
    pub fn outside(&mut self, end: i32) -> Code {
        let index = self.random.weighted(&[(4, end), (2, -1), (1, i32::MIN), (1, i32::MAX), (1, 1 << 30)]);
        let index = self.known(index);
        self.perhaps_traced(index, &Ty::Int)
    }

    pub fn negative(&mut self) -> Code {
        let length = self.random.one_of(&[-1, -1, -2, i32::MIN]);
        let length = self.known(length);
        self.perhaps_traced(length, &Ty::Int)
    }
}
