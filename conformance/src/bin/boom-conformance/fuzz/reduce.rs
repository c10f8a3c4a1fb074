//! `boom-conformance reduce`: shrinks one disagreement.

use std::path::PathBuf;

use boom_conformance::fuzz::{Campaign, Discovery, Steering};
use boom_driver::{Exit, complain};
use boom_syntax::Edition;

use super::findings::{Folder, announce, cannot_run};
use crate::report::CauseRecord;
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
    let other = implementations::resolve(&arguments.implementation)?;
    let edition = arguments.edition.or_else(|| Edition::declared_in(&source));
    let editions = super::shared_editions(std::slice::from_ref(&other), edition)?;
    let mut campaign =
        Campaign::new(super::reference()?, arguments.workers.limits(), Vec::new(), Vec::new(), Steering::Off);
    campaign.compare(other.clone(), |_| true);
    arguments.folder.check()?;

    let reduce = |&(): &()| {
        let first = editions.iter().find_map(|&edition| campaign.try_program(&source, edition).transpose());
        let nothing = || complain(format_args!("{} agrees with the reference on {}", other.name(), source.name()));
        let lead = first.ok_or_else(nothing)?.map_err(cannot_run)?;
        implementations::check_start(&other, &arguments.workers)?;
        announce(&lead.summary())?;
        let (stem, whole) = (arguments.file.file_stem().unwrap_or_default().to_string_lossy(), lead.to_test());
        campaign.follow(lead);
        let Some(Discovery { implementation, cause, mut test, .. }) = campaign.discoveries().pop() else {
            let path = arguments.folder.save_unsteady(&stem, &whole)?;
            announce(&format!("it is unsteady: it does not fail every time; wrote {} unreduced", path.display()))?;
            return Ok(Exit::Failed);
        };
        test.note(&format!("From {}", source.name()));
        arguments.folder.save(&format!("{stem}_reduced"), &test)?;
        output::print(&format!(
            "\n{}",
            CauseRecord::new(&implementation, &cause, Vec::new()).in_full(1, &implementation)
        ))?;
        Ok(Exit::Done)
    };
    // As a worker's job, it still writes what it has when it is interrupted.
    arguments.workers.map(&[()], "reductions", reduce)?.remove(0)
}
