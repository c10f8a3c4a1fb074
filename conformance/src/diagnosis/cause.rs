//! A fault of an implementation, as it is reported.

use boom_reliance::{Construct, Nature};
use boom_spec::Rule;
use boom_syntax::{Edition, Source, printable};

use super::evidence::Evidence;
use super::message::headline;
use super::suspect::Suspect;
use super::symptom::Kind;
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
    pub(crate) fn new(evidence: &Evidence, suspect: &Suspect, witness: &Witness, attempts: Vec<usize>) -> Self {
        let constructs: Vec<_> = suspect.constructs.iter().map(|&id| evidence.construct(id).clone()).collect();
        let phrases: Vec<_> = constructs.iter().map(Construct::to_string).collect();
        let what = match phrases.first() {
            Some(_) if suspect.is_convincing => phrases.join(", with "),
            Some(first) => format!("some programs with {first}"),
            None if suspect.is_convincing => "every program tried".to_owned(),
            None => "this program".to_owned(),
        };
        let mismatch = witness.failure.mismatch.clone();
        let source = Source::new("", &witness.contents);
        Self {
            rule: blamed_rule(&constructs, suspect, witness),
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

/// That of the suspect. Where it is doubtful, or only says where something stands, what the test was about
/// says more.
fn blamed_rule(constructs: &[Construct], suspect: &Suspect, witness: &Witness) -> Rule {
    if witness.failure.symptom.kind == Kind::Misreports {
        return Rule::FailureRunTime;
    }
    let rules = || constructs.iter().map(Construct::rule);
    let relied_on = witness.reliance.rules();
    let subject = witness.cited.iter().copied().find(|rule| relied_on.contains(rule));
    let faults =
        witness.reliance.constructs().map(|(construct, _)| construct).filter(|it| it.nature() == Nature::Fault);
    let broken = constructs.iter().filter(|it| it.nature() == Nature::Fault).chain(faults).map(Construct::rule).next();
    let lead = rules().next().filter(|&rule| suspect.is_convincing && rule != Rule::GrammarExpression);
    let cited = rules().find(|rule| witness.cited.contains(rule));
    cited.or(broken).or(lead).or(subject).or(rules().next()).unwrap_or(Rule::GrammarProgram)
}
