//! The command line.

use std::path::PathBuf;

use boom_driver::EditionOption;
use clap::{Parser, ValueEnum, ValueHint};
use clap_complete::Shell;

/// Compiles a Boomslang program to a stand-alone executable.
#[derive(Debug, Parser)]
#[command(name = "boomc", version, args_override_self = true, after_help = EXIT_CODES)]
pub struct Options {
    /// The program, or `-` for standard input
    #[arg(required_unless_present = "completions", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,

    /// Where to write, or `-` for standard output [default: FILE's name without `.boom`, in this folder]
    #[arg(short, long, value_name = "OUT", allow_hyphen_values = true, value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,

    /// Run the program and leave no files
    #[arg(short, long, conflicts_with_all = ["output", "emit"])]
    pub run: bool,

    /// How much to optimise
    #[arg(short = 'O', value_enum, default_value = "2")]
    pub level: Level,

    /// Add line tables for a debugger
    #[arg(short = 'g')]
    pub debug_info: bool,

    /// Write this instead of an executable
    #[arg(long, value_enum, value_name = "KIND")]
    pub emit: Option<Emit>,

    /// The processors that the code must run on
    #[arg(long, value_enum, value_name = "CPU", default_value = "generic")]
    pub target_cpu: Cpu,

    #[command(flatten)]
    pub edition: EditionOption,

    /// Print a completion script for this shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<Shell>,
}

const EXIT_CODES: &str = "Exit codes: 0 done; 1 run-time error, with -r; \
    2 wrong usage, or a file that cannot be read or written; 65 program rejected.";

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Level {
    #[value(name = "0")]
    O0,
    #[value(name = "1")]
    O1,
    #[value(name = "2")]
    O2,
    #[value(name = "3")]
    O3,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    /// LLVM IR as text (.ll)
    LlvmIr,
    /// Assembly (.s)
    Asm,
    /// An object file that holds the runtime too (.o)
    Obj,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Cpu {
    /// Any of this architecture
    Generic,
    /// This machine's, with all its instructions
    Native,
}
