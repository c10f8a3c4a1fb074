//! The heap. Like the language, it never frees anything, so a reference is just a place in it.

use std::ops::{Index, IndexMut};

use super::value::Value;
use super::{OutOfMemory, push, reserve};
use crate::HeapLimit;

/// What a string's buffer costs beyond its bytes, about.
const BUFFER_OVERHEAD: usize = 48;

pub(crate) struct Heap {
    cells: Vec<Value>,
    buffers: Vec<Vec<u8>>,
    bytes_left: u64,
}

/// The fields of an object or the elements of an array. Equal ones are the same object or array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cells {
    first: u32,
    length: u32,
}

/// One field or element.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell(usize);

/// A string: the first `length` bytes of a buffer. Buffers only grow, so those bytes never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Text {
    buffer: u32,
    length: u32,
}

impl Cells {
    pub fn len(self) -> usize {
        self.length as usize
    }

    pub fn cell(self, index: usize) -> Cell {
        Cell(self.first as usize + index)
    }
}

impl Text {
    pub const EMPTY: Self = Self { buffer: 0, length: 0 };
}

impl Heap {
    pub fn new(limit: HeapLimit) -> Self {
        Self { cells: Vec::new(), buffers: vec![Vec::new()], bytes_left: limit.0 }
    }

    pub fn new_cells(&mut self, values: impl ExactSizeIterator<Item = Value>) -> Result<Cells, OutOfMemory> {
        let (first, length) = (self.cells.len(), values.len());
        // Even an empty run takes a cell, which gives it an identity.
        let taken = length.max(1);
        self.charge(taken * size_of::<Value>())?;
        small(first + taken)?;
        reserve(&mut self.cells, taken)?;
        self.cells.extend(values);
        self.cells.resize(first + taken, Value::Void);
        Ok(Cells { first: first as u32, length: length as u32 })
    }

    pub fn new_text(&mut self, bytes: &[u8]) -> Result<Text, OutOfMemory> {
        self.copy_and_append(Text::EMPTY, bytes)
    }

    /// A string of `text` and then `more`. It shares the buffer of `text` if nothing follows there
    /// yet, so building a string piece by piece takes linear time.
    pub fn append(&mut self, text: Text, more: &[u8]) -> Result<Text, OutOfMemory> {
        if self.buffers[text.buffer as usize].len() != text.length as usize {
            return self.copy_and_append(text, more);
        }
        let length = small(text.length as usize + more.len())?;
        self.charge(more.len())?;
        let buffer = &mut self.buffers[text.buffer as usize];
        reserve(buffer, more.len())?;
        buffer.extend_from_slice(more);
        Ok(Text { length, ..text })
    }

    fn copy_and_append(&mut self, text: Text, more: &[u8]) -> Result<Text, OutOfMemory> {
        let length = small(text.length as usize + more.len())?;
        self.charge(length as usize + BUFFER_OVERHEAD)?;
        let mut bytes = Vec::new();
        reserve(&mut bytes, length as usize)?;
        bytes.extend_from_slice(self.bytes(text));
        bytes.extend_from_slice(more);
        let buffer = small(self.buffers.len())?;
        push(&mut self.buffers, bytes)?;
        Ok(Text { buffer, length })
    }

    pub fn bytes(&self, text: Text) -> &[u8] {
        &self.buffers[text.buffer as usize][..text.length as usize]
    }

    fn charge(&mut self, bytes: usize) -> Result<(), OutOfMemory> {
        self.bytes_left = self.bytes_left.checked_sub(bytes as u64).ok_or(OutOfMemory)?;
        Ok(())
    }
}

/// A length or a place, which must fit an `int`.
fn small(count: usize) -> Result<u32, OutOfMemory> {
    i32::try_from(count).map(i32::cast_unsigned).map_err(|_| OutOfMemory)
}

impl Index<Cell> for Heap {
    type Output = Value;

    fn index(&self, cell: Cell) -> &Value {
        &self.cells[cell.0]
    }
}

impl IndexMut<Cell> for Heap {
    fn index_mut(&mut self, cell: Cell) -> &mut Value {
        &mut self.cells[cell.0]
    }
}
