//! Implementations that run as other processes.

mod boomc;
mod description;
mod error_form;
mod heap;
mod process;
mod start;
mod stderr;
mod template;

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use boom_spec::Exception;
use boom_syntax::Edition;

pub use self::boomc::Boomc;
pub use self::description::DescriptionError;
use self::description::{Rejection, Step};
use self::error_form::ErrorForm;
pub(crate) use self::error_form::misreported;
use self::heap::{Heap, Settings};
use self::process::Captured;
pub use self::process::interrupt;
pub(crate) use self::process::is_interrupted;
pub use self::start::StartError;
use self::template::{Bindings, Placeholder, Template};
use crate::observation::Reach;
use crate::{Breakdown, Ending, Observation};

/// What the program is called in its scratch folder.
const SOURCE_FILE: &str = "program.boom";
/// The most that a compile step may print, since that may be the whole compiled program.
const COMPILER_OUTPUT: usize = 256 << 20;
/// The exit code with which `boom-ref` and `boomc` reject a program.
const EXIT_REJECTED: u8 = 65;

/// What one command of an implementation may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// The time from its start to its end.
    pub time: Duration,
    /// The bytes that it writes on each of standard output and standard error.
    pub output: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { time: Duration::from_secs(20), output: 8 << 20 }
    }
}

/// The commands that take a program from its source to its output.
#[derive(Clone, Debug)]
pub struct Implementation {
    name: String,
    editions: Vec<Edition>,
    compile: Vec<Step>,
    /// A front end with no back end has none.
    run: Option<Step>,
    error_form: ErrorForm,
    /// The folder of its description, if it has one.
    home: Option<PathBuf>,
    diagnostics: Diagnostics,
    heap: Heap,
}

/// How much can be read from standard error, beyond the name of a run-time error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Diagnostics {
    Opaque,
    RulesAndLines,
}

impl Implementation {
    /// One of our own commands, such as `boomc -r -O2`, which is given `--edition EDITION FILE` as
    /// further arguments. It is held to the rules and lines in its diagnostics.
    ///
    /// The command runs in a scratch folder, so `program` is an absolute path or a name on `PATH`.
    pub fn ours(name: &str, program: &Path, arguments: &[&str]) -> Self {
        let words = arguments.iter().chain(&["--edition"]).map(OsString::from);
        let placeholders = [Placeholder::Edition, Placeholder::Source].map(Template::from);
        let run = Step {
            program: Template::literal(program),
            arguments: words.map(Template::literal).chain(placeholders).collect(),
            stdin: None,
            stdout: None,
            rejection: Some(Rejection { exit_codes: vec![EXIT_REJECTED], stderr_contains: None }),
        };
        Self {
            name: name.to_owned(),
            editions: Edition::ALL.to_vec(),
            compile: Vec::new(),
            run: Some(run),
            error_form: ErrorForm::default(),
            home: None,
            diagnostics: Diagnostics::RulesAndLines,
            heap: Heap::Ordinary,
        }
    }

    /// The same for our compiler, when it is to link an executable which is then run.
    pub fn ours_linked(name: &str, compiler: &Path, arguments: &[&str]) -> Self {
        const PROGRAM: &str = "./program";
        let mut linked = Self::ours(name, compiler, &[arguments, &["-o", PROGRAM]].concat());
        let run = Step {
            program: Template::literal(PROGRAM),
            arguments: Vec::new(),
            stdin: None,
            stdout: None,
            rejection: None,
        };
        linked.compile.extend(linked.run.replace(run));
        linked
    }

    /// The implementation that a TOML file describes.
    pub fn read(path: &Path) -> Result<Self, DescriptionError> {
        description::read(path)
    }

    /// What reports call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it implements `edition`.
    pub fn supports(&self, edition: Edition) -> bool {
        self.editions.contains(&edition)
    }

    /// Whether it shares the reference's front end.
    pub(crate) fn is_ours(&self) -> bool {
        self.diagnostics == Diagnostics::RulesAndLines
    }

    /// Whether it runs programs. If not, it is a front end that only accepts or rejects them.
    pub fn has_back_end(&self) -> bool {
        self.run.is_some()
    }

    /// Compiles and runs a program in a scratch folder of its own.
    ///
    /// Whatever the implementation does is an observation. An error means that the system refused
    /// us something, such as the scratch folder, or that [`interrupt`] was called.
    pub fn observe(&self, program: &[u8], edition: Edition, limits: Limits) -> io::Result<Observation> {
        self.observe_up_to(Reach::Run, program, edition, limits)
    }

    /// Whether a program gets past every step that could reject it. Later steps are not run.
    pub fn accepts(&self, program: &[u8], edition: Edition, limits: Limits) -> io::Result<bool> {
        Ok(self.has_accepted(&self.observe_up_to(self.verdict(), program, edition, limits)?))
    }

    /// How far a program must get for the implementation to have accepted it.
    pub(crate) fn verdict(&self) -> Reach {
        match self.steps().rposition(|step| step.rejection.is_some()) {
            Some(last) if last < self.compile.len() => Reach::Compiled(last + 1),
            _ => Reach::Run,
        }
    }

    pub(crate) fn has_accepted(&self, observed: &Observation) -> bool {
        match self.verdict() {
            Reach::Run => matches!(observed.ending, Ending::Finished | Ending::Failed { .. }),
            verdict => observed.reach >= verdict,
        }
    }

    fn steps(&self) -> std::vec::IntoIter<&Step> {
        self.compile.iter().chain(&self.run).collect::<Vec<_>>().into_iter()
    }

    pub(crate) fn observe_up_to(
        &self,
        goal: Reach,
        program: &[u8],
        edition: Edition,
        limits: Limits,
    ) -> io::Result<Observation> {
        let observe = |settings| self.observe_under(settings, goal, program, edition, limits);
        let observed = observe(self.heap.settings())?;
        // Few programs fill even a small heap, so the reference is asked only about those.
        let is_full = matches!(observed.ending, Ending::Failed { exception: Exception::OutOfMemory, .. });
        is_full.then(|| self.heap.roomier_settings(program, edition)).flatten().map_or(Ok(observed), observe)
    }

    fn observe_under(
        &self,
        settings: Settings,
        goal: Reach,
        program: &[u8],
        edition: Edition,
        limits: Limits,
    ) -> io::Result<Observation> {
        let folder = tempfile::Builder::new().prefix("boom-conformance-").tempdir()?;
        let scratch = std::path::absolute(folder.path())?;
        let bindings = Bindings { source: &scratch.join(SOURCE_FILE), scratch: &scratch, edition };
        fs::write(bindings.source, program)?;
        // The folder's name is new each time, and would make equal messages differ.
        let log_of = |bytes: &[u8]| lossy(bytes).replace(&format!("{}/", scratch.display()), "");

        let mut passed = 0;
        while let Some(step) = self.compile.get(passed).filter(|_| Reach::Compiled(passed) < goal) {
            let captured = step.execute(&bindings, &[], Limits { output: COMPILER_OUTPUT, ..limits })?;
            if captured.exit != Ok(0) {
                let log = log_of(&captured.stderr) + &log_of(&captured.stdout);
                let ending = self.refusal(step, &captured, &bindings);
                return Ok(Observation { output: Vec::new(), ending, log, reach: Reach::Compiled(passed) });
            }
            if let Some(file) = &step.stdout {
                fs::write(scratch.join(file.expand(&bindings)), captured.stdout)?;
            }
            passed += 1;
        }
        let Some(run) = self.run.as_ref().filter(|_| goal == Reach::Run) else {
            let (output, log) = Default::default();
            return Ok(Observation { output, ending: Ending::Finished, log, reach: Reach::Compiled(passed) });
        };

        let mut captured = run.execute(&bindings, settings, limits)?;
        let log = log_of(&captured.stderr);
        let ending = match (self.error_form.take_from(&mut captured), self.diagnostics) {
            (Some(exception), Diagnostics::Opaque) => Ending::Failed { exception, line: None },
            // No line is line 0, so a missing place is a wrong one and not an unknown one.
            (Some(exception), Diagnostics::RulesAndLines) => {
                Ending::Failed { exception, line: stderr::line_of_error(&log, exception).or(Some(0)) }
            }
            (None, _) if captured.exit == Ok(0) => Ending::Finished,
            (None, _) => self.refusal(run, &captured, &bindings),
        };
        Ok(Observation { output: captured.stdout, ending, log, reach: Reach::Run })
    }

    /// The ending of a step that neither succeeded nor showed a run-time error.
    fn refusal(&self, step: &Step, captured: &Captured, bindings: &Bindings) -> Ending {
        let log = lossy(&captured.stderr);
        let cause = match captured.exit.clone() {
            Ok(code) if step.rejection.as_ref().is_some_and(|sign| sign.matches(code, &log)) => {
                let is_precise = self.diagnostics == Diagnostics::RulesAndLines;
                return Ending::Rejected(is_precise.then(|| stderr::faults(&log)));
            }
            Ok(code) => Breakdown::ExitCode(code),
            Err(cause) => cause,
        };
        let program = step.program.expand(bindings);
        let command = match self.diagnostics {
            Diagnostics::Opaque => Path::new(&program).file_name().unwrap_or(&program),
            Diagnostics::RulesAndLines => self.name.as_ref(),
        };
        Ending::Broke { command: command.to_string_lossy().into_owned(), cause }
    }
}

impl Step {
    fn execute(&self, bindings: &Bindings, settings: Settings, limits: Limits) -> io::Result<Captured> {
        let in_scratch = |path: &Template| bindings.scratch.join(path.expand(bindings));
        let stdin = match self.stdin.as_ref().map(|file| File::open(in_scratch(file))) {
            None => Stdio::null(),
            Some(Ok(file)) => file.into(),
            Some(Err(error)) => return Ok(Captured::not_started(format_args!("its input: {error}"))),
        };
        let mut command = match self.program.expand(bindings) {
            name if is_bare_name(name.as_ref()) => Command::new(name),
            _ => Command::new(in_scratch(&self.program)),
        };
        command
            .args(self.arguments.iter().map(|argument| argument.expand(bindings)))
            .stdin(stdin)
            .current_dir(bindings.scratch)
            // What a killed compiler leaves behind goes with the scratch folder.
            .env("TMPDIR", bindings.scratch)
            // A result must not depend on the settings of whoever runs the suite.
            .env_remove("BOOM_EDITION")
            .env_remove("BOOM_MAX_HEAP")
            .envs(settings.iter().copied());
        process::capture(command, limits)
    }
}

/// Whether a program is looked for on `PATH`.
fn is_bare_name(program: &Path) -> bool {
    program.parent() == Some(Path::new(""))
}

fn lossy(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
