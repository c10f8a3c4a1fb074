//! How an implementation shows a run-time error.

use std::collections::BTreeMap;

use boom_spec::Exception;
use serde::Deserialize;

use super::process::Captured;
use crate::observation::Reach;
use crate::{Breakdown, Ending, Observation};

/// §failure.run-time
const EXIT_FAILED: u8 = 1;
const NAME: &str = "{name}";
const ANY: &str = "{any}";

#[derive(Clone, Debug)]
pub(super) struct ErrorForm {
    exit_codes: Vec<u8>,
    stream: Stream,
    /// For each error, the pieces of its line, between which any text may stand.
    lines: Vec<(Exception, Vec<String>)>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Stream {
    #[default]
    Stderr,
    Stdout,
}

/// What is left out is as the specification says.
#[derive(Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct ErrorFormTable {
    exit_codes: Vec<u8>,
    stream: Stream,
    line: String,
    names: BTreeMap<String, String>,
}

impl Default for ErrorFormTable {
    fn default() -> Self {
        Self { exit_codes: vec![EXIT_FAILED], stream: Stream::default(), line: NAME.to_owned(), names: BTreeMap::new() }
    }
}

impl Default for ErrorForm {
    fn default() -> Self {
        Self::of(ErrorFormTable::default())
    }
}

impl TryFrom<ErrorFormTable> for ErrorForm {
    type Error = String;

    fn try_from(table: ErrorFormTable) -> Result<Self, String> {
        if table.exit_codes.is_empty() {
            return Err("the `exit-codes` of `runtime-error` must list one or more codes".into());
        }
        if !table.line.contains(NAME) {
            return Err(format!("the `line` of `runtime-error` must hold `{NAME}`"));
        }
        if let Some(name) = table.names.keys().find(|name| Exception::from_name(name).is_none()) {
            let known: Vec<_> = Exception::ALL.iter().map(|exception| exception.name()).collect();
            return Err(format!("there is no run-time error {name:?}; there are {}", known.join(", ")));
        }
        Ok(Self::of(table))
    }
}

impl ErrorForm {
    fn of(ErrorFormTable { exit_codes, stream, line, names }: ErrorFormTable) -> Self {
        let pieces = |exception: Exception| {
            let name = names.get(exception.name()).map_or(exception.name(), String::as_str);
            line.split(ANY).map(|piece| piece.replace(NAME, name)).collect()
        };
        Self { exit_codes, stream, lines: Exception::ALL.iter().map(|&it| (it, pieces(it))).collect() }
    }

    /// The error that a run shows. On standard output, it and what follows it are not the program's, and are cut off.
    pub fn take_from(&self, run: &mut Captured) -> Option<Exception> {
        self.exit_codes.iter().find(|&&code| run.exit == Ok(code.into()))?;
        let text = match self.stream {
            Stream::Stderr => &run.stderr,
            Stream::Stdout => &run.stdout,
        };
        let mut start = 0;
        let mut errors = text.split_inclusive(|&byte| byte == b'\n').filter_map(|line| {
            start += line.len();
            let text = String::from_utf8_lossy(line);
            let (exception, _) =
                self.lines.iter().find(|(_, pieces)| fits(text.trim_end_matches(['\n', '\r']), pieces))?;
            Some((*exception, start - line.len()))
        });
        match self.stream {
            Stream::Stderr => errors.next().map(|(exception, _)| exception),
            Stream::Stdout => errors.last().map(|(exception, start)| {
                run.stdout.truncate(start);
                exception
            }),
        }
    }
}

fn fits(line: &str, pieces: &[String]) -> bool {
    let [first, middle @ .., last] = pieces else { return pieces == [line] };
    let inside = line.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    inside.and_then(|inside| middle.iter().try_fold(inside, |rest, piece| Some(rest.split_once(piece)?.1))).is_some()
}

/// What is missing from a run that names the expected error, but was not taken to end in it.
pub(crate) fn misreported(expected: &Ending, run: &Observation) -> Option<String> {
    let &Ending::Failed { exception, .. } = expected else { return None };
    let code = match run.ending {
        _ if run.reach != Reach::Run => return None,
        Ending::Finished => Some(0),
        Ending::Broke { cause: Breakdown::ExitCode(code), .. } => Some(code),
        Ending::Rejected(_) => None,
        _ => return None,
    };
    let output = String::from_utf8_lossy(&run.output);
    let naming = |line: &&str| line.contains(exception.name());
    let on_stderr = run.log.lines().find(naming);
    let line = on_stderr.or_else(|| output.lines().rfind(naming))?;

    let (mut musts, mut keys) = (Vec::new(), Vec::new());
    if line != exception.name() {
        musts.push("stand alone on its line".to_owned());
        keys.push(format!("line = {:?}", pattern_of(line, exception)));
    }
    if on_stderr.is_none() {
        musts.push("be on standard error".to_owned());
        keys.push("stream = \"stdout\"".to_owned());
    }
    if let Some(code) = code.filter(|&code| code != i32::from(EXIT_FAILED)) {
        musts.push(format!("come with exit code {EXIT_FAILED}, not {code}"));
        keys.push(format!("exit-codes = [{code}]"));
    }
    let (is_slip, musts, keys) = (!musts.is_empty(), musts.join(" and "), keys.join(", "));
    is_slip.then(|| {
        format!(
            "`{exception}` is named, but must {musts}; \
             or describe your form with `runtime-error = {{ {keys} }}` in `[run]`"
        )
    })
}

/// A `line` that fits this one. What has a number in it, or comes after the name, is likely to vary.
fn pattern_of(line: &str, exception: Exception) -> String {
    const LONGEST_PREFIX: usize = 40;
    let (before, after) = line.split_once(exception.name()).unwrap_or_default();
    let varies = before.len() > LONGEST_PREFIX || before.contains(|it: char| it.is_numeric() || it.is_control());
    format!("{}{NAME}{}", if varies { ANY } else { before }, if after.is_empty() { "" } else { ANY })
}
