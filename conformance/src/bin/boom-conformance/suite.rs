//! Finding the programs under the paths of a command line, and naming them.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};
use std::{env, fs};

use boom_conformance::find_programs;
use boom_driver::{Exit, complain};
use boom_syntax::printable;

/// The folder of the suite, and the default path.
pub const FOLDER: &str = "spec-tests";

pub struct Entry {
    /// The path as it was found.
    pub path: PathBuf,
    /// What reports and lists of known failures call it. It starts at the suite's folder, wherever
    /// that is; for a file outside the suite it starts at the current folder.
    pub name: String,
}

/// Each program once, in order of name. A path that holds none is an error.
pub fn find(paths: &[PathBuf]) -> Result<Vec<Entry>, Exit> {
    let current = env::current_dir().unwrap_or_default();
    let (mut files, mut names, mut entries) = (HashSet::new(), HashSet::new(), Vec::new());
    for root in paths {
        let programs = find_programs(root).map_err(complain)?;
        if programs.is_empty() {
            return Err(complain(format_args!("{} holds no .boom files", root.display())));
        }
        for path in programs {
            let full = resolved(&path);
            if files.insert(full.clone()) {
                let short = within_suite(&full).or(full.strip_prefix(&current).ok());
                // Two copies of the suite would give two files one name.
                let name = short.filter(|short| names.insert(short.to_path_buf())).unwrap_or(&full);
                entries.push(Entry { name: printable(&name.to_string_lossy()), path });
            }
        }
    }
    entries.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(entries)
}

/// Whether `path` is a folder of tests, and not a mere part of the suite.
pub fn is_whole(path: &Path) -> bool {
    let full = fs::canonicalize(path).unwrap_or_default();
    full.is_dir() && within_suite(&full).is_none_or(|inner| inner == Path::new(FOLDER))
}

/// The absolute path. A file that is a link keeps its own name, since its `.out` goes by that.
fn resolved(file: &Path) -> PathBuf {
    let folder = Path::new(&Component::CurDir).join(file.parent().unwrap_or(file));
    match (fs::canonicalize(folder), file.file_name()) {
        (Ok(folder), Some(name)) => folder.join(name),
        _ => file.to_owned(),
    }
}

fn within_suite(path: &Path) -> Option<&Path> {
    let suite = path.ancestors().find(|folder| folder.ends_with(FOLDER))?;
    path.strip_prefix(suite.parent()?).ok()
}
