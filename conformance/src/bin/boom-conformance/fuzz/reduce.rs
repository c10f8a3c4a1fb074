//! `boom-conformance reduce`: shrinks one disagreement.

use std::path::PathBuf;

use boom_driver::{Exit, complain};
use boom_syntax::Edition;

use super::findings::{Folder, announce, cannot_run, printable_lines};
use crate::workers::Workers;
use crate::{implementations, output};

#[derive(clap::Args)]
pub struct Arguments {
    /// The program, which is left as it is
    file: PathBuf,
    /// What disagrees with the reference
    #[arg(long = "impl", value_name = "IMPL", long_help = implementations::HELP)]
    implementation: PathBuf,
    /// The program's edition [default: its own, else the first in which there is a disagreement]
    #[arg(long, value_parser = implementations::edition_parser())]
    edition: Option<Edition>,
    #[command(flatten)]
    folder: Folder,
    #[command(flatten)]
    workers: Workers,
}

pub fn main(arguments: &Arguments) -> Result<Exit, Exit> {
    let source = boom_driver::read_source(&arguments.file)?;
    let others = vec![implementations::ready(&arguments.implementation, &arguments.workers)?];
    let editions = super::shared_editions(&others, arguments.edition.or_else(|| Edition::declared_in(&source)))?;
    let name = others[0].name().to_owned();
    let fuzzer = super::fuzzer(others, &arguments.workers)?;
    arguments.folder.check()?;

    let reduce = |&(): &()| {
        let first = editions.iter().find_map(|&edition| fuzzer.try_program(&source, edition).transpose());
        let nothing = || complain(format_args!("{name} agrees with the reference on {}", source.name()));
        let finding = first.ok_or_else(nothing)?.map_err(cannot_run)?;
        announce(finding.summary())?;
        let finding = fuzzer.reduce(finding);
        let stem = arguments.file.file_stem().unwrap_or_default().to_string_lossy();
        arguments.folder.save(&format!("{stem}_reduced"), source.name(), &finding)?;
        output::print(&printable_lines(&finding.to_test(source.name()).0))
    };
    // As a worker's job, it still writes what it has when it is interrupted.
    arguments.workers.map(&[()], "reductions", reduce)?.remove(0).map(|()| Exit::Done)
}
