//! `boom-conformance diff`: where implementations disagree, whatever is right.

use std::io;
use std::path::PathBuf;

use boom_conformance::{Ending, Implementation, Limits, MismatchKind, Observation};
use boom_driver::{Exit, complain};
use boom_syntax::{Edition, Source, printable};

use crate::output::{self, HEADING, block, counted, diff_style, paint};
use crate::suite::Entry;
use crate::workers::Workers;
use crate::{implementations, suite};

#[derive(clap::Args)]
pub struct Arguments {
    /// Programs, or folders of them
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Give it twice or more; the first is compared with each of the others
    #[arg(long = "impl", value_name = "IMPL", required = true, long_help = implementations::HELP)]
    implementations: Vec<PathBuf>,
    /// The edition of every program [default: the program's own, else each that all implement]
    #[arg(long, value_parser = implementations::edition_parser())]
    edition: Option<Edition>,
    #[command(flatten)]
    workers: Workers,
}

enum Verdict {
    Agreement,
    /// With the text that shows it.
    Disagreement(String),
    /// Not every implementation knows the program's edition.
    Skipped,
}

struct Comparison<'a> {
    first: &'a Implementation,
    others: &'a [Implementation],
    edition: Option<Edition>,
    limits: Limits,
}

pub fn main(arguments: &Arguments) -> Result<Exit, Exit> {
    let all = arguments.implementations.iter().map(|choice| implementations::ready(choice, &arguments.workers));
    let all = all.collect::<Result<Vec<_>, _>>()?;
    let [first, others @ ..] = &all[..] else { return Err(Exit::Usage) };
    if others.is_empty() {
        return Err(complain("`diff` needs two implementations: --impl A --impl B"));
    }
    let limits = arguments.workers.limits();
    let comparison = Comparison { first, others, edition: arguments.edition, limits };
    let entries = suite::find(&arguments.paths)?;
    let verdicts = arguments.workers.map(&entries, "programs", |entry| comparison.verdict(entry))?;

    let mut text = String::new();
    let (mut agreed, mut differed, mut skipped, mut worst) = (0, 0, 0, Exit::Done);
    for (entry, verdict) in entries.iter().zip(verdicts) {
        match verdict {
            Ok(Verdict::Agreement) => agreed += 1,
            Ok(Verdict::Skipped) => skipped += 1,
            Ok(Verdict::Disagreement(details)) => {
                text += &format!("{}\n{details}\n", paint(HEADING, &entry.name));
                differed += 1;
                worst = worst.max(Exit::Failed);
            }
            Err(error) => worst = complain(format_args!("{}: {error}", entry.name)),
        }
    }
    if skipped == entries.len() {
        return Err(complain("no program is in an edition that all the implementations know"));
    }
    let programs = counted(entries.len(), "program");
    output::print(&format!("{text}{programs}: {agreed} alike, {differed} different, {skipped} skipped\n"))?;
    Ok(worst)
}

impl Comparison<'_> {
    fn verdict(&self, entry: &Entry) -> io::Result<Verdict> {
        let program = entry.contents()?;
        let mut verdict = Verdict::Skipped;
        for edition in self.editions(entry, &program) {
            let expected = self.first.observe(&program, edition, self.limits)?;
            let mut details = String::new();
            for other in self.others {
                let observed = other.observe(&program, edition, self.limits)?;
                details.extend(describe(edition, (self.first, &expected), (other, &observed)));
            }
            if !details.is_empty() {
                return Ok(Verdict::Disagreement(details));
            }
            verdict = Verdict::Agreement;
        }
        Ok(verdict)
    }

    fn editions(&self, entry: &Entry, program: &[u8]) -> Vec<Edition> {
        let chosen = self.edition.or_else(|| Edition::declared_in(&Source::new("", program)));
        let mut editions = match chosen {
            Some(edition) => vec![edition],
            // A test in the authors' layout has an edition without declaring it.
            None => entry.test().map_or(Edition::ALL.to_vec(), |test| test.editions().collect()),
        };
        let all = || self.others.iter().chain([self.first]);
        editions.retain(|&edition| all().all(|implementation| implementation.supports(edition)));
        editions
    }
}

type Side<'a> = (&'a Implementation, &'a Observation);

fn describe(edition: Edition, (a, of_a): Side, (b, of_b): Side) -> Option<String> {
    let mismatch = of_a.compare(of_b).err()?;
    let side = |sign: char, implementation: &Implementation, ending: &Ending| {
        format!("{sign} {}: {}\n", implementation.name(), printable(&ending.to_string()))
    };
    let sides = side('-', a, &of_a.ending) + &side('+', b, &of_b.ending);
    let what = match mismatch.kind {
        MismatchKind::Output => &mismatch.summary,
        MismatchKind::Ending | MismatchKind::Place => "the runs do not share a valid ending",
    };
    let mut text = format!("  in {edition}, {what}\n{}", block("    ", &sides, diff_style));
    if !mismatch.diff.is_empty() {
        text += &format!("  output:\n{}", block("    ", &mismatch.diff, diff_style));
    }
    Some(text)
}
