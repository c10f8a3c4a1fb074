//! `boom-conformance fuzz`: tries seed after seed, and keeps what goes wrong.

mod findings;
pub mod reduce;

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use boom_conformance::Implementation;
use boom_conformance::fuzz::{Feature, Fuzzer};
use boom_driver::{Exit, complain};
use boom_syntax::Edition;

use self::findings::{Findings, Folder};
use crate::implementations;
use crate::output::{self, counted};
use crate::workers::{self, Workers};

/// The steps in which progress through `--time` is shown.
const TIME_STEPS: u32 = 1000;

#[derive(clap::Args)]
pub struct Arguments {
    /// The first seed; the others follow it
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// How many seeds to try
    #[arg(long, value_name = "N", default_value = "1000")]
    count: NonZeroU32,
    /// Try seeds for this long instead: seconds, or a number and s, m or h
    #[arg(long, value_name = "T", value_parser = workers::duration, conflicts_with = "count")]
    time: Option<Duration>,
    /// What to compare with the reference; may be repeated
    #[arg(long = "impl", value_name = "IMPL", long_help = implementations::HELP, default_values = ["boomc-O0", "boomc-O2"])]
    implementations: Vec<PathBuf>,
    /// The edition of every program [default: manual for even seeds and final for odd, if both are implemented]
    #[arg(long, value_parser = implementations::edition_parser())]
    edition: Option<Edition>,
    /// Keep a feature out of the programs; may be repeated
    #[arg(long, value_name = "FEATURE", value_delimiter = ',')]
    without: Vec<Feature>,
    #[command(flatten)]
    folder: Folder,
    #[command(flatten)]
    workers: Workers,
}

struct Campaign<'a> {
    arguments: &'a Arguments,
    fuzzer: Fuzzer,
    editions: Vec<Edition>,
    findings: Findings<'a>,
    started: AtomicU64,
    finished: AtomicU64,
    /// Why it cannot go on. That has been reported.
    failure: OnceLock<Exit>,
}

pub fn main(arguments: &Arguments) -> Result<Exit, Exit> {
    let others = arguments.implementations.iter().map(|choice| implementations::ready(choice, &arguments.workers));
    let others = others.collect::<Result<Vec<_>, _>>()?;
    arguments.folder.check()?;
    let campaign = Campaign {
        arguments,
        editions: shared_editions(&others, arguments.edition)?,
        fuzzer: fuzzer(others, &arguments.workers)?,
        findings: Findings::new(&arguments.folder),
        started: AtomicU64::new(0),
        finished: AtomicU64::new(0),
        failure: OnceLock::new(),
    };

    let start = Instant::now();
    let steps = arguments.time.map_or(arguments.count.get(), |_| TIME_STEPS);
    let taken = AtomicU32::new(0);
    let ended = arguments.workers.map(
        &vec![(); steps as usize],
        if arguments.time.is_some() { "thousandths of the time" } else { "programs" },
        |()| match arguments.time {
            None => drop(campaign.try_next_seed()),
            Some(time) => {
                let end = time / steps * (taken.fetch_add(1, Relaxed) + 1);
                while start.elapsed() < end && campaign.try_next_seed().is_ok() {}
            }
        },
    );

    let (programs, seconds) = (campaign.finished.into_inner(), start.elapsed().as_secs_f64());
    let (report, exit) = campaign.findings.report();
    let (tried, rate) = (counted(programs as usize, "program"), programs as f64 / seconds);
    output::print(&format!("{tried} from seed {} in {seconds:.1} s, {rate:.1} a second: {report}", arguments.seed))?;
    campaign.failure.into_inner().map_or(ended.map(|_| exit), Err)
}

fn fuzzer(others: Vec<Implementation>, workers: &Workers) -> Result<Fuzzer, Exit> {
    Ok(Fuzzer::new(implementations::resolve(Path::new("ref"))?, others, workers.limits()))
}

/// The editions, or just the `chosen` one, that all the implementations know.
fn shared_editions(all: &[Implementation], chosen: Option<Edition>) -> Result<Vec<Edition>, Exit> {
    let mut editions = chosen.map_or(Edition::ALL.to_vec(), |edition| vec![edition]);
    for implementation in all {
        let wanted = editions[0];
        editions.retain(|&edition| implementation.supports(edition));
        if editions.is_empty() {
            return Err(complain(format_args!("{} does not implement the {wanted} edition", implementation.name())));
        }
    }
    Ok(editions)
}

impl Campaign<'_> {
    /// Seeds are handed out in order, so those tried are always one range.
    fn try_next_seed(&self) -> Result<(), Exit> {
        if let Some(&exit) = self.failure.get() {
            return Err(exit);
        }
        let seed = self.arguments.seed.wrapping_add(self.started.fetch_add(1, Relaxed));
        self.try_seed(seed).map_err(|exit| *self.failure.get_or_init(|| exit))
    }

    fn try_seed(&self, seed: u64) -> Result<(), Exit> {
        let edition = self.editions[(seed % self.editions.len() as u64) as usize];
        let finding = self.fuzzer.try_seed(seed, edition, &self.arguments.without).map_err(findings::cannot_run)?;
        self.finished.fetch_add(1, Relaxed);
        let Some(finding) = finding else { return Ok(()) };
        findings::announce(&format!("seed {seed} in {edition}, {}", finding.summary()))?;
        self.findings.add(seed, edition, self.fuzzer.reduce(finding))
    }
}
