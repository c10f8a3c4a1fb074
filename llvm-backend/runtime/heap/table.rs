//! From an address to its span and its cell, and back.

use core::num::NonZeroU32;

use super::span::{LEAST_PAGES, PAGE, Span};

/// One more than the number of a span's first page.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(transparent)]
pub struct SpanId(NonZeroU32);

impl SpanId {
    pub const FIRST: Self = Self(NonZeroU32::MIN);

    pub fn after(self, pages: usize) -> Self {
        Self(self.0.saturating_add(pages as u32))
    }

    #[inline(always)]
    pub fn page(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// Marking works on a clone, which stays in registers.
#[derive(Clone)]
pub struct PageTable {
    start: *mut u8,
    /// By page, the span that it belongs to.
    owners: *mut Option<SpanId>,
    /// One for every [`LEAST_PAGES`]. At the starts of their pages, all would contend for a few sets of the cache.
    headers: *mut Span,
    /// All spans are within the first so many pages.
    pub count: usize,
}

impl PageTable {
    pub fn new(start: *mut u8, owners: *mut u8, headers: *mut u8) -> Self {
        Self { start, owners: owners.cast(), headers: headers.cast(), count: 0 }
    }

    /// The bytes of the headers for so many pages.
    pub fn headers_for(pages: usize) -> usize {
        pages.div_ceil(LEAST_PAGES) * size_of::<Span>()
    }

    #[inline(always)]
    pub fn header(&self, id: SpanId) -> *mut Span {
        self.headers.wrapping_add(id.page() / LEAST_PAGES)
    }

    #[inline(always)]
    pub fn address(&self, id: SpanId, offset: usize) -> *mut u8 {
        self.start.wrapping_add(id.page() * PAGE + offset)
    }

    #[inline(always)]
    pub fn cell(&self, id: SpanId, index: usize) -> *mut u8 {
        self.address(id, self.span(id).offset_of(index))
    }

    #[inline(always)]
    pub fn span(&self, id: SpanId) -> &Span {
        // SAFETY: a span in use has a header of its own, and only one table is in use at a time.
        unsafe { &*self.header(id) }
    }

    #[inline(always)]
    pub fn span_mut(&mut self, id: SpanId) -> &mut Span {
        // SAFETY: as for `span`.
        unsafe { &mut *self.header(id) }
    }

    #[inline(always)]
    pub fn owners(&self) -> &[Option<SpanId>] {
        // SAFETY: `Pages::grow` has made this many usable, and they begin as zeros, which is `None`.
        unsafe { core::slice::from_raw_parts(self.owners, self.count) }
    }

    pub fn set_owner(&mut self, first: SpanId, pages: usize, owner: Option<SpanId>) {
        // SAFETY: as for `owners`.
        let owners = unsafe { core::slice::from_raw_parts_mut(self.owners, self.count) };
        owners[first.page()..][..pages].fill(owner);
    }

    /// The span that has this address in its pages.
    #[inline(always)]
    pub fn span_at(&self, address: usize) -> Option<SpanId> {
        *self.owners().get(address.wrapping_sub(self.start.addr()) / PAGE)?
    }

    /// The cell that holds this address, by its span and its index there.
    #[inline(always)]
    pub fn cell_at(&self, address: usize) -> Option<(SpanId, usize)> {
        let id = self.span_at(address)?;
        Some((id, self.span(id).index_at(address - self.address(id, 0).addr())?))
    }
}
