//! Finding out, before a long run, that a tool chain cannot start, and why.

use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use boom_syntax::printable;

use super::description::Step;
use super::template::Template;
use super::{Implementation, Limits, is_bare_name};
use crate::observation::Reach;
use crate::{Breakdown, Ending, Observation};

const TRIVIAL_PROGRAM: &[u8] = b"println(1)\n";
/// What a shell, `env` or the loader exits with when it cannot run a command.
const CANNOT_RUN: [i32; 2] = [126, 127];

/// Why an implementation cannot be tried at all.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StartError {
    /// One of its tools never got to read the program.
    #[error("{name} cannot start: {problem}")]
    Tool {
        /// The implementation's name.
        name: String,
        /// Which tool, why, and what to do.
        problem: String,
    },
    /// As for [`Implementation::observe`].
    #[error("cannot run a program: {0}")]
    System(#[from] io::Error),
}

impl Implementation {
    /// Tries a trivial program. A tool that starts, and merely gets that program wrong, is no error.
    pub fn check_start(&self, limits: Limits) -> Result<(), StartError> {
        let Some(home) = &self.home else { return Ok(()) };
        let observed = self.try_trivial_program(limits)?;
        let index = match (&observed.ending, observed.reach) {
            (Ending::Finished | Ending::Failed { .. }, _) => return Ok(()),
            (_, Reach::Compiled(passed)) => passed,
            (_, Reach::Run) => self.compile.len(),
        };
        let Some(step) = self.steps().nth(index) else { return Ok(()) };
        let problem = match unusable_program(step, index, &observed) {
            None => self.misplaced_argument(step, index, home, &observed, limits)?,
            found => found,
        };
        let problem = problem.or_else(|| missing_file(step, index, &observed));
        problem
            .map_or(Ok(()), |problem| Err(StartError::Tool { name: self.name.clone(), problem: printable(&problem) }))
    }

    fn try_trivial_program(&self, limits: Limits) -> io::Result<Observation> {
        self.observe(TRIVIAL_PROGRAM, self.editions[0], limits)
    }

    /// An argument that names something beside the description, and makes a difference once it is found there.
    fn misplaced_argument(
        &self,
        step: &Step,
        index: usize,
        home: &Path,
        observed: &Observation,
        limits: Limits,
    ) -> io::Result<Option<String>> {
        for (at, argument) in constant_arguments(step).filter(|(_, it)| it.is_relative() && home.join(it).exists()) {
            let mut mended = self.clone();
            if let Some(step) = mended.compile.iter_mut().chain(&mut mended.run).nth(index) {
                step.arguments[at] = Template::literal(home.join(&argument));
            }
            let again = mended.try_trivial_program(limits)?;
            if again.reach > observed.reach
                || again.ending == Ending::Finished
                || complains_of(observed, &argument).is_some()
            {
                let shown = argument.display();
                return Ok(Some(format!(
                    "each step runs in a scratch folder, where there is no `{shown}`; write `{{here}}/{shown}`"
                )));
            }
        }
        Ok(None)
    }
}

fn constant_arguments(step: &Step) -> impl Iterator<Item = (usize, PathBuf)> {
    let constant = |(at, argument): (usize, &Template)| Some((at, PathBuf::from(argument.constant()?)));
    step.arguments.iter().enumerate().filter_map(constant).filter(|(_, path)| path.file_name().is_some())
}

/// A program that an earlier step should have made is that step's failure, and not one of these.
fn unusable_program(step: &Step, index: usize, observed: &Observation) -> Option<String> {
    let Ending::Broke { cause, .. } = &observed.ending else { return None };
    let tool = step.program.constant().map(PathBuf::from).filter(|it| is_bare_name(it) || it.is_absolute());
    let tool = tool.and_then(|tool| which::which(tool).ok());
    let symptom = match cause {
        _ if tool.is_none() && index > 0 => return None,
        Breakdown::NotStarted(_) => cause.to_string(),
        Breakdown::ExitCode(code) if CANNOT_RUN.contains(code) && (index == 0 || !observed.log.contains("./")) => {
            format!("{cause}, which says that something in it could not be run: {}", observed.log.lines().next()?)
        }
        _ => return None,
    };
    Some(format!("`{}` {}", step.program.shown(), tool.and_then(|tool| flaw_of(&tool)).unwrap_or(symptom)))
}

/// A script, or the like, that is nowhere. Only the first step cannot be missing what another should have made.
fn missing_file(step: &Step, index: usize, observed: &Observation) -> Option<String> {
    let mut absent =
        constant_arguments(step).filter(|(_, path)| if path.is_absolute() { !path.exists() } else { index == 0 });
    absent.find_map(|(_, path)| {
        Some(format!(
            "`{}` does not find `{}`: {}",
            step.program.shown(),
            path.display(),
            complains_of(observed, &path)?
        ))
    })
}

/// The line in which a tool says that it cannot find a file.
fn complains_of<'a>(observed: &'a Observation, file: &Path) -> Option<&'a str> {
    const PHRASES: [&str; 5] = ["no such file", "not found", "cannot open", "cannot find", "unable to access"];
    let is_complaint = |line: &str| PHRASES.iter().any(|phrase| line.to_lowercase().contains(phrase));
    let name = file.to_str().filter(|name| name.contains(['.', '/']))?;
    observed.log.lines().find(|line| line.contains(name) && is_complaint(line))
}

/// What keeps the system from running a file that exists.
pub(super) fn flaw_of(program: &Path) -> Option<String> {
    const LONGEST_FIRST_LINE: u64 = 256;
    let metadata = fs::metadata(program).ok().filter(|_| !is_bare_name(program))?;
    if !metadata.is_file() {
        return Some("is not a file".into());
    }
    if metadata.permissions().mode() & 0o111 == 0 {
        return Some("is not executable; use `chmod +x`, or put its interpreter first in `command`".into());
    }
    let mut start = Vec::new();
    File::open(program).and_then(|file| file.take(LONGEST_FIRST_LINE).read_to_end(&mut start)).ok()?;
    let start = Some(String::from_utf8_lossy(&start)).filter(|start| !start.contains('\0'))?;
    let first_line = start.split('\n').next()?;
    match first_line.strip_prefix("#!") {
        None if first_line.starts_with("\u{FEFF}#!") => Some("has a byte-order mark before its `#!` line".into()),
        None => Some("has no `#!` line; start it with one such as `#!/bin/sh`".into()),
        Some(line) if line.ends_with('\r') => {
            Some("has CRLF line ends, which spoil its `#!` line; save it with LF".into())
        }
        Some(line) => {
            let interpreter = line.split_whitespace().next().filter(|path| !Path::new(path).exists())?;
            Some(format!("has a `#!` line that names `{interpreter}`, which does not exist"))
        }
    }
}

/// A `command` whose first word is a tool and its arguments.
pub(super) fn arguments_in_one_word(step: &Step) -> Option<String> {
    let whole = step.program.shown();
    let is_tool = |path: &str| {
        Path::new(path).is_absolute() && Path::new(path).is_file()
            || is_bare_name(path.as_ref()) && which::which(path).is_ok()
    };
    if is_tool(&whole) {
        return None;
    }
    let (at, _) = whole.match_indices(' ').find(|&(at, _)| is_tool(&whole[..at]))?;
    let words: Vec<_> = [&whole[..at]].into_iter().chain(whole[at..].split_whitespace()).collect();
    Some(format!("`{whole}` is one string, and no shell splits it; give each argument a string of its own: {words:?}"))
}
