//! Strings that never change, yet take linear time to build up piece by piece.
//!
//! A long string is a stretch of a buffer that has spare room at both ends. The string that covers
//! all of the buffer's bytes so far may grow into that room, since no other string can see it. A
//! buffer never grows, so no string keeps much more than its own length alive.

use std::cell::{Ref, RefCell};
use std::ops::{Deref, Range};
use std::rc::Rc;

use super::memory::{self, Charge, OutOfMemory};

/// The most bytes that need no buffer.
const SHORT: usize = 15;
/// What a string and a buffer take beyond the bytes, with the allocator's own share.
const STRING_BYTES: usize = 64;
const BUFFER_BYTES: usize = 96;

#[derive(Clone)]
pub(crate) struct Text(Rc<(Form, Charge)>);

enum Form {
    Short { bytes: [u8; SHORT], length: u8 },
    Long(Stretch),
}

struct Stretch {
    buffer: Rc<RefCell<Buffer>>,
    range: Range<u32>,
    /// The stretch that this one is an extension of.
    grown_from: Range<u32>,
}

struct Buffer {
    /// Its capacity is the room at the end.
    bytes: Vec<u8>,
    /// The room at the front ends here.
    start: usize,
    _charge: Charge,
}

impl Text {
    pub fn of(bytes: impl AsRef<[u8]>) -> Result<Self, OutOfMemory> {
        let charge = Charge::new(STRING_BYTES)?;
        Ok(Self(Rc::new((Form::copy_of(bytes.as_ref(), &[], 0)?, charge))))
    }

    /// All empty strings may as well be one.
    pub fn empty() -> Self {
        thread_local!(static EMPTY: Text = Text::literal(""));
        EMPTY.with(Self::clone)
    }

    /// A string of the program's own text, which is not on its heap.
    pub fn literal(text: &str) -> Self {
        let long = || Form::covering(Buffer { bytes: text.into(), start: 0, _charge: Charge::NONE });
        Self(Rc::new((Form::short(text.as_bytes(), &[]).unwrap_or_else(long), Charge::NONE)))
    }

    pub fn len(&self) -> usize {
        match &self.0.0 {
            Form::Short { length, .. } => (*length).into(),
            Form::Long(stretch) => stretch.range.len(),
        }
    }

    pub fn bytes(&self) -> impl Deref<Target = [u8]> {
        match &self.0.0 {
            Form::Short { bytes, length } => Bytes::Short(&bytes[..(*length).into()]),
            Form::Long(Stretch { buffer, range, .. }) => {
                Bytes::Long(Ref::map(buffer.borrow(), |buffer| &buffer.bytes[range.start as usize..range.end as usize]))
            }
        }
    }

    /// The bytes of this string, and then those of `right`.
    pub fn join(&self, right: &Self) -> Result<Self, OutOfMemory> {
        let total = self.len() + right.len();
        if total > i32::MAX as usize {
            return Err(OutOfMemory);
        }
        let (longer, shorter, end) =
            if self.len() >= right.len() { (self, right, End::Back) } else { (right, self, End::Front) };
        // No two stretches may be alike, or one would give back the other's bytes.
        if shorter.len() == 0 {
            return Ok(longer.clone());
        }
        let charge = Charge::new(STRING_BYTES)?;
        let copy = |room| Form::copy_of(&self.bytes(), &right.bytes(), room);
        let form = match longer.grown(end, shorter) {
            Some(stretch) => Form::Long(stretch),
            // Spare room is a luxury, which must not be what exhausts the heap.
            None => copy(total / 4 + SHORT).or_else(|_| copy(0))?,
        };
        Ok(Self(Rc::new((form, charge))))
    }

    /// This string with `more` at one end, if that needs no new buffer.
    fn grown(&self, end: End, more: &Self) -> Option<Stretch> {
        let (Form::Long(stretch), more) = (&self.0.0, more.bytes()) else { return None };
        // This fails if `more` is in the same buffer.
        let mut buffer = stretch.buffer.try_borrow_mut().ok().filter(|buffer| buffer.filled() == stretch.range)?;
        let Buffer { bytes, start, .. } = &mut *buffer;
        match end {
            End::Front => {
                *start = start.checked_sub(more.len())?;
                bytes[*start..][..more.len()].copy_from_slice(&more);
            }
            End::Back if more.len() <= bytes.capacity() - bytes.len() => bytes.extend_from_slice(&more),
            End::Back => return None,
        }
        Some(Stretch { buffer: Rc::clone(&stretch.buffer), range: buffer.filled(), grown_from: stretch.range.clone() })
    }
}

impl Form {
    fn short(left: &[u8], right: &[u8]) -> Option<Self> {
        let (mut bytes, length) = ([0; SHORT], left.len() + right.len());
        let (front, back) = bytes.get_mut(..length)?.split_at_mut(left.len());
        front.copy_from_slice(left);
        back.copy_from_slice(right);
        Some(Self::Short { bytes, length: length as u8 })
    }

    /// `left` and then `right`, with `room` spare bytes at each end if they need a buffer.
    fn copy_of(left: &[u8], right: &[u8], room: usize) -> Result<Self, OutOfMemory> {
        if let Some(short) = Self::short(left, right) {
            return Ok(short);
        }
        let capacity = room + left.len() + right.len() + room;
        let charge = Charge::new(capacity + BUFFER_BYTES)?;
        let mut bytes = memory::room_for(capacity)?;
        bytes.resize(room, 0);
        bytes.extend_from_slice(left);
        bytes.extend_from_slice(right);
        Ok(Self::covering(Buffer { bytes, start: room, _charge: charge }))
    }

    fn covering(buffer: Buffer) -> Self {
        let range = buffer.filled();
        Self::Long(Stretch { buffer: Rc::new(RefCell::new(buffer)), grown_from: range.clone(), range })
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        *self.bytes() == *other.bytes()
    }
}

#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

impl Buffer {
    fn filled(&self) -> Range<u32> {
        self.start as u32..self.bytes.len() as u32
    }
}

/// Gives the room back, so that a passing `s + "!"` does not make the next `s += c` copy.
impl Drop for Stretch {
    fn drop(&mut self) {
        if let Ok(mut buffer) = self.buffer.try_borrow_mut()
            && buffer.filled() == self.range
        {
            buffer.start = self.grown_from.start as usize;
            buffer.bytes.truncate(self.grown_from.end as usize);
        }
    }
}

enum Bytes<'a> {
    Short(&'a [u8]),
    Long(Ref<'a, [u8]>),
}

impl Deref for Bytes<'_> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Short(bytes) => bytes,
            Self::Long(bytes) => bytes,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::{Text, memory};
    use crate::HeapLimit;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        /// Each step joins two of six strings into a third. The last three are short, and stay as they are.
        #[test]
        fn no_join_or_drop_changes_another_string(steps in vec((0..3_usize, 0..6_usize, 0..6_usize), 0..60)) {
            let _heap = memory::Limit::set(HeapLimit::default());
            let mut plain = ["a string that needs a buffer", "other", "", "x", "yz", ""].map(|text| text.as_bytes().to_vec());
            let mut shared = plain.each_ref().map(|bytes| Text::of(bytes).ok().unwrap());
            for (target, left, right) in steps {
                if plain[left].len() + plain[right].len() < 10_000 {
                    plain[target] = [&plain[left][..], &plain[right]].concat();
                    shared[target] = shared[left].join(&shared[right]).ok().unwrap();
                }
                prop_assert!(plain.iter().zip(&shared).all(|(plain, shared)| **plain == *shared.bytes()));
            }
        }
    }

    #[test]
    fn growing_at_either_end_copies_a_bounded_amount_for_each_byte() {
        let _heap = memory::Limit::set(HeapLimit::default());
        let (mut text, piece, mut copied) = (Text::literal(&"-".repeat(100)), Text::literal("x"), 0);
        for step in 0..100_000 {
            drop(text.join(&piece));
            let start = text.bytes().as_ptr().addr();
            let (longer, moved_by) = if step % 3 == 0 { (piece.join(&text), 1) } else { (text.join(&piece), 0) };
            text = longer.ok().unwrap();
            if text.bytes().as_ptr().addr() + moved_by != start {
                copied += text.len();
            }
        }
        assert!(copied < 10 * text.len(), "{copied}");
    }
}
