//! Changes within one line.

use std::collections::HashSet;

use boom_syntax::Span;
use boom_syntax::ast::{Arithmetic, Expr, ExprKind, Operator, StmtKind};

use super::Change;
use super::signatures::{fields_of, without_item};
use crate::outline::{Outline, roots, subtree};

/// One or two of each type. The checker finds out which of them fit.
const LITERALS: &[&str] = &["0", "1", "0L", "1L", "0.0", "1.0", "true", "false", "'a'", "\"\"", "\"a\"", "NULL", "[]"];

/// How many parts of one statement are tried, outermost first.
const MOST_PARTS: usize = 24;

/// Puts in place of a statement the printing of one of its parts, which gets rid of all that carried
/// a wrong value from there to the output.
pub fn print_part(outline: &Outline) -> Vec<Change> {
    let mut changes = Vec::new();
    for statement in &outline.statements {
        let parts = roots(statement).into_iter().flat_map(subtree).take(MOST_PARTS);
        let parts = parts.filter(|part| !matches!(part.kind, ExprKind::Literal(_) | ExprKind::Parenthesised(_)));
        let mut printed: Vec<_> = parts.map(|part| outline.slice(part.span).to_owned()).collect();
        // A function of one argument may be there only to print its elements or fields.
        if let StmtKind::Expr(root) = &statement.kind
            && let ExprKind::Call(call) = &root.kind
            && let [whole] = &call.arguments[..]
        {
            let whole = outline.slice(whole.span);
            printed.extend((0..3).map(|index| format!("{whole}[{index}]")));
            let fields = outline.classes.iter().flat_map(|class| fields_of(class));
            printed.extend(fields.map(|field| format!("{whole}.{}", field.name.text)));
        }
        let (lines, tabs) = (outline.statement_lines(statement), outline.indentation(statement.span));
        changes.extend(printed.into_iter().map(|part| vec![(lines.clone(), format!("{tabs}println({part})\n"))]));
    }
    changes
}

/// Puts a literal or one of its own parts in place of an expression, and shortens array literals.
pub fn simplify(outline: &Outline) -> Vec<Change> {
    let divisors: HashSet<_> = outline.expressions.iter().filter_map(|expr| divisor(expr)).collect();
    let mut changes = Vec::new();
    for expr in &outline.expressions {
        let inner = expr.operands().into_iter().map(|part| outline.slice(part.span));
        let mut replacements: Vec<_> = inner.chain(LITERALS.iter().copied()).collect();
        // A zero divisor in code that does not run would keep that code from being lifted to where it does.
        replacements.sort_by_key(|text| divisors.contains(&expr.span) && ["0", "0L", "0.0"].contains(text));
        changes.extend(replacements.into_iter().map(|text| vec![(expr.span.range(), text.to_owned())]));
        if let ExprKind::Array(elements) = &expr.kind {
            let spans: Vec<Span> = elements.iter().map(|element| element.span).collect();
            if let [.., last] = spans[..] {
                let half = spans[(spans.len() - 1) / 2];
                changes.push(vec![(half.range().end..last.range().end, String::new())]);
            }
            changes.extend((0..spans.len()).rev().map(|at| Vec::from_iter(without_item(&spans, at))));
        }
    }
    changes
}

fn divisor(expr: &Expr) -> Option<Span> {
    let (ExprKind::Binary(binary) | ExprKind::Update(binary)) = &expr.kind else { return None };
    let divides = matches!(binary.operator, Operator::Arithmetic(Arithmetic::Divide | Arithmetic::Remainder));
    divides.then_some(binary.right.span)
}
