//! The copy of the suite that this executable carries, and `boom-conformance export`.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use boom_driver::{Exit, complain};
use flate2::read::GzDecoder;

use super::FOLDER;
use crate::output::{self, counted};

/// By path, which starts at the suite's folder.
pub static FILES: LazyLock<BTreeMap<PathBuf, Vec<u8>>> =
    LazyLock::new(|| unpack().expect("the build script packed a well-formed archive"));

fn unpack() -> io::Result<BTreeMap<PathBuf, Vec<u8>>> {
    let packed: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/suite.tar.gz"));
    let read = |entry: io::Result<tar::Entry<_>>| {
        let (mut entry, mut contents) = (entry?, Vec::new());
        entry.read_to_end(&mut contents)?;
        Ok((Path::new(FOLDER).join(entry.path()?), contents))
    };
    tar::Archive::new(GzDecoder::new(packed)).entries()?.map(read).collect()
}

/// The programs at or below a path.
pub fn programs(root: &Path) -> impl Iterator<Item = &'static PathBuf> {
    FILES.keys().filter(move |path| path.starts_with(root) && path.extension().is_some_and(|ending| ending == "boom"))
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
    for (path, contents) in &*FILES {
        let path = draft.path().join(path);
        fs::create_dir_all(path.parent().unwrap_or(&path))?;
        fs::write(path, contents)?;
    }
    fs::rename(draft.path().join(FOLDER), &folder)
}
