//! The `boom-ref` command, run as its users run it.

mod checking_memory;
mod cycles;
mod files;
mod fmt;
mod limits;
mod memory;
mod run;
mod signals;
mod tools;

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

const BOOM_REF: &str = env!("CARGO_BIN_EXE_boom-ref");

/// A scratch folder to run commands in.
struct Folder(tempfile::TempDir);

#[derive(Debug, PartialEq, Eq)]
struct Ran {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    /// A folder that holds `main.boom`.
    fn with(program: impl AsRef<[u8]>) -> Self {
        Self(tempfile::tempdir().unwrap()).and("main.boom", program)
    }

    fn and(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(name), contents).unwrap();
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Runs a shell command in which `boom-ref` is the one under test.
    fn sh(&self, script: &str) -> Ran {
        let binaries = PathBuf::from(BOOM_REF).parent().unwrap().to_owned();
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        let path = std::env::join_paths(std::iter::once(binaries).chain(std::env::split_paths(&inherited))).unwrap();
        let mut command = Command::new("sh");
        command.args(["-c", script]).current_dir(&self.0).env("PATH", path).stdin(Stdio::null());
        let output = command.env_remove("BOOM_EDITION").env_remove("BOOM_MAX_HEAP").output().unwrap();
        Ran {
            code: output.status.code().expect("ended by a signal"),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

fn run(program: impl AsRef<[u8]>) -> Ran {
    Folder::with(program).sh("boom-ref main.boom")
}

impl Ran {
    #[track_caller]
    fn prints(&self, stdout: &str) {
        assert_eq!((self.code, self.stdout.as_str(), self.stderr.as_str()), (0, stdout, ""));
    }

    #[track_caller]
    fn fails(&self, code: i32, words: &str) {
        assert_eq!(self.code, code, "{}", self.stderr);
        assert!(self.stderr.contains(words), "{words:?} is not in:\n{}", self.stderr);
    }
}
