//! The sizes of cells, and which of their words hold references.

pub const WORD: usize = 8;
/// Up to this many words, each size and each count of references has cells of its own.
/// `src/native/fast_paths.ll` indexes the runs with the same number.
pub const SMALL_WORDS: usize = 32;
/// A larger block has a span to itself, whose last page then wastes less than a quarter.
const LARGEST_SHARED: usize = 16 << 10;

const SMALL_SHAPES: usize = (SMALL_WORDS + 1) * (SMALL_WORDS + 1);
/// In between there are four sizes to each doubling, each with and without references.
const MEDIUM_SHAPES: usize = 8 * (LARGEST_SHARED / (SMALL_WORDS * WORD)).ilog2() as usize;
pub const SHAPES: usize = SMALL_SHAPES + MEDIUM_SHAPES + 1;

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Shape {
    /// The bytes of a cell.
    pub size: usize,
    /// How many of the first of them are searched for references.
    pub traced: usize,
    /// Its number among the [`SHAPES`]. The last is for all the large ones, whose spans never have a free cell.
    pub list: usize,
}

impl Shape {
    /// The shape for a block of `size` bytes whose first `traced` hold references. Both are whole words.
    #[inline(always)]
    pub fn of(size: usize, traced: usize) -> Self {
        if size <= SMALL_WORDS * WORD {
            return Self { size, traced, list: size / WORD * (SMALL_WORDS + 1) + traced / WORD };
        }
        if size > LARGEST_SHARED {
            return Self { size, traced, list: SHAPES - 1 };
        }
        let doubling = (size - 1).ilog2();
        let step = 1 << (doubling - 2);
        let size = size.next_multiple_of(step);
        let rank = 4 * (doubling - (SMALL_WORDS * WORD).ilog2()) as usize + (size / step - 5);
        Self {
            size,
            traced: if traced > 0 { size } else { 0 },
            list: SMALL_SHAPES + 2 * rank + usize::from(traced > 0),
        }
    }

    pub fn is_large(self) -> bool {
        self.size > LARGEST_SHARED
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::{LARGEST_SHARED, SHAPES, Shape, WORD};

    #[test]
    fn a_list_has_one_shape_which_fits_its_blocks_closely() {
        let mut lists = HashMap::new();
        for size in (WORD..=LARGEST_SHARED).step_by(WORD) {
            for traced in [0, WORD, size] {
                let shape = Shape::of(size, traced);
                assert!(
                    (size..=size + size / 4).contains(&shape.size) && (traced..=shape.size).contains(&shape.traced)
                );
                assert_eq!(*lists.entry(shape.list).or_insert((shape.size, shape.traced)), (shape.size, shape.traced));
                assert!(shape.list < SHAPES - 1);
            }
        }
    }
}
