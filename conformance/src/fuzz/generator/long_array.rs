//! Arrays too long to be shown whole, whose lengths are those at which an allocator may change its ways.

use super::code::Code;
use super::types::{Presence, Ty};
use super::{Feature, Generator};

/// Sizes of blocks in words, each with its weight. A program that keeps a large one is spared the small heap.
const WORDS: &[(usize, i32)] = &[(3, 32), (4, 40), (4, 48), (3, 64), (1, 256), (1, 2048)];

impl Generator {
    /// Fills both ends, makes garbage, and shows them. No other code knows of the array.
    pub fn long_array(&mut self) -> Option<()> {
        if !self.allows(&[Feature::Arrays, Feature::Garbage]) || self.context.is_hot || !self.can_afford(40) {
            return None;
        }
        let element = match self.object_type().filter(|_| self.random.percent(70)) {
            Some(Ty::Object(class, _)) => Ty::Object(class, Presence::Always),
            _ => self.primitive_type(),
        };
        // The length itself may take a word.
        let length = self.random.weighted(WORDS) - self.random.one_of(&[0, 1, 1, 2]);
        let (array, spelt) = (Code::atom(self.fresh_name("wide")), self.spell(&element));
        let new = Code::default_array(&spelt, &[self.known(length)]);
        self.line(format_args!("{spelt}[] {array} = {new}"));
        let ends = [0, length - 1].map(|index| array.index(&self.known(index)));
        for end in &ends {
            let value = if element.is_primitive() { self.value(&element) } else { self.fresh(&element) };
            self.line(Code::assign(end, "=", &value));
        }
        self.renewal();
        self.renewal();
        ends.iter().for_each(|end| self.show(end, &element));
        Some(())
    }
}
