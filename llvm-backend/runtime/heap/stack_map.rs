//! The stack maps that LLVM writes: for each safepoint, the slots of its frame that hold live references.
//!
//! The format is version 3 of the one in LLVM's "Stack maps and patch points".

use super::shape::WORD;
use crate::system::Region;

#[repr(C)]
struct Header {
    version: u32,
    functions: u32,
    constants: u32,
    records: u32,
}

#[repr(C)]
struct Function {
    address: usize,
    frame_bytes: usize,
    records: usize,
}

#[repr(C)]
struct Record {
    id: u64,
    /// Of the return address, from the function's start.
    offset: u32,
    flags: u16,
    locations: u16,
}

#[repr(C)]
pub struct Location {
    kind: u16,
    bytes: u16,
    register: u32,
    offset: i32,
}

const VERSION: u32 = 3;
/// The kind of a location that is in memory, at an offset from a register. The others that occur are constants.
const INDIRECT: u16 = 3;
/// A safepoint's first locations give its calling convention and the like.
const PREAMBLE: usize = 3;

#[derive(Clone, Copy)]
pub struct Safepoint {
    return_address: usize,
    pub function: usize,
    pub frame_bytes: usize,
    /// In pairs: a block's own reference, and a live one that is the same or is derived from it.
    pub locations: &'static [Location],
}

/// A slot of a frame, relative to a register that has this number in DWARF. A vector takes several words.
pub struct Slot {
    pub register: u32,
    pub offset: isize,
    pub words: usize,
}

impl Location {
    /// A constant has none.
    pub fn slot(&self) -> Option<Slot> {
        let words = usize::from(self.bytes) / WORD;
        (self.kind == INDIRECT).then_some(Slot { register: self.register, offset: self.offset as isize, words })
    }
}

/// A hash table of the safepoints by their return addresses. It is at most half full.
pub struct Safepoints(&'static mut [Option<Safepoint>]);

impl Safepoints {
    /// Gives nothing if the system refuses the memory.
    ///
    /// # Safety
    /// `section` is the program's stack maps.
    pub unsafe fn index(section: *const u8) -> Option<Self> {
        // SAFETY: each part is read where the format puts it, and the section lasts as long as the program.
        unsafe {
            let header = &*section.cast::<Header>();
            assert!(header.version == VERSION);
            let table = Self::with_room(header.records as usize)?;
            let functions = core::slice::from_raw_parts(section.add(size_of::<Header>()).cast::<Function>(), header.functions as usize);
            let mut next = functions.as_ptr_range().end.cast::<u8>().addr() + header.constants as usize * WORD;
            for function in functions {
                for _ in 0..function.records {
                    let record = &*section.with_addr(next).cast::<Record>();
                    let first = section.with_addr(next + size_of::<Record>()).cast::<Location>();
                    let locations = core::slice::from_raw_parts(first, record.locations.into());
                    // A list of registers follows, which for a safepoint is empty and takes a word.
                    next = locations.as_ptr_range().end.addr().next_multiple_of(WORD) + WORD;
                    let return_address = function.address + record.offset as usize;
                    let Function { address: function, frame_bytes, .. } = *function;
                    let place = table.place_of(return_address);
                    table.0[place] = Some(Safepoint { return_address, function, frame_bytes, locations: &locations[PREAMBLE..] });
                }
            }
            Some(table)
        }
    }

    fn with_room(safepoints: usize) -> Option<Self> {
        let places = (2 * safepoints).next_power_of_two();
        let mut memory = Region::reserve(places * size_of::<Option<Safepoint>>())?;
        memory.make_usable(places * size_of::<Option<Safepoint>>())?;
        let start = memory.start().cast::<Option<Safepoint>>();
        // SAFETY: the memory is usable and never unmapped, and each place is written before the slice is made.
        unsafe {
            (0..places).for_each(|place| start.add(place).write(None));
            Some(Self(core::slice::from_raw_parts_mut(start, places)))
        }
    }

    #[inline(always)]
    pub fn get(&self, return_address: usize) -> Option<Safepoint> {
        self.0[self.place_of(return_address)]
    }

    #[inline(always)]
    fn place_of(&self, return_address: usize) -> usize {
        const GOLDEN_RATIO: usize = 0x9e37_79b9_7f4a_7c15;
        let mut place = return_address.wrapping_mul(GOLDEN_RATIO) >> 32;
        loop {
            place &= self.0.len() - 1;
            match self.0[place] {
                Some(other) if other.return_address != return_address => place += 1,
                _ => return place,
            }
        }
    }
}
