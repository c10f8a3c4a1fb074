//! Arrays of arrays (§array.default). An array is its length, in 8 bytes, and then its elements.

use crate::heap::{ALIGNMENT, LARGE, VECTOR, boom_allocate};

const HEADER: usize = 8;
const REFERENCE: usize = size_of::<*mut u8>();

/// Makes an array of `lengths[0]` separate rows of `lengths[1]`, and so on. The innermost
/// elements are `element_size` zero bytes each.
///
/// # Safety
/// `lengths` points to `dimensions` numbers, and there is at least one.
#[unsafe(no_mangle)]
unsafe extern "C" fn boom_new_rows(
    lengths: *const u32,
    dimensions: usize,
    element_size: usize,
    line: u32,
    column: u32,
) -> *mut u8 {
    // SAFETY: the caller promises it.
    let lengths = unsafe { core::slice::from_raw_parts(lengths, dimensions) };
    // One block for all, so that a request that cannot be met fails before it touches memory.
    let block = boom_allocate(total_size(lengths, element_size), line, column);
    // SAFETY: the block has the size that this shape needs.
    unsafe { lay_out(block, lengths, element_size) };
    block
}

fn array_size(length: u32, element_size: usize) -> usize {
    let size = HEADER + length as usize * element_size;
    // Large rows keep the alignment that their block begins with.
    if size < LARGE { size.next_multiple_of(ALIGNMENT) } else { size.next_multiple_of(VECTOR) }
}

fn total_size(lengths: &[u32], element_size: usize) -> usize {
    let Some((&innermost, outer)) = lengths.split_last() else { return 0 };
    outer.iter().rev().fold(array_size(innermost, element_size), |row, &length| {
        row.saturating_mul(length as usize).saturating_add(array_size(length, REFERENCE))
    })
}

/// Puts an array at `array` and its rows after it, and returns their end.
///
/// # Safety
/// `array` is aligned and has [`total_size`] bytes.
unsafe fn lay_out(array: *mut u8, lengths: &[u32], element_size: usize) -> *mut u8 {
    let [length, inner @ ..] = lengths else { return array };
    // SAFETY: the sizes stepped over here are the ones that `total_size` adds up.
    unsafe {
        array.cast::<u32>().write(*length);
        if inner.is_empty() {
            return array.add(array_size(*length, element_size));
        }
        let mut row = array.add(array_size(*length, REFERENCE));
        for index in 0..*length as usize {
            array.add(HEADER).cast::<*mut u8>().add(index).write(row);
            row = lay_out(row, inner, element_size);
        }
        row
    }
}

#[cfg(test)]
mod tests {
    use super::{lay_out, total_size};

    #[test]
    fn rows_fill_their_block_exactly() {
        for lengths in [&[0, 5][..], &[3, 0], &[2, 3], &[2, 3, 5], &[4, 0, 9], &[40, 101]] {
            let size = total_size(lengths, 4);
            let mut block = vec![0_u64; size / 8];
            let start = block.as_mut_ptr().cast::<u8>();
            // SAFETY: the block is aligned and has the total size.
            assert_eq!(unsafe { lay_out(start, lengths, 4) }, start.wrapping_add(size));
        }
    }

    #[test]
    fn a_huge_size_does_not_wrap() {
        assert_eq!(total_size(&[1 << 30; 4], 8), usize::MAX);
        assert_eq!(total_size(&[0, 1 << 30, 1 << 30, 1 << 30], 8), 8);
    }
}
