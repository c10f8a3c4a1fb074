//! The sizes of cells, and which of their words hold references.

pub const WORD: usize = 8;
/// Up to this many words, each size and each count of references has cells of its own.
/// `src/native/fast_paths.ll` indexes the runs with the same number.
pub const SMALL_WORDS: usize = 32;
/// A larger block has a span to itself, whose last page then wastes less than a quarter.
const LARGEST_SHARED: usize = 16 << 10;

pub const SMALL_SHAPES: usize = (SMALL_WORDS + 1) * (SMALL_WORDS + 1);
/// In between there are so many sizes to each doubling. With fewer, the rows of a matrix lie far apart and are slower.
const SIZES: usize = 8;
/// Each size has references in none, some or all of its words.
const MEDIUM_SHAPES: usize = SIZES * 3 * (LARGEST_SHARED / (SMALL_WORDS * WORD)).ilog2() as usize;
pub const SHAPES: usize = SMALL_SHAPES + MEDIUM_SHAPES + 1;

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Shape {
    /// The bytes of a cell.
    pub size: usize,
    traced: Traced,
    /// Its number among the [`SHAPES`]. The last is for all the large ones, whose spans never have a free cell.
    pub list: usize,
}

/// How many of a cell's first words are traced. Such a word holds a reference, or the length of a string or an array.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
enum Traced {
    Words(usize),
    /// Objects of several classes share the shape, so each has the number in the last word of its cell.
    Recorded,
}

impl Shape {
    /// The shape for a block of `size` bytes whose first `traced` hold references. Both are whole words.
    #[inline(always)]
    pub fn of(size: usize, traced: usize) -> Self {
        let exact = |list| Self { size, traced: Traced::Words(traced / WORD), list };
        if size <= SMALL_WORDS * WORD {
            return exact(size / WORD * (SMALL_WORDS + 1) + traced / WORD);
        }
        let is_mixed = 0 < traced && traced < size;
        let least = if is_mixed { size + WORD } else { size };
        if least > LARGEST_SHARED {
            return Self { size: least, ..exact(SHAPES - 1) };
        }
        let doubling = (least - 1).ilog2();
        let step = (1 << doubling) / SIZES;
        let size = least.next_multiple_of(step);
        let rank = SIZES * (doubling - (SMALL_WORDS * WORD).ilog2()) as usize + (size / step - SIZES - 1);
        let (traced, kind) = match traced {
            0 => (Traced::Words(0), 0),
            _ if is_mixed => (Traced::Recorded, 1),
            _ => (Traced::Words(size / WORD), 2),
        };
        Self { size, traced, list: SMALL_SHAPES + 3 * rank + kind }
    }

    pub fn is_small(self) -> bool {
        self.size <= SMALL_WORDS * WORD
    }

    pub fn is_large(self) -> bool {
        self.size > LARGEST_SHARED
    }

    #[inline(always)]
    pub fn has_references(self) -> bool {
        self.traced != Traced::Words(0)
    }

    /// # Safety
    /// `cell` is a new one of this shape, for a block whose first `traced` bytes hold references.
    #[inline(always)]
    pub unsafe fn record(self, cell: *mut usize, traced: usize) {
        if self.traced == Traced::Recorded {
            // SAFETY: the caller promises it, and the block ends before this word.
            unsafe { cell.add(self.size / WORD - 1).write(traced / WORD) };
        }
    }

    /// # Safety
    /// `cell` is one of this shape that is in use.
    #[inline(always)]
    pub unsafe fn traced_words(self, cell: *const usize) -> usize {
        match self.traced {
            Traced::Words(words) => words,
            // SAFETY: the caller promises it.
            Traced::Recorded => unsafe { cell.add(self.size / WORD - 1).read() },
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::{LARGEST_SHARED, SHAPES, Shape, WORD};

    #[test]
    fn a_list_has_one_shape_which_fits_its_blocks_closely_and_traces_just_their_references() {
        let mut lists = HashMap::new();
        for size in (WORD..=LARGEST_SHARED + WORD).step_by(WORD) {
            for traced in [0, WORD, size - WORD, size] {
                let shape = Shape::of(size, traced);
                assert!((size..=size + size / 4).contains(&shape.size));
                assert_eq!(shape.is_large(), shape.list == SHAPES - 1);
                let first = *lists.entry(shape.list).or_insert((shape.size, shape.traced));
                assert!(shape.is_large() || first == (shape.size, shape.traced));

                let mut cell = vec![0; shape.size / WORD];
                // SAFETY: it has the shape's size.
                let words = unsafe {
                    shape.record(cell.as_mut_ptr(), traced);
                    shape.traced_words(cell.as_ptr())
                };
                assert!(cell[..size / WORD].iter().all(|&word| word == 0));
                assert!(words == traced / WORD || (traced == size && words == cell.len()));
            }
        }
    }
}
