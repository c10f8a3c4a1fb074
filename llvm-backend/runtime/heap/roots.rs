//! The references outside the heap: in globals, in the frames of generated code, and in slots that are linked in.

use core::ptr::{null, null_mut};

use super::frame::{self, Frame};
use super::shape::WORD;
use super::stack_map::{Location, Safepoints};
use crate::{Global, failure};

/// The last that was made of those that still hold.
static LINKED: Global<*const Link> = Global::new(null());

/// Makes roots of some words in a row on the stack. `src/codegen/part.rs` knows its size.
struct Link {
    previous: *const Link,
    slots: *mut usize,
    words: usize,
}

const _: () = assert!(size_of::<Link>() == 3 * WORD);

/// What the compiler tells of a program.
#[derive(Clone, Copy)]
pub struct Program {
    /// The address of the function whose frame is the outermost.
    pub top_level: usize,
    /// The address of each global that holds a reference, and then a null.
    pub globals: *const *mut usize,
    pub stack_maps: *const u8,
}

pub struct Roots {
    program: Program,
    safepoints: Safepoints,
}

impl Roots {
    /// Gives nothing if the system refuses the memory.
    pub fn of(program: Program) -> Option<Self> {
        // SAFETY: a program that gets to the heap has a safepoint, and so has stack maps.
        Some(Self { program, safepoints: unsafe { Safepoints::index(program.stack_maps) }? })
    }

    /// Puts in the place of each root what `visit` makes of it. Gives the bytes of stack that it has passed.
    pub fn update(&self, visit: &mut dyn FnMut(usize) -> usize) -> usize {
        let (mut global, mut link) = (self.program.globals, LINKED.get());
        // SAFETY: the table is as described, and a link is taken out before its slots go.
        unsafe {
            while !global.read().is_null() {
                global.read().write(visit(global.read().read()));
                global = global.add(1);
            }
            while let Some(&Link { previous, slots, words }) = link.as_ref() {
                (0..words).for_each(|index| slots.add(index).write(visit(slots.add(index).read())));
                link = previous;
            }
        }
        let (mut frame, mut bytes) = (frame::INNERMOST.get(), 0);
        loop {
            let Some(safepoint) = self.safepoints.get(frame.return_address) else {
                failure::complain(b"a fault in boomc itself, which is worth reporting: a call has no stack map")
            };
            // SAFETY: the frame waits at that safepoint.
            unsafe { update_frame(frame, safepoint.locations, visit) };
            bytes += safepoint.frame_bytes + WORD;
            if safepoint.function == self.program.top_level {
                return bytes;
            }
            // SAFETY: as above.
            frame = unsafe { frame.caller(safepoint.frame_bytes) };
        }
    }
}

/// A derived reference may point anywhere, and moves by as much as its base does. One slot can be in many pairs, so
/// the recursion reads them all before it writes any.
///
/// # Safety
/// These are the locations of the safepoint at which `frame` waits.
unsafe fn update_frame(frame: Frame, locations: &[Location], visit: &mut dyn FnMut(usize) -> usize) {
    /// As many as the widest vector holds.
    const MOST_WORDS: usize = 8;
    let [base, derived, rest @ ..] = locations else { return };
    let (mut words, mut slots, mut values) = (0, [null_mut(); 2], [[0; 2]; MOST_WORDS]);
    if let (Some(base), Some(derived)) = (base.slot(), derived.slot()) {
        (words, slots) = (base.words, [frame.address_of(&base), frame.address_of(&derived)]);
    }
    // SAFETY: the caller promises it.
    unsafe {
        for (word, values) in values[..words].iter_mut().enumerate() {
            let [base, derived] = slots.map(|slot| slot.add(word).read());
            let moved = visit(base);
            *values = [moved, derived.wrapping_add(moved.wrapping_sub(base))];
        }
        update_frame(frame, rest, visit);
        for (word, &[base, derived]) in values[..words].iter().enumerate() {
            slots[0].add(word).write(base);
            slots[1].add(word).write(derived);
        }
    }
}

/// Clears some slots, and makes them roots until the next `boom_unlink_roots`.
///
/// # Safety
/// There is room for both, which lasts until then.
#[unsafe(no_mangle)]
unsafe extern "C" fn boom_link_roots(link: *mut Link, slots: *mut usize, bytes: usize) {
    // SAFETY: the caller promises it.
    unsafe {
        slots.write_bytes(0, bytes / WORD);
        link.write(Link { previous: LINKED.replace(link), slots, words: bytes / WORD });
    }
}

/// # Safety
/// There is a link.
#[unsafe(no_mangle)]
unsafe extern "C" fn boom_unlink_roots() {
    // SAFETY: the caller promises it.
    LINKED.set(unsafe { (*LINKED.get()).previous });
}

/// For the runtime's own references: keeps a block alive during `work`, and gives where it is afterwards.
#[inline(always)]
pub fn keeping<T>(block: *mut u8, work: impl FnOnce() -> T) -> (*mut u8, T) {
    let mut slot = block;
    let link = Link { previous: LINKED.get(), slots: (&raw mut slot).cast(), words: 1 };
    LINKED.set(&raw const link);
    let result = work();
    LINKED.set(link.previous);
    (slot, result)
}
