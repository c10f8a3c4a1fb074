//! The programs that some arguments name.

use std::path::{Path, PathBuf};

use boom_driver::{Exit, complain};
use walkdir::{DirEntry, WalkDir};

/// Does `work` on each file, and on each `.boom` file in each folder. It goes on after a bad one, and ends as the
/// worst did.
pub fn for_each(arguments: &[PathBuf], mut work: impl FnMut(&Path) -> Result<(), Exit>) -> Result<(), Exit> {
    let mut worst = Ok(());
    for argument in arguments {
        let files =
            if argument.is_dir() && argument != Path::new("-") { within(argument) } else { vec![Ok(argument.clone())] };
        for file in files {
            worst = worst.max(file.and_then(|file| work(&file)));
        }
    }
    worst
}

/// Hidden files and folders are left out, and so are links.
fn within(folder: &Path) -> Vec<Result<PathBuf, Exit>> {
    let is_shown = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let is_program =
        |entry: &DirEntry| entry.file_type().is_file() && entry.path().extension().is_some_and(|end| end == "boom");
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_shown);
    let programs = entries.filter(|entry| entry.as_ref().map_or(true, is_program));
    let files: Vec<_> = programs.map(|entry| entry.map(DirEntry::into_path).map_err(complain)).collect();
    if files.is_empty() {
        vec![Err(complain(format_args!("there is no .boom file in {}", folder.display())))]
    } else {
        files
    }
}
