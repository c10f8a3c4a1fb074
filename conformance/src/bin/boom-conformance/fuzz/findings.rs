//! Grouping findings and writing them down.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use boom_conformance::fuzz::Finding;
use boom_driver::{Exit, complain};
use boom_syntax::{Edition, printable};

use crate::output::{self, counted};

#[derive(clap::Args)]
pub struct Folder {
    /// Where findings are written; it is made when there is one
    #[arg(long = "out", value_name = "DIR", default_value = "findings")]
    path: PathBuf,
}

impl Folder {
    /// Finds out before a long run that its findings could not be saved.
    pub fn check(&self) -> Result<(), Exit> {
        output::check_folder(&self.path)
    }

    /// Writes a finding as the test `name`, and says so.
    pub fn save(&self, name: &str, origin: &str, finding: &Finding) -> Result<PathBuf, Exit> {
        let (text, out) = finding.to_test(origin);
        let path = output::write_test(&self.path, name, text.as_bytes(), out)?;
        announce(&format!("wrote {} ({})", path.display(), counted(finding.lines(), "line")))?;
        Ok(path)
    }
}

pub struct Findings<'a> {
    folder: &'a Folder,
    groups: Mutex<Vec<Group>>,
}

/// Findings that seem to have one cause. Only the first is written.
struct Group {
    first: Finding,
    path: PathBuf,
    seeds: Vec<u64>,
}

impl<'a> Findings<'a> {
    pub fn new(folder: &'a Folder) -> Self {
        Self { folder, groups: Mutex::default() }
    }

    pub fn add(&self, seed: u64, edition: Edition, finding: Finding) -> Result<(), Exit> {
        let mut groups = self.groups.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(group) = groups.iter_mut().find(|group| finding.repeats(&group.first)) {
            group.seeds.push(seed);
            return announce(&format!("seed {seed} repeats {}", group.path.display()));
        }
        let path = self.folder.save(&format!("seed_{seed}_{edition}"), &format!("seed {seed}"), &finding)?;
        groups.push(Group { first: finding, path, seeds: vec![seed] });
        Ok(())
    }

    pub fn report(self) -> (String, Exit) {
        let groups = self.groups.into_inner().unwrap_or_else(PoisonError::into_inner);
        let exit = if groups.is_empty() { Exit::Done } else { Exit::Failed };
        let mut text = counted(groups.len(), "finding") + "\n";
        for Group { first, path, mut seeds } in groups {
            seeds.sort_unstable();
            let seeds: Vec<_> = seeds.iter().map(u64::to_string).collect();
            let (count, seeds) = (counted(seeds.len(), "seed"), seeds.join(" "));
            text += &format!("  {}\n    {}\n    {count}: {seeds}\n", path.display(), first.summary());
        }
        (printable_lines(&text), exit)
    }
}

/// Prints a line while the progress bar may be showing. The bar comes back with its next step.
pub fn announce(line: &str) -> Result<(), Exit> {
    const CLEAR_LINE: &[u8] = b"\r\x1b[2K";
    if io::stderr().is_terminal() {
        let _ = io::stderr().write_all(CLEAR_LINE);
    }
    output::print(&(printable(line) + "\n"))
}

pub fn printable_lines(text: &str) -> String {
    text.lines().map(|line| printable(line) + "\n").collect()
}

/// An interrupt needs no message.
pub fn cannot_run(error: io::Error) -> Exit {
    match error.kind() {
        io::ErrorKind::Interrupted => Exit::Failed,
        _ => complain(format_args!("cannot run a program: {error}")),
    }
}
