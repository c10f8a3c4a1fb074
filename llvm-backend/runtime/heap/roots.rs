//! The references outside the heap: in globals, and in a linked list of frames on the stack.
//!
//! `src/native/roots/` makes generated code keep that list.

use core::ptr::null_mut;

use super::shape::WORD;
use crate::Global;

#[unsafe(export_name = "boom_frames")]
static INNERMOST: Global<*mut Frame> = Global::new(null_mut());

/// What stands before the slots of a function that waits for a call.
#[repr(C)]
struct Frame {
    outer: *mut Frame,
    /// The slots that are alive during this call, and then [`Words::NONE`]. The others may hold anything.
    live: *const Words,
}

/// Some words in a row, counted from the start of a frame.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C)]
struct Words {
    start: u32,
    end: u32,
}

impl Words {
    const NONE: Self = Self { start: 0, end: 0 };
}

#[derive(Clone, Copy)]
pub struct Roots {
    /// The address of each global that holds a reference, and then a null.
    pub globals: *const *mut usize,
}

impl Roots {
    /// Puts in the place of each root what `visit` makes of it. Gives the bytes that it has read on the stack.
    pub fn update(self, mut visit: impl FnMut(usize) -> usize) -> usize {
        let (mut global, mut frame, mut bytes) = (self.globals, INNERMOST.get(), 0);
        // SAFETY: the tables are as described, and a frame is in the list only while its function waits.
        unsafe {
            let mut update = |root: *mut usize| root.write(visit(root.read()));
            while !global.read().is_null() {
                update(global.read());
                global = global.add(1);
            }
            while !frame.is_null() {
                let Frame { outer, mut live } = frame.read();
                while live.read() != Words::NONE {
                    let words = live.read().start as usize..live.read().end as usize;
                    bytes += words.len() * WORD;
                    words.for_each(|word| update(frame.cast::<usize>().add(word)));
                    live = live.add(1);
                }
                (frame, bytes) = (outer, bytes + size_of::<Frame>());
            }
        }
        bytes
    }
}

/// For the runtime's own references: keeps a block alive during `work`, and gives where it is afterwards.
#[inline(always)]
pub fn keeping<T>(block: *mut u8, work: impl FnOnce() -> T) -> (*mut u8, T) {
    #[repr(C)]
    struct WithSlot(Frame, *mut u8);
    const SLOT: u32 = (size_of::<Frame>() / WORD) as u32;
    static LIVE: [Words; 2] = [Words { start: SLOT, end: SLOT + 1 }, Words::NONE];

    let mut frame = WithSlot(Frame { outer: INNERMOST.get(), live: LIVE.as_ptr() }, block);
    INNERMOST.set((&raw mut frame).cast());
    let result = work();
    INNERMOST.set(frame.0.outer);
    (frame.1, result)
}
