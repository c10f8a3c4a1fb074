//! Where a program and its edition come from.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use boom_syntax::{Edition, Source, limits};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::{Exit, complain};

const STANDARD_INPUT: &str = "-";

/// The `--edition` option.
#[derive(Clone, Copy, Debug, Default, clap::Args)]
pub struct EditionOption {
    /// The language edition [default: the file's `# edition:` line, else $BOOM_EDITION, else manual]
    #[arg(long, global = true, value_parser = edition_parser())]
    edition: Option<Edition>,
}

fn edition_parser() -> impl TypedValueParser<Value = Edition> {
    PossibleValuesParser::new(Edition::ALL.map(Edition::name)).try_map(|word| word.parse())
}

impl EditionOption {
    /// The edition for `source` (§edition.selection).
    pub fn resolve(self, source: &Source) -> Result<Edition, Exit> {
        if let Some(edition) = self.edition.or_else(|| Edition::declared_in(source)) {
            return Ok(edition);
        }
        match std::env::var_os("BOOM_EDITION").filter(|word| !word.is_empty()) {
            None => Ok(Edition::default()),
            Some(word) => {
                (word.to_string_lossy().parse()).map_err(|error| complain(format_args!("BOOM_EDITION: {error}")))
            }
        }
    }
}

/// Reads and decodes the file at `path`, or standard input for `-`.
pub fn read_source(path: &Path) -> Result<Source, Exit> {
    Ok(Source::new(source_name(path), read_bytes(path)?))
}

/// What messages call the file at `path`.
pub fn source_name(path: &Path) -> String {
    if path == Path::new(STANDARD_INPUT) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// Reads the file at `path`, or standard input for `-`. It stops one byte past the size limit,
/// which is enough for the front end to refuse it.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Exit> {
    let bytes = if path == Path::new(STANDARD_INPUT) {
        read_up_to_limit(io::stdin())
    } else {
        File::open(path).and_then(read_up_to_limit)
    };
    bytes.map_err(|error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "there is no such file".to_owned(),
            _ if path.is_dir() => "it is a folder, not a file".to_owned(),
            _ => error.to_string(),
        };
        complain(format_args!("cannot read {}: {cause}", source_name(path)))
    })
}

fn read_up_to_limit(input: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(limits::SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
