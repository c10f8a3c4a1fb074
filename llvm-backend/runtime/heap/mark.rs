//! Marking all that the roots lead to, without recursion.

use core::arch::asm;
use core::ptr::slice_from_raw_parts;

use super::pacing::Census;
use super::pages::Pages;
use super::roots::Roots;
use super::shape::WORD;
use super::table::PageTable;
use crate::system::Region;

/// A cell is seldom in the cache, so it is asked for this many cells before it is scanned.
const AHEAD: usize = 16;

struct Marker<'a> {
    table: PageTable,
    stack: &'a mut Region,
    /// How many cells are on the mark stack.
    waiting: usize,
    /// A ring of the traced words of the cells that have been asked for. Those from `front` up to `back` are yet to be scanned.
    ring: [*const [usize]; AHEAD],
    front: usize,
    back: usize,
}

/// Gives the work that it took, or nothing if the system refuses memory for the mark stack.
pub fn from(roots: Roots, pages: &mut Pages) -> Option<Census> {
    let (mut marker, mut has_room) = (
        Marker {
            table: pages.clone(),
            stack: &mut pages.mark_stack,
            waiting: 0,
            ring: [&[]; AHEAD],
            front: 0,
            back: 0,
        },
        true,
    );
    let roots = roots.update(|root| {
        has_room &= marker.reach(root).is_some();
        root
    });
    Some(Census { scanned: has_room.then(|| marker.scan_all())??, roots, ..Census::default() })
}

impl Marker<'_> {
    /// Gives the bytes that were scanned.
    fn scan_all(mut self) -> Option<usize> {
        let mut scanned = 0;
        while let Some(words) = self.next() {
            scanned += words.len() * WORD;
            // SAFETY: they are in a cell that is in use, which marking does not change.
            unsafe { &*words }.iter().try_for_each(|&word| self.reach(word))?;
        }
        Some(scanned)
    }

    /// A word that leads to no cell is `NULL`, a literal or a length.
    #[inline(always)]
    fn reach(&mut self, word: usize) -> Option<()> {
        if let Some((id, index)) = self.table.cell_at(word)
            && self.table.span_mut(id).mark(index)
            && self.table.span(id).shape.has_references()
        {
            let cell = self.table.cell(id, index);
            self.stack.make_usable((self.waiting + 1) * WORD)?;
            // SAFETY: that entry has just been made usable.
            unsafe { self.entry(self.waiting).write(cell.cast()) };
            self.waiting += 1;
        }
        Some(())
    }

    #[inline(always)]
    fn next(&mut self) -> Option<*const [usize]> {
        while self.back - self.front < AHEAD
            && let Some(cell) = self.pop()
        {
            // SAFETY: it is a cell of that span.
            let words = unsafe { self.table.span(self.table.span_at(cell.addr())?).shape.traced_words(cell) };
            prefetch(cell);
            prefetch(cell.wrapping_add(words).wrapping_sub(1));
            self.ring[self.back % AHEAD] = slice_from_raw_parts(cell, words);
            self.back += 1;
        }
        let words = (self.front < self.back).then_some(self.ring[self.front % AHEAD])?;
        self.front += 1;
        Some(words)
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<*const usize> {
        self.waiting = self.waiting.checked_sub(1)?;
        // SAFETY: `reach` wrote this entry.
        Some(unsafe { self.entry(self.waiting).read() })
    }

    #[inline(always)]
    fn entry(&self, index: usize) -> *mut *const usize {
        self.stack.start().cast::<*const usize>().wrapping_add(index)
    }
}

#[inline(always)]
fn prefetch(cell: *const usize) {
    // SAFETY: this is a hint, which changes nothing and cannot fault.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!("prefetcht0 [{}]", in(reg) cell, options(readonly, nostack, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        asm!("prfm pldl1keep, [{}]", in(reg) cell, options(readonly, nostack, preserves_flags));
    }
}
