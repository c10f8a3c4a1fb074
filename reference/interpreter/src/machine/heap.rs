//! The heap. Like the language, it never frees anything, so a reference is just a place in it.

use super::value::Value;
use super::{OutOfMemory, push, reserve};
use crate::HeapLimit;

/// What a string's buffer costs beyond its bytes, about.
const BUFFER_OVERHEAD: usize = 48;

pub(crate) struct Heap {
    cells: Vec<Value>,
    buffers: Vec<Vec<u8>>,
    limit: HeapLimit,
    bytes_left: u64,
}

/// The fields of an object or the elements of an array. Equal ones are the same object or array.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Cells(Extent);

/// One field or element.
#[derive(Clone, Copy)]
pub(crate) struct Cell(usize);

/// A string: the first bytes of a buffer. Buffers only grow, so those bytes never change.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Text(Extent);

/// A place and a length, in one word like every other part of a [`Value`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Extent(u64);

impl Extent {
    /// Both must fit an `int`.
    fn new(place: usize, length: usize) -> Result<Self, OutOfMemory> {
        if place.max(length) > i32::MAX as usize {
            return Err(OutOfMemory);
        }
        Ok(Self((place as u64) << 32 | length as u64))
    }

    fn place(self) -> usize {
        (self.0 >> 32) as usize
    }

    fn length(self) -> usize {
        self.0 as u32 as usize
    }
}

impl Cells {
    pub fn len(self) -> usize {
        self.0.length()
    }

    pub fn cell(self, index: usize) -> Cell {
        Cell(self.0.place() + index)
    }

    pub fn cells(self) -> impl Iterator<Item = Cell> {
        (0..self.len()).map(move |index| self.cell(index))
    }
}

impl Text {
    pub const EMPTY: Self = Self(Extent(0));
}

impl Heap {
    pub fn new(limit: HeapLimit) -> Self {
        Self { cells: Vec::new(), buffers: vec![Vec::new()], limit, bytes_left: limit.0 }
    }

    pub fn new_cells(&mut self, values: impl ExactSizeIterator<Item = Value>) -> Result<Cells, OutOfMemory> {
        let extent = Extent::new(self.cells.len(), values.len())?;
        // Even an empty run takes a cell, which gives it an identity.
        let taken = extent.length().max(1);
        self.charge(taken * size_of::<Value>())?;
        reserve(&mut self.cells, taken)?;
        self.cells.extend(values);
        self.cells.resize(extent.place() + taken, Value::Void);
        Ok(Cells(extent))
    }

    pub fn new_text(&mut self, bytes: &[u8]) -> Result<Text, OutOfMemory> {
        self.copy_and_append(Text::EMPTY, bytes)
    }

    /// A string of `text` and then `more`. It shares the buffer of `text` if nothing follows there
    /// yet, so building a string piece by piece takes linear time.
    pub fn append(&mut self, text @ Text(old): Text, more: &[u8]) -> Result<Text, OutOfMemory> {
        if self.buffers[old.place()].len() != old.length() {
            return self.copy_and_append(text, more);
        }
        let extent = Extent::new(old.place(), old.length() + more.len())?;
        self.charge(more.len())?;
        let buffer = &mut self.buffers[old.place()];
        reserve(buffer, more.len())?;
        buffer.extend_from_slice(more);
        Ok(Text(extent))
    }

    fn copy_and_append(&mut self, text: Text, more: &[u8]) -> Result<Text, OutOfMemory> {
        let extent = Extent::new(self.buffers.len(), text.0.length() + more.len())?;
        self.charge(extent.length() + BUFFER_OVERHEAD)?;
        let mut bytes = Vec::new();
        reserve(&mut bytes, extent.length())?;
        bytes.extend_from_slice(self.bytes(text));
        bytes.extend_from_slice(more);
        push(&mut self.buffers, bytes)?;
        Ok(Text(extent))
    }

    /// Adds to text that is being put together outside the heap. It may grow as large as a string could.
    pub fn draft(&self, text: &mut Vec<u8>, more: impl AsRef<[u8]>) -> Result<(), OutOfMemory> {
        let more = more.as_ref();
        if (text.len() + more.len()) as u64 > self.limit.0.min(i32::MAX as u64) {
            return Err(OutOfMemory);
        }
        reserve(text, more.len())?;
        text.extend_from_slice(more);
        Ok(())
    }

    pub fn value(&mut self, cell: Cell) -> &mut Value {
        &mut self.cells[cell.0]
    }

    pub fn bytes(&self, Text(extent): Text) -> &[u8] {
        &self.buffers[extent.place()][..extent.length()]
    }

    fn charge(&mut self, bytes: usize) -> Result<(), OutOfMemory> {
        self.bytes_left = self.bytes_left.checked_sub(bytes as u64).ok_or(OutOfMemory)?;
        Ok(())
    }
}
