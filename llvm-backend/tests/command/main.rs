//! `boomc` and the programs that it makes, as a user meets them.

mod files;
mod generated_code;
mod limits;
mod long_functions;
mod memory;
mod running;
mod signals;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

const BOOMC: &str = env!("CARGO_BIN_EXE_boomc");

/// A folder that holds `p.boom`.
struct Folder(TempDir);

/// How a command ended. The code is `None` if a signal ended it.
#[derive(Debug, PartialEq, Eq)]
struct Ended {
    code: Option<i32>,
    out: String,
    error: String,
}

impl Folder {
    fn with(program: &str) -> Self {
        let folder = Self(TempDir::new().unwrap());
        fs::write(folder.path("p.boom"), program).unwrap();
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// A shell command in this folder, in which `boomc` is the one under test. Nothing in it can spin for ever.
    fn command(&self, script: &str) -> Command {
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", &format!("ulimit -t 300\nboomc() {{ \"$0\" \"$@\"; }}\n{script}"), BOOMC]);
        shell.current_dir(self.0.path()).env_remove("BOOM_EDITION").env_remove("BOOM_MAX_HEAP");
        shell
    }

    fn shell(&self, script: &str) -> Ended {
        let output = self.command(script).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ended { code: output.status.code(), out: text(output.stdout), error: text(output.stderr) }
    }

    /// The output of a command that must succeed and say nothing else.
    #[track_caller]
    fn output(&self, script: &str) -> String {
        let ended = self.shell(script);
        assert_eq!((ended.code, ended.error.as_str()), (Some(0), ""), "{script}");
        ended.out
    }

    /// Requires that a command exits with `code`, and says something that holds `cause`.
    #[track_caller]
    fn refuses(&self, script: &str, code: i32, cause: &str) {
        let ended = self.shell(script);
        assert!(ended.code == Some(code) && ended.error.contains(cause), "{script}: {ended:?}");
    }
}
