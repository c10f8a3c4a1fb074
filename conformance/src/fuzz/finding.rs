//! A disagreement, and the test that records it.

use std::collections::BTreeSet;

use boom_syntax::Edition;
use boom_syntax::ast::{ExprKind, Literal, StmtKind};

use super::check::Check;
use crate::format::writing;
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
    format!("{}\n# edition: {edition}\n", writing::UNCHECKED)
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
        let program = header(self.edition) + &self.shown;
        writing::with_expectations(&program, &self.expected, &format!("From {origin}, {}", self.summary))
    }
}
