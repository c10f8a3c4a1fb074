//! Marking all that the roots lead to, without recursion.

use super::pages::Pages;
use super::roots::Roots;
use super::shape::WORD;

struct Marker<'a> {
    pages: &'a mut Pages,
    /// How many cells are on the mark stack.
    waiting: usize,
}

/// Gives the bytes that were scanned, or nothing if the system refuses memory for the mark stack.
pub fn from(roots: Roots, pages: &mut Pages) -> Option<usize> {
    let (mut marker, mut scanned) = (Marker { pages, waiting: 0 }, 0);
    roots.for_each(|word| {
        scanned += WORD;
        marker.reach(word)
    })?;
    while let Some(cell) = marker.pop() {
        let traced = marker.pages.span_at(cell.addr())?.shape.traced;
        scanned += traced;
        for index in 0..traced / WORD {
            // SAFETY: these words are in the cell.
            marker.reach(unsafe { cell.add(index).read() })?;
        }
    }
    Some(scanned)
}

impl Marker<'_> {
    /// Any word may come here. One that is not an address in a cell is `NULL`, a literal or a length.
    #[inline(always)]
    fn reach(&mut self, word: usize) -> Option<()> {
        if let Some(span) = self.pages.span_at(word)
            && let Some(cell) = span.mark(word)
            && span.shape.traced > 0
        {
            self.pages.mark_stack.make_usable((self.waiting + 1) * WORD)?;
            // SAFETY: that entry has just been made usable.
            unsafe { self.entry(self.waiting).write(cell.cast()) };
            self.waiting += 1;
        }
        Some(())
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<*const usize> {
        self.waiting = self.waiting.checked_sub(1)?;
        // SAFETY: `reach` wrote this entry.
        Some(unsafe { self.entry(self.waiting).read() })
    }

    #[inline(always)]
    fn entry(&self, index: usize) -> *mut *const usize {
        self.pages.mark_stack.start().cast::<*const usize>().wrapping_add(index)
    }
}
