//! §grammar.assignment-target is syntax, so it holds in a template of which no class is made (§class.template).
//! The parser takes any expression as a target, to leave the error to the checker.

use boom_spec::Rule;
use boom_syntax::Diagnostic;
use boom_syntax::ast::{Class, Expr, ExprKind, StmtKind};

/// The error for assigning to this expression, unless it is a target.
pub(crate) fn misplaced_target(written: &Expr) -> Option<Diagnostic> {
    use ExprKind::{Field, Index, StaticField, Variable};
    (!matches!(written.kind, Variable(_) | Field { .. } | StaticField { .. } | Index { .. })).then(|| {
        Diagnostic::error(
            Rule::GrammarAssignmentTarget,
            written.span,
            "only a variable, a field or an element can be assigned",
        )
        .with_help("compare with `==`; an assignment inside an expression needs parentheses")
    })
}

/// The errors of all the assignments in a class.
pub(super) fn misplaced_targets(class: &Class) -> Vec<Diagnostic> {
    let mut expressions: Vec<_> = class.statics.iter().chain(&class.optional).map(|field| &field.value).collect();
    let mut statements: Vec<_> = class.methods.iter().flat_map(|method| &method.body).collect();
    while let Some(statement) = statements.pop() {
        match &statement.kind {
            StmtKind::Expr(expr) => expressions.push(expr),
            StmtKind::Return(value) => expressions.extend(value),
            StmtKind::If { branches, otherwise } => {
                expressions.extend(branches.iter().map(|branch| &branch.condition));
                statements.extend(branches.iter().flat_map(|branch| &branch.body).chain(otherwise.iter().flatten()));
            }
            StmtKind::Loop(repeat) => {
                expressions.extend(repeat.step.iter().chain([&repeat.condition]));
                statements.extend(&repeat.body);
            }
        }
    }
    let mut errors = Vec::new();
    while let Some(expr) = expressions.pop() {
        match &expr.kind {
            ExprKind::Assign { target, .. } => errors.extend(misplaced_target(target)),
            ExprKind::Update(update) => errors.extend(misplaced_target(&update.left)),
            _ => {}
        }
        expressions.extend(expr.operands());
    }
    errors.sort_by_key(|error| error.span);
    errors
}
