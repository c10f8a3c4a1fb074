//! The ways in which a program ends early.

use crate::number::Digits;
use crate::system::{self, Error, STANDARD_ERROR};
use crate::{Global, output};

pub static SOURCE_NAME: Global<&[u8]> = Global::new(b"");

/// The place to blame. Generated code passes it as one `i64`, with the line in the lower half.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Place {
    line: u32,
    column: u32,
}

macro_rules! exceptions {
    ($($function:ident => $name:literal,)*) => {$(
        #[cold]
        #[unsafe(no_mangle)]
        pub extern "C" fn $function(place: Place) -> ! {
            fail($name, place)
        }
    )*};
}

exceptions! {
    boom_divide_by_zero => b"DivideByZeroException",
    boom_mod_by_zero => b"ModByZeroException",
    boom_null_pointer => b"NullPointerException",
    boom_index_out_of_bounds => b"IndexOutOfBoundsException",
    boom_negative_array_size => b"NegativeArraySizeException",
    boom_stack_overflow => b"StackOverflowException",
    boom_out_of_memory => b"OutOfMemoryException",
}

/// §failure.run-time
#[inline(never)]
fn fail(name: &[u8], Place { line, column }: Place) -> ! {
    output::flush();
    let (line, column) = (Digits::of_integer(line.into()), Digits::of_integer(column.into()));
    say(&[name, b"\n  at ", SOURCE_NAME.get(), b":", line.text(), b":", column.text(), b"\n"]);
    system::exit(1)
}

/// Ends a run that cannot go on, through no fault of the program.
pub fn complain(message: &[u8]) -> ! {
    say(&[b"error: ", message, b"\n"]);
    system::exit(2)
}

/// Like [`complain`], with the system's reason.
#[cold]
pub fn complain_of(message: &[u8], error: Error) -> ! {
    let code = Digits::of_integer(error.0.into());
    say(&[b"error: ", message, b": ", error.description(), b" (os error ", code.text(), b")\n"]);
    system::exit(2)
}

/// Writes to standard error.
#[inline(never)]
pub fn say(parts: &[&[u8]]) {
    for part in parts {
        // If this fails, there is nowhere left to say so.
        let _ = system::write_all(STANDARD_ERROR, part);
    }
}
