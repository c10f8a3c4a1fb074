//! What `--impl` names.

use std::path::{Path, PathBuf};
use std::{env, io};

use boom_conformance::{Boomc, Implementation};
use boom_driver::{EditionOption, Exit, complain};
use boom_ref::Outcome;
use boom_syntax::{Colour, Edition};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::signals;
use crate::workers::Workers;

/// The hidden subcommand behind `--impl ref`. As a process the reference can be held to a time
/// limit, and as this executable it needs nothing else installed.
pub const REFERENCE_COMMAND: &str = "internal-reference";

pub const HELP: &str = "`ref`, a TOML file that describes an implementation, or `boomc` (at -O2), which may be \
    followed by `-O0` to `-O3`, then by `-linked` or `-g` to run an executable, and then by `-small-heap` or \
    `-stress` to test its collector";

pub fn edition_parser() -> impl TypedValueParser<Value = Edition> {
    PossibleValuesParser::new(Edition::ALL.map(Edition::name)).try_map(|word| word.parse())
}

/// The implementation that the value of an `--impl` option names, once it has shown that it can start.
pub fn ready(choice: &Path, workers: &Workers) -> Result<Implementation, Exit> {
    let implementation = resolve(choice)?;
    check_start(&implementation, workers).map(|()| implementation)
}

pub fn check_start(implementation: &Implementation, workers: &Workers) -> Result<(), Exit> {
    signals::catch()?;
    match implementation.check_start(workers.limits()) {
        Ok(()) => Ok(()),
        Err(_) if signals::is_interrupted() => Err(Exit::Failed),
        Err(error) => Err(complain(error)),
    }
}

/// The implementation that the value of an `--impl` option names.
pub fn resolve(choice: &Path) -> Result<Implementation, Exit> {
    if let Some(way) = choice.to_str().and_then(Boomc::named) {
        return Ok(way.at(&find_boomc()?));
    }
    match choice.to_str() {
        Some("ref") => Ok(Implementation::ours("ref", &this_executable()?, &[REFERENCE_COMMAND])),
        _ if choice.extension().is_some_and(|ending| ending == "toml") => {
            Implementation::read(choice).map_err(complain)
        }
        _ => Err(complain(format_args!("there is no implementation {choice:?}; give {HELP}"))),
    }
}

/// An implementation, and a test of the seeds that it gets.
type Share = (Implementation, fn(u64) -> bool);

/// What `fuzz` runs for the value of an `--impl` option.
pub fn fuzzed(choice: &Path) -> Result<Vec<Share>, Exit> {
    let Some(given) = choice.to_str().and_then(Boomc::named) else { return Ok(vec![(resolve(choice)?, |_| true)]) };
    let compiler = find_boomc()?;
    Ok(given.when_fuzzed().into_iter().map(|(way, takes)| (way.at(&compiler), takes)).collect())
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
    let (source, program) = boom_driver::load(&arguments.file, arguments.edition)?;
    let mut output = io::BufWriter::new(io::stdout());
    match boom_driver::expecting_refusals(|| boom_ref::execute(&program, &boom_ref::Options::default(), &mut output)) {
        Outcome::Finished => Ok(Exit::Done),
        Outcome::Rejected(_) => Ok(Exit::Rejected),
        Outcome::Failed(error) => {
            boom_driver::write_stderr(&error.render(&source, Colour::Off));
            Ok(Exit::Failed)
        }
        Outcome::OutputFailed(error) => Err(complain(error)),
    }
}
