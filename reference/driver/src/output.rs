//! Standard output, which may be closed, a pipe without a reader or a full disk.

use std::io::{self, IsTerminal, Write};

use crate::{Exit, complain};

/// Standard output, unbuffered. Unlike Rust's own, it fails if the command was started without one.
pub fn standard_output() -> io::Result<impl Write + Send + use<>> {
    #[cfg(unix)]
    return std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned().map(std::fs::File::from);
    #[cfg(not(unix))]
    Ok(io::stdout())
}

/// Writes to standard output.
pub fn print(text: impl AsRef<[u8]>) -> Result<(), Exit> {
    let written = standard_output().and_then(|mut output| output.write_all(text.as_ref()).and(output.flush()));
    written.or_else(|error| output_failed(&error))
}

/// Says that standard output cannot be written. A reader that has gone away is no error.
pub fn output_failed(error: &io::Error) -> Result<(), Exit> {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Ok(()),
        _ => Err(complain(format_args!("cannot write to standard output: {error}"))),
    }
}

/// Parses the command line. Unlike clap by itself, it fails if the help that is asked for cannot be written.
/// Its error is [`Exit::Done`] once that help is out.
pub fn parse_arguments<T: clap::Parser>() -> Result<T, Exit> {
    T::try_parse().map_err(|error| {
        // Only clap's own printing has colours.
        if error.use_stderr() || io::stdout().is_terminal() {
            error.exit();
        }
        print(error.to_string()).err().unwrap_or(Exit::Done)
    })
}
