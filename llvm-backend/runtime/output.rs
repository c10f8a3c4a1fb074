//! Buffered standard output (§builtin.println).

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicUsize};

use crate::number::Digits;
use crate::system::{self, Error, STANDARD_OUTPUT, Signal};
use crate::{Global, failure, string};

const CAPACITY: usize = 64 << 10;

static BUFFER: Global<[u8; CAPACITY]> = Global::new([0; CAPACITY]);
static USED: Global<usize> = Global::new(0);
static FLUSH_EACH_LINE: Global<bool> = Global::new(false);

/// How many of the buffer's bytes are whole lines. Those do not change until they are written.
static IN_LINES: AtomicUsize = AtomicUsize::new(0);
/// Held by the thread that writes. The program's keeps it to the end of a line, so that the output
/// never stops within one.
static IS_WRITING: AtomicBool = AtomicBool::new(false);
/// Once this is set, the program does not take that right again.
static IS_STOPPING: AtomicBool = AtomicBool::new(false);
static PROGRAM_IS_WRITING: Global<bool> = Global::new(false);

pub fn open() {
    // A write then fails, where it would end the process.
    Signal::BROKEN_PIPE.ignore();
    Signal::FILE_TOO_LARGE.ignore();
    FLUSH_EACH_LINE.set(system::is_terminal(STANDARD_OUTPUT));
}

fn wait_to_write() {
    while IS_WRITING.swap(true, Acquire) {
        system::wait_a_moment();
    }
}

/// The thread that handles the signal ends the process.
fn wait_if_stopping() {
    while IS_STOPPING.load(Relaxed) {
        system::pause();
    }
}

/// # Safety
/// So many bytes have been put in the buffer, and the caller holds [`IS_WRITING`].
unsafe fn buffered(count: usize) -> &'static [u8] {
    // SAFETY: only the holder empties the buffer, and the program writes only after these bytes.
    unsafe { core::slice::from_raw_parts(BUFFER.as_ptr().cast(), count) }
}

/// For the thread that handles a signal. The program never writes again.
pub fn write_last_lines() {
    IS_STOPPING.store(true, Relaxed);
    wait_to_write();
    // SAFETY: the program has put these bytes there, and this thread now holds the right to write.
    let _ = system::write_all(STANDARD_OUTPUT, unsafe { buffered(IN_LINES.load(Acquire)) });
}

#[inline(never)]
pub fn flush() {
    if !PROGRAM_IS_WRITING.replace(true) {
        wait_if_stopping();
        wait_to_write();
    }
    IN_LINES.store(0, Relaxed);
    // SAFETY: `USED` counts the bytes that were put there, and this thread holds the right to write.
    send(unsafe { buffered(USED.replace(0)) });
}

#[inline(never)]
fn send(bytes: &[u8]) {
    match system::write_all(STANDARD_OUTPUT, bytes) {
        Ok(()) => {}
        // The reader has all that it wants, or the same Ctrl-C has ended it.
        Err(Error::BROKEN_PIPE) => {
            IS_WRITING.store(false, Release);
            wait_if_stopping();
            system::exit(0)
        }
        Err(error) => failure::complain_of(b"cannot write to standard output", error),
    }
}

#[inline(always)]
fn put(bytes: &[u8]) {
    if bytes.len() > CAPACITY - USED.get() {
        flush();
        if bytes.len() > CAPACITY {
            return send(bytes);
        }
    }
    let start = USED.replace(USED.get() + bytes.len());
    // SAFETY: there is room, and `bytes` is never a part of the buffer.
    unsafe { BUFFER.as_ptr().cast::<u8>().add(start).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
}

#[inline(always)]
fn print(bytes: &[u8], ends_line: bool) {
    put(bytes);
    if ends_line {
        put(b"\n");
        if FLUSH_EACH_LINE.get() {
            flush();
        }
        IN_LINES.store(USED.get(), Release);
        if PROGRAM_IS_WRITING.replace(false) {
            IS_WRITING.store(false, Release);
        }
    }
}

/// # Safety
/// `bytes` and `length` are a string.
#[unsafe(no_mangle)]
unsafe extern "C" fn boom_print_string(bytes: *const u8, length: u32, ends_line: bool) {
    // SAFETY: the caller promises it.
    print(unsafe { string::view(bytes, length) }, ends_line);
}

#[unsafe(no_mangle)]
extern "C" fn boom_print_char(char: u8, ends_line: bool) {
    print(&[char], ends_line);
}

#[unsafe(no_mangle)]
extern "C" fn boom_print_integer(number: i64, ends_line: bool) {
    print(Digits::of_integer(number).text(), ends_line);
}

#[unsafe(no_mangle)]
extern "C" fn boom_print_float(number: f32, ends_line: bool) {
    print(Digits::of_float(number).text(), ends_line);
}
