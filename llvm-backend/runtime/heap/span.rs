//! A span is some pages in a row: this header, and then cells of one shape. A cell has no header.

use core::ptr::null_mut;

use super::Run;
use super::shape::{Shape, WORD};

pub const PAGE: usize = 4 << 10;
/// That of small cells. A run is at most this long, so it is still in the cache when it is used.
const LEAST_BYTES: usize = 16 << 10;
const MARK_WORDS: usize = LEAST_BYTES / WORD / 64;
/// As an address it is outside every heap, and as a length it is huge.
const POISON: u8 = 0x5a;
const RECIPROCAL_BITS: u32 = 40;

#[repr(C)]
pub struct Span {
    pub shape: Shape,
    pub pages: usize,
    /// In the list of its shape.
    pub next: *mut Span,
    cells: usize,
    /// Of the cell's size, to divide by multiplying. It is 0 if there is only one cell.
    reciprocal: usize,
    /// The cells before this one are in use. Of the others, the marked ones are.
    cursor: usize,
    /// No cell from this one on has been handed out.
    reached: usize,
    marks: [u64; MARK_WORDS],
}

// After an array's length, the elements in a cell that is not small are aligned for vectors.
const _: () = assert!(size_of::<Span>() % 16 == 8);

impl Span {
    pub fn pages_for(shape: Shape) -> usize {
        let cells = if shape.is_large() { 1 } else { 8 };
        (size_of::<Self>() + cells * shape.size).max(LEAST_BYTES).div_ceil(PAGE)
    }

    pub fn new(shape: Shape, pages: usize) -> Self {
        let (cells, reciprocal) = match shape.is_large() {
            true => (1, 0),
            false => {
                ((pages * PAGE - size_of::<Self>()) / shape.size, (1_usize << RECIPROCAL_BITS).div_ceil(shape.size))
            }
        };
        Self { shape, pages, next: null_mut(), cells, reciprocal, cursor: 0, reached: 0, marks: [0; MARK_WORDS] }
    }

    /// The cells lie outside the header, so the address is made anew and not derived from `self`.
    #[inline(always)]
    fn cell(&self, index: usize) -> *mut u8 {
        let header = core::ptr::from_ref(self).addr();
        core::ptr::with_exposed_provenance_mut(header + size_of::<Self>() + index * self.shape.size)
    }

    /// The next free cells in a row, but at most `most`.
    #[inline(always)]
    pub fn take_free_cells(&mut self, most: usize) -> Option<Run> {
        let first = self.search(self.cursor, self.cells, |marks| !marks);
        if first == self.cells {
            return None;
        }
        self.cursor = self.search(first + 1, first + most.min(self.cells - first), |marks| marks);
        self.reached = self.reached.max(self.cursor);
        Some(Run { top: self.cell(first), end: self.cell(self.cursor) })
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

    /// Marks the cell that holds `address`, which is in this span's pages. Gives its start if it was not marked before.
    #[inline(always)]
    pub fn mark(&mut self, address: usize) -> Option<*mut u8> {
        let index = (address.checked_sub(self.cell(0).addr())? * self.reciprocal) >> RECIPROCAL_BITS;
        let (marks, bit) = (&mut self.marks[index / 64 % MARK_WORDS], 1 << (index % 64));
        if index >= self.reached || *marks & bit != 0 {
            return None;
        }
        *marks |= bit;
        Some(self.cell(index))
    }

    pub fn clear_marks(&mut self) {
        (self.marks, self.cursor) = ([0; MARK_WORDS], 0);
    }

    pub fn marked_bytes(&self) -> usize {
        let marks = &self.marks[..self.reached.div_ceil(64)];
        marks.iter().map(|marks| marks.count_ones() as usize).sum::<usize>() * self.shape.size
    }

    pub fn poison_unmarked(&mut self) {
        for index in (0..self.reached).filter(|index| self.marks[index / 64] >> (index % 64) & 1 == 0) {
            // SAFETY: the cell is in the span, and the program cannot reach it.
            unsafe { self.cell(index).write_bytes(POISON, self.shape.size) };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{PAGE, Shape, Span, WORD};

    #[test]
    fn every_address_in_a_cell_marks_that_cell_and_no_other_address_does() {
        for size in (WORD..=256).step_by(WORD).chain([264, 1000, 5000, 16 << 10]) {
            let shape = Shape::of(size, 0);
            let mut span = Span::new(shape, Span::pages_for(shape));
            let all = span.take_free_cells(usize::MAX).unwrap();
            let (start, cells) = (core::ptr::from_ref(&span).addr(), all.top.addr()..all.end.addr());
            assert!(cells.end <= start + span.pages * PAGE && cells.len() >= 8 * shape.size);
            for address in start..start + span.pages * PAGE {
                span.clear_marks();
                let cell = cells.contains(&address).then(|| address - (address - cells.start) % shape.size);
                assert_eq!(span.mark(address).map(|cell| cell.addr()), cell);
                assert_eq!(span.mark(address), None);
            }
        }
    }

    #[test]
    fn runs_are_the_gaps_between_marked_cells() {
        let mut span = Span::new(Shape::of(WORD, 0), 4);
        span.take_free_cells(usize::MAX);
        span.clear_marks();
        let first = span.cell(0).addr();
        for index in [0, 5, 6, 63, 64, 200] {
            span.mark(first + index * WORD);
        }
        let index = |cell: *mut u8| (cell.addr() - first) / WORD;
        let mut take = |most| span.take_free_cells(most).map(|run| index(run.top)..index(run.end));
        assert_eq!([take(3), take(9), take(99), take(999)], [1..4, 4..5, 7..63, 65..200].map(Some));
        assert_eq!([take(usize::MAX), take(1)], [Some(201..2007), None]);
    }
}
