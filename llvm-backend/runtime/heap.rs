//! A bump allocator over one region. Nothing is freed, so all that lies past the top is zero.

use core::ptr::null_mut;

use crate::Global;
use crate::failure::boom_out_of_memory;
use crate::system::Region;

/// Every block's address and size is a multiple of this.
pub const ALIGNMENT: usize = 8;
/// In a block of at least [`LARGE`] bytes, what follows the 8 of its header is aligned to this.
pub const VECTOR: usize = 16;
pub const LARGE: usize = 256;
/// No limit above this could be met: it is a quarter of the address space.
const MOST_BYTES: usize = 1 << 45;
/// Small programs stay on small pages, which cost less to clear.
const SMALL_PAGE_BYTES: usize = 1 << 20;

#[unsafe(export_name = "boom_heap_top")]
static TOP: Global<*mut u8> = Global::new(null_mut());
#[unsafe(export_name = "boom_heap_end")]
static END: Global<*mut u8> = Global::new(null_mut());

/// Makes a heap of `limit` bytes, or of what the system grants, which may be nothing.
pub fn reserve(limit: usize) {
    if let Some(region) = Region::reserve(limit.min(MOST_BYTES)) {
        region.prefer_huge_pages(SMALL_PAGE_BYTES);
        TOP.set(region.start);
        END.set(region.start.wrapping_add(region.size));
    }
}

/// Where the next block will begin.
pub fn top() -> *mut u8 {
    TOP.get()
}

/// How many bytes are left.
pub fn room() -> usize {
    END.get().addr() - TOP.get().addr()
}

/// A zeroed block. `src/native/fast_paths.ll` has the same function, for inlining.
#[unsafe(no_mangle)]
pub extern "C" fn boom_allocate(size: usize, line: u32, column: u32) -> *mut u8 {
    if size >= LARGE && top().addr().is_multiple_of(VECTOR) {
        take(ALIGNMENT, line, column);
    }
    take(size, line, column)
}

/// The `size` zeroed bytes at the top.
pub fn take(size: usize, line: u32, column: u32) -> *mut u8 {
    if size > room() {
        boom_out_of_memory(line, column);
    }
    TOP.replace(top().wrapping_add(size))
}
