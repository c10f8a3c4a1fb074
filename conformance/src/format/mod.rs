//! Tests: programs with expectations, as `spec-tests/README.md` describes them.

mod authors;
mod directive;
mod expectation;
mod misspelling;
pub(crate) mod writing;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{fs, io};

use boom_spec::Rule;
use boom_syntax::{Edition, Source};
use walkdir::WalkDir;

use self::expectation::{Expectation, Output};
use crate::observation::Reach;
use crate::study::Study;
use crate::{Ending, Mismatch, Observation, twin};

/// A program, and what every implementation must do with it.
#[derive(Debug)]
pub struct Test {
    contents: Vec<u8>,
    source: Source,
    expectation: Expectation,
    stated_twin: Option<Vec<u8>>,
    /// The first that was derived. It mostly serves in the other edition too.
    derived_twin: OnceLock<Option<Vec<u8>>>,
}

/// Why a file is not a test.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TestError {
    /// A file or folder cannot be read.
    #[error("cannot read {}: {cause}", path.display())]
    Unreadable {
        /// Which one.
        path: PathBuf,
        /// Why not.
        cause: io::Error,
    },
    /// A directive is wrong.
    #[error("line {line}: {problem}")]
    Directive {
        /// Its line, counted from 1.
        line: u32,
        /// What is wrong with it.
        problem: String,
    },
    /// The expectations as a whole are missing or contradict each other.
    #[error("{0}")]
    Expectations(&'static str),
}

impl Test {
    /// Reads a test's directives from its contents. `name` is what diagnostics call it.
    pub fn parse(name: &str, contents: impl Into<Vec<u8>>) -> Result<Self, TestError> {
        let contents = contents.into();
        let source = Source::new(name, &contents);
        let expectation = Expectation::from_directives(&contents, None)?;
        Ok(Self { contents, source, expectation, stated_twin: None, derived_twin: OnceLock::new() })
    }

    /// Reads a test from its file, and from the `.out` and `.twin` files beside it if there are any. The
    /// test may also be in the layout of the language's authors, which has no directives.
    pub fn read(path: &Path) -> Result<Self, TestError> {
        let beside = |ending| Some(path.with_extension(ending)).filter(|file| file.exists());
        let read_beside = |ending| beside(ending).map(|file| read_file(&file)).transpose();
        Self::from_files(path, read_file(path)?, read_beside("out")?, read_beside("twin")?)
    }

    /// Does as [`Test::read`] does, given the contents of the three files.
    pub fn from_files(
        path: &Path,
        contents: Vec<u8>,
        out_file: Option<Vec<u8>>,
        twin_file: Option<Vec<u8>>,
    ) -> Result<Self, TestError> {
        let source = Source::new(path.display().to_string(), &contents);
        let expectation = match authors::Kind::of(path, &source) {
            Some(kind) => kind.expectation(out_file)?,
            None => Expectation::from_directives(&contents, out_file)?,
        };
        Ok(Self { contents, source, expectation, stated_twin: twin_file, derived_twin: OnceLock::new() })
    }

    /// The bytes of the program, as they stand in its file.
    pub fn contents(&self) -> &[u8] {
        &self.contents
    }

    /// The decoded program.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The rules that it cites in `# rule:` and `# expect-error:`, once each, in order.
    pub fn rules(&self) -> &[Rule] {
        &self.expectation.rules
    }

    /// The editions in which it holds.
    pub fn editions(&self) -> impl Iterator<Item = Edition> + use<> {
        let only = self.expectation.edition;
        Edition::ALL.into_iter().filter(move |&edition| only.is_none_or(|only| only == edition))
    }

    /// How the program must end.
    pub fn ending(&self) -> &Ending {
        &self.expectation.ending
    }

    /// The output that it expects, or nothing if any will do.
    pub(crate) fn output(&self) -> &[u8] {
        match &self.expectation.output {
            Output::Exactly(output) | Output::IgnoringTrailingBlanks(output) => output,
            Output::Any => &[],
        }
    }

    /// For a test that expects a rejection, a legal program that differs from it in little but the fault. It is
    /// the one in the `.twin` file if that is legal, or else is derived from the test.
    pub fn twin(&self, edition: Edition) -> Option<Vec<u8>> {
        let Ending::Rejected(_) = self.ending() else { return None };
        let legal = |twin: &Option<Vec<u8>>| twin.clone().filter(|twin| twin::is_legal(twin, edition));
        let derive = || twin::derive(&self.source, edition).map(String::into_bytes);
        legal(&self.stated_twin).or_else(|| legal(self.derived_twin.get_or_init(derive))).or_else(derive)
    }

    /// The rules that an implementation must follow to pass it, as worked out from the program and from a run
    /// of the reference. For a rejected program, they include those of its twin.
    pub fn rules_relied_on(&self, edition: Edition) -> BTreeSet<Rule> {
        let rules = |contents: &[u8]| Study::of(contents, edition, Study::STEPS_OF_A_TEST).reliance.rules();
        let of_twin = self.twin(edition).map(|twin| rules(&twin));
        rules(&self.contents).into_iter().chain(of_twin.into_iter().flatten()).collect()
    }

    /// A run that passes.
    pub(crate) fn expected(&self) -> Observation {
        Observation {
            output: self.output().to_vec(),
            ending: self.ending().clone(),
            log: String::new(),
            reach: Reach::Run,
        }
    }

    /// Checks a run of this test's program against the expectations. A front end with no back end is
    /// judged only on whether it accepts the program.
    pub fn judge(&self, observed: &Observation) -> Result<(), Mismatch> {
        if observed.is_only_accepted() && !matches!(self.ending(), Ending::Rejected(_)) {
            return Ok(());
        }
        let find = |expected: &[u8], output: &[u8]| Mismatch::find((self.ending(), expected), output, observed);
        match &self.expectation.output {
            Output::Exactly(expected) => find(expected, &observed.output),
            Output::IgnoringTrailingBlanks(expected) => {
                find(&authors::trim_lines(expected), &authors::trim_lines(&observed.output))
            }
            Output::Any => find(&[], &[]),
        }
    }
}

/// The `.boom` files in a folder and below it, in order of name. A file stands for itself.
pub fn find_programs(path: &Path) -> Result<Vec<PathBuf>, TestError> {
    let mut programs = Vec::new();
    for entry in WalkDir::new(path).sort_by_file_name() {
        let entry = entry.map_err(|error| TestError::Unreadable {
            path: error.path().unwrap_or(path).to_owned(),
            cause: error.into_io_error().unwrap_or_else(|| io::Error::other("it links to itself")),
        })?;
        let is_program = entry.path().extension().is_some_and(|ending| ending == "boom");
        if (is_program || entry.depth() == 0) && !entry.path().is_dir() {
            programs.push(entry.into_path());
        }
    }
    Ok(programs)
}

fn read_file(path: &Path) -> Result<Vec<u8>, TestError> {
    // Reading a pipe or a device might never end.
    let read = |metadata: fs::Metadata| match metadata.is_file() {
        true => fs::read(path),
        false => Err(io::Error::other("it is not a regular file")),
    };
    let unreadable = |cause| TestError::Unreadable { path: path.to_owned(), cause };
    fs::metadata(path).and_then(read).map_err(unreadable)
}

/// The program without the comments that are directives, or look like one.
pub(crate) fn without_directives(program: &str) -> String {
    let cut = |line: &str| {
        let starts = line.match_indices('#').map(|(at, _)| at);
        let first = starts.rev().find(|&at| !matches!(directive::Directive::find(&line[at..]), Ok(None)));
        format!("{}\n", first.map_or(line, |at| line[..at].trim_end()))
    };
    program.lines().map(cut).collect()
}
