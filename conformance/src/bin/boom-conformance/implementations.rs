//! What `--impl` names.

use std::path::{Path, PathBuf};
use std::{env, io};

use boom_conformance::Implementation;
use boom_driver::{EditionOption, Exit, complain};
use boom_ref::Outcome;
use boom_syntax::{Colour, Edition};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::signals;
use crate::workers::Workers;

/// The hidden subcommand behind `--impl ref`. As a process the reference can be held to a time
/// limit, and as this executable it needs nothing else installed.
pub const REFERENCE_COMMAND: &str = "internal-reference";

pub const HELP: &str =
    "`ref`, `boomc` (at -O2), `boomc-O0` to `boomc-O3`, or a TOML file that describes an implementation";

pub fn edition_parser() -> impl TypedValueParser<Value = Edition> {
    PossibleValuesParser::new(Edition::ALL.map(Edition::name)).try_map(|word| word.parse())
}

/// The implementation that the value of an `--impl` option names, once it has shown that it can start.
pub fn ready(choice: &Path, workers: &Workers) -> Result<Implementation, Exit> {
    let implementation = resolve(choice)?;
    signals::catch()?;
    match implementation.check_start(workers.limits()) {
        Ok(()) => Ok(implementation),
        Err(_) if signals::is_interrupted() => Err(Exit::Failed),
        Err(error) => Err(complain(error)),
    }
}

/// The implementation that the value of an `--impl` option names.
pub fn resolve(choice: &Path) -> Result<Implementation, Exit> {
    match choice.to_str() {
        Some("ref") => Ok(Implementation::ours("ref", &this_executable()?, &[REFERENCE_COMMAND])),
        Some(name @ ("boomc" | "boomc-O0" | "boomc-O1" | "boomc-O2" | "boomc-O3")) => {
            let level = name.find('-').map_or("-O2", |at| &name[at..]);
            Ok(Implementation::ours(name, &find_boomc()?, &["-r", level]))
        }
        _ if choice.extension().is_some_and(|ending| ending == "toml") => {
            Implementation::read(choice).map_err(complain)
        }
        _ => Err(complain(format_args!("there is no implementation {choice:?}; give {HELP}"))),
    }
}

fn this_executable() -> Result<PathBuf, Exit> {
    env::current_exe().map_err(|error| complain(format_args!("cannot find this program: {error}")))
}

fn find_boomc() -> Result<PathBuf, Exit> {
    let found = which::which(this_executable()?.with_file_name("boomc")).or_else(|_| which::which("boomc"));
    found
        .ok()
        .and_then(|path| std::path::absolute(path).ok())
        .ok_or_else(|| complain("`boomc` is neither beside this program nor on PATH; build or install it first"))
}

#[derive(clap::Args)]
pub struct ReferenceArguments {
    #[command(flatten)]
    edition: EditionOption,
    file: PathBuf,
}

/// Runs a program as `boom-ref FILE` does.
pub fn act_as_reference(arguments: &ReferenceArguments) -> Result<Exit, Exit> {
    let source = boom_driver::read_source(&arguments.file)?;
    let edition = arguments.edition.resolve(&source)?;
    match boom_ref::run(&source, edition, &boom_ref::Options::default(), &mut io::BufWriter::new(io::stdout())) {
        Outcome::Finished => Ok(Exit::Done),
        Outcome::Rejected(diagnostics) => {
            boom_driver::report(&source, &diagnostics);
            Ok(Exit::Rejected)
        }
        Outcome::Failed(error) => {
            boom_driver::write_stderr(&error.render(&source, Colour::Off));
            Ok(Exit::Failed)
        }
        Outcome::OutputFailed(error) => Err(complain(error)),
    }
}
