//! `boom-ref fmt FILE…`

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use boom_driver::{EditionOption, Exit, complain, write_stderr};
use boom_syntax::{Obstacle, Source, printable};

/// After this a diff is still right, but may not be the shortest.
const DIFF_TIME: Duration = Duration::from_secs(2);

#[derive(clap::Args)]
pub struct Arguments {
    /// The programs to rewrite, folders of them, or - to copy standard input to standard output
    #[arg(required = true, value_name = "FILE", value_hint = clap::ValueHint::AnyPath)]
    files: Vec<PathBuf>,

    /// Change nothing: show a diff, and exit with 1 if there is one
    #[arg(long)]
    check: bool,
}

pub fn run(arguments: &Arguments, edition: EditionOption) -> Result<(), Exit> {
    crate::programs::for_each(&arguments.files, |file| format_file(file, arguments, edition))
}

fn format_file(file: &Path, arguments: &Arguments, edition: EditionOption) -> Result<(), Exit> {
    let name = boom_driver::source_name(file);
    let original = boom_driver::read_bytes(file)?;
    let source = Source::new(&name, &original);
    let edition = edition.resolve(&source)?;
    let formatted = boom_syntax::format(&name, &original, edition).map_err(|refusal| {
        let diagnostics = match refusal.obstacle {
            // The checker has the same errors, and knows which are the edition's.
            Obstacle::Syntax => boom_checker::diagnose(&refusal.source, edition),
            _ => refusal.diagnostics,
        };
        boom_driver::report(&refusal.source, &diagnostics);
        write_stderr(&format!("{} is left as it was.\n", printable(&name)));
        Exit::Rejected
    })?;

    match (arguments.check, formatted == original) {
        (false, _) if file == Path::new("-") => boom_driver::print(formatted),
        (_, true) => Ok(()),
        (true, false) => boom_driver::print(diff(&source, &Source::new(&name, formatted))).and(Err(Exit::Failed)),
        (false, false) => {
            replace(file, &formatted).map_err(|error| complain(format_args!("cannot write {name}: {error}")))
        }
    }
}

fn diff(old: &Source, new: &Source) -> String {
    if old.text() == new.text() {
        return format!("{}: its line ends are of mixed kinds\n", printable(old.name()));
    }
    let diff = similar::TextDiff::configure().timeout(DIFF_TIME).diff_lines(old.text(), new.text());
    let unified = diff.unified_diff().header(old.name(), &format!("{} (formatted)", old.name())).to_string();
    unified.lines().map(|line| printable(line) + "\n").collect()
}

/// Puts the new contents in place in one step, through any symbolic link, with the same permissions.
fn replace(file: &Path, contents: &[u8]) -> io::Result<()> {
    let file = file.canonicalize()?;
    let metadata = file.metadata()?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    // The folder may allow what the file does not.
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let mut new = tempfile::NamedTempFile::new_in(file.parent().unwrap_or(Path::new("/")))?;
    new.write_all(contents)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only a privileged user may give a file away. Anyone else becomes its owner, as with an editor.
        let _ = fchown(new.as_file(), Some(metadata.uid()), Some(metadata.gid()));
    }
    new.as_file().set_permissions(metadata.permissions())?;
    new.as_file().sync_all()?;
    new.persist(file)?;
    Ok(())
}
