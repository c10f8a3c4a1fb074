//! Where the result goes. It arrives whole or not at all.

use std::fs::{self, Metadata, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::options::{Emit, Options};

const STANDARD_STREAM: &str = "-";

pub enum Output {
    Standard,
    File { path: PathBuf, executable: bool },
}

impl Output {
    /// The output that the options name or imply, unless it would harm `source`.
    pub fn choose(source: &Path, options: &Options) -> Result<Self> {
        let path = match &options.output {
            Some(path) if path == STANDARD_STREAM => return Ok(Self::Standard),
            Some(path) => path.clone(),
            None => default_name(source, options.emit),
        };
        if let Ok(existing) = fs::metadata(&path) {
            let source = if source == STANDARD_STREAM { Path::new("/dev/stdin") } else { source };
            if existing.is_dir() {
                return Err(Error::OutputIsFolder(path));
            }
            if existing.is_file() && fs::metadata(source).is_ok_and(|source| is_same(&source, &existing)) {
                return Err(Error::OutputIsSource(path));
            }
        }
        Ok(Self::File { path, executable: options.emit.is_none() })
    }

    pub fn write(self, bytes: &[u8]) -> Result<()> {
        match self {
            Self::Standard => match boom_driver::standard_output().and_then(|mut stream| stream.write_all(bytes)) {
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
                result => result.map_err(Error::StandardOutput),
            },
            Self::File { path, executable } => {
                replace(&path, bytes, executable).map_err(|error| Error::Write(path, error))
            }
        }
    }
}

fn default_name(source: &Path, emit: Option<Emit>) -> PathBuf {
    let stem = source.file_stem().filter(|_| source != STANDARD_STREAM);
    let mut name = stem.unwrap_or("out".as_ref()).to_owned();
    name.push(match emit {
        None => "",
        Some(Emit::LlvmIr) => ".ll",
        Some(Emit::Asm) => ".s",
        Some(Emit::Obj) => ".o",
    });
    name.into()
}

fn is_same(first: &Metadata, second: &Metadata) -> bool {
    (first.dev(), first.ino()) == (second.dev(), second.ino())
}

fn replace(path: &Path, bytes: &[u8], executable: bool) -> io::Result<()> {
    // A device or a pipe is written to, and a link is followed. Neither is replaced.
    if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return fs::write(path, bytes);
    }
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    // This error is the plain one, where the next would name the temporary file.
    fs::metadata(folder)?;
    let permissions = Permissions::from_mode(if executable { 0o777 } else { 0o666 });
    let mut file = tempfile::Builder::new().prefix(".boomc").permissions(permissions).tempfile_in(folder)?;
    file.as_file_mut().write_all(bytes)?;
    file.persist(&path)?;
    Ok(())
}
