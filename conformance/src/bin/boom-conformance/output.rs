//! Writing to the terminal and to files.

use std::fmt::Display;
use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use boom_driver::{Exit, colour_of, complain};
use boom_syntax::{Colour, printable};
use clap::builder::styling::{AnsiColor, Style};
use tempfile::NamedTempFile;

pub const HEADING: Style = Style::new().bold();
pub const BAD: Style = AnsiColor::Red.on_default();
pub const GOOD: Style = AnsiColor::Green.on_default();
pub const QUIET: Style = Style::new().dimmed();

/// `text` in `style`, if standard output takes colour.
pub fn paint(style: Style, text: impl Display) -> String {
    match colour_of(&io::stdout()) {
        Colour::On => format!("{style}{text}{style:#}"),
        Colour::Off => text.to_string(),
    }
}

/// Each line of `text` after `margin`, in the style that `style_of` gives it.
pub fn block(margin: &str, text: &str, style_of: impl Fn(&str) -> Style) -> String {
    text.lines().map(|line| format!("{margin}{}\n", paint(style_of(line), line))).collect()
}

pub fn diff_style(line: &str) -> Style {
    match line.as_bytes().first() {
        Some(b'-') => BAD,
        Some(b'+') => GOOD,
        _ => Style::new(),
    }
}

/// One word of a shell command.
pub fn quoted(word: &str) -> String {
    // Only byte 0 cannot be quoted, and `printable` leaves none.
    shlex::try_quote(&printable(word)).unwrap_or_default().into_owned()
}

/// The same for a path, which must not pass for an option.
pub fn quoted_path(path: &Path) -> String {
    let text = path.to_string_lossy();
    quoted(&if text.starts_with('-') { format!("./{text}") } else { text.into_owned() })
}

/// `1 test`, `2 tests`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Writes to standard output. A reader that has seen enough, such as `head`, is no error.
pub fn print(text: &str) -> Result<(), Exit> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(complain(format_args!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Finds out before a long run that its result could not be saved.
pub fn check_writable(path: &Path) -> Result<(), Exit> {
    let result = match fs::metadata(path) {
        Ok(metadata) if metadata.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(metadata) if !metadata.is_file() => Ok(()),
        _ => draft_beside(path).map(drop),
    };
    result.map_err(|error| cannot_write(path, &error))
}

/// The same for a folder, which is made only when there is something to put in it.
pub fn check_folder(folder: &Path) -> Result<(), Exit> {
    let path = std::path::absolute(folder).map_err(|error| cannot_write_in(folder, &error))?;
    let nearest = path.ancestors().find(|folder| folder.exists()).unwrap_or(&path);
    NamedTempFile::new_in(nearest).map(drop).map_err(|error| cannot_write_in(folder, &error.kind().into()))
}

/// Writes `NAME.boom`, and `NAME.out` if there is to be one. Gives the path of the first.
pub fn write_test(folder: &Path, name: &str, program: &[u8], out: Option<&[u8]>) -> Result<PathBuf, Exit> {
    let (path, out_path) = (folder.join(format!("{name}.boom")), folder.join(format!("{name}.out")));
    fs::create_dir_all(folder).map_err(|error| cannot_write_in(folder, &error))?;
    match out {
        Some(out) => write_file(&out_path, out)?,
        // It belongs to the test that this one replaces.
        None if out_path.exists() => fs::remove_file(&out_path).map_err(|error| cannot_write(&out_path, &error))?,
        None => {}
    }
    write_file(&path, program).map(|()| path)
}

fn cannot_write_in(folder: &Path, error: &io::Error) -> Exit {
    complain(format_args!("cannot write in {}: {error}", folder.display()))
}

/// Replaces a file whole or not at all. A device or a pipe is written to in place.
pub fn write_file(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), Exit> {
    let contents = contents.as_ref();
    let write = || {
        let old = fs::metadata(path).ok();
        if old.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return fs::write(path, contents);
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let mut draft = draft_beside(&target)?;
        draft.write_all(contents)?;
        if let Some(old) = old {
            draft.as_file().set_permissions(old.permissions())?;
        }
        draft.persist(target).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(|error| cannot_write(path, &error))
}

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    // The umask narrows this, as it does for any new file.
    let draft = tempfile::Builder::new().permissions(Permissions::from_mode(0o666)).tempfile_in(folder);
    // The full error would name the draft, which means nothing to the user.
    draft.map_err(|error| error.kind().into())
}

fn cannot_write(path: &Path, error: &io::Error) -> Exit {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
        _ => error.to_string(),
    };
    complain(format_args!("cannot write {}: {cause}", path.display()))
}
