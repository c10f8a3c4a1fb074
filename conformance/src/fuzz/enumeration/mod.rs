//! Every small program about scopes, references or text, many to a file.
//!
//! A subject is a vocabulary with the two names `a` and `b`. Of two programs that differ only by a swap of those, the
//! one that names `a` first is kept. A program is written as a *pattern*, in which `@` ends each name and `$` stands
//! for a number. In a file, `@` becomes the program's number, so that no two share a name, and each `$` the next
//! power of ten, so that a sum shows what went into it.

mod catalogue;
mod grammar;
mod references;
mod scopes;
#[cfg(test)]
mod tests;
mod text;

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use boom_syntax::Edition;

use self::catalogue::Catalogue;

/// Enough that starting a compiler costs little beside compiling.
const PROGRAMS_IN_A_FILE: u64 = 100;
/// By how much a size may pass the usual one. Each step makes dozens of times as many programs.
const MOST_GROWTH: u8 = 2;
/// Starts each file.
const ONE: &str = include_str!("one.boom");
const NAMES: [&str; 2] = ["a@", "b@"];

struct Subject {
    name: &'static str,
    usual_size: u8,
    /// What its programs share.
    prelude: &'static str,
    /// The programs up to a size that are valid in both editions.
    common: fn(u8) -> Catalogue,
    /// Those that are valid only in `final`.
    final_only: Option<fn(u8) -> Catalogue>,
}

static SUBJECTS: [Subject; 3] = [scopes::SUBJECT, references::SUBJECT, text::SUBJECT];

/// All the programs of some subjects, each up to a size, in files that seeds number from 0.
///
/// As text it is `scopes`, `references` and `text`, or some of them, with commas between. `=SIZE` may follow each.
///
/// ```
/// use boom_conformance::fuzz::Enumeration;
///
/// let enumeration: Enumeration = "scopes=1".parse().unwrap();
/// assert!(enumeration.batch(0).unwrap().text().contains("int a0 = "));
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct Enumeration {
    sizes: Vec<(&'static str, u8)>,
    /// Those that need `final` come last, so a seed means the same file with and without that edition.
    series: Vec<Series>,
}

/// Programs that may share a file.
#[derive(Clone)]
struct Series {
    prelude: &'static str,
    edition: Option<Edition>,
    catalogue: Catalogue,
}

/// The programs of one file.
#[derive(Clone)]
#[non_exhaustive]
pub struct Batch<'a> {
    series: &'a Series,
    numbers: Range<u64>,
}

impl Enumeration {
    /// How many files an implementation of these editions can take.
    pub fn files(&self, editions: &[Edition]) -> u64 {
        let is_usable = |series: &&Series| series.edition.is_none_or(|edition| editions.contains(&edition));
        self.series.iter().filter(is_usable).map(Series::files).sum()
    }

    /// The file with this number.
    pub fn batch(&self, mut seed: u64) -> Option<Batch<'_>> {
        for series in &self.series {
            if seed < series.files() {
                let start = seed * PROGRAMS_IN_A_FILE;
                return Some(Batch { series, numbers: start..series.catalogue.len().min(start + PROGRAMS_IN_A_FILE) });
            }
            seed -= series.files();
        }
        None
    }
}

impl FromStr for Enumeration {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut chosen: Vec<(&Subject, u8)> = Vec::new();
        for item in text.split(',') {
            let (name, size) = item.split_once('=').map_or((item, None), |(name, size)| (name, Some(size)));
            let Some(subject) = SUBJECTS.iter().find(|subject| subject.name == name) else {
                return Err(format!("the subjects are {}", SUBJECTS.each_ref().map(|it| it.name).join(", ")));
            };
            if chosen.iter().any(|(earlier, _)| earlier.name == name) {
                return Err(format!("{name} is given twice"));
            }
            let most = subject.usual_size + MOST_GROWTH;
            let size = size.map_or(Ok(subject.usual_size), str::parse).ok().filter(|size| (1..=most).contains(size));
            chosen.push((subject, size.ok_or_else(|| format!("give {name} a size from 1 to {most}"))?));
        }
        let common = chosen.iter().map(|&(subject, size)| (subject, None, (subject.common)(size)));
        let final_only = chosen
            .iter()
            .filter_map(|&(subject, size)| Some((subject, Some(Edition::Final), subject.final_only?(size))));
        let series = common.chain(final_only);
        Ok(Self {
            series: series.map(|(it, edition, catalogue)| Series { prelude: it.prelude, edition, catalogue }).collect(),
            sizes: chosen.iter().map(|&(subject, size)| (subject.name, size)).collect(),
        })
    }
}

impl fmt::Display for Enumeration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.sizes.iter().map(|(name, size)| format!("{name}={size}")).collect::<Vec<_>>().join(","))
    }
}

impl Series {
    fn files(&self) -> u64 {
        self.catalogue.len().div_ceil(PROGRAMS_IN_A_FILE)
    }
}

impl Batch<'_> {
    /// How many programs it has.
    pub fn programs(&self) -> usize {
        (self.numbers.end - self.numbers.start) as usize
    }

    /// The edition that it needs, unless it is valid in both.
    pub fn edition(&self) -> Option<Edition> {
        self.series.edition
    }

    /// The file, which runs its programs one after another to a normal end.
    pub fn text(&self) -> String {
        let program = |number| instance(&self.series.catalogue.pattern(number), number);
        [ONE, self.series.prelude].concat() + &self.numbers.clone().map(program).collect::<String>()
    }

    /// `None` for a single program.
    pub(super) fn halves(&self) -> Option<[Self; 2]> {
        let (Range { start, end }, series) = (self.numbers.clone(), self.series);
        let middle = start.midpoint(end);
        (start < middle).then(|| [start..middle, middle..end].map(|numbers| Self { series, numbers }))
    }
}

fn instance(pattern: &str, number: u64) -> String {
    let mut text = format!("\n{}", pattern.replace('@', &number.to_string()));
    for zeros in 1..=pattern.matches('$').count() {
        text = text.replacen('$', &format!("1{}", "0".repeat(zeros)), 1);
    }
    text
}
