//! Measures both implementations against C, Java and Python, and prints Markdown. Run by `scripts/bench`.

mod bench;
mod cliffs;
mod editor;
mod heap;
mod measure;
mod profile;
mod programs;
mod sections;
mod sources;
mod table;
mod twins;

use std::path::PathBuf;

use anyhow::Result;
use clap::builder::PossibleValuesParser;
use clap::{Parser, ValueEnum};

#[derive(Parser)]
#[command(bin_name = "scripts/bench", about = "Measures boomc, boom-ref and boom-lsp, and prints Markdown tables")]
struct Options {
    /// What to measure [default: everything]
    sections: Vec<Section>,
    /// In `compiled`, `whole` and `interpreted`, only this program; may be repeated
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(programs::with_c_twins().map(|program| program.name)))]
    program: Vec<String>,
    /// How often each side runs; its best time counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// The C compiler
    #[arg(long, default_value = "clang-19")]
    cc: PathBuf,
    /// The Java launcher, of version 17 or later; `javac` must be beside it
    #[arg(long, default_value = "java")]
    java: PathBuf,
    /// The Python interpreter
    #[arg(long, default_value = "/usr/bin/python3")]
    python: PathBuf,
    /// Passed by `cargo bench`.
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Section {
    /// Kernels compiled by boomc -O2, against C, and against Java too if they allocate
    Compiled,
    /// Whole programs compiled by boomc -O2, against the faster of C and Java
    Whole,
    /// Programs run by boom-ref, against Python
    Interpreted,
    /// A one-line program
    StartUp,
    /// Compiling 1,000 lines at -O2, against C, and the suite's large programs
    CompileTime,
    /// Compiling shapes that are hard on LLVM, against C and at ten times the size
    Cliffs,
    /// Checking and compiling 10,000 and 100,000 lines
    Scaling,
    /// The memory for checking, running and formatting 8 MiB of dense code
    DenseCode,
    /// `s += c` 100,000 and 1,000,000 times
    Append,
    /// The Boomerang interpreter on a run and on one ten times as long, and the collector's share; it needs perf
    LongRun,
    /// The peak memory of compiled programs, against its bound; it fails if one passes that
    Memory,
    /// From an edit to boom-lsp's diagnostics, against `boom-ref check`, and its memory over 1,000 edits
    Editing,
}

fn main() -> Result<()> {
    let options = Options::parse();
    let bench = bench::Bench::new(&options)?;
    let chosen = if options.sections.is_empty() { Section::value_variants() } else { &options.sections };
    for section in chosen {
        match section {
            Section::Compiled => bench.compiled(),
            Section::Whole => bench.whole(),
            Section::Interpreted => bench.interpreted(),
            Section::StartUp => bench.start_up(),
            Section::CompileTime => bench.compile_time(),
            Section::Cliffs => bench.cliffs(),
            Section::Scaling => bench.scaling(),
            Section::DenseCode => bench.dense_code(),
            Section::Append => bench.append(),
            Section::LongRun => bench.long_run(),
            Section::Memory => bench.memory(),
            Section::Editing => bench.editing(),
        }?;
    }
    Ok(())
}
