//! The frames of generated code. This is all that the collector knows of the processor.

use core::ptr::null_mut;

use super::stack_map::Slot;
use crate::Global;

/// The frame that has made the call of the runtime that is running.
pub static INNERMOST: Global<Frame> = Global::new(Frame { stack: null_mut(), return_address: 0, base: null_mut() });

/// A function that waits for a call to return.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Frame {
    /// Its stack pointer, just before the call.
    stack: *mut usize,
    pub return_address: usize,
    /// Its frame pointer. Only on AArch64 does it have one.
    base: *mut usize,
}

/// The stack pointer's number in DWARF.
const STACK_POINTER: u32 = if cfg!(target_arch = "x86_64") { 7 } else { 31 };

impl Frame {
    pub fn address_of(self, slot: &Slot) -> *mut usize {
        if slot.register == STACK_POINTER { self.stack } else { self.base }.wrapping_byte_offset(slot.offset)
    }

    /// # Safety
    /// This frame is on the stack, and its stack map gives it so many bytes.
    pub unsafe fn caller(self, bytes: usize) -> Self {
        let above = self.stack.wrapping_byte_add(bytes);
        // SAFETY: on x86-64 the return address stands right above a frame. On AArch64 the frame pointer leads to
        // the caller's, and then to the return address.
        unsafe {
            if cfg!(target_arch = "x86_64") {
                Self { stack: above.add(1), return_address: above.read(), base: null_mut() }
            } else {
                Self { stack: above, return_address: self.base.add(1).read(), base: self.base.cast::<*mut usize>().read() }
            }
        }
    }
}

/// Defines the symbol by which generated code calls a function that may collect. It notes the [`INNERMOST`] frame.
macro_rules! entry {
    ($symbol:ident => $function:ident) => {
        // SAFETY: it jumps to a function of the C convention, and changes only registers that hold no argument and
        // that a call need not preserve.
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $symbol() {
            #[cfg(target_arch = "x86_64")]
            core::arch::naked_asm!(
                "lea rax, [rsp + 8]", "mov [rip + {frame}], rax",
                "mov rax, [rsp]", "mov [rip + {frame} + 8], rax",
                "jmp {function}",
                frame = sym $crate::heap::frame::INNERMOST,
                function = sym $function,
            );
            #[cfg(target_arch = "aarch64")]
            core::arch::naked_asm!(
                "adrp x10, {frame}", "add x10, x10, :lo12:{frame}",
                "mov x9, sp", "stp x9, x30, [x10]", "str x29, [x10, 16]",
                "b {function}",
                frame = sym $crate::heap::frame::INNERMOST,
                function = sym $function,
            );
        }
    };
}

pub(crate) use entry;
