//! Keeps the `generated` folders equal to the tables.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fmt, fs, io};

use boom_spec::Chapter;

use crate::test_file::{Output, TestFile};

/// The `spec-tests` folder of the checkout that cargo is running in.
pub fn suite() -> io::Result<PathBuf> {
    env::var_os("CARGO_MANIFEST_DIR")
        .map(|package| Path::new(&package).join("../../spec-tests"))
        .filter(|suite| suite.is_dir())
        .ok_or_else(|| io::Error::other("cannot find spec-tests; use `cargo run -p boom-tables` in a checkout"))
}

/// A way in which the suite differs from the tables.
pub enum Change {
    Missing(Output),
    Stale(Output),
    Extra(PathBuf),
}

/// What it takes for the generated folders of `suite` to hold exactly `files`.
pub fn changes(suite: &Path, files: &[TestFile]) -> io::Result<Vec<Change>> {
    let mut present = BTreeSet::new();
    for chapter in Chapter::ALL {
        let generated = Path::new(chapter.id()).join("generated");
        if suite.join(&generated).is_dir() {
            list(suite, &generated, &mut present).map_err(at(&generated))?;
        }
    }
    let mut writes = Vec::new();
    for file in files.iter().flat_map(TestFile::outputs) {
        let path = Path::new(&file.path);
        if !present.remove(path) {
            writes.push(Change::Missing(file));
        } else if fs::read(suite.join(path)).map_err(at(path))? != file.text.as_bytes() {
            writes.push(Change::Stale(file));
        }
    }
    // Removals go first: where case is ignored, an extra file may be in a missing one's place.
    Ok(present.into_iter().map(Change::Extra).chain(writes).collect())
}

fn list(suite: &Path, folder: &Path, found: &mut BTreeSet<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(suite.join(folder))? {
        let entry = entry?;
        let path = folder.join(entry.file_name());
        if entry.file_type()?.is_dir() {
            list(suite, &path, found)?;
        } else {
            found.insert(path);
        }
    }
    Ok(())
}

impl Change {
    pub fn apply(&self, suite: &Path) -> io::Result<()> {
        match self {
            Self::Missing(file) | Self::Stale(file) => {
                let path = suite.join(&file.path);
                write(&path, &file.text).map_err(at(&path))
            }
            Self::Extra(path) => {
                fs::remove_file(suite.join(path)).map_err(at(path))?;
                // Only a folder that is now empty can be removed.
                for folder in path.ancestors().skip(1).take_while(|folder| folder.file_name().is_some()) {
                    if fs::remove_dir(suite.join(folder)).is_err() {
                        break;
                    }
                }
                Ok(())
            }
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing(file) => write!(f, "missing: {}", file.path),
            Self::Stale(file) => write!(f, "stale: {}", file.path),
            Self::Extra(path) => write!(f, "extra: {}", path.display()),
        }
    }
}

/// Writes beside `path` and renames, so that an interrupted run leaves no half of a test.
fn write(path: &Path, text: &str) -> io::Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let draft = path.with_extension("draft");
    fs::write(&draft, text)?;
    fs::rename(draft, path)
}

fn at(path: &Path) -> impl FnOnce(io::Error) -> io::Error {
    move |error| io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_file::Code;

    #[test]
    fn differences_are_found_and_mended_in_generated_folders_only() {
        let suite = env::temp_dir().join(format!("boom-tables-{}", std::process::id()));
        let files =
            ["fresh", "old", "absent"].map(|name| TestFile::new(Chapter::Type, name, "Nothing.", Code::default()));
        write(&suite.join(files[0].path()), &files[0].to_string()).unwrap();
        for other in [files[1].path(), "array/generated/left/over.boom", "array/written.boom"] {
            write(&suite.join(other), "println(1)").unwrap();
        }

        let found = changes(&suite, &files).unwrap();
        assert!(matches!(found[..], [Change::Extra(_), Change::Stale(_), Change::Missing(_)]));
        found.iter().for_each(|change| change.apply(&suite).unwrap());

        assert!(changes(&suite, &files).unwrap().is_empty());
        assert!(suite.join("array/written.boom").exists());
        assert!(!suite.join("array/generated").exists());
        fs::remove_dir_all(suite).unwrap();
    }
}
