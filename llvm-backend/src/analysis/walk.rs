//! One level of the tree at a time, in the order of evaluation.

use boom_checker::program::{Expr, ExprKind, Place};

/// The expressions that are directly inside `expr`.
pub fn parts(expr: &Expr) -> impl Iterator<Item = &Expr> {
    let (first, rest): ([Option<&Expr>; 2], &[Expr]) = match &expr.kind {
        ExprKind::Literal(_) | ExprKind::SelfValue => ([None, None], &[]),
        ExprKind::Read(place) => (place_parts(place), &[]),
        ExprKind::Assign { target, value } | ExprKind::Update { target, value, .. } => {
            (place_parts(target), std::slice::from_ref(value))
        }
        ExprKind::Negate(only) | ExprKind::Not(only) | ExprKind::Declare { value: only, .. } => {
            ([Some(only), None], &[])
        }
        ExprKind::Character { string: left, index: right }
        | ExprKind::Logical { left, right, .. }
        | ExprKind::Binary { left, right, .. } => ([Some(left), Some(right)], &[]),
        ExprKind::Array(items) | ExprKind::Default(items) => ([None, None], items),
        ExprKind::Call { arguments, .. } | ExprKind::New { arguments, .. } => ([None, None], arguments),
        ExprKind::MethodCall { receiver, arguments, .. } => ([Some(receiver), None], arguments),
    };
    first.into_iter().flatten().chain(rest)
}

/// The place that `expr` itself reads or assigns.
pub fn place(expr: &Expr) -> Option<&Place> {
    match &expr.kind {
        ExprKind::Read(place) | ExprKind::Assign { target: place, .. } | ExprKind::Update { target: place, .. } => {
            Some(place)
        }
        _ => None,
    }
}

fn place_parts(place: &Place) -> [Option<&Expr>; 2] {
    match place {
        Place::Variable(_) => [None, None],
        Place::Field { object, .. } => [Some(object), None],
        Place::Static { receiver, .. } => [receiver.as_deref(), None],
        Place::Element { array, index } => [Some(array), Some(index)],
    }
}
