//! Where references are kept outside the heap. Any word there that looks like one counts as one.

use core::arch::asm;
use core::ptr::null;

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
    #[inline(never)]
    pub fn for_each(self, mut visit: impl FnMut(usize) -> Option<()>) -> Option<()> {
        // A register that a call preserves is either still as generated code left it, or saved in a frame above this.
        let mut registers = [0; 20];
        save_registers(&mut registers);
        let mut word = core::ptr::with_exposed_provenance::<usize>(registers.as_ptr().expose_provenance());
        // SAFETY: all from here to the end is this thread's stack, and the table is as described. The reads are
        // volatile since the words belong to other frames.
        unsafe {
            while word < self.stack_end {
                visit(word.read_volatile())?;
                word = word.add(1);
            }
            let mut entry = self.globals;
            while let Some(global) = entry.read().as_ref() {
                visit(*global)?;
                entry = entry.add(1);
            }
        }
        core::hint::black_box(&registers);
        Some(())
    }
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn save_registers(words: &mut [usize; 20]) {
    // SAFETY: it writes only within `words`.
    unsafe {
        asm!(
            "mov [rax], rbx", "mov [rax + 8], rbp", "mov [rax + 16], r12",
            "mov [rax + 24], r13", "mov [rax + 32], r14", "mov [rax + 40], r15",
            in("rax") words.as_mut_ptr(), options(nostack, preserves_flags),
        );
    }
}

/// LLVM may keep a reference in a vector register too, and a call preserves the lower halves of eight.
#[cfg(target_arch = "aarch64")]
#[inline(always)]
fn save_registers(words: &mut [usize; 20]) {
    // SAFETY: it writes only within `words`.
    unsafe {
        asm!(
            "stp x19, x20, [x0]", "stp x21, x22, [x0, 16]", "stp x23, x24, [x0, 32]", "stp x25, x26, [x0, 48]",
            "stp x27, x28, [x0, 64]", "str x29, [x0, 80]",
            "stp d8, d9, [x0, 96]", "stp d10, d11, [x0, 112]", "stp d12, d13, [x0, 128]", "stp d14, d15, [x0, 144]",
            in("x0") words.as_mut_ptr(), options(nostack, preserves_flags),
        );
    }
}
