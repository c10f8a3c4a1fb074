//! `boom-conformance merge`: one report from the JSON reports of shards.

use std::collections::BTreeSet;
use std::path::PathBuf;

use boom_conformance::Test;
use boom_driver::{Exit, complain};

use crate::report::{self, Findings, Report, TestRecord, Validity};
use crate::suite::Entry;

#[derive(clap::Args)]
pub struct Arguments {
    /// What `run --json` wrote, for the same implementations and different tests
    #[arg(value_name = "REPORT", required = true)]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    reports: report::Options,
}

pub fn main(arguments: &Arguments) -> Result<Exit, Exit> {
    arguments.reports.check_writable()?;
    let mut merged: Option<Findings> = None;
    let mut names = BTreeSet::new();
    for path in &arguments.paths {
        let wrong = |problem: String| complain(format_args!("{}: {problem}", path.display()));
        let mut part = Findings::read(path).map_err(wrong)?;
        part.tests.iter_mut().for_each(recall_validity);
        if let Some(test) = part.tests.iter().find(|test| !names.insert(test.name.clone())) {
            return Err(wrong(format!("{} is in an earlier report too", test.name)));
        }
        match &mut merged {
            None => merged = Some(part),
            Some(whole) if whole.implementations == part.implementations => whole.absorb(part),
            Some(whole) => {
                let (these, those) = (part.implementations.join(", "), whole.implementations.join(", "));
                return Err(wrong(format!("it is of {these}, and the first report is of {those}")));
            }
        }
    }
    arguments.reports.publish(&Report::new(merged.ok_or(Exit::Usage)?))
}

/// A report may not say whether a test's program is valid. Its source, or the suite, does.
fn recall_validity(record: &mut TestRecord) {
    let from_source = || Test::parse("", record.source.clone()?).ok();
    let from_suite = || Entry::built_in(record.name.as_ref()).test().ok();
    record.program = record.program.or_else(|| from_source().or_else(from_suite).as_ref().map(Validity::of));
}
