//! Why a valid program could not be compiled.

use std::io;
use std::path::PathBuf;

use inkwell::builder::BuilderError;
use inkwell::support::LLVMString;

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("the output {} is the source file itself; name another with -o", .0.display())]
    OutputIsSource(PathBuf),
    #[error("cannot write {}: it is a folder; name a file with -o", .0.display())]
    OutputIsFolder(PathBuf),
    #[error("cannot write {}: {}", .0.display(), .1)]
    Write(PathBuf, io::Error),
    #[error("cannot write to standard output: {0}")]
    StandardOutput(io::Error),
    #[error(
        "cannot find the linker `cc`; install a C compiler, as with `apt install gcc libc6-dev` \
         or `dnf install gcc`, or use -r, which needs none"
    )]
    NoLinker,
    #[error("cannot link: {0}")]
    Linking(io::Error),
    #[error("the linker `cc` failed: {0}")]
    LinkerFailed(String),
    #[error("cannot load the compiled program: {0}")]
    Loading(String),
    #[error("a fault in boomc itself, which is worth reporting: {0}")]
    Internal(String),
}

impl From<BuilderError> for Error {
    fn from(error: BuilderError) -> Self {
        Self::Internal(error.to_string())
    }
}

impl From<LLVMString> for Error {
    fn from(message: LLVMString) -> Self {
        Self::Internal(message.to_string())
    }
}

impl From<inkwell::values::InstructionValueError> for Error {
    fn from(error: inkwell::values::InstructionValueError) -> Self {
        Self::Internal(error.to_string())
    }
}
