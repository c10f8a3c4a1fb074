//! Finding tests in the suite that this executable carries, and `boom-conformance export`.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use boom_conformance::suite_files;
use boom_driver::{Exit, complain};

use super::FOLDER;
use crate::output::{self, counted};

/// The programs at or below a path.
pub fn programs(root: &Path) -> impl Iterator<Item = &'static PathBuf> {
    suite_files()
        .keys()
        .filter(move |path| path.starts_with(root) && path.extension().is_some_and(|ending| ending == "boom"))
}

#[derive(clap::Args)]
pub struct Arguments {
    /// A new or empty folder. Tests keep the names that reports give them if it is called spec-tests
    #[arg(value_name = "DIR", default_value = FOLDER)]
    folder: PathBuf,
}

pub fn export(Arguments { folder }: &Arguments) -> Result<Exit, Exit> {
    let shown = folder.display();
    if fs::read_dir(folder).map_or(folder.exists(), |mut entries| entries.next().is_some()) {
        return Err(complain(format_args!("{shown} is already there; name a new or empty folder")));
    }
    write_whole(folder).map_err(|error| complain(format_args!("cannot write {shown}: {}", error.kind())))?;
    let tests = counted(programs(FOLDER.as_ref()).count(), "test");
    output::print(&format!("wrote {tests} to {}\n", boom_syntax::printable(&shown.to_string())))?;
    Ok(Exit::Done)
}

/// Half a suite would pass for a whole one, so it gets its name only when it is complete.
fn write_whole(folder: &Path) -> io::Result<()> {
    let folder = std::path::absolute(folder)?;
    let parent = folder.parent().unwrap_or(&folder);
    fs::create_dir_all(parent)?;
    let draft = tempfile::tempdir_in(parent)?;
    for (path, contents) in suite_files() {
        let path = draft.path().join(path);
        fs::create_dir_all(path.parent().unwrap_or(&path))?;
        fs::write(path, contents)?;
    }
    fs::rename(draft.path().join(FOLDER), &folder)
}
