//! Memory that the system refuses to LLVM.
//!
//! Some builds of LLVM throw an exception then, and unwinding would free a module that is half changed. An abort
//! leaves it alone, and `boom_driver::prepare_process` turns that into a message.

#![allow(unsafe_code, reason = "LLVM's C interface offers neither handler")]

use std::ffi::{c_char, c_void};
use std::process::abort;
use std::ptr::null_mut;

unsafe extern "C" {
    /// `std::set_new_handler`
    #[link_name = "_ZSt15set_new_handlerPFvvE"]
    fn set_new_handler(handler: extern "C" fn()) -> Option<extern "C" fn()>;
    /// `llvm::install_bad_alloc_error_handler`
    #[link_name = "_ZN4llvm31install_bad_alloc_error_handlerEPFvPvPKcbES0_"]
    fn install_bad_alloc_error_handler(handler: extern "C" fn(*mut c_void, *const c_char, bool), data: *mut c_void);
}

/// This may be called only once.
pub fn abort_when_refused() {
    extern "C" fn for_new() {
        abort()
    }
    extern "C" fn for_malloc(_: *mut c_void, _: *const c_char, _: bool) {
        abort()
    }
    // SAFETY: the types are those that the mangled names spell, and neither handler returns.
    unsafe {
        set_new_handler(for_new);
        install_bad_alloc_error_handler(for_malloc, null_mut());
    }
}
