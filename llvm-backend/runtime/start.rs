//! From `main` to the program's first statement, and from its last to the exit.

use core::ffi::{CStr, c_char, c_void};

use crate::system::{self, Error, PAGE, Region};
use crate::{Global, failure, heap, heap_limit, output};

/// Address space only: enough for 100,000 frames of 150 KiB (§failure.stack-overflow).
const STACK_BYTES: usize = 16 << 30;

/// A function whose frame begins below this address makes no further recursive call.
#[unsafe(export_name = "boom_stack_limit")]
static STACK_LIMIT: Global<usize> = Global::new(0);
static TOP_LEVEL: Global<Option<extern "C" fn()>> = Global::new(None);

/// Runs a program on a stack of its own, so that `ulimit -s` plays no part.
///
/// # Safety
/// `source_name` is a C string that is never freed.
#[unsafe(no_mangle)]
unsafe extern "C" fn boom_start(top_level: extern "C" fn(), source_name: *const c_char) -> ! {
    // SAFETY: the caller promises it.
    failure::SOURCE_NAME.set(unsafe { CStr::from_ptr(source_name) }.to_bytes());
    TOP_LEVEL.set(Some(top_level));
    output::open();

    let stack = Region::reserve(STACK_BYTES.min(system::address_space() / 3 / PAGE * PAGE));
    let error = stack.map_or(Error::NO_MEMORY, |stack| {
        // What is below the limit is for the frames that no check guards: those of calls that
        // cannot recur, and the runtime's own.
        STACK_LIMIT.set(stack.start.addr() + stack.size / 8);
        stack.run_as_stack(run)
    });
    failure::complain_of(b"cannot make the program's stack", error)
}

extern "C" fn run(_: *mut c_void) -> *mut c_void {
    let setting = system::environment(c"BOOM_MAX_HEAP");
    let Some(limit) = heap_limit::parse(setting) else {
        failure::complain(b"BOOM_MAX_HEAP: expected a number of bytes, or a number and K, M or G")
    };
    // This comes last, since it may take all the address space that is left.
    heap::reserve(limit);
    if let Some(top_level) = TOP_LEVEL.get() {
        top_level();
    }
    output::flush();
    system::exit(0)
}
