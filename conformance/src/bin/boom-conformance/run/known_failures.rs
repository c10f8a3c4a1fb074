//! The list of what one implementation is known to fail. It goes with a run of that one alone.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use boom_driver::{Exit, complain};
use boom_spec::Rule;

use crate::output::{self, counted};
use crate::report::{Status, TestRecord, TestResult};

const FORMAT_LINE: &str = "format 1";

/// How `--update` lists a new failure.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Granularity {
    /// By its path
    Tests,
    /// By the first rule that it cites
    Rules,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Entry {
    Rule(Rule),
    Test(String),
}

impl Entry {
    fn parse(line: &str) -> Result<Self, String> {
        match line.split_once(' ').map(|(kind, name)| (kind, name.trim())) {
            Some(("test", name)) => Ok(Self::Test(name.to_owned())),
            Some(("rule", id)) => Rule::from_id(id).map(Self::Rule).ok_or_else(|| format!("there is no rule {id:?}")),
            _ => Err("expected `test PATH`, `rule ID` or a `#` comment".to_owned()),
        }
    }

    /// The entries that would cover a test.
    fn covering(record: &TestRecord) -> impl Iterator<Item = Self> {
        let rules = record.rules.iter().map(|&rule| Self::Rule(rule));
        rules.chain([Self::Test(record.name.trim().to_owned())])
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rule(rule) => write!(f, "rule {rule}"),
            Self::Test(name) => write!(f, "test {name}"),
        }
    }
}

pub struct KnownFailures {
    path: PathBuf,
    /// Every line as it was written, so that an update keeps the comments and the order.
    lines: Vec<String>,
    entries: BTreeSet<Entry>,
}

impl KnownFailures {
    pub fn empty(path: &Path) -> Self {
        Self { path: path.to_owned(), lines: vec![FORMAT_LINE.to_owned()], entries: BTreeSet::new() }
    }

    pub fn read(path: &Path) -> Result<Self, Exit> {
        let wrong = |problem: String| complain(format_args!("{}: {problem}", path.display()));
        let text = fs::read_to_string(path).map_err(|error| wrong(format!("cannot read it: {error}")))?;
        let lines: Vec<_> = text.trim_start_matches('\u{FEFF}').lines().map(str::to_owned).collect();
        let numbered = (1..).zip(lines.iter().map(|line| line.trim()));
        let mut meaningful = numbered.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
        match meaningful.next() {
            Some((_, FORMAT_LINE)) => {}
            None => {
                let lines = [FORMAT_LINE.to_owned()].into_iter().chain(lines).collect();
                return Ok(Self { lines, ..Self::empty(path) });
            }
            Some((number, _)) => {
                return Err(wrong(format!("line {number}: this release reads lists that start with `{FORMAT_LINE}`")));
            }
        }
        let parse = |(number, line)| Entry::parse(line).map_err(|why| wrong(format!("line {number}: {why}")));
        let entries = meaningful.map(parse).collect::<Result<_, _>>()?;
        Ok(Self { path: path.to_owned(), lines, entries })
    }

    /// The entries that the run shows to be needless. Only a whole run can show that of a rule.
    pub fn stale_entries(&self, records: &[TestRecord], is_whole_run: bool) -> BTreeSet<String> {
        let mut all_passed = HashMap::new();
        for record in records.iter().filter(|record| result(record).status != Status::Skipped) {
            let passed = result(record).status == Status::Passed && result(record).is_conclusive;
            for entry in Entry::covering(record) {
                *all_passed.entry(entry).or_insert(true) &= passed;
            }
        }
        let judged = self.entries.iter().filter(|entry| is_whole_run || matches!(entry, Entry::Test(_)));
        judged.filter(|entry| all_passed.get(entry) == Some(&true)).map(Entry::to_string).collect()
    }

    /// Drops the stale entries, adds the new failures and saves the list.
    pub fn update(&mut self, stale: &BTreeSet<String>, records: &[TestRecord], by: Granularity) -> Result<(), Exit> {
        let is_stale = |entry: &Entry| stale.contains(&entry.to_string());
        self.entries.retain(|entry| !is_stale(entry));
        self.lines.retain(|line| Entry::parse(line.trim()).map_or(true, |entry| !is_stale(&entry)));

        let old_length = self.lines.len();
        for record in records.iter().filter(|record| is_excusable(record)) {
            let new = match by {
                Granularity::Rules => Entry::covering(record).next(),
                Granularity::Tests => Entry::covering(record).last(),
            };
            if let Some(entry) = new.filter(|_| !self.covers(record)) {
                self.lines.push(entry.to_string());
                self.entries.insert(entry);
            }
        }
        output::write_file(&self.path, self.lines.join("\n") + "\n")?;
        let added = counted(self.lines.len() - old_length, "line");
        let path = boom_syntax::printable(&self.path.to_string_lossy());
        output::print(&format!("{path}: {added} added, {} removed\n\n", stale.len()))
    }

    /// Marks the failures that the list covers.
    pub fn excuse(&self, records: &mut [TestRecord]) {
        for record in records.iter_mut().filter(|record| is_excusable(record) && self.covers(record)) {
            record.results[0].status = Status::KnownFailure;
        }
    }

    fn covers(&self, record: &TestRecord) -> bool {
        Entry::covering(record).any(|entry| self.entries.contains(&entry))
    }
}

fn result(record: &TestRecord) -> &TestResult {
    &record.results[0]
}

/// A broken test is not the implementation's failure, and must be mended.
fn is_excusable(record: &TestRecord) -> bool {
    record.program.is_some() && result(record).status == Status::Failed
}
