//! A folder with a small suite, in which to run the command.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub const EXECUTABLE: &str = env!("CARGO_BIN_EXE_boom-conformance");

pub const PRINTS: &str = "spec-tests/scope/prints.boom";
pub const FAILS: &str = "spec-tests/failure/fails.boom";
pub const REJECTED: &str = "spec-tests/source/rejected.boom";

/// A shell script that runs the program `$1` on the reference, in the edition `$2`, after a `sed` command.
pub fn misreading(sed: &str) -> String {
    format!("sed '{sed}' \"$1\" > misread.boom; exec '{EXECUTABLE}' internal-reference --edition \"$2\" misread.boom")
}

pub struct Workshop(TempDir);

pub struct Run {
    pub code: Option<i32>,
    /// Standard output, then standard error.
    pub text: String,
}

impl Workshop {
    /// With one test of each kind. Their rules' sources are manual, ours and manual.
    pub fn new() -> Self {
        let workshop = Self(tempfile::Builder::new().prefix("a workshop").tempdir().unwrap());
        workshop.write(PRINTS, "# rule: scope.shadowing\nprintln(1)  # expect: 1\n");
        workshop.write(
            FAILS,
            "# rule: failure.index\nprintln(\"a\"[1])  # expect-runtime-error: IndexOutOfBoundsException\n",
        );
        workshop.write(REJECTED, "int static = 3  # expect-error: source.keywords\n");
        fs::create_dir(workshop.path("tmp")).unwrap();
        workshop
    }

    /// With no tests of its own, so that `spec-tests` means the built-in suite.
    pub fn without_suite() -> Self {
        let workshop = Self::new();
        fs::remove_dir_all(workshop.path("spec-tests")).unwrap();
        workshop
    }

    /// The same as `new`, with `mock.toml` for this script.
    pub fn mocking(script: &str) -> Self {
        let workshop = Self::new();
        workshop.mock(script);
        workshop
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Makes `mock.toml`: an interpreter that is this shell script, and rejects with exit code 2 or 65.
    pub fn mock(&self, script: &str) {
        self.write("mock.sh", script);
        self.write(
            "mock.toml",
            r#"format = 1
               editions = ["manual", "final"]
               [run]
               command = ["sh", "{here}/mock.sh", "{source}", "{edition}", "{here}"]
               rejection = { exit-codes = [2, 65] }"#,
        );
    }

    /// The command with these arguments, which hold no spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(EXECUTABLE);
        command.args(arguments.split(' ')).current_dir(&self.0).env("TMPDIR", self.path("tmp"));
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    pub fn json(&self, arguments: &str) -> Value {
        let run = self.run(&format!("{arguments} --json report.json"));
        assert!(matches!(run.code, Some(0 | 1)), "{}", run.text);
        serde_json::from_str(&self.read("report.json")).unwrap()
    }

    /// Makes a file that the system can run.
    pub fn write_executable(&self, name: &str, contents: &str) {
        self.write("draft", contents);
        // A file that this process wrote may still be open in a child of another test, and so not run.
        assert!(Command::new("install").args(["draft", name]).current_dir(&self.0).status().unwrap().success());
    }

    /// The names of the tests with this status.
    pub fn tests_that(&self, status: &str, arguments: &str) -> Vec<String> {
        let report = self.json(arguments);
        let tests = report["tests"].as_array().unwrap().iter();
        let tests = tests.filter(|test| test["results"][0]["status"] == status);
        tests.map(|test| test["name"].as_str().unwrap().to_owned()).collect()
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        Self { code: output.status.code(), text }
    }

    #[track_caller]
    pub fn exits(&self, code: i32) -> &Self {
        assert_eq!(self.code, Some(code), "{}", self.text);
        self
    }

    #[track_caller]
    pub fn says(&self, text: &str) -> &Self {
        assert!(self.text.contains(text), "{text:?} is not in:\n{}", self.text);
        self
    }
}
