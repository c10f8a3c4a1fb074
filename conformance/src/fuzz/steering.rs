//! Taking out of a generated program whatever is known to fail, so that the rest of it gets tried.
//!
//! The generator need know nothing of this. Each construct to be avoided says where it stands. There a plain
//! literal takes the place of an expression, or else a statement goes, and with it whatever then no longer checks.

use std::ops::Range;

use boom_checker::Type;
use boom_checker::program::{Expr, ExprKind, Program, Stmt, StmtKind};
use boom_syntax::{Edition, Source, Span};

use super::Avoidance;
use super::lead::Provenance;
use crate::diagnosis::Blame;
use crate::outline::{Edit, Outline, apply};
use crate::study::Study;

/// A generated program takes fewer. One that takes more has lost what ended a loop.
const MOST_STEPS: u64 = 5_000_000;
const MOST_ROUNDS: usize = 40;

/// An avoidance, with the grounds for it.
pub(super) struct Ban {
    pub avoidance: Avoidance,
    pub blame: Blame,
    /// The program that gave the reason, unless the avoidance was given at the start.
    pub reason: Option<Provenance>,
}

impl Ban {
    pub fn given(avoidance: Avoidance) -> Self {
        Self { avoidance, blame: Blame::Sure, reason: None }
    }
}

/// A valid program that ends.
pub(super) struct Steered {
    pub code: String,
    pub study: Study,
    /// Those that changed it. They alone give the same program again.
    pub avoided: Vec<Avoidance>,
    /// All that it is free of.
    pub heeded: Vec<Avoidance>,
}

/// `None` if nothing that prints or fails is left.
///
/// A doubtful suspect may be as common as `println`. If it emptied every program, no evidence could come to correct
/// it. So a program keeps the doubtful ones where it would otherwise be lost.
pub(super) fn steer(code: &str, edition: Edition, bans: &[Ban]) -> Option<Steered> {
    let heeding = |least: Blame| {
        let heeded = bans.iter().filter(|ban| ban.blame >= least);
        take_out(code.to_owned(), edition, heeded.map(|ban| ban.avoidance.clone()).collect())
    };
    match heeding(Blame::Doubtful) {
        None if bans.iter().any(|ban| ban.blame == Blame::Doubtful) => heeding(Blame::Sure),
        steered => steered,
    }
}

fn take_out(mut code: String, edition: Edition, avoidances: Vec<Avoidance>) -> Option<Steered> {
    let mut used = vec![false; avoidances.len()];
    for _ in 0..MOST_ROUNDS {
        let checked = boom_checker::check(&Source::new("", &code), edition);
        let Some(program) = checked.program else {
            let errors = checked.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
            code = delete(&code, edition, errors.map(|error| error.span).collect(), Vec::new())?;
            continue;
        };
        let study = Study::of(code.as_bytes(), edition, MOST_STEPS);
        let mut places = Vec::new();
        for (avoidance, is_used) in avoidances.iter().zip(&mut used) {
            let found = avoidance.places(&study.reliance);
            *is_used |= !found.is_empty();
            places.extend(found);
        }
        if places.is_empty() {
            let says_something =
                study.expected.as_ref().is_some_and(|run| !run.output.is_empty() || !run.log.is_empty());
            let avoided =
                avoidances.iter().zip(used).filter(|(_, is_used)| *is_used).map(|(it, _)| it.clone()).collect();
            return says_something.then_some(Steered { code, study, avoided, heeded: avoidances });
        }
        let expressions = expressions(&program);
        let (mut replacements, mut doomed) = (Vec::new(), Vec::new());
        for place in places {
            match replacement(&code, &expressions, place) {
                Some(edit) => replacements.push(edit),
                None => doomed.push(place),
            }
        }
        code = delete(&code, edition, doomed, replacements)?;
    }
    None
}

/// Every expression, each before those inside it.
fn expressions(program: &Program) -> Vec<&Expr> {
    let fields = program.classes.iter().flat_map(|class| class.statics.iter().chain(&class.fields));
    let mut all: Vec<&Expr> = fields.filter_map(|field| field.initialiser.as_ref()).collect();
    let mut waiting: Vec<&Stmt> =
        program.functions.iter().flat_map(|function| &function.body).chain(&program.body).collect();
    while let Some(statement) = waiting.pop() {
        match &statement.kind {
            StmtKind::Expr(expr) | StmtKind::Return(Some(expr)) => all.push(expr),
            StmtKind::Return(None) | StmtKind::Class(_) => {}
            StmtKind::If { branches, otherwise } => {
                all.extend(branches.iter().map(|branch| &branch.condition));
                waiting.extend(branches.iter().flat_map(|branch| &branch.body).chain(otherwise.iter().flatten()));
            }
            // A loop whose header has changed may never end, so there the whole loop goes.
            StmtKind::Loop(repeat) => waiting.extend(&repeat.body),
        }
    }
    let mut next = 0;
    while let Some(expr) = all.get(next) {
        all.extend(expr.operands());
        next += 1;
    }
    all
}

/// A plain literal for the innermost expression at `place` that can take one, and is none yet.
fn replacement(code: &str, expressions: &[&Expr], place: Span) -> Option<Edit> {
    let around = expressions.iter().rev().filter(|expr| expr.span.start <= place.start && place.end <= expr.span.end);
    around.into_iter().find_map(|expr| {
        let literal = plain_literal(&expr.ty)?;
        // Later code needs a declaration, so its value goes first.
        let value = match &expr.kind {
            ExprKind::Declare { value, .. } | ExprKind::Assign { value, .. } => Some(value.span),
            _ => None,
        };
        let span = value.into_iter().chain([expr.span]).find(|span| code[span.range()] != *literal)?;
        Some((span.range(), literal.to_owned()))
    })
}

fn plain_literal(ty: &Type) -> Option<&'static str> {
    Some(match ty {
        Type::Int => "2",
        Type::Long => "3L",
        Type::Float => "1.5",
        Type::Boolean => "true",
        Type::Char => "'c'",
        Type::String => "\"text\"",
        _ => return None,
    })
}

/// Makes `edits`, and deletes the statement or member at each place. A block that would be left empty takes its
/// header with it.
fn delete(code: &str, edition: Edition, places: Vec<Span>, mut edits: Vec<Edit>) -> Option<String> {
    let lines = Outline::with(code, edition, |outline| {
        let mut offsets: Vec<usize> = places.iter().map(|place| place.range().start).collect();
        let mut doomed: Vec<Range<usize>> = Vec::new();
        for siblings in outline.siblings.iter().rev() {
            let hit: Vec<_> = siblings.iter().filter(|lines| offsets.iter().any(|at| lines.contains(at))).collect();
            if hit.len() < siblings.len() {
                offsets.retain(|at| !hit.iter().any(|lines| lines.contains(at)));
                doomed.extend(hit.into_iter().cloned());
            }
        }
        offsets.is_empty().then_some(doomed)
    })??;
    edits.extend(lines.into_iter().map(|lines| (lines, String::new())));
    // Of two that start together the wider wins, and leaves the other out.
    edits.sort_by_key(|(range, _)| (range.start, std::cmp::Reverse(range.end)));
    Some(apply(code, edits))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn left_of(code: &str, suspects: &[(&str, Blame)]) -> Option<String> {
        let ban = |&(phrase, blame)| Ban { avoidance: Avoidance::new([phrase]), blame, reason: None };
        steer(code, Edition::Manual, &suspects.iter().map(ban).collect::<Vec<_>>()).map(|steered| steered.code)
    }

    #[test]
    fn a_doubtful_suspect_goes_only_if_something_is_left() {
        let code = "int n = 0\nprintln(n -= 1)\n";
        let (compound, printing) = ("the token `-=`", "`println`");
        let plain = Some("int n = 0\nprintln(2)\n".to_owned());
        assert_eq!(left_of(code, &[(compound, Blame::Doubtful)]), plain);
        assert_eq!(left_of(code, &[(compound, Blame::Sure), (printing, Blame::Doubtful)]), plain);
        assert_eq!(left_of(code, &[(printing, Blame::Sure)]), None);
    }
}
