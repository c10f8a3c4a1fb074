//! Writes the tests in `spec-tests/*/generated/`. Their expectations come from [`model`], a reading of the
//! specification that shares no code with any implementation.

mod folder;
mod model;
mod tables;
mod test_file;

use std::process::ExitCode;
use std::{env, io};

use test_file::TestFile;

fn main() -> ExitCode {
    if env::args_os().len() > 1 {
        eprintln!("usage: cargo run -p boom-tables\nIt takes no arguments, and rewrites spec-tests/*/generated/.");
        return ExitCode::from(2);
    }
    match rewrite() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn rewrite() -> io::Result<()> {
    let suite = folder::suite()?;
    let mut files: Vec<TestFile> = Vec::new();
    for (name, table) in tables::ALL {
        let rows = table();
        println!("{:5}  {name}", rows.len());
        files.extend(rows);
    }
    let changes = folder::changes(&suite, &files)?;
    for change in &changes {
        change.apply(&suite)?;
    }
    println!("{:5}  tests, {} files written or removed", files.len(), changes.len());
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;
    use std::fmt::Debug;
    use std::hash::Hash;
    use std::sync::LazyLock;

    use super::*;

    static FILES: LazyLock<Vec<TestFile>> =
        LazyLock::new(|| tables::ALL.iter().flat_map(|(_, table)| table()).collect());

    fn assert_distinct<K: Debug + Eq + Hash>(key: impl Fn(&TestFile) -> K) {
        let mut seen = HashMap::new();
        for file in FILES.iter() {
            if let Some(other) = seen.insert(key(file), file.path()) {
                panic!("{other} and {} share {:?}", file.path(), key(file));
            }
        }
    }

    #[test]
    fn the_files_are_up_to_date() {
        let changes = folder::changes(&folder::suite().unwrap(), &FILES).unwrap();
        let first: Vec<String> = changes.iter().take(20).map(ToString::to_string).collect();
        assert!(
            changes.is_empty(),
            "{} files differ; run `cargo run -p boom-tables`\n{}",
            changes.len(),
            first.join("\n")
        );
    }

    #[test]
    fn no_two_files_have_the_same_code() {
        assert_distinct(TestFile::code_without_comments);
    }

    #[test]
    fn paths_are_distinct_and_portable() {
        assert_distinct(|file| file.path().to_owned());
        for file in FILES.iter() {
            // With no capitals, paths that are distinct are so on every file system.
            let portable = |c: char| c.is_ascii_lowercase() || "_/.".contains(c);
            assert!(file.path().chars().all(portable), "{}", file.path());
        }
    }

    #[test]
    fn each_file_expects_something_but_not_much() {
        for file in FILES.iter() {
            let expectations = file.to_string().matches("# expect").count();
            assert!((1..=test_file::MOST_EXPECTATIONS).contains(&expectations), "{} has {expectations}", file.path());
        }
    }
}
