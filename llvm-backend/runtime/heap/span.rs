//! A span is some pages in a row, which hold cells of one shape and nothing else. Its header is in the page table.

use core::ops::Range;

use super::shape::{Shape, WORD};
use super::table::SpanId;

pub const PAGE: usize = 4 << 10;
/// That of small cells. A run is at most this long, so it is still in the cache when it is used.
const LEAST_BYTES: usize = 16 << 10;
pub const LEAST_PAGES: usize = LEAST_BYTES / PAGE;
const MARK_WORDS: usize = LEAST_BYTES / WORD / 64;
const RECIPROCAL_BITS: u32 = 40;

/// What becomes of a span in the compaction that is under way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Stays,
    SlidesTo(SpanId),
    /// Its cells have moved to other spans.
    Emptied,
}

#[repr(C)]
pub struct Span {
    pub shape: Shape,
    pub pages: usize,
    /// In the list of its shape.
    pub next: Option<SpanId>,
    pub fate: Fate,
    pub cells: usize,
    /// The bytes before the first cell.
    margin: usize,
    /// Of the cell's size, to divide by multiplying. It is 0 if there is only one cell.
    reciprocal: usize,
    /// The cells before this one are in use. Of the others, the marked ones are.
    cursor: usize,
    /// No cell from this one on has been handed out.
    reached: usize,
    marks: [u64; MARK_WORDS],
}

/// Small cells begin with a line of the cache. In the others, the elements after an array's length are aligned for
/// vectors.
fn margin(shape: Shape) -> usize {
    if shape.is_small() { 0 } else { WORD }
}

impl Span {
    pub fn pages_for(shape: Shape) -> usize {
        let cells = if shape.is_large() { 1 } else { 8 };
        (margin(shape) + cells * shape.size).max(LEAST_BYTES).div_ceil(PAGE)
    }

    pub fn new(shape: Shape, pages: usize) -> Self {
        let (cells, reciprocal) = match shape.is_large() {
            true => (1, 0),
            false => ((pages * PAGE - margin(shape)) / shape.size, (1_usize << RECIPROCAL_BITS).div_ceil(shape.size)),
        };
        Self {
            shape,
            pages,
            next: None,
            fate: Fate::Stays,
            cells,
            margin: margin(shape),
            reciprocal,
            cursor: 0,
            reached: 0,
            marks: [0; MARK_WORDS],
        }
    }

    /// Where a cell begins, from the start of the span.
    #[inline(always)]
    pub fn offset_of(&self, index: usize) -> usize {
        self.margin + index * self.shape.size
    }

    /// The cell that holds the byte at this offset, if that cell was ever handed out.
    #[inline(always)]
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let index = (offset.checked_sub(self.margin)? * self.reciprocal) >> RECIPROCAL_BITS;
        (index < self.reached).then_some(index)
    }

    /// Up to the end of the cells that were ever handed out.
    pub fn used_bytes(&self) -> usize {
        self.offset_of(self.reached)
    }

    /// The next free cells in a row, but at most `most`.
    #[inline(always)]
    pub fn take_free_cells(&mut self, most: usize) -> Option<Range<usize>> {
        let first = self.search(self.cursor, self.cells, |marks| !marks);
        if first == self.cells {
            return None;
        }
        self.cursor = self.search(first + 1, first + most.min(self.cells - first), |marks| marks);
        self.reached = self.reached.max(self.cursor);
        Some(first..self.cursor)
    }

    /// Takes a free cell, and marks it.
    pub fn claim_cell(&mut self) -> Option<usize> {
        let index = self.take_free_cells(1)?.start;
        self.mark(index);
        Some(index)
    }

    /// The first cell from `start` on whose bit is set in `view` of the marks, or else `end`.
    #[inline(always)]
    fn search(&self, mut start: usize, end: usize, view: impl Fn(u64) -> u64) -> usize {
        while start < end {
            match view(self.marks[start / 64]) >> (start % 64) {
                0 => start = (start / 64 + 1) * 64,
                bits => return end.min(start + bits.trailing_zeros() as usize),
            }
        }
        end
    }

    /// Gives whether the cell was not marked before.
    #[inline(always)]
    pub fn mark(&mut self, index: usize) -> bool {
        let (marks, bit) = (&mut self.marks[index / 64 % MARK_WORDS], 1 << (index % 64));
        let is_new = *marks & bit == 0;
        if is_new {
            *marks |= bit;
        }
        is_new
    }

    pub fn clear_marks(&mut self) {
        self.marks = [0; MARK_WORDS];
    }

    /// Frees the cells that are not marked, and puts the span before `next` in its list.
    pub fn reopen(&mut self, next: Option<SpanId>) {
        (self.cursor, self.next) = (0, next);
    }

    pub fn marked_cells(&self) -> usize {
        self.marks[..self.reached.div_ceil(64)].iter().map(|marks| marks.count_ones() as usize).sum()
    }

    /// The indexes of the cells that are marked now.
    pub fn marks(&self) -> impl Iterator<Item = usize> + use<> {
        let (mut marks, words, mut word) = (self.marks, self.reached.div_ceil(64), 0);
        core::iter::from_fn(move || {
            word += marks[word..words].iter().position(|&bits| bits != 0)?;
            let bit = marks[word].trailing_zeros() as usize;
            marks[word] &= marks[word] - 1;
            Some(word * 64 + bit)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::{PAGE, Shape, Span, WORD};

    #[test]
    fn every_byte_of_a_cell_leads_to_that_cell_and_no_other_byte_does() {
        for size in (WORD..=256).step_by(WORD).chain([264, 1000, 5000, 16 << 10]) {
            let shape = Shape::of(size, 0);
            let mut span = Span::new(shape, Span::pages_for(shape));
            let all = span.take_free_cells(usize::MAX).unwrap();
            let cells = span.offset_of(all.start)..span.offset_of(all.end);
            assert!(cells.end <= span.pages * PAGE && all.len() >= 8);
            for offset in 0..span.pages * PAGE {
                assert_eq!(span.index_at(offset), cells.contains(&offset).then(|| (offset - cells.start) / shape.size));
            }
        }
    }

    #[test]
    fn runs_are_the_gaps_between_marked_cells() {
        let (mut span, marked) = (Span::new(Shape::of(WORD, 0), 4), [0, 5, 6, 63, 64, 200]);
        span.take_free_cells(usize::MAX);
        assert!(marked.iter().all(|&index| span.mark(index)) && !span.mark(5));
        assert!(span.marks().eq(marked) && span.marked_cells() == marked.len());
        span.reopen(None);
        let (cells, mut take) = (span.cells, |most| span.take_free_cells(most));
        assert_eq!([take(3), take(9), take(99), take(999)], [1..4, 4..5, 7..63, 65..200].map(Some));
        assert_eq!([take(usize::MAX), take(1)], [Some(201..cells), None]);
    }
}
