//! Running a program in this process. LLVM's JIT links the very two object files that `cc` would.

#![allow(unsafe_code, reason = "inkwell does not wrap LLVM's ORC interface")]

use std::convert::Infallible;
use std::ffi::CStr;
use std::ptr::null_mut;

use inkwell::llvm_sys::core::LLVMCreateMemoryBufferWithMemoryRangeCopy;
use inkwell::llvm_sys::error::{LLVMDisposeErrorMessage, LLVMErrorRef, LLVMGetErrorMessage};
use inkwell::llvm_sys::orc2::lljit::{
    LLVMOrcCreateLLJIT, LLVMOrcLLJITAddObjectFile, LLVMOrcLLJITGetMainJITDylib, LLVMOrcLLJITLookup,
};

use super::RUNTIME;
use crate::error::{Error, Result};

/// Runs the program, which ends the process with its own exit code.
pub fn run(program: Vec<u8>) -> Result<Infallible> {
    let (mut jit, mut address) = (null_mut(), 0);
    // SAFETY: each handle is used only after its maker has succeeded, and none is ever freed. The
    // JIT takes over the buffers. It resolves other symbols in this process's C library.
    unsafe {
        check(LLVMOrcCreateLLJIT(&mut jit, null_mut()))?;
        for object in [&program, RUNTIME] {
            let buffer = LLVMCreateMemoryBufferWithMemoryRangeCopy(object.as_ptr().cast(), object.len(), c"".as_ptr());
            check(LLVMOrcLLJITAddObjectFile(jit, LLVMOrcLLJITGetMainJITDylib(jit), buffer))?;
        }
        check(LLVMOrcLLJITLookup(jit, &mut address, c"main".as_ptr()))?;
    }
    // SAFETY: the generated `main` takes nothing, and calls `boom_start`, which never returns.
    let main = unsafe { std::mem::transmute::<usize, extern "C" fn() -> !>(address as usize) };
    main()
}

/// # Safety
/// `error` is null, or an error that nothing has consumed.
unsafe fn check(error: LLVMErrorRef) -> Result<()> {
    if error.is_null() {
        return Ok(());
    }
    // SAFETY: the message is a C string, which is copied before it is freed.
    unsafe {
        let message = LLVMGetErrorMessage(error);
        let text = CStr::from_ptr(message).to_string_lossy().into_owned();
        LLVMDisposeErrorMessage(message);
        Err(Error::Loading(text))
    }
}
