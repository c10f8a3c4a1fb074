//! Where references are kept outside the heap. Any word there that looks like one counts as one.
//!
//! The runtime's own frames are left out. Their unused slots hold old addresses, and one old node of a
//! queue would keep all the later ones alive.

use core::ptr::null;

use crate::Global;

/// The lowest word that [`entry`] has pushed, in the call that is running.
pub static STACK_START: Global<*const usize> = Global::new(null());
/// What the runtime is filling with new rows.
pub static UNFINISHED: Global<*const u8> = Global::new(null());

#[derive(Clone, Copy)]
pub struct Roots {
    /// The address of each global that may hold a reference, and then a null.
    pub globals: *const *const usize,
    /// Above the frame of the top level.
    pub stack_end: *const usize,
}

impl Roots {
    pub const NONE: Self = Self { globals: null(), stack_end: null() };

    /// Visits each word of the registers, the stack and the globals, until a visit gives nothing.
    pub fn for_each(self, mut visit: impl FnMut(usize) -> Option<()>) -> Option<()> {
        let (mut word, mut entry) = (STACK_START.get(), self.globals);
        // SAFETY: all from the start to the end is this thread's stack, and the table is as described.
        unsafe {
            while word < self.stack_end {
                visit(word.read_volatile())?;
                word = word.add(1);
            }
            while let Some(global) = entry.read().as_ref() {
                visit(*global)?;
                entry = entry.add(1);
            }
        }
        visit(UNFINISHED.get().addr())
    }
}

/// Defines the symbol by which generated code calls a function that may collect. It pushes the first argument
/// and the registers that a call preserves, notes where they are, and leaves all arguments as they were.
macro_rules! entry {
    ($symbol:ident => $function:ident) => {
        // SAFETY: it keeps to the C convention, and what it calls takes all its arguments in registers.
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $symbol() {
            #[cfg(target_arch = "x86_64")]
            core::arch::naked_asm!(
                ".cfi_startproc",
                "push rbx", "push rbp", "push r12", "push r13", "push r14", "push r15", "push rdi",
                ".cfi_adjust_cfa_offset 56",
                "mov [rip + {start}], rsp",
                "call {function}",
                "add rsp, 56",
                ".cfi_adjust_cfa_offset -56",
                "ret",
                ".cfi_endproc",
                start = sym $crate::heap::roots::STACK_START,
                function = sym $function,
            );
            // LLVM may keep a reference in a vector register too, and a call preserves the lower halves of eight.
            #[cfg(target_arch = "aarch64")]
            core::arch::naked_asm!(
                ".cfi_startproc",
                "stp x29, x30, [sp, -176]!",
                ".cfi_adjust_cfa_offset 176", ".cfi_offset x30, -168",
                "stp x19, x20, [sp, 16]", "stp x21, x22, [sp, 32]", "stp x23, x24, [sp, 48]",
                "stp x25, x26, [sp, 64]", "stp x27, x28, [sp, 80]", "stp x0, xzr, [sp, 96]",
                "stp d8, d9, [sp, 112]", "stp d10, d11, [sp, 128]", "stp d12, d13, [sp, 144]", "stp d14, d15, [sp, 160]",
                "mov x9, sp", "adrp x10, {start}", "str x9, [x10, :lo12:{start}]",
                "bl {function}",
                "ldp x29, x30, [sp], 176",
                "ret",
                ".cfi_endproc",
                start = sym $crate::heap::roots::STACK_START,
                function = sym $function,
            );
        }
    };
}

pub(crate) use entry;
