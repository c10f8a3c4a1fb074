//! Buffered standard output (§builtin.println).

use crate::number::Digits;
use crate::system::{self, Error, STANDARD_OUTPUT};
use crate::{Global, failure, string};

const CAPACITY: usize = 64 << 10;

static BUFFER: Global<[u8; CAPACITY]> = Global::new([0; CAPACITY]);
static USED: Global<usize> = Global::new(0);
static FLUSH_EACH_LINE: Global<bool> = Global::new(false);

pub fn open() {
    system::survive_closed_pipes();
    FLUSH_EACH_LINE.set(system::is_terminal(STANDARD_OUTPUT));
}

#[inline(never)]
pub fn flush() {
    // SAFETY: `USED` never passes the capacity, and nothing writes to the buffer meanwhile.
    send(unsafe { core::slice::from_raw_parts(BUFFER.as_ptr().cast(), USED.replace(0)) });
}

#[inline(never)]
fn send(bytes: &[u8]) {
    match system::write_all(STANDARD_OUTPUT, bytes) {
        Ok(()) => {}
        // The reader has all that it wants.
        Err(Error::BROKEN_PIPE) => system::exit(0),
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
