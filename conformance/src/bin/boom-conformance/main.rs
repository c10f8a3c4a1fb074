//! The `boom-conformance` command.

mod constructs;
mod coverage;
mod diff;
mod fuzz;
mod implementations;
mod merge;
mod output;
mod progress;
mod report;
mod run;
mod signals;
mod suite;
mod workers;

use boom_driver::Exit;
use clap::{CommandFactory, Parser};

/// Tests implementations of Boomslang against its specification.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit codes: 0 done; 1 a failure or a disagreement; 2 wrong usage or an unreadable file."
)]
enum Command {
    /// Run tests on one or more implementations, and find the causes of their failures
    Run(Box<run::Arguments>),
    /// Make one report of the JSON reports of shards
    Merge(merge::Arguments),
    /// Write out the tests that this command carries
    Export(suite::built_in::Arguments),
    /// Compare implementations on programs, with or without expectations
    Diff(diff::Arguments),
    /// Generate programs, and report those on which an implementation disagrees with the reference
    Fuzz(fuzz::Arguments),
    /// Shrink a program on which an implementation disagrees with the reference
    Reduce(fuzz::reduce::Arguments),
    /// List tests by rule, and fail if a rule has too few
    Coverage(coverage::Arguments),
    /// List the constructs that causes name, and that `fuzz --avoid` takes
    Constructs,
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    #[command(name = implementations::REFERENCE_COMMAND, hide = true)]
    Reference(implementations::ReferenceArguments),
}

#[global_allocator]
static ALLOCATOR: boom_driver::Allocator = boom_driver::Allocator::SYSTEM;

fn main() -> Exit {
    boom_driver::watch_other_refusals();
    boom_driver::obey_as_first_process();
    let result = boom_driver::parse_arguments().and_then(|command| match command {
        Command::Run(arguments) => run::main(&arguments),
        Command::Merge(arguments) => merge::main(&arguments),
        Command::Export(arguments) => suite::built_in::export(&arguments),
        Command::Diff(arguments) => diff::main(&arguments),
        Command::Fuzz(arguments) => fuzz::main(&arguments),
        Command::Reduce(arguments) => fuzz::reduce::main(&arguments),
        Command::Coverage(arguments) => coverage::main(&arguments),
        Command::Constructs => constructs::main(),
        Command::Completions { shell } => completions(shell),
        Command::Reference(arguments) => implementations::act_as_reference(&arguments),
    });
    signals::die_if_interrupted();
    result.unwrap_or_else(|exit| exit)
}

fn completions(shell: clap_complete::Shell) -> Result<Exit, Exit> {
    // The generator would offer a hidden subcommand too.
    let all = Command::command();
    let visible = all.get_subcommands().filter(|command| !command.is_hide_set()).cloned();
    let name = env!("CARGO_BIN_NAME");
    let mut command = clap::Command::new(name).version(env!("CARGO_PKG_VERSION")).subcommands(visible);
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, name, &mut script);
    output::print(&String::from_utf8_lossy(&script))?;
    Ok(Exit::Done)
}
