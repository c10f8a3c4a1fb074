//! `boom-conformance fuzz`: tries seed after seed, and keeps what goes wrong.

mod findings;
pub mod reduce;
mod tally;

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use boom_conformance::Implementation;
use boom_conformance::fuzz::{
    Avoidance, Batch, Campaign, Discovery, Enumeration, Feature, Lead, Outcome, Provenance, Steering, Verdict,
};
use boom_driver::{Exit, complain};
use boom_syntax::{Edition, printable};
use clap::ValueEnum;
use indicatif::ProgressBar;

use self::findings::{Findings, Folder, announce};
use self::tally::Tally;
use crate::output::{self, counted, quoted_path};
use crate::workers::{self, Workers};
use crate::{implementations, progress, report, signals};

const USUAL_COUNT: u64 = 1000;

#[derive(clap::Args)]
pub struct Arguments {
    /// The first seed; the others follow it
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// How many seeds to try [default: 1000, or all of --small]
    #[arg(long, value_name = "N")]
    count: Option<NonZeroU32>,
    /// Try seeds for this long instead: seconds, or a number and s, m or h
    #[arg(long, value_name = "T", value_parser = workers::duration, conflicts_with = "count")]
    time: Option<Duration>,
    /// Try every small program instead of random ones; a seed is then a file of them
    ///
    /// SUBJECTS are `scopes`, `references` and `text`, with commas between. `=SIZE` may follow each.
    #[arg(long, value_name = "SUBJECTS", num_args = 0..=1, default_missing_value = "scopes,references,text", conflicts_with = "without")]
    small: Option<Enumeration>,
    /// What to compare with the reference; may be repeated
    #[arg(long = "impl", value_name = "IMPL", long_help = implementations::HELP, default_values = ["boomc-O0", "boomc-O2"])]
    implementations: Vec<PathBuf>,
    /// The edition of every program [default: manual for even seeds and final for odd, if both are implemented]
    #[arg(long, value_parser = implementations::edition_parser())]
    edition: Option<Edition>,
    /// Keep a feature out of the programs; may be repeated
    #[arg(long, value_name = "FEATURE", value_delimiter = ',')]
    without: Vec<Feature>,
    /// Keep a construct out of the programs, by its id or its phrase (see `constructs`); may be repeated
    #[arg(long, value_name = "CONSTRUCT", value_parser = Avoidance::try_parse)]
    avoid: Vec<Avoidance>,
    /// Keep out what each cause in this JSON report of `run` needs
    #[arg(long, value_name = "REPORT")]
    causes: Option<PathBuf>,
    /// Go on generating what a finding needs
    #[arg(long)]
    no_steering: bool,
    /// Also write each program that is tried to this folder, as a test
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    #[command(flatten)]
    folder: Folder,
    #[command(flatten)]
    workers: Workers,
}

struct Hunt<'a> {
    arguments: &'a Arguments,
    others: Vec<Implementation>,
    campaign: Campaign,
    editions: Vec<Edition>,
    findings: Findings<'a>,
    tally: Tally,
    /// Whether the implementations can start at all, which is asked when one first fails.
    can_start: OnceLock<Result<(), Exit>>,
    /// Why it cannot go on. That has been reported.
    failure: OnceLock<Exit>,
}

pub fn main(arguments: &Arguments) -> Result<Exit, Exit> {
    let others = arguments.implementations.iter().map(|choice| implementations::resolve(choice));
    let others = others.collect::<Result<Vec<_>, _>>()?;
    arguments.folder.check()?;
    arguments.save.as_deref().map_or(Ok(()), output::check_folder)?;
    let hunt = Hunt {
        arguments,
        editions: shared_editions(&others, arguments.edition)?,
        campaign: arguments.campaign()?,
        others,
        findings: Findings::new(&arguments.folder, arguments.shared_options()),
        tally: Tally::default(),
        can_start: OnceLock::new(),
        failure: OnceLock::new(),
    };

    let start = Instant::now();
    hunt.run(arguments.seeds(&hunt.editions)?)?;
    if let Some(&Err(exit)) = hunt.can_start.get().filter(|_| !signals::is_interrupted()) {
        return Err(exit);
    }

    let discoveries = hunt.campaign.discoveries();
    let (shown, exit) = hunt.findings.conclude(&discoveries)?;
    let (tally, found) = (hunt.tally.summary(arguments.seed, start.elapsed()), counted(discoveries.len(), "finding"));
    let gap = if shown.is_empty() { "" } else { "\n" };
    output::print(&format!("{gap}{shown}{}{tally}: {found}\n", hunt.switched_off(&discoveries)))?;
    if hunt.tally.has_only_emptied() {
        return Err(complain("so much is avoided that no program was left to try"));
    }
    hunt.failure.into_inner().map_or(Ok(exit), Err)
}

impl Arguments {
    /// How many to try, unless the time ends first.
    fn seeds(&self, editions: &[Edition]) -> Result<u64, Exit> {
        let count = self.count.map(|count| count.get().into());
        let Some(files) = self.small.as_ref().map(|small| small.files(editions)) else {
            return Ok(count.unwrap_or(if self.time.is_some() { u64::MAX } else { USUAL_COUNT }));
        };
        if self.seed >= files {
            return Err(complain(format_args!("the small programs end at seed {}", files.saturating_sub(1))));
        }
        Ok(count.unwrap_or(files).min(files - self.seed))
    }

    fn campaign(&self) -> Result<Campaign, Exit> {
        let mut avoid = self.avoid.clone();
        if let Some(path) = &self.causes {
            let wrong = |why: String| complain(format_args!("{}: {why}", path.display()));
            let report = report::Findings::read(path).map_err(wrong)?;
            for names in report.causes.iter().map(|cause| cause.construct_names()).filter(|names| !names.is_empty()) {
                avoid.push(Avoidance::try_new(names).map_err(|unknown| wrong(unknown.to_string()))?);
            }
        }
        let steering = if self.no_steering { Steering::Off } else { Steering::On };
        let mut campaign = Campaign::new(reference()?, self.workers.limits(), self.without.clone(), avoid, steering);
        for choice in &self.implementations {
            implementations::fuzzed(choice)?.into_iter().for_each(|(other, takes)| campaign.compare(other, takes));
        }
        Ok(campaign)
    }

    /// Those that a command needs, beside a seed's own, in order to find the same again.
    fn shared_options(&self) -> String {
        let implementations = self.implementations.iter().map(|choice| format!("--impl {}", quoted_path(choice)));
        let features = self.without.iter().filter_map(Feature::to_possible_value);
        let without = features.map(|feature| format!("--without {}", feature.get_name()));
        let small = self.small.iter().map(|small| format!("--small {small}"));
        implementations.chain(without).chain(small).chain(self.workers.limit_options()).collect::<Vec<_>>().join(" ")
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn reference() -> Result<Implementation, Exit> {
    implementations::resolve(Path::new("ref"))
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

impl Hunt<'_> {
    /// Seeds are handed out in order, so those tried are always one range.
    fn run(&self, seeds: u64) -> Result<(), Exit> {
        let Arguments { seed: first, time, workers, .. } = self.arguments;
        let total = usize::try_from(seeds).unwrap_or(usize::MAX);
        let (pool, start, started) = (workers.pool(total)?, Instant::now(), AtomicU64::new(0));
        let next = || {
            let is_late = time.is_some_and(|time| start.elapsed() >= time);
            let goes_on = !is_late && self.failure.get().is_none() && !signals::is_interrupted();
            goes_on.then(|| started.fetch_add(1, Relaxed)).filter(|&taken| taken < seeds)
        };
        let work = |bar: &ProgressBar| {
            pool.broadcast(|_| {
                while let Some(taken) = next() {
                    if let Err(exit) = self.try_seed(first.wrapping_add(taken), bar) {
                        let _ = self.failure.set(exit);
                    }
                    bar.inc(time.is_none().into());
                }
            });
        };
        match *time {
            Some(time) => progress::showing_time(time, work),
            None => progress::showing(total, "seeds", work),
        }
        Ok(())
    }

    fn try_seed(&self, seed: u64, bar: &ProgressBar) -> Result<(), Exit> {
        let batch = self.arguments.small.as_ref().and_then(|small| small.batch(seed));
        let usual = self.editions[(seed % self.editions.len() as u64) as usize];
        let edition = batch.as_ref().and_then(Batch::edition).unwrap_or(usual);
        let attempt = match &batch {
            Some(batch) => self.campaign.attempt_batch(batch, seed, edition),
            None => self.campaign.attempt_seed(seed, edition),
        };
        let attempt = attempt.map_err(findings::cannot_run)?;
        if let Some(folder) = &self.arguments.save
            && let Some(test) = attempt.to_test()
        {
            findings::write(folder, &findings::name(seed, edition), &test)?;
        }
        self.tally.count(&attempt.outcome, batch.as_ref());
        let mut result = Ok(());
        if let Outcome::Failed(lead) | Outcome::AgreedButForASlip(lead) = attempt.outcome {
            self.tally.begin_reducing(seed);
            bar.set_message(self.tally.status());
            result = self.follow(*lead);
            self.tally.end_reducing(seed);
        }
        bar.set_message(self.tally.status());
        result
    }

    fn follow(&self, lead: Lead) -> Result<(), Exit> {
        let (provenance, whole) = (lead.provenance().clone(), lead.to_test());
        let seed = provenance.seed;
        announce(&format!("seed {seed} in {}, {}", provenance.edition, lead.summary()))?;
        let check_all =
            || self.others.iter().try_for_each(|other| implementations::check_start(other, &self.arguments.workers));
        if let (Err(exit), false) = (*self.can_start.get_or_init(check_all), signals::is_interrupted()) {
            return Err(exit);
        }
        match self.campaign.follow(lead) {
            Verdict::New(reduced) => {
                self.findings.remember(&provenance, whole);
                self.findings.add(&provenance, reduced)
            }
            Verdict::Refinement(earlier) => {
                self.findings.remember(&provenance, whole);
                announce(&format!("seed {seed}, reduced, repeats seed {}", earlier.seed))
            }
            Verdict::Repeat(earlier) => announce(&format!("seed {seed} repeats seed {}", earlier.seed)),
            _ => self.findings.add_unsteady(&provenance, whole),
        }
    }

    /// What later programs went without, and why.
    fn switched_off(&self, discoveries: &[Discovery]) -> String {
        let unmet = self.campaign.unmet();
        let line = |(avoidance, reason): (Avoidance, Option<Provenance>)| {
            let finding = reason.and_then(|reason| discoveries.iter().position(|it| it.seeds.contains(&reason.seed)));
            let why = match finding {
                Some(index) => format!("for finding {}", index + 1),
                None if unmet.contains(&avoidance) => "as given, but it changed no program".to_owned(),
                None => "as given".to_owned(),
            };
            format!("  {} ({why})\n", printable(&avoidance.to_string()))
        };
        let lines: String = self.campaign.avoided().into_iter().map(line).collect();
        if lines.is_empty() { lines } else { format!("Switched off:\n{lines}\n") }
    }
}
