//! The heap's address space: which span owns each page. Memory is asked for only as it is needed, so
//! that `ulimit -d` and strict overcommit count no more than that.

use super::shape::Shape;
use super::span::{PAGE, Span};
use crate::system::{HUGE_PAGE, Region};

/// No limit above this could be met, and the number of a page fits an [`Owner`].
const MOST_BYTES: usize = 1 << 43;

/// One more than the number of the first page of a page's span, or [`FREE`].
type Owner = u32;
const FREE: Owner = 0;
const SIZE_CLASSES: usize = usize::BITS as usize;

pub struct Pages {
    memory: Region,
    owners: Region,
    /// The cells that a collection has yet to scan.
    pub mark_stack: Region,
    /// No page from this one on has ever been used.
    count: usize,
    /// By the logarithm of a span's pages, where the search for a hole goes on. So a search between two
    /// collections passes each page only a few times.
    searched: [usize; SIZE_CLASSES],
    has_given_back: bool,
}

impl Pages {
    /// Reserves enough for `limit` bytes alive, as much garbage and the holes between, or what the system allows.
    pub fn reserve(limit: usize) -> Option<Self> {
        let mut memory = Region::reserve(limit.saturating_mul(5).saturating_add(64 << 20).min(MOST_BYTES))?;
        // A cell that waits there and the reference to it take at least twice what its entry does.
        let mark_stack = memory.split_off(memory.size() / 8);
        let owners = memory.split_off(memory.size() / PAGE * size_of::<Owner>());
        // Small programs stay on small pages, which cost less to clear.
        memory.prefer_huge_pages(HUGE_PAGE);
        Some(Self { memory, owners, mark_stack, count: 0, searched: [0; SIZE_CLASSES], has_given_back: false })
    }

    /// As far as they have ever been used.
    pub fn bytes(&self) -> usize {
        self.count * PAGE
    }

    pub fn end(&self) -> *mut u8 {
        self.page(self.count)
    }

    #[inline(always)]
    fn page(&self, number: usize) -> *mut u8 {
        self.memory.start().wrapping_add(number * PAGE)
    }

    #[inline(always)]
    fn owners(&mut self) -> &mut [Owner] {
        // SAFETY: `new_span` has made this many usable, and they begin as zeros.
        unsafe { core::slice::from_raw_parts_mut(self.owners.start().cast(), self.count) }
    }

    /// The span that has this address in its pages.
    #[inline(always)]
    pub fn span_at(&mut self, address: usize) -> Option<&mut Span> {
        let page = address.wrapping_sub(self.memory.start().addr()) / PAGE;
        let first = self.owners().get(page)?.checked_sub(1)?;
        // SAFETY: a span that owns a page has its header on its first.
        Some(unsafe { &mut *self.page(first as usize).cast() })
    }

    pub fn for_each_span(&mut self, mut visit: impl FnMut(&mut Self, &mut Span)) {
        let mut page = 0;
        while page < self.count {
            if self.owners()[page] == FREE {
                page += 1;
                continue;
            }
            // SAFETY: spans are stepped over whole, so this page is the first of one.
            let span = unsafe { &mut *self.page(page).cast::<Span>() };
            page += span.pages;
            visit(self, span);
        }
    }

    #[inline(never)]
    pub fn new_span(&mut self, shape: Shape) -> Option<*mut Span> {
        let pages = Span::pages_for(shape);
        let first = self.find_hole(pages);
        if first + pages > self.count {
            self.memory.make_usable((first + pages) * PAGE)?;
            self.owners.make_usable((first + pages) * size_of::<Owner>())?;
            self.give_back_holes(first);
            self.count = first + pages;
        }
        self.owners()[first..first + pages].fill(first as Owner + 1);
        let span = self.page(first).cast::<Span>();
        // SAFETY: the pages are usable, and were free.
        unsafe { span.write(Span::new(shape, pages)) };
        Some(span)
    }

    /// The first of so many free pages, which may reach past the last that has been used.
    fn find_hole(&mut self, pages: usize) -> usize {
        let class = pages.ilog2() as usize;
        let mut first = self.searched[class];
        let owners = self.owners();
        while let Some(used) = owners[first..owners.len().min(first + pages)].iter().rposition(|&owner| owner != FREE) {
            first += used + 1;
        }
        self.searched[class] = first;
        first
    }

    /// The heap must grow although these are free, so they are of little use. Once between two collections
    /// is enough, since no hole appears.
    fn give_back_holes(&mut self, end: usize) {
        if core::mem::replace(&mut self.has_given_back, true) {
            return;
        }
        let mut first = 0;
        for page in 0..end {
            if self.owners()[page] != FREE {
                self.memory.discard(first * PAGE..page * PAGE);
                first = page + 1;
            }
        }
    }

    pub fn free(&mut self, span: &Span) {
        let first = (core::ptr::from_ref(span).addr() - self.memory.start().addr()) / PAGE;
        self.owners()[first..first + span.pages].fill(FREE);
    }

    /// After a collection, there may be holes anywhere.
    pub fn start_over(&mut self) {
        (self.searched, self.has_given_back) = ([0; SIZE_CLASSES], false);
    }
}
