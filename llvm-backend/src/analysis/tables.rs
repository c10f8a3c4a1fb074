//! Array literals that are only data.

use boom_checker::program::{Builtin, Callee, Expr, ExprKind, Place, VariableId};
use boom_syntax::limits::with_stack;

/// Whether this is an array literal that holds only literals, and at least one thing.
pub fn is_table(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Array(elements) if !elements.is_empty()) && is_constant(expr)
}

fn is_constant(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Array(elements) => with_stack(|| elements.iter().all(is_constant)),
        ExprKind::Negate(operand) => matches!(operand.kind, ExprKind::Literal(_)),
        kind => matches!(kind, ExprKind::Literal(_)),
    }
}

/// The array variable that `expr` takes an innermost element or a length from. That can neither change
/// the array nor tell it from a copy.
pub fn looked_into(expr: &Expr) -> Option<VariableId> {
    let mut array = match &expr.kind {
        ExprKind::Read(Place::Element { array, .. }) if expr.ty.element().is_none() => &**array,
        ExprKind::Call { callee: Callee::Builtin(Builtin::Len), arguments } => &arguments[0],
        _ => return None,
    };
    array.ty.element()?;
    loop {
        match &array.kind {
            ExprKind::Read(Place::Element { array: outer, .. }) => array = outer,
            ExprKind::Read(Place::Variable(name)) => return Some(name.variable),
            _ => return None,
        }
    }
}

/// The variable that a statement of this expression declares with a table.
pub fn declared_with_table(expr: &Expr) -> Option<VariableId> {
    if let ExprKind::Declare { name, value } = &expr.kind { is_table(value).then_some(name.variable) } else { None }
}
