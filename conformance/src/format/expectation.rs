//! What a test's directives add up to.

use std::collections::BTreeSet;

use boom_spec::Rule;
use boom_syntax::{Edition, Source};

use super::TestError;
use super::directive::Directive;
use crate::{Ending, Fault};

#[derive(Debug)]
pub(super) struct Expectation {
    pub rules: Vec<Rule>,
    pub edition: Option<Edition>,
    pub output: Output,
    pub ending: Ending,
}

#[derive(Debug)]
pub(super) enum Output {
    Exactly(Vec<u8>),
    IgnoringTrailingBlanks(Vec<u8>),
    Any,
}

impl Expectation {
    pub fn from_directives(contents: &[u8], out_file: Option<Vec<u8>>) -> Result<Self, TestError> {
        let source = &decode_whole(contents);
        let mut directives = Directives::default();
        for (line, text) in (1..).zip(source.text().lines()) {
            let wrong = |problem| TestError::Directive { line, problem };
            if let Some(directive) = Directive::find(text).map_err(wrong)? {
                directives.add(directive, line, source).map_err(|why| wrong(why.to_owned()))?;
            }
        }
        directives.finish(out_file).map_err(TestError::Expectations)
    }
}

/// The front end stops at malformed UTF-16, but a test of that has its directive after the fault.
fn decode_whole(contents: &[u8]) -> Source {
    let (pairs, _odd_byte) = contents.as_chunks();
    let unit = match pairs.first() {
        Some([0xFF, 0xFE]) => u16::from_le_bytes,
        Some([0xFE, 0xFF]) => u16::from_be_bytes,
        _ => return Source::new("", contents),
    };
    let units: Vec<_> = pairs.iter().copied().map(unit).collect();
    Source::new("", String::from_utf16_lossy(&units))
}

#[derive(Default)]
struct Directives {
    rules: Vec<Rule>,
    edition: Option<Edition>,
    output: Option<Vec<u8>>,
    failure: Option<Ending>,
    faults: BTreeSet<Fault>,
}

impl Directives {
    fn add(&mut self, directive: Directive, line: u32, source: &Source) -> Result<(), &'static str> {
        match directive {
            Directive::Rules(rules) => rules.into_iter().for_each(|rule| self.cite(rule)),
            Directive::Output(text) => {
                self.output.get_or_insert_default().extend(text.bytes().chain([b'\n']));
            }
            Directive::RuntimeError(_) if self.failure.is_some() => {
                return Err("a program can end in only one run-time error");
            }
            Directive::RuntimeError(exception) => {
                self.failure = Some(Ending::Failed { exception, line: Some(line) });
            }
            Directive::Error(rule) => {
                self.cite(rule);
                self.faults.insert(Fault { line, rule });
            }
            Directive::Edition(_) if self.edition.is_some() => {
                return Err("the edition is already given");
            }
            Directive::Edition(edition) if Edition::declared_in(source) != Some(edition) => {
                return Err("`# edition:` must be a comment of its own, before the first line of code");
            }
            Directive::Edition(edition) => self.edition = Some(edition),
        }
        Ok(())
    }

    fn cite(&mut self, rule: Rule) {
        if !self.rules.contains(&rule) {
            self.rules.push(rule);
        }
    }

    fn finish(self, out_file: Option<Vec<u8>>) -> Result<Expectation, &'static str> {
        if self.output.is_some() && out_file.is_some() {
            return Err("the test has both `# expect:` lines and a `.out` file");
        }
        let output = self.output.or(out_file);
        let runs = output.is_some() || self.failure.is_some();
        let ending = match (runs, !self.faults.is_empty()) {
            (true, false) => self.failure.unwrap_or(Ending::Finished),
            (false, true) => Ending::Rejected(Some(self.faults)),
            (true, true) => {
                return Err("a rejected program does not run, so it has no output or run-time error");
            }
            (false, false) => {
                return Err("the test expects nothing: it has no `# expect` line and no `.out` file");
            }
        };
        let output = Output::Exactly(output.unwrap_or_default());
        Ok(Expectation { rules: self.rules, edition: self.edition, output, ending })
    }
}
