//! Arrays of arrays. An array is its length, in a word, and then its elements.

use core::ptr::copy_nonoverlapping;

use crate::failure::Place;
use crate::heap::roots::keeping;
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

fn new_array(length: u32, element: Element, place: Place) -> *mut u8 {
    let size = array_size(length, element);
    let array = heap::allocate(size, if element.is_traced { size } else { 0 }, place);
    // SAFETY: the block begins with a word for the length.
    unsafe { array.cast::<u32>().write(length) };
    array
}

/// An array of the rows that `make_row` gives for each index.
fn new_rows(length: u32, place: Place, make_row: impl Fn(usize) -> *mut u8) -> *mut u8 {
    (0..length as usize).fold(new_array(length, ROW, place), |rows, index| {
        let (rows, row) = keeping(rows, || make_row(index));
        // SAFETY: the index is below the length.
        unsafe { rows.add(WORD).cast::<*mut u8>().add(index).write(row) };
        rows
    })
}

/// §array.default: an array of `lengths[0]` separate rows of `lengths[1]`, and so on. The innermost
/// elements are `size` zero bytes each.
///
/// # Safety
/// `lengths` points to `dimensions` numbers, and there is at least one.
#[unsafe(no_mangle)]
unsafe extern "C" fn boom_default_rows(
    lengths: *const u32,
    dimensions: usize,
    size: usize,
    is_traced: bool,
    place: Place,
) -> *mut u8 {
    // SAFETY: the caller promises it.
    let (lengths, element) = (unsafe { core::slice::from_raw_parts(lengths, dimensions) }, Element { size, is_traced });
    heap::require_possible(total_size(lengths, element), place);
    make_defaults(lengths, element, place)
}

fn make_defaults(lengths: &[u32], element: Element, place: Place) -> *mut u8 {
    match &lengths[1..] {
        [] => new_array(lengths[0], element, place),
        inner => new_rows(lengths[0], place, |_| make_defaults(inner, element, place)),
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
#[unsafe(no_mangle)]
unsafe extern "C" fn boom_copy_rows(
    table: *const u8,
    dimensions: usize,
    size: usize,
    is_traced: bool,
    place: Place,
) -> *mut u8 {
    // SAFETY: the caller promises it. Each row of the table is such an array of one dimension fewer.
    unsafe {
        let (length, originals) = (table.cast::<u32>().read(), table.add(WORD));
        if dimensions > 1 {
            let original = |index| originals.cast::<*const u8>().add(index).read();
            return new_rows(length, place, |index| {
                boom_copy_rows(original(index), dimensions - 1, size, is_traced, place)
            });
        }
        let array = new_array(length, Element { size, is_traced }, place);
        copy_nonoverlapping(originals, array.add(WORD), length as usize * size);
        array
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
