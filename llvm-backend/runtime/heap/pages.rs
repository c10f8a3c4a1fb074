//! The heap's address space: where spans are put. Memory is asked for only as it is needed, so
//! that `ulimit -d` and strict overcommit count no more than that.

use core::ops::{Deref, DerefMut};

use super::pacing::Pace;
use super::shape::Shape;
use super::span::{PAGE, Span};
use super::table::{PageTable, SpanId};
use crate::system::{HUGE_PAGE, Region};

/// No limit above this could be met, and the number of a page fits a [`SpanId`].
const MOST_BYTES: usize = 1 << 43;
/// The lengths of strings and arrays stand among the traced words. None is this great, and no cell's address is less.
const LEAST_ADDRESS: usize = 1 << 31;
const SIZE_CLASSES: usize = usize::BITS as usize;
/// As an address it is outside every heap, and as a length it is huge.
const POISON: u8 = 0x5a;

pub struct Pages {
    memory: Region,
    owners: Region,
    headers: Region,
    table: PageTable,
    /// The cells that a collection has yet to scan.
    pub mark_stack: Region,
    /// No span may reach past so many pages.
    ceiling: usize,
    /// From this one on, the pages hold only zeros.
    touched: usize,
    /// By the logarithm of a span's pages, where the search for a hole goes on. So a search between two
    /// collections passes each page only a few times.
    searched: [usize; SIZE_CLASSES],
    pace: Pace,
}

impl Deref for Pages {
    type Target = PageTable;

    fn deref(&self) -> &PageTable {
        &self.table
    }
}

impl DerefMut for Pages {
    fn deref_mut(&mut self) -> &mut PageTable {
        &mut self.table
    }
}

impl Pages {
    /// Reserves enough for `limit` bytes alive, even under stress, or what the system allows.
    pub fn reserve(limit: usize, pace: Pace) -> Option<Self> {
        let bytes = limit.saturating_mul(5).saturating_add(64 << 20).min(MOST_BYTES);
        let mut memory = Region::reserve(bytes)?;
        if memory.start().addr() < LEAST_ADDRESS {
            memory = Region::reserve(LEAST_ADDRESS + bytes)?;
            memory = memory.split_off(memory.size().checked_sub(LEAST_ADDRESS)?);
        }
        // A cell that waits there and the reference to it take at least twice what its entry does.
        let mark_stack = memory.split_off(memory.size() / 8);
        let owners = memory.split_off(memory.size() / PAGE * size_of::<SpanId>());
        let headers = memory.split_off(PageTable::headers_for(memory.size() / PAGE));
        // Small programs stay on small pages, which cost less to clear.
        memory.prefer_huge_pages(HUGE_PAGE);
        let table = PageTable::new(memory.start(), owners.start(), headers.start());
        let searched = [0; SIZE_CLASSES];
        Some(Self { memory, owners, headers, table, mark_stack, ceiling: 0, touched: 0, searched, pace })
    }

    /// The bytes up to the end of the last span.
    pub fn extent(&self) -> usize {
        self.count * PAGE
    }

    /// Keeps new spans within so many bytes, and gives what is above them back to the system.
    pub fn set_ceiling(&mut self, bytes: usize) {
        self.ceiling = bytes / PAGE;
        self.headers.shrink(PageTable::headers_for(self.ceiling));
        self.touched = self.touched.min(self.memory.shrink(bytes).div_ceil(PAGE));
    }

    /// The address from which all is zero.
    pub fn untouched(&self) -> *mut u8 {
        self.memory.start().wrapping_add(self.touched * PAGE)
    }

    /// In the order of their addresses. A visit may free its span, or slide it.
    pub fn for_each_span(&mut self, mut visit: impl FnMut(&mut Self, SpanId)) {
        let mut page = 0;
        while let Some(&id) = self.owners()[page..].iter().flatten().next() {
            page = id.page() + self.span(id).pages;
            visit(self, id);
        }
    }

    #[inline(never)]
    pub fn new_span(&mut self, shape: Shape) -> Option<SpanId> {
        let pages = Span::pages_for(shape);
        let first = self.find_hole(pages);
        (first + pages <= self.ceiling).then_some(())?;
        self.grow(first + pages)?;
        let id = SpanId::FIRST.after(first);
        self.set_owner(id, pages, Some(id));
        // SAFETY: the pages were free, and so was their header, which `grow` has made usable.
        unsafe { self.header(id).write(Span::new(shape, pages)) };
        Some(id)
    }

    fn grow(&mut self, count: usize) -> Option<()> {
        self.memory.make_usable(count * PAGE)?;
        self.owners.make_usable(count * size_of::<SpanId>())?;
        self.headers.make_usable(PageTable::headers_for(count))?;
        (self.count, self.touched) = (self.count.max(count), self.touched.max(count));
        Some(())
    }

    /// The first of so many free pages, which may reach past the last span.
    fn find_hole(&mut self, pages: usize) -> usize {
        let class = pages.ilog2() as usize;
        let (mut first, owners) = (self.searched[class], self.owners());
        while let Some(used) = owners[first..owners.len().min(first + pages)].iter().rposition(Option::is_some) {
            first += used + 1;
        }
        self.searched[class] = first;
        first
    }

    /// A place for all the spans that none of them has now: the start of the heap if that is free, or else its end.
    /// If the system refuses that much, it is the start all the same.
    pub fn place_apart(&mut self) -> SpanId {
        let end = self.count;
        let lowest = self.owners().iter().position(Option::is_some).unwrap_or(end);
        let needed = self.owners()[lowest..].iter().flatten().count();
        // With three places to take in turn, an address that is left behind stays poisoned for longer.
        if lowest < 2 * needed && self.grow(end + needed).is_some() { SpanId::FIRST.after(end) } else { SpanId::FIRST }
    }

    /// Moves a span to pages that are free or its own.
    pub fn slide(&mut self, id: SpanId, place: SpanId) {
        if place == id {
            return;
        }
        let (pages, bytes) = (self.span(id).pages, self.span(id).used_bytes());
        // SAFETY: both are usable, and no reference to either header is held.
        unsafe {
            self.address(id, 0).copy_to(self.address(place, 0), bytes);
            self.header(id).copy_to(self.header(place), 1);
        }
        if id.page().abs_diff(place.page()) >= pages {
            self.poison(id, bytes);
        }
        self.set_owner(id, pages, None);
        self.set_owner(place, pages, Some(place));
    }

    pub fn free(&mut self, id: SpanId) {
        let (pages, bytes) = (self.span(id).pages, self.span(id).used_bytes());
        self.set_owner(id, pages, None);
        self.poison(id, bytes);
    }

    fn poison(&mut self, former: SpanId, bytes: usize) {
        if self.pace == Pace::Stressed {
            // SAFETY: these bytes were a span's, and are no longer used.
            unsafe { self.address(former, 0).write_bytes(POISON, bytes) };
        }
    }

    /// After spans have been freed or moved, there may be holes anywhere. Under stress they keep their poison.
    pub fn start_over(&mut self) {
        self.count = self.owners().iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        self.searched = [if self.pace == Pace::Stressed { self.count } else { 0 }; SIZE_CLASSES];
    }
}
