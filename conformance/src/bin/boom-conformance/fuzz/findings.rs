//! The folder of findings.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use boom_conformance::TestFile;
use boom_conformance::fuzz::{Discovery, Provenance};
use boom_driver::{Exit, complain};
use boom_syntax::{Edition, printable};

use crate::output::{self, counted, quoted};
use crate::report::CauseRecord;

const UNREDUCED: &str = "unreduced";
const UNSTEADY: &str = "unsteady";
const SHOWN_SEEDS: usize = 8;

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

    /// Writes a reduced finding as the test `name`, and says so.
    pub fn save(&self, name: &str, test: &TestFile) -> Result<(), Exit> {
        let path = write(&self.path, name, test)?;
        let lines = test.text.lines().filter(|line| !line.starts_with('#')).count();
        announce(&format!("wrote {} ({})", path.display(), counted(lines, "line")))
    }

    pub fn save_unsteady(&self, name: &str, test: &TestFile) -> Result<PathBuf, Exit> {
        write(&self.path.join(UNSTEADY), name, test)
    }
}

pub fn write(folder: &Path, name: &str, test: &TestFile) -> Result<PathBuf, Exit> {
    output::write_test(folder, name, test.text.as_bytes(), test.out.as_deref())
}

/// The files of one campaign. Each is written as soon as it is known, so that nothing is lost with the process.
pub struct Findings<'a> {
    folder: &'a Folder,
    /// The options that all seeds share.
    options: String,
    files: Mutex<Files>,
}

#[derive(Default)]
struct Files {
    /// By name, each program that was reduced.
    unreduced: BTreeMap<String, TestFile>,
    written: Vec<String>,
    unsteady: Vec<PathBuf>,
}

/// That of a seed's files, without an ending.
pub fn name(seed: u64, edition: Edition) -> String {
    format!("seed_{seed}_{edition}")
}

fn name_of(provenance: &Provenance) -> String {
    name(provenance.seed, provenance.edition)
}

impl<'a> Findings<'a> {
    pub fn new(folder: &'a Folder, options: String) -> Self {
        Self { folder, options, files: Mutex::default() }
    }

    fn files(&self) -> MutexGuard<'_, Files> {
        super::locked(&self.files)
    }

    fn with_command(&self, mut test: TestFile, Provenance { seed, edition, avoided, .. }: &Provenance) -> TestFile {
        let avoided: String = avoided.iter().map(|it| format!(" --avoid {}", quoted(&it.ids()))).collect();
        let command = format!("{} fuzz --seed {seed} --count 1 --edition {edition}", env!("CARGO_BIN_NAME"));
        test.note(&format!("To find it again: {command} {}{avoided}", self.options));
        test
    }

    /// Holds on to a program, in case its witness turns out to be the one that is shown.
    pub fn remember(&self, provenance: &Provenance, whole: TestFile) {
        self.files().unreduced.insert(name_of(provenance), self.with_command(whole, provenance));
    }

    pub fn add(&self, provenance: &Provenance, reduced: TestFile) -> Result<(), Exit> {
        let name = name_of(provenance);
        self.write_unreduced(&name)?;
        self.files().written.push(name.clone());
        self.folder.save(&name, &self.with_command(reduced, provenance))
    }

    fn write_unreduced(&self, name: &str) -> Result<(), Exit> {
        let folder = self.folder.path.join(UNREDUCED);
        self.files().unreduced.get(name).map_or(Ok(()), |whole| write(&folder, name, whole).map(drop))
    }

    pub fn add_unsteady(&self, provenance: &Provenance, whole: TestFile) -> Result<(), Exit> {
        let path = self.folder.save_unsteady(&name_of(provenance), &self.with_command(whole, provenance))?;
        announce(&format!("seed {} is unsteady; wrote {}", provenance.seed, path.display()))?;
        self.files().unsteady.push(path);
        Ok(())
    }

    /// Leaves one file for each discovery, and shows them. It says whether anything went wrong.
    pub fn conclude(&self, discoveries: &[Discovery]) -> Result<(String, Exit), Exit> {
        let mut text = String::new();
        for (number, Discovery { implementation, cause, test, provenance, seeds, .. }) in (1..).zip(discoveries) {
            self.write_unreduced(&name_of(provenance))?;
            let path = write(&self.folder.path, &name_of(provenance), &self.with_command(test.clone(), provenance))?;
            let mut seeds = seeds.clone();
            seeds.sort_unstable();
            let shown: Vec<_> = seeds.iter().take(SHOWN_SEEDS).map(u64::to_string).collect();
            let more = if seeds.len() > SHOWN_SEEDS { " …" } else { "" };
            let (path, count) = (printable(&path.to_string_lossy()), counted(seeds.len(), "seed"));
            let details = format!("{implementation}; {path}; {count}: {}{more}", shown.join(" "));
            text += &CauseRecord::new(implementation, cause, Vec::new()).in_full(number, &details);
        }
        let Files { written, unsteady, .. } = &*self.files();
        for name in written.iter().filter(|name| discoveries.iter().all(|it| name_of(&it.provenance) != **name)) {
            for folder in [self.folder.path.clone(), self.folder.path.join(UNREDUCED)] {
                // Not every test has both files.
                let _ = ["boom", "out"].map(|ending| fs::remove_file(folder.join(name).with_extension(ending)));
            }
        }
        if !unsteady.is_empty() {
            text += &format!("Not failing every time, and so not reduced: {}\n", counted(unsteady.len(), "program"));
            text.extend(unsteady.iter().map(|path| format!("  {}\n", printable(&path.to_string_lossy()))));
            text += "\n";
        }
        Ok((text, if discoveries.is_empty() && unsteady.is_empty() { Exit::Done } else { Exit::Failed }))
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

/// An interrupt needs no message.
pub fn cannot_run(error: io::Error) -> Exit {
    match error.kind() {
        io::ErrorKind::Interrupted => Exit::Failed,
        _ => complain(format_args!("cannot run a program: {error}")),
    }
}
