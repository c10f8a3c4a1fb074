//! Arrays of arrays. An array is its length, in a word, and then its elements.

use core::ptr::{copy_nonoverlapping, null};

use crate::failure::Place;
use crate::heap::roots::{UNFINISHED, entry};
use crate::heap::{self, WORD};

/// What an array holds. Generated code passes the two parts as two arguments.
#[derive(Clone, Copy)]
struct Element {
    size: usize,
    is_traced: bool,
}

const ROW: Element = Element { size: WORD, is_traced: true };

fn array_size(length: u32, element: Element) -> usize {
    (WORD + length as usize * element.size).next_multiple_of(WORD)
}

/// Makes an array and stores it in `home`, where the collector will find it while its rows are made.
/// Gives its first element.
///
/// # Safety
/// `home` is [`UNFINISHED`], or an element of an array that it leads to. That goes for each `home` in this file.
unsafe fn new_array(home: *mut *const u8, length: u32, element: Element, place: Place) -> *mut u8 {
    let size = array_size(length, element);
    let array = heap::allocate(size, if element.is_traced { size } else { 0 }, place);
    // SAFETY: the block begins with a word for the length.
    unsafe {
        array.cast::<u32>().write(length);
        home.write(array);
    }
    array.wrapping_add(WORD)
}

entry!(boom_default_rows => default_rows);
entry!(boom_copy_rows => copy_rows);

/// §array.default: an array of `lengths[0]` separate rows of `lengths[1]`, and so on. The innermost
/// elements are `size` zero bytes each.
///
/// # Safety
/// `lengths` points to `dimensions` numbers, and there is at least one.
unsafe extern "C" fn default_rows(
    lengths: *const u32,
    dimensions: usize,
    size: usize,
    is_traced: bool,
    place: Place,
) -> *const u8 {
    // SAFETY: the caller promises it.
    let (lengths, element) = (unsafe { core::slice::from_raw_parts(lengths, dimensions) }, Element { size, is_traced });
    heap::require_possible(total_size(lengths, element), place);
    // SAFETY: that is a home.
    unsafe { make_defaults(UNFINISHED.as_ptr(), lengths, element, place) };
    UNFINISHED.replace(null())
}

unsafe fn make_defaults(home: *mut *const u8, lengths: &[u32], element: Element, place: Place) {
    // SAFETY: each row's home is an element of the new array.
    unsafe {
        match *lengths {
            [] => {}
            [length] => _ = new_array(home, length, element, place),
            [length, ref inner @ ..] => {
                let rows = new_array(home, length, ROW, place).cast::<*const u8>();
                (0..length as usize).for_each(|index| make_defaults(rows.add(index), inner, element, place));
            }
        }
    }
}

fn total_size(lengths: &[u32], element: Element) -> usize {
    let Some((&innermost, outer)) = lengths.split_last() else { return 0 };
    outer.iter().rev().fold(array_size(innermost, element), |row, &length| {
        row.saturating_mul(length as usize).saturating_add(array_size(length, ROW))
    })
}

/// §array.literal: a new array like one in read-only data, with new rows too.
///
/// # Safety
/// `table` is an array of so many dimensions, whose innermost elements take `size` bytes each.
unsafe extern "C" fn copy_rows(
    table: *const u8,
    dimensions: usize,
    size: usize,
    is_traced: bool,
    place: Place,
) -> *const u8 {
    // SAFETY: the caller promises it, and that is a home.
    unsafe { make_copy(UNFINISHED.as_ptr(), table, dimensions, Element { size, is_traced }, place) };
    UNFINISHED.replace(null())
}

unsafe fn make_copy(home: *mut *const u8, table: *const u8, dimensions: usize, element: Element, place: Place) {
    // SAFETY: each row of the table is such an array of one dimension fewer, and its copy's home is in the new array.
    unsafe {
        let (length, originals) = (table.cast::<u32>().read(), table.add(WORD));
        if dimensions == 1 {
            return copy_nonoverlapping(
                originals,
                new_array(home, length, element, place),
                length as usize * element.size,
            );
        }
        let rows = new_array(home, length, ROW, place).cast::<*const u8>();
        for index in 0..length as usize {
            make_copy(rows.add(index), originals.cast::<*const u8>().add(index).read(), dimensions - 1, element, place);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{ROW, total_size};

    #[test]
    fn a_huge_size_does_not_wrap() {
        assert_eq!(total_size(&[2, 3], ROW), 24 + 2 * 32);
        assert_eq!(total_size(&[1 << 30; 4], ROW), usize::MAX);
        assert_eq!(total_size(&[0, 1 << 30, 1 << 30, 1 << 30], ROW), 8);
    }
}
