//! Finding the programs under the paths of a command line, and naming them.

pub mod built_in;

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};
use std::{env, fs, io};

use boom_conformance::{Test, TestError, find_programs, suite_files};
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
    store: Store,
}

#[derive(Clone, Copy)]
enum Store {
    Disk,
    BuiltIn,
}

impl Entry {
    pub fn built_in(path: &Path) -> Self {
        Self { path: path.to_owned(), name: path.to_string_lossy().into_owned(), store: Store::BuiltIn }
    }

    pub fn contents(&self) -> io::Result<Vec<u8>> {
        self.read(&self.path)
    }

    /// The file of the same name with another ending.
    pub fn beside(&self, ending: &str) -> io::Result<Vec<u8>> {
        self.read(&self.path.with_extension(ending))
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        match self.store {
            Store::Disk => fs::read(path),
            Store::BuiltIn => suite_files().get(path).cloned().ok_or(io::ErrorKind::NotFound.into()),
        }
    }

    pub fn test(&self) -> Result<Test, TestError> {
        match self.store {
            Store::Disk => Test::read(&self.path),
            Store::BuiltIn => {
                let contents =
                    self.contents().map_err(|cause| TestError::Unreadable { path: self.path.clone(), cause })?;
                Test::from_files(&self.path, contents, self.beside("out").ok(), self.beside("twin").ok())
            }
        }
    }
}

/// Where the current folder has no suite, a path into one means the suite that this executable carries.
fn is_built_in(path: &Path) -> bool {
    path.starts_with(FOLDER) && fs::symlink_metadata(FOLDER).is_err()
}

/// Each program once, in order of name. A path that holds none is an error.
pub fn find(paths: &[PathBuf]) -> Result<Vec<Entry>, Exit> {
    let current = env::current_dir().unwrap_or_default();
    let (mut files, mut names, mut entries) = (HashSet::new(), HashSet::new(), Vec::new());
    for root in paths {
        if is_built_in(root) {
            if built_in::programs(root).next().is_none() {
                return Err(complain(format_args!("there is no {}, here or in the built-in suite", root.display())));
            }
            entries.extend(
                built_in::programs(root).filter(|&path| names.insert(path.clone())).map(|path| Entry::built_in(path)),
            );
            continue;
        }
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
                entries.push(Entry { name: printable(&name.to_string_lossy()), path, store: Store::Disk });
            }
        }
    }
    entries.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(entries)
}

/// Whether `path` is a folder of tests, and not a mere part of the suite.
pub fn is_whole(path: &Path) -> bool {
    if is_built_in(path) {
        return path == Path::new(FOLDER);
    }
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
