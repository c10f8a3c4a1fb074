//! Standard output, which may be a closed pipe or a full disk.

use std::io::{self, Write};

use boom_driver::{Exit, complain};

pub fn print(text: impl AsRef<[u8]>) -> Result<(), Exit> {
    let mut stdout = io::stdout();
    stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()).or_else(|error| failed(&error))
}

/// A reader that has gone away is no error.
pub fn failed(error: &io::Error) -> Result<(), Exit> {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Ok(()),
        _ => Err(complain(format_args!("cannot write to standard output: {error}"))),
    }
}
