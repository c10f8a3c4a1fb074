//! The buffers of strings, and their order.
//!
//! A string is the address of a buffer and a length; an empty one needs no buffer. Many strings
//! may share a buffer, each being a prefix of its contents. The longest may grow in place, because
//! none of the others can see the new bytes. That makes repeated appending linear. `src/native/fast_paths.ll`
//! does it, and comes here when a string must move.

use core::ptr::copy_nonoverlapping;

use crate::Global;
use crate::failure::{Place, boom_out_of_memory};
use crate::heap::roots::keeping;
use crate::heap::{self, WORD};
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

/// A new buffer that begins with the string and has room for `total` bytes. The caller sets [`Header::used`].
#[unsafe(no_mangle)]
unsafe extern "C" fn boom_move_string(bytes: *mut u8, length: u32, total: usize, place: Place) -> *mut u8 {
    if total > LONGEST {
        boom_out_of_memory(place);
    }
    let header = |bytes: *mut u8| bytes.cast::<Header>().wrapping_sub(1);
    // SAFETY: generated code passes a string, and one that is not empty has a header. Only that of a string which
    // may grow is written, and that is on the heap. The new block has room for its header and `total` bytes.
    unsafe {
        // A few bytes often take the next piece of a chain of `+`.
        let mut spare = WORD;
        if length > 0 && (*header(bytes)).used == length {
            // It is being built up. Later copies of the old string are not, and get no more to spare.
            (*header(bytes)).used = 0;
            spare += total / 2;
        }
        let allocate = || heap::allocate_bytes(size_of::<Header>() + total, spare.min(LONGEST - total), place);
        let (bytes, (block, size)) = keeping(bytes, allocate);
        let buffer = block.add(size_of::<Header>());
        (*header(buffer)).capacity = (size - size_of::<Header>()).min(LONGEST) as u32;
        copy_nonoverlapping(view(bytes, length).as_ptr(), buffer, length as usize);
        buffer
    }
}

/// Bytes that last until the next number is spelt.
#[repr(C)]
struct Spelling {
    bytes: *const u8,
    length: usize,
}

#[inline(always)]
fn keep(digits: Digits) -> Spelling {
    static KEPT: Global<Digits> = Global::new(Digits::EMPTY);
    KEPT.set(digits);
    // SAFETY: nothing writes it before this function is called again.
    let text = unsafe { &*KEPT.as_ptr() }.text();
    Spelling { bytes: text.as_ptr(), length: text.len() }
}

#[unsafe(no_mangle)]
extern "C" fn boom_spell_integer(number: i64) -> Spelling {
    keep(Digits::of_integer(number))
}

#[unsafe(no_mangle)]
extern "C" fn boom_spell_float(number: f32) -> Spelling {
    keep(Digits::of_float(number))
}
