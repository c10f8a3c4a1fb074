//! What a compiled Boomslang program needs when it runs.
//!
//! `build.rs` compiles this crate to one object file, which needs only the C library. Its
//! `boom_*` symbols are declared for generated code in `src/codegen/runtime.ll` and `src/native/fast_paths.ll`.

#![cfg_attr(not(test), no_std)]
#![allow(unsafe_code, reason = "it manages raw memory and is called from generated code")]

mod array;
mod failure;
mod heap;
mod number;
mod output;
mod start;
mod stop;
mod string;
mod system;

use core::cell::Cell;

/// A mutable global variable, with the layout of its value.
#[repr(transparent)]
struct Global<T>(Cell<T>);

// SAFETY: once the first thread has started the program's, it touches a global only to write the output
// after a signal, and `output` orders that.
unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    const fn new(value: T) -> Self {
        Self(Cell::new(value))
    }
}

impl<T> core::ops::Deref for Global<T> {
    type Target = Cell<T>;

    fn deref(&self) -> &Cell<T> {
        &self.0
    }
}

#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    system::abort()
}
