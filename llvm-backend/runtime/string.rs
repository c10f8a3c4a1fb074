//! Joining and ordering strings.
//!
//! A string is the address of a buffer and a length; an empty one needs no buffer. Many strings
//! may share a buffer, each being a prefix of its contents. The longest may grow in place, because
//! none of the others can see the new bytes. That makes repeated appending linear.

use core::ptr::copy_nonoverlapping;

use crate::failure::boom_out_of_memory;
use crate::heap::{self, ALIGNMENT};
use crate::number::Digits;

/// §failure.out-of-memory
const LONGEST: usize = i32::MAX as usize;

/// What stands right before a buffer's bytes.
#[repr(C)]
struct Header {
    /// The length of the one string that may grow here, or 0 if none may, as in a literal.
    used: u32,
    capacity: u32,
}

/// The bytes of a string.
///
/// # Safety
/// `bytes` and `length` are a string. That goes for every such pair in this file.
pub unsafe fn view<'a>(bytes: *const u8, length: u32) -> &'a [u8] {
    // SAFETY: a string that is not empty has a buffer, whose first bytes never change.
    if length == 0 { &[] } else { unsafe { core::slice::from_raw_parts(bytes, length as usize) } }
}

/// Below, at or above zero as the left comes before, with or after the right (§expression.text-ordering).
#[unsafe(no_mangle)]
unsafe extern "C" fn boom_compare(left: *const u8, left_length: u32, right: *const u8, right_length: u32) -> i32 {
    // SAFETY: generated code passes strings.
    unsafe { view(left, left_length).cmp(view(right, right_length)) as i32 }
}

/// The buffer of the two strings joined.
#[unsafe(no_mangle)]
unsafe extern "C" fn boom_append_string(
    bytes: *mut u8,
    length: u32,
    more: *mut u8,
    more_length: u32,
    line: u32,
    column: u32,
) -> *mut u8 {
    match (length, more_length) {
        (_, 0) => bytes,
        (0, _) => more,
        // SAFETY: generated code passes strings.
        _ => unsafe { append(bytes, length, view(more, more_length), line, column) },
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn boom_append_char(bytes: *mut u8, length: u32, char: u8, line: u32, column: u32) -> *mut u8 {
    // SAFETY: generated code passes a string.
    unsafe { append(bytes, length, &[char], line, column) }
}

/// What `src/native/fast_paths.ll` calls when the buffer has no room.
#[unsafe(no_mangle)]
unsafe extern "C" fn boom_append_char_slowly(bytes: *mut u8, length: u32, char: u8, line: u32, column: u32) -> *mut u8 {
    // SAFETY: generated code passes a string.
    unsafe { boom_append_char(bytes, length, char, line, column) }
}

/// The caller finds the new length in [`Header::used`].
#[unsafe(no_mangle)]
unsafe extern "C" fn boom_append_integer(bytes: *mut u8, length: u32, number: i64, line: u32, column: u32) -> *mut u8 {
    // SAFETY: generated code passes a string.
    unsafe { append(bytes, length, Digits::of_integer(number).text(), line, column) }
}

/// The caller finds the new length in [`Header::used`].
#[unsafe(no_mangle)]
unsafe extern "C" fn boom_append_float(bytes: *mut u8, length: u32, number: f32, line: u32, column: u32) -> *mut u8 {
    // SAFETY: generated code passes a string.
    unsafe { append(bytes, length, Digits::of_float(number).text(), line, column) }
}

#[inline(always)]
unsafe fn append(bytes: *mut u8, length: u32, more: &[u8], line: u32, column: u32) -> *mut u8 {
    let (length, total) = (length as usize, length as usize + more.len());
    // SAFETY: the buffer that is written has room for `total` bytes, and no string reaches past
    // its first `length`. So `more` does not overlap the new bytes, even if it is in that buffer.
    unsafe {
        let fits = may_grow(bytes, length) && total <= (*header(bytes)).capacity as usize;
        let buffer = if fits { bytes } else { make_room(bytes, length, total, line, column) };
        copy_nonoverlapping(more.as_ptr(), buffer.add(length), more.len());
        (*header(buffer)).used = total as u32;
        buffer
    }
}

fn header(bytes: *mut u8) -> *mut Header {
    bytes.cast::<Header>().wrapping_sub(1)
}

unsafe fn may_grow(bytes: *mut u8, length: usize) -> bool {
    // SAFETY: a string that is not empty has a header.
    length > 0 && unsafe { (*header(bytes)).used } as usize == length
}

/// A buffer that begins with the string and has room for `total` bytes.
#[inline(never)]
unsafe fn make_room(bytes: *mut u8, length: usize, total: usize, line: u32, column: u32) -> *mut u8 {
    if total > LONGEST {
        boom_out_of_memory(line, column);
    }
    // Spare room is a luxury, which must not be what exhausts the heap.
    let capacity_with = |spare: usize| {
        let spare = if total + spare < heap::room() / 2 { spare } else { 0 };
        (total + spare).min(LONGEST).next_multiple_of(ALIGNMENT)
    };
    // SAFETY: only the header of a string that may grow is written, and that is on the heap. A new
    // block has room for its header and `total` bytes.
    unsafe {
        let mut spare = 0;
        if may_grow(bytes, length) {
            let old = &mut *header(bytes);
            let held = (old.capacity as usize).next_multiple_of(ALIGNMENT);
            if bytes.add(held) == heap::top() {
                let capacity = capacity_with(total / 8);
                heap::take(capacity - held, line, column);
                old.capacity = capacity.min(LONGEST) as u32;
                return bytes;
            }
            // It is being built up among other allocations, so it moves to twice the room. Later
            // copies of the old string get none to spare.
            old.used = 0;
            spare = total;
        }
        let capacity = capacity_with(spare);
        let buffer = heap::take(size_of::<Header>() + capacity, line, column).add(size_of::<Header>());
        (*header(buffer)).capacity = capacity.min(LONGEST) as u32;
        if length > 0 {
            copy_nonoverlapping(bytes, buffer, length);
        }
        buffer
    }
}
