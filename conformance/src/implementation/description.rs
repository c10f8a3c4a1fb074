//! The TOML file that describes someone's implementation.

use std::fs;
use std::path::{Path, PathBuf};

use boom_syntax::Edition;
use serde::Deserialize;

use super::error_form::{ErrorForm, ErrorFormTable};
use super::heap::Heap;
use super::template::Template;
use super::{Diagnostics, Implementation, is_bare_name, start};

const FORMAT: u32 = 1;

/// Why a TOML file describes no usable implementation.
#[derive(Debug, thiserror::Error)]
#[error("{}: {problem}", path.display())]
pub struct DescriptionError {
    path: PathBuf,
    problem: String,
}

/// One command of an implementation.
#[derive(Clone, Debug)]
pub(super) struct Step {
    pub program: Template,
    pub arguments: Vec<Template>,
    pub stdin: Option<Template>,
    pub stdout: Option<Template>,
    pub rejection: Option<Rejection>,
}

/// How a step shows that it rejects the program.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Rejection {
    pub exit_codes: Vec<u8>,
    pub stderr_contains: Option<String>,
}

impl Rejection {
    pub fn matches(&self, code: i32, stderr: &str) -> bool {
        self.exit_codes.iter().any(|&listed| i32::from(listed) == code)
            && self.stderr_contains.as_ref().is_none_or(|text| stderr.contains(text))
    }
}

/// Read first and alone, since a later format may have keys that this one refuses.
#[derive(Deserialize)]
struct Version {
    format: u32,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Description {
    #[serde(rename = "format")]
    _format: u32,
    name: Option<String>,
    editions: Vec<String>,
    #[serde(default)]
    compile: Vec<StepTable>,
    run: Option<StepTable>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct StepTable {
    command: Vec<String>,
    stdin: Option<String>,
    stdout: Option<String>,
    rejection: Option<Rejection>,
    runtime_error: Option<ErrorFormTable>,
}

pub(super) fn read(path: &Path) -> Result<Implementation, DescriptionError> {
    let implementation = fs::read_to_string(path)
        .map_err(|error| format!("cannot read it: {error}"))
        .and_then(|text| parse(&text, path));
    implementation.map_err(|problem| DescriptionError { path: path.to_owned(), problem })
}

fn parse(text: &str, path: &Path) -> Result<Implementation, String> {
    let Version { format } = deserialize(text)?;
    if format != FORMAT {
        return Err(format!("its format is {format}, and this release reads format {FORMAT}"));
    }
    let mut description: Description = deserialize(text)?;
    if description.editions.is_empty() {
        return Err("`editions` is empty".into());
    }
    if description.run.as_ref().is_some_and(|run| run.stdout.is_some()) {
        return Err("`run` cannot have `stdout`: its output is what the tests judge".into());
    }
    if description.compile.iter().any(|step| step.runtime_error.is_some()) {
        return Err("only `run` can have a `runtime-error`".into());
    }
    if description.compile.iter().chain(&description.run).all(|step| step.rejection.is_none()) {
        return Err("no step says how it rejects a program, as in \
                    `rejection = { exit-codes = [2] }`"
            .into());
    }

    let absolute = std::path::absolute(path).map_err(|error| error.to_string())?;
    let here = absolute.parent().unwrap_or(&absolute);
    let editions = description.editions.iter().map(|word| word.parse::<Edition>());
    let compile = description.compile.into_iter().map(|table| table.into_step(here));
    let error_form = description.run.as_mut().and_then(|run| run.runtime_error.take());
    let file_stem = || path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let implementation = Implementation {
        name: boom_syntax::printable(&description.name.unwrap_or_else(file_stem)),
        editions: editions.collect::<Result<_, _>>().map_err(|error| error.to_string())?,
        compile: compile.collect::<Result<_, _>>()?,
        run: description.run.map(|table| table.into_step(here)).transpose()?,
        error_form: error_form.map(ErrorForm::try_from).transpose()?.unwrap_or_default(),
        home: Some(here.to_owned()),
        diagnostics: Diagnostics::Opaque,
        heap: Heap::Ordinary,
    };
    check_tools(&implementation)?;
    Ok(implementation)
}

fn deserialize<T: serde::de::DeserializeOwned>(text: &str) -> Result<T, String> {
    toml::from_str(text).map_err(|error| {
        let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
        format!("line {}: {}", before.matches('\n').count() + 1, error.message())
    })
}

impl StepTable {
    fn into_step(self, here: &Path) -> Result<Step, String> {
        let template = |word: &String| Template::parse(word, here);
        let (program, arguments) = self.command.split_first().ok_or("a `command` is empty")?;
        let codes = self.rejection.as_ref().map(|rejection| &rejection.exit_codes);
        if codes.is_some_and(|codes| codes.is_empty() || codes.contains(&0)) {
            return Err("`exit-codes` must list one or more codes from 1 to 255".into());
        }
        Ok(Step {
            program: template(program)?,
            arguments: arguments.iter().map(template).collect::<Result<_, _>>()?,
            stdin: self.stdin.as_ref().map(template).transpose()?,
            stdout: self.stdout.as_ref().map(template).transpose()?,
            rejection: self.rejection,
        })
    }
}

/// A missing tool is one mistake in the file, and should not show as thousands of failed tests.
fn check_tools(implementation: &Implementation) -> Result<(), String> {
    for (index, step) in implementation.steps().enumerate() {
        if let Some(problem) = start::arguments_in_one_word(step) {
            return Err(problem);
        }
        let Some(program) = step.program.constant().map(PathBuf::from) else { continue };
        let shown = program.display();
        if is_bare_name(&program) || program.is_absolute() {
            which::which(&program).map_err(|_| match start::flaw_of(&program) {
                Some(flaw) => format!("`{shown}` {flaw}"),
                None => format!("cannot find the command `{shown}`"),
            })?;
        } else if index == 0 {
            return Err(format!(
                "`{shown}` would be looked for in the empty scratch folder; \
                 start the path with `{{here}}/` for the folder of this file"
            ));
        }
    }
    Ok(())
}
