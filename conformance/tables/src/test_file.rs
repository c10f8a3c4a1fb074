//! One test, in the format of `spec-tests/README.md`.

use std::collections::BTreeSet;
use std::fmt;

use boom_spec::{Chapter, Exception, Rule};

/// More would make a failure hard to read, and let one fault hide many cases.
pub const MOST_EXPECTATIONS: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edition {
    Manual,
    Final,
}

struct Line {
    code: String,
    comment: Option<String>,
}

/// Lines of a program with their expectations, and the rules that those rest on.
#[derive(Default)]
pub struct Code {
    lines: Vec<Line>,
    rules: BTreeSet<Rule>,
    details: BTreeSet<Rule>,
}

impl Code {
    /// Adds one or more lines that expect nothing.
    pub fn add(&mut self, text: impl AsRef<str>) {
        self.lines.extend(text.as_ref().lines().map(|code| Line { code: code.to_owned(), comment: None }));
    }

    /// Adds a line that is only a comment.
    pub fn note(&mut self, comment: &str) {
        self.remark("", comment.to_owned());
    }

    fn remark(&mut self, code: impl Into<String>, comment: String) {
        self.lines.push(Line { code: code.into(), comment: Some(comment) });
    }

    /// Adds a line that prints `expression`, which must show as `text`.
    pub fn print(&mut self, expression: &str, text: &str) {
        self.expect(format!("println({expression})"), text);
    }

    /// Adds a line that expects `text` as the next line of output. `code` may be empty.
    pub fn expect(&mut self, code: impl Into<String>, text: &str) {
        let space = if text.is_empty() { "" } else { " " };
        self.remark(code, format!("expect:{space}{text}"));
    }

    /// Adds the line on which the program fails.
    pub fn fail(&mut self, code: impl Into<String>, error: Exception) {
        self.remark(code, format!("expect-runtime-error: {error}"));
        self.cite([error.rule()]);
    }

    /// Adds the line at which the program is rejected.
    pub fn reject(&mut self, code: impl Into<String>, rule: Rule) {
        self.add(code.into());
        self.reject_last(rule);
    }

    /// Makes the last line so far the one at which the program is rejected.
    pub fn reject_last(&mut self, rule: Rule) {
        self.lines.last_mut().expect("there is a line").comment = Some(format!("expect-error: {rule}"));
        self.cite([rule]);
    }

    pub fn cite(&mut self, rules: impl IntoIterator<Item = Rule>) {
        self.rules.extend(rules);
    }

    /// Cites rules that settle a detail of the others. They are listed last, since reports go by a test's first rule.
    pub fn cite_details(&mut self, rules: impl IntoIterator<Item = Rule>) {
        self.details.extend(rules);
    }

    pub fn append(&mut self, other: Self) {
        self.lines.extend(other.lines);
        self.rules.extend(other.rules);
        self.details.extend(other.details);
    }

    /// Adds a header, and `body` one level deeper.
    pub fn block(&mut self, header: &str, body: Self) {
        self.add(header);
        self.indent(body);
    }

    /// Adds `body` one level deeper.
    pub fn indent(&mut self, mut body: Self) {
        body.lines.iter_mut().for_each(|line| line.code.insert(0, '\t'));
        self.append(body);
    }
}

pub struct TestFile {
    path: String,
    sentence: String,
    edition: Option<Edition>,
    code: Code,
    twin: Option<String>,
}

/// A file of the suite.
pub struct Output {
    /// Its path inside `spec-tests`.
    pub path: String,
    pub text: String,
}

impl TestFile {
    /// A test for both editions. `name` is its path inside the chapter's generated folder, without `.boom`.
    pub fn new(chapter: Chapter, name: &str, sentence: &str, code: Code) -> Self {
        Self {
            path: format!("{}/generated/{name}.boom", chapter.id()),
            sentence: sentence.to_owned(),
            edition: None,
            code,
            twin: None,
        }
    }

    pub fn only_in(self, edition: Option<Edition>) -> Self {
        Self { edition, ..self }
    }

    /// States the legal twin of a rejected program.
    pub fn with_twin(self, twin: String) -> Self {
        Self { twin: Some(twin), ..self }
    }

    /// Its own file, and that of any twin.
    pub fn outputs(&self) -> impl Iterator<Item = Output> {
        let twin = self.twin.clone().map(|text| Output { path: self.path.replace(".boom", ".twin"), text });
        [Output { path: self.path.clone(), text: self.to_string() }].into_iter().chain(twin)
    }

    /// Its path inside `spec-tests`.
    #[cfg(test)]
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The rules that it cites, in order. A test for `final` alone cites that side of each difference too.
    fn rules(&self) -> impl Iterator<Item = Rule> {
        let Code { rules, details, .. } = &self.code;
        let mut details = details.clone();
        if matches!(self.edition, Some(Edition::Final)) {
            details.extend(rules.iter().copied().filter_map(final_side));
        }
        rules.iter().copied().chain(details.into_iter().filter(|rule| !rules.contains(rule)))
    }

    #[cfg(test)]
    pub fn code_without_comments(&self) -> Vec<String> {
        self.code.lines.iter().map(|line| line.code.clone()).filter(|code| !code.trim().is_empty()).collect()
    }
}

/// The rule by which `final` allows what `rule` forbids in `manual`.
fn final_side(rule: Rule) -> Option<Rule> {
    match rule {
        Rule::EditionNestedArrays => Some(Rule::EditionFinalNestedArrays),
        Rule::EditionNullComparison => Some(Rule::EditionFinalNullComparison),
        Rule::EditionOperatorCharacters => Some(Rule::EditionFinalOperatorCharacters),
        Rule::EditionStringConversion => Some(Rule::EditionFinalStringConversion),
        Rule::EditionWidening => Some(Rule::EditionFinalWidening),
        _ => None,
    }
}

impl fmt::Display for TestFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "# {}", self.sentence)?;
        writeln!(f, "# Generated by `cargo run -p boom-tables`; do not edit.")?;
        let ids: Vec<&str> = self.rules().map(Rule::id).collect();
        for ids in ids.chunks(4) {
            writeln!(f, "# rule: {}", ids.join(", "))?;
        }
        match self.edition {
            Some(Edition::Manual) => writeln!(f, "# edition: manual")?,
            Some(Edition::Final) => writeln!(f, "# edition: final")?,
            None => {}
        }
        self.code.lines.iter().try_for_each(|Line { code, comment }| match comment {
            Some(comment) if code.trim().is_empty() => writeln!(f, "{code}# {comment}"),
            Some(comment) => writeln!(f, "{code}  # {comment}"),
            None => writeln!(f, "{code}"),
        })
    }
}
