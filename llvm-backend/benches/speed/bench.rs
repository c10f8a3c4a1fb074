//! What all sections share: the options, a folder for sources, and the commands that compile and run them.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use tempfile::TempDir;

use crate::Options;
use crate::measure::{Measurement, once};

pub const BOOMC: &str = env!("CARGO_BIN_EXE_boomc");

pub struct Bench<'a> {
    pub options: &'a Options,
    pub boom_ref: PathBuf,
    folder: TempDir,
}

impl<'a> Bench<'a> {
    pub fn new(options: &'a Options) -> Result<Self> {
        Ok(Self { options, boom_ref: Path::new(BOOMC).with_file_name("boom-ref"), folder: TempDir::new()? })
    }

    pub fn write(&self, name: &str, text: &str) -> Result<PathBuf> {
        self.write_all(name, [text])
    }

    pub fn write_all(&self, name: &str, pieces: impl IntoIterator<Item: AsRef<str>>) -> Result<PathBuf> {
        let path = self.folder.path().join(name);
        let mut file = BufWriter::new(File::create(&path)?);
        pieces.into_iter().try_for_each(|piece| file.write_all(piece.as_ref().as_bytes()))?;
        file.flush()?;
        Ok(path)
    }
}

pub fn command(program: impl AsRef<OsStr>, flags: &[&str], file: &Path) -> Command {
    let mut command = Command::new(program);
    command.args(flags).arg(file);
    command
}

pub fn executable(source: &Path) -> PathBuf {
    format!("{}.out", source.display()).into()
}

pub fn compiler(program: impl AsRef<OsStr>, level: &str, source: &Path) -> Command {
    let mut command = command(program, &[level], source);
    command.arg("-o").arg(executable(source));
    command
}

/// Compiles `source`, and gives the command that runs the result.
pub fn built(program: impl AsRef<OsStr>, level: &str, source: &Path) -> Result<Command> {
    once(&mut compiler(program, level, source))?;
    Ok(Command::new(executable(source)))
}

pub fn require_same_output<const N: usize>(name: &str, sides: [Measurement; N]) -> Result<()> {
    ensure!(sides.iter().all(|side| side.output == sides[0].output), "the sides of {name} print different things");
    Ok(())
}
