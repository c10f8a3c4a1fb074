//! The ways in which a loop counts. Each is simulated before it is written.

use super::{Feature, Generator};

/// Only a long loop makes more passes, and no array or clipped string is longer.
pub const MOST_PASSES: usize = 40;

/// `loop counter OPERATOR= amount while counter COMPARISON bound`
pub struct Counting {
    pub first: i32,
    pub operator: &'static str,
    pub amount: i32,
    pub comparison: &'static str,
    pub bound: i32,
}

impl Counting {
    fn after(&self, value: i32) -> i32 {
        match self.operator {
            "+" => value.wrapping_add(self.amount),
            "-" => value.wrapping_sub(self.amount),
            "*" => value.wrapping_mul(self.amount),
            _ => value / self.amount,
        }
    }

    /// The counter on each pass.
    pub fn values(&self) -> impl Iterator<Item = i32> {
        let goes_on = |value: &i32| match self.comparison {
            "<" => *value < self.bound,
            "<=" => *value <= self.bound,
            ">" => *value > self.bound,
            ">=" => *value >= self.bound,
            _ => *value != self.bound,
        };
        std::iter::successors(Some(self.first), |&value| Some(self.after(value))).take_while(goes_on)
    }

    /// The least and the greatest of those values.
    pub fn range(&self) -> (i32, i32) {
        self.values().fold((self.first, self.first), |(least, most), value| (least.min(value), most.max(value)))
    }
}

impl Generator {
    /// A counter that may start anywhere, and may wrap.
    pub fn counting(&mut self) -> Counting {
        let near = match self.sometimes(Feature::Boundaries, 20) {
            true => self.random.one_of(&[i32::MAX - 6, i32::MIN + 6]),
            false => self.random.one_of(&[0, 6, 1000, -9000]),
        };
        let steps = [(12, ("+", 1)), (2, ("+", 3)), (4, ("-", 1)), (2, ("-", 2)), (1, ("*", 3)), (1, ("/", 2))];
        let (operator, amount) = self.random.weighted(&steps);
        let first = near + self.random.between(-6, 6);
        let comparison = self.random.weighted(&[(4, "<"), (2, "<="), (4, ">"), (2, ">="), (1, "!=")]);
        let mut counting = Counting { first, operator, amount, comparison, bound: first };
        for _ in 0..self.random.weighted(&[(1, 0), (1, 1), (6, 4), (6, 9), (2, 33)]) {
            counting.bound = counting.after(counting.bound);
        }
        match counting.values().take(MOST_PASSES + 1).count() {
            // A loop that never starts should be the exception.
            0 if self.random.percent(95) => self.counting(),
            ..=MOST_PASSES => counting,
            _ => self.counting(),
        }
    }

    /// A counter that goes up or down most of an array.
    pub fn counting_along(&mut self, length: i32) -> Counting {
        let (margin, amount) = (self.random.one_of(&[0, 0, 1, 3]), self.random.one_of(&[1, 1, 1, 2, 3]));
        let margin = margin.min(length - 1);
        let (first, operator, comparison, bound) = self.random.weighted(&[
            (4, (margin, "+", "<", length)),
            (1, (0, "+", "<=", length - 1 - margin)),
            (2, (length - 1, "-", ">=", margin)),
            (1, (length - margin, "-", ">", 0)),
        ]);
        Counting { first, operator, amount, comparison, bound }
    }

    /// Enough passes to fill a small heap with the smallest objects.
    pub fn counting_far(&mut self) -> Counting {
        Counting { first: 0, operator: "+", amount: 1, comparison: "<", bound: self.random.between(7000, 8000) }
    }
}
