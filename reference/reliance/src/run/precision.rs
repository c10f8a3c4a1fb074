//! Whether a run shows that a `float` has 32 bits, and no more (§type.float).
//!
//! Most roundings never show. So each is also worked out in 64 bits, and the two are compared where a number
//! becomes text or decides something.

use boom_checker::program::{Arithmetic, Builtin, Callee, Expr, ExprKind, Operator, Ordering};
use rustc_hash::FxHashMap;

use super::{Done, Recorder, Seen};
use crate::notes::Notes;

/// By the bits of a `float`, what it last stood for. That spares following each through variables and calls.
#[derive(Default)]
pub(super) struct Shadow(FxHashMap<u32, f64>);

impl Shadow {
    fn of(&self, value: Seen) -> Option<f64> {
        match value {
            Seen::Int(number) => Some(number.into()),
            Seen::Long(number) => Some(number as f64),
            Seen::Float(number) => Some(self.0.get(&number.to_bits()).copied().unwrap_or(number.into())),
            _ => None,
        }
    }
}

fn text_differs(operand: &Done) -> bool {
    let (Seen::Float(rounded), Some(finer)) = (operand.value, operand.finer) else { return false };
    finer != f64::from(rounded) && format!("{finer:.4}") != format!("{rounded:.4}")
}

pub(super) fn note_if(shows: bool, notes: &mut Notes) {
    note!(notes, if shows => FloatPrecision);
}

impl Recorder<'_> {
    /// The result in 64 bits, if it is a number.
    pub(super) fn precision(&mut self, expr: &Expr, old: Option<Seen>, operands: &[Done], result: Seen) -> Option<f64> {
        let mut values = operands.iter().map(|operand| operand.value).chain([result]);
        if !values.any(|value| matches!(value, Seen::Float(_))) {
            return self.shadow.of(result);
        }
        let first = old.map_or(operands.first().and_then(|it| it.finer), |old| self.shadow.of(old));
        let finer = match (&expr.kind, first, operands.last().and_then(|it| it.finer)) {
            (ExprKind::Literal(_), ..) => self.source.slice(expr.span).trim_matches(['(', ')', ' ']).parse().ok(),
            (ExprKind::Negate(_), Some(a), _) => Some(-a),
            (ExprKind::Binary { operator, .. } | ExprKind::Update { operator, .. }, Some(a), Some(b)) => {
                let divides = matches!(operator, Operator::Arithmetic(Arithmetic::Divide | Arithmetic::Remainder));
                let decides_otherwise = compare(*operator, a, b).is_some_and(|holds| result != Seen::Boolean(holds));
                note_if(decides_otherwise || divides && b == 0.0, &mut self.notes);
                arithmetic(*operator, a, b)
            }
            (ExprKind::Call { callee: Callee::Builtin(Builtin::IntToFloat), .. }, _, last)
            | (ExprKind::Declare { .. } | ExprKind::Assign { .. }, _, last) => last,
            (
                ExprKind::Call { callee: Callee::Builtin(_), .. } | ExprKind::Binary { .. } | ExprKind::Update { .. },
                ..,
            ) => {
                note_if(operands.iter().any(text_differs), &mut self.notes);
                None
            }
            _ => None,
        };
        let (Seen::Float(rounded), Some(finer)) = (result, finer) else { return self.shadow.of(result) };
        let is_rounded = finer != f64::from(rounded) && !finer.is_nan();
        note!(self.notes, if is_rounded => FloatRounding);
        self.shadow.0.insert(rounded.to_bits(), finer);
        Some(finer)
    }
}

fn arithmetic(operator: Operator, a: f64, b: f64) -> Option<f64> {
    let Operator::Arithmetic(operator) = operator else { return None };
    Some(match operator {
        Arithmetic::Add => a + b,
        Arithmetic::Subtract => a - b,
        Arithmetic::Multiply => a * b,
        Arithmetic::Divide => a / b,
        Arithmetic::Remainder => a % b,
    })
}

fn compare(operator: Operator, a: f64, b: f64) -> Option<bool> {
    Some(match operator {
        Operator::Ordering(Ordering::Less) => a < b,
        Operator::Ordering(Ordering::LessOrEqual) => a <= b,
        Operator::Ordering(Ordering::Greater) => a > b,
        Operator::Ordering(Ordering::GreaterOrEqual) => a >= b,
        Operator::Equal => a == b,
        Operator::NotEqual => a != b,
        _ => return None,
    })
}
