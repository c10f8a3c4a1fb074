//! From `main` to the program's first statement, and from its last to the exit.

use core::ffi::{CStr, c_char, c_void};

use crate::heap::roots::Roots;
use crate::heap::{self, Log, Pace, Settings};
use crate::system::{self, Error, Stack};
use crate::{Global, failure, output, stop};

/// Address space only: enough for 100,000 frames of 150 KiB (§failure.stack-overflow).
const STACK_BYTES: usize = 16 << 30;

/// A function whose frame begins below this address makes no further recursive call.
#[unsafe(export_name = "boom_stack_limit")]
static STACK_LIMIT: Global<usize> = Global::new(0);
static TOP_LEVEL: Global<Option<extern "C" fn()>> = Global::new(None);

/// Runs a program on a stack of its own, so that `ulimit -s` plays no part.
///
/// # Safety
/// `source_name` is a C string that is never freed, and `globals` is as in [`Roots`].
#[unsafe(no_mangle)]
unsafe extern "C" fn boom_start(
    top_level: extern "C" fn(),
    source_name: *const c_char,
    globals: *const *mut usize,
) -> ! {
    // SAFETY: the caller promises it.
    failure::SOURCE_NAME.set(unsafe { CStr::from_ptr(source_name) }.to_bytes());
    TOP_LEVEL.set(Some(top_level));
    output::open();
    heap::configure(settings(Roots { globals }));
    stop::prepare();

    let error = Stack::reserve(STACK_BYTES).map_or(Error::NO_MEMORY, |stack| {
        // What is below the limit is for the frames that no check guards: those of calls that
        // cannot recur, and the runtime's own.
        STACK_LIMIT.set(stack.start.addr() + stack.size / 8);
        stack.run(run, &stop::SIGNALS)
    });
    failure::complain_of(b"cannot make the program's stack", error)
}

fn settings(roots: Roots) -> Settings {
    let Some(limit) = heap::limit::parse(system::environment(c"BOOM_MAX_HEAP")) else {
        failure::complain(b"BOOM_MAX_HEAP: expected a number of bytes, or a number and K, M or G")
    };
    let is_on = |name, complaint| match system::environment(name) {
        b"" | b"0" => false,
        b"1" => true,
        _ => failure::complain(complaint),
    };
    let pace = if is_on(c"BOOM_STRESS_HEAP", b"BOOM_STRESS_HEAP: expected 0 or 1".as_slice()) {
        Pace::Stressed
    } else {
        Pace::Ordinary
    };
    let log =
        if is_on(c"BOOM_LOG_HEAP", b"BOOM_LOG_HEAP: expected 0 or 1") { Log::EachCollection } else { Log::Silent };
    Settings { limit, pace, log, roots }
}

extern "C" fn run(_: *mut c_void) -> *mut c_void {
    if let Some(top_level) = TOP_LEVEL.get() {
        top_level();
    }
    output::flush();
    system::exit(0)
}
