//! A disagreement, and the test that records it.

use std::collections::BTreeSet;
use std::fmt::Write;

use boom_syntax::ast::{ExprKind, Literal, StmtKind};
use boom_syntax::{Edition, printable};

use super::check::Check;
use crate::outline::Outline;
use crate::{Breakdown, Ending, Mismatch, MismatchKind, Observation};

/// A program with which something went wrong.
#[derive(Clone, Debug)]
pub struct Finding {
    pub(super) check: Check,
    pub(super) edition: Edition,
    /// The program that the check was given, without a header.
    pub(super) code: String,
    /// The program that went wrong. A check of the front end makes it by changing `code`.
    pub(super) shown: String,
    pub(super) expected: Observation,
    pub(super) symptom: Symptom,
    pub(super) summary: String,
}

/// The kind of a failure, which reduction must keep.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Symptom {
    kind: MismatchKind,
    /// How the runs ended, where that is what matters, without any line.
    expected: Option<Ending>,
    observed: Option<Ending>,
}

impl Symptom {
    pub fn new(mismatch: &Mismatch, expected: &Ending, observed: &Ending) -> Self {
        let placeless = |ending: &Ending| match *ending {
            Ending::Failed { exception, .. } => Ending::Failed { exception, line: None },
            Ending::Rejected(_) => Ending::Rejected(None),
            _ => ending.clone(),
        };
        let by_ending = mismatch.kind == MismatchKind::Ending;
        // What a program would have done after a crash is beside the point.
        let ran_to_an_end = matches!(observed, Ending::Finished | Ending::Failed { .. });
        Self {
            kind: mismatch.kind,
            expected: (by_ending && ran_to_an_end).then(|| placeless(expected)),
            observed: by_ending.then(|| placeless(observed)),
        }
    }

    pub fn is_hang(&self) -> bool {
        matches!(self.observed, Some(Ending::Broke { cause: Breakdown::TimeLimit, .. }))
    }
}

/// The lines above a finding's code. Every run has them, so the lines that it reports are those of the file.
pub(super) fn header(edition: Edition) -> String {
    format!("# UNCHECKED: check the expectation against the specification, and cite its rules.\n# edition: {edition}\n")
}

impl Finding {
    /// Who went wrong and how, in one line.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// How many lines of code the program has.
    pub fn lines(&self) -> usize {
        self.shown.lines().count()
    }

    /// Whether this is likely the same fault as `earlier`: it fails in the same way, and has every
    /// construct that `earlier` needs. That says something only when both are reduced.
    pub fn repeats(&self, earlier: &Self) -> bool {
        let is_alike = (&self.check, &self.symptom) == (&earlier.check, &earlier.symptom);
        is_alike && self.constructs().is_superset(&earlier.constructs())
    }

    fn constructs(&self) -> BTreeSet<String> {
        let list = |outline: &Outline| {
            let expressions = outline.expressions.iter().map(|expr| match &expr.kind {
                ExprKind::Binary(it) | ExprKind::Update(it) => it.operator.text(),
                ExprKind::Logical { operator, .. } => operator.text(),
                ExprKind::Call(call) if !outline.text.contains(&format!("def {}(", call.name.text)) => call.name.text,
                ExprKind::Literal(Literal::Long(_)) => "long",
                ExprKind::Literal(Literal::Float(_)) => "float",
                ExprKind::Literal(Literal::Char(_)) => "char",
                ExprKind::Literal(Literal::String(_)) => "string",
                ExprKind::Array(_) | ExprKind::Default(_) | ExprKind::Index { .. } => "array",
                ExprKind::New(_) | ExprKind::Field { .. } | ExprKind::StaticField { .. } => "class",
                ExprKind::Call(_) | ExprKind::MethodCall { .. } => "call",
                ExprKind::Assign { .. } => "=",
                ExprKind::Null => "NULL",
                _ => "",
            });
            let loops = outline.statements.iter().filter(|it| matches!(it.kind, StmtKind::Loop(_))).map(|_| "loop");
            expressions.chain(loops).map(str::to_owned).collect()
        };
        Outline::with(&self.code, self.edition, list).unwrap_or_default()
    }

    /// The finding as a test: its text, and its `.out` file if comments cannot hold the output. `origin`
    /// says where the program came from.
    pub fn to_test(&self, origin: &str) -> (String, Option<&[u8]>) {
        let mut text = String::new();
        for (line, code) in (1..).zip((header(self.edition) + &self.shown).lines()) {
            text += code;
            let _ = match &self.expected.ending {
                Ending::Failed { exception, line: at } if *at == Some(line) => {
                    write!(text, "  # expect-runtime-error: {exception}")
                }
                Ending::Rejected(Some(faults)) => match faults.iter().find(|fault| fault.line == line) {
                    Some(fault) => write!(text, "  # expect-error: {}", fault.rule),
                    None => Ok(()),
                },
                _ => Ok(()),
            };
            text.push('\n');
        }

        let output = &self.expected.output[..];
        let is_plain = |text: &&str| {
            let has_controls = text.contains(|it: char| it.is_control() && it != '\n');
            !has_controls && !text.contains(" \n") && (text.is_empty() || text.ends_with('\n'))
        };
        // A test must expect something, if only an empty file.
        let says_nothing = output.is_empty() && self.expected.ending == Ending::Finished;
        let comments = str::from_utf8(output).ok().filter(is_plain).filter(|_| !says_nothing);
        for line in comments.unwrap_or_default().lines() {
            text += format!("# expect: {line}").trim_end_matches(' ');
            text.push('\n');
        }
        // A `#` in the note could start a directive.
        let note = printable(&format!("{origin}, {}", self.summary)).replace(['#', '\n'], " ");
        (format!("{text}# From {note}\n"), comments.is_none().then_some(output))
    }
}
