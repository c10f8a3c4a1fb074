//! A fault of an implementation, as it is reported.

use boom_reliance::Construct;
use boom_spec::Rule;
use boom_syntax::{Edition, Source, printable};

use super::evidence::Evidence;
use super::grouping::Group;
use super::message::headline;
use super::witness::Witness;
use crate::format::writing;
use crate::{Mismatch, Observation, Test};

/// One fault, a program that shows it, and the tests that it accounts for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cause {
    /// The rule that the implementation breaks.
    pub rule: Rule,
    /// What it does wrong, in one line.
    pub summary: String,
    /// What a program needs in order to fail by it.
    pub constructs: Vec<Construct>,
    /// The smallest program found that fails by it.
    pub witness: Vec<u8>,
    /// The edition in which that program fails.
    pub edition: Edition,
    /// How it fails.
    pub mismatch: Mismatch,
    /// The line of the implementation's own that says most, if it says anything.
    pub message: Option<String>,
    /// The places, in the list of attempts, of those that failed by it.
    pub attempts: Vec<usize>,
}

impl Cause {
    pub(crate) fn new(evidence: &Evidence, group: &Group, witness: &Witness, attempts: Vec<usize>) -> Self {
        let constructs: Vec<_> = group.suspect.constructs.iter().map(|&id| evidence.construct(id).clone()).collect();
        let broken = constructs.iter().find(|it| it.is_fault()).map(Construct::rule);
        let cited = constructs.iter().map(Construct::rule).find(|rule| witness.cited.contains(rule)).or(broken);
        let phrases: Vec<_> = constructs.iter().map(Construct::to_string).collect();
        let (rule, what) = match constructs.first() {
            Some(first) if group.suspect.is_convincing => (cited.unwrap_or(first.rule()), phrases.join(", with ")),
            Some(first) => (cited.unwrap_or(first.rule()), format!("some programs with {first}")),
            None => (Rule::GrammarProgram, "this program".to_owned()),
        };
        let mismatch = witness.failure.mismatch.clone();
        let source = Source::new("", &witness.contents);
        Self {
            rule,
            summary: printable(&witness.failure.symptom.sentence(&what)),
            constructs,
            witness: witness.contents.clone(),
            edition: witness.edition,
            message: headline(&mismatch.log, source.text()).first().map(|line| line.trim().to_owned()),
            mismatch,
            attempts,
        }
    }

    /// The witness as a test: its bytes, and its `.out` file if comments cannot hold the output. `None` if
    /// directives would change what it is, as they do to a file in UTF-16 or without a last line end.
    pub fn to_test(&self) -> Option<(String, Option<Vec<u8>>)> {
        let code = str::from_utf8(&self.witness).ok().filter(|code| Source::new("", code).text() == *code)?;
        let is_plain = Test::parse("", code).is_err() && (code.is_empty() || code.ends_with('\n'));
        let program = format!("{}\n# rule: {}\n# edition: {}\n{code}", writing::UNCHECKED, self.rule, self.edition);
        let expected = is_plain.then(|| Observation::of_reference(&Source::new("", &program), self.edition))?;
        let (text, out) = writing::with_expectations(&program, &expected, &format!("The fault: {}", self.summary));
        let out = out.map(<[u8]>::to_vec);
        let test = Test::from_files("".as_ref(), text.clone().into(), out.clone(), None).ok()?;
        test.judge(&Observation::of_reference(test.source(), self.edition)).ok().map(|()| (text, out))
    }
}
