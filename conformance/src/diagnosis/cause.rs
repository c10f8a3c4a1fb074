//! A fault of an implementation, as it is reported.

use boom_reliance::{Construct, Nature};
use boom_spec::Rule;
use boom_syntax::{Edition, Source, printable};

use super::evidence::Evidence;
use super::message::headline;
use super::suspect::Suspect;
use super::symptom::Kind;
use super::witness::Witness;
use crate::{Mismatch, Test, TestFile};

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
        let named = if suspect.is_convincing { &constructs[..] } else { constructs.get(..1).unwrap_or_default() };
        let phrases: Vec<_> = named.iter().map(Construct::to_string).collect();
        let what = match phrases.first() {
            Some(_) if suspect.is_convincing => phrases.join(", with "),
            Some(first) => format!("some programs with {first}"),
            None if suspect.is_convincing => "every program tried".to_owned(),
            None => "this program".to_owned(),
        };
        let rule = blamed_rule(&constructs, suspect, witness);
        let summary = witness.failure.symptom.sentence(&what, named);
        Self {
            constructs,
            attempts,
            ..Self::of_program(rule, &summary, &witness.contents, witness.edition, &witness.failure.mismatch)
        }
    }

    pub(crate) fn of_program(rule: Rule, summary: &str, program: &[u8], edition: Edition, mismatch: &Mismatch) -> Self {
        let message =
            headline(&mismatch.log, Source::new("", program).text()).first().map(|line| line.trim().to_owned());
        let (summary, witness, mismatch) = (printable(summary), program.to_vec(), mismatch.clone());
        Self { rule, summary, constructs: Vec::new(), witness, edition, mismatch, message, attempts: Vec::new() }
    }

    /// The witness as a test. `None` if directives would change what it is, as they do to a file in UTF-16 or
    /// without a last line end.
    pub fn to_test(&self) -> Option<TestFile> {
        let code = str::from_utf8(&self.witness).ok().filter(|code| Source::new("", code).text() == *code)?;
        let is_plain = Test::parse("", code).is_err() && (code.is_empty() || code.ends_with('\n'));
        let mut test = is_plain.then(|| TestFile::recorded(code, self.edition, Some(self.rule)))?;
        test.note(&format!("The fault: {}", self.summary));
        self.message.iter().for_each(|message| test.note(&format!("The message: {message}")));
        Some(test)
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
