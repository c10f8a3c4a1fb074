//! Joining a program's object file with the runtime's, by the system's `cc`.

use std::process::{Command, Stdio};
use std::{fs, io};

use super::RUNTIME;
use crate::error::{Error, Result};

/// An executable that needs only the C library.
pub fn executable(program: &[u8]) -> Result<Vec<u8>> {
    // Reading the mathematical library takes a fifth of the linker's time, and only `%` on floats needs it.
    const FLOAT_REMAINDER: &[u8] = b"fmodf";
    let mut flags = vec!["-pthread", "-Wl,--gc-sections", "-Wl,--as-needed"];
    flags.extend(program.windows(FLOAT_REMAINDER.len()).any(|name| name == FLOAT_REMAINDER).then_some("-lm"));
    link(program, &flags)
}

/// One object file, of which `cc FILE -lm` makes an executable.
pub fn object(program: &[u8]) -> Result<Vec<u8>> {
    link(program, &["-r", "-nostdlib"])
}

/// All goes on in a temporary folder, so the user's paths never reach a command line.
fn link(program: &[u8], flags: &[&str]) -> Result<Vec<u8>> {
    let folder = tempfile::Builder::new().prefix("boomc").tempdir().map_err(Error::Linking)?;
    let linked = folder.path().join("linked");
    let mut linker = Command::new("cc");
    for (name, contents) in [("program.o", program), ("runtime.o", RUNTIME)] {
        let path = folder.path().join(name);
        fs::write(&path, contents).map_err(Error::Linking)?;
        linker.arg(path);
    }
    let run = linker.args(flags).arg("-o").arg(&linked).stdin(Stdio::null()).output();
    let run = run.map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => Error::NoLinker,
        _ => Error::Linking(error),
    })?;
    if !run.status.success() {
        let said = String::from_utf8_lossy(&run.stderr);
        let lines: Vec<_> = said.lines().map(str::to_owned).chain([run.status.to_string()]).collect();
        return Err(Error::LinkerFailed(lines.join("; ")));
    }
    fs::read(linked).map_err(Error::Linking)
}
