//! `boom-ref dump tokens FILE` and `boom-ref dump ast FILE`

use std::path::PathBuf;

use boom_driver::{EditionOption, Exit};
use boom_syntax::dump;

#[derive(clap::Subcommand)]
pub enum What {
    /// List the tokens, with NEWLINE, INDENT and DEDENT
    Tokens {
        /// The program, or - for standard input
        #[arg(value_hint = clap::ValueHint::FilePath)]
        file: PathBuf,
    },
    /// Show the syntax tree
    Ast {
        /// The program, or - for standard input
        #[arg(value_hint = clap::ValueHint::FilePath)]
        file: PathBuf,

        /// How to show it
        #[arg(long, value_enum, default_value_t = Format::Tree)]
        format: Format,
    },
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// Indented text
    Tree,
    /// For Graphviz
    Dot,
}

pub fn run(what: &What, edition: EditionOption) -> Result<(), Exit> {
    let (What::Tokens { file } | What::Ast { file, .. }) = what;
    let source = boom_driver::read_source(file)?;
    let edition = edition.resolve(&source)?;
    let dumped = match what {
        What::Tokens { .. } => dump::tokens(&source, edition),
        What::Ast { format, .. } => {
            let parsed = boom_syntax::parse(&source, edition);
            parsed.module.ok_or(parsed.diagnostics).map(|module| match format {
                Format::Tree => dump::tree(&source, &module),
                Format::Dot => dump::dot(&source, &module),
            })
        }
    };
    boom_driver::print(dumped.map_err(|diagnostics| {
        boom_driver::report(&source, &diagnostics);
        Exit::Rejected
    })?)
}
