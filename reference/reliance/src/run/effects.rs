//! When it matters how often, in which order, or whether at all something is evaluated.

use boom_checker::Type;
use boom_checker::program::{Arithmetic, Builtin, Callee, Expr, ExprKind, Level, Operator, Place};

use super::{Done, Recorder};
use crate::checked::any_within;
use crate::words::{a_place, a_value_of, an_operation, symbol};

/// What an evaluation did that could be seen from outside it.
#[derive(Clone, Copy, Default)]
pub(super) struct Effects {
    prints: bool,
    /// Stores to what outlives a call.
    stores: bool,
}

impl Effects {
    pub fn and(self, other: Self) -> Self {
        Self { prints: self.prints || other.prints, stores: self.stores || other.stores }
    }

    pub fn is_any(self) -> bool {
        self.prints || self.stores
    }
}

impl Recorder<'_> {
    /// Notes the effects of the operands, and gives those of the operation itself.
    pub(super) fn effects(&mut self, expr: &Expr, done: &[Done]) -> Effects {
        let is_first_time = !self.evaluated.contains(&std::ptr::from_ref(expr).addr());
        if is_first_time || done.iter().any(|operand| operand.effects.is_any()) {
            self.order(expr, done);
        }
        match &expr.kind {
            ExprKind::Logical { operator, right, .. } if done.len() == 1 && any_within(right, can_be_seen) => {
                note!(self.notes, ExpressionShortCircuit, "a right operand that must not be evaluated");
                note!(self.notes, ExpressionShortCircuit, "an `{}` that stops early", operator.text());
            }
            ExprKind::Array(_) | ExprKind::Default(_) | ExprKind::New { .. } | ExprKind::Declare { .. }
                if !is_first_time =>
            {
                let (rule, operation) = an_operation(expr);
                self.notes.add(rule, format_args!("{operation} that is evaluated again"));
            }
            _ => {}
        }
        match &expr.kind {
            ExprKind::Call { callee: Callee::Builtin(Builtin::Println), .. } => Effects { prints: true, stores: false },
            ExprKind::Assign { target, .. } | ExprKind::Update { target, .. } => {
                let is_local =
                    matches!(target, Place::Variable(name) if self.program[name.variable].level == Level::Local);
                Effects { prints: false, stores: !is_local }
            }
            _ => Effects::default(),
        }
    }

    fn order(&mut self, expr: &Expr, done: &[Done]) {
        let (operands, (rule, operation)) = (expr.operands(), an_operation(expr));
        // A store to a local variable is seen only by the expression that holds it.
        let stores = |at: usize| done[at].effects.stores || assigns(operands[at]);
        let acting: Vec<usize> = (0..done.len()).filter(|&at| stores(at) || done[at].effects.prints).collect();
        let Some(&first) = acting.first() else {
            let does_store = matches!(&expr.kind, ExprKind::Update { value, .. } if assigns(value));
            note!(self.notes, if does_store => ExpressionCompoundOrder, "a compound assignment whose value stores something");
            return;
        };
        let is_read =
            |at: usize| at != first && !matches!(operands[at].kind, ExprKind::Literal(_) | ExprKind::SelfValue);
        let order_matters = acting.len() > 1 || stores(first) && (0..done.len()).any(is_read);
        let (notes, last) = (&mut self.notes, done.len() - 1);
        match &expr.kind {
            ExprKind::Assign { target, .. } => {
                note!(notes, if first < last => ExpressionAssignment, "an effect in the target of an assignment");
                if acting.contains(&last) {
                    note!(notes, ExpressionAssignment, "an effect in the value that is stored in {}", a_place(target));
                }
                note!(notes, if order_matters => ExpressionAssignmentOrder, "an assignment whose order shows");
                if order_matters {
                    note!(notes, ExpressionAssignmentOrder, "an assignment to {} whose order shows", a_place(target));
                }
            }
            ExprKind::Update { target, .. } => {
                if first < last {
                    note!(notes, ExpressionCompoundOrder, "an effect in the target of a compound assignment");
                }
                if stores(last) {
                    note!(notes, ExpressionCompoundOrder, "a compound assignment whose value stores something");
                }
                let target = a_place(target);
                if acting.contains(&last) {
                    note!(notes, ExpressionAssignment, "an effect in the value that is stored in {target}");
                }
            }
            _ => {
                notes.add(rule, format_args!("an effect in an operand of {operation}"));
                if let ExprKind::Call { callee: Callee::Builtin(_), .. } = expr.kind {
                    notes.add(
                        rule,
                        format_args!("an effect in {} that is given to {operation}", a_value_of(&operands[first].ty)),
                    );
                }
                if let ExprKind::Binary { left, right, operator } = &expr.kind
                    && let Some(symbol) = symbol(*operator).map(|symbol| if symbol == "!=" { "==" } else { symbol })
                {
                    let operand = match &if first == 0 { left } else { right }.ty {
                        Type::Char | Type::String => "text",
                        Type::Int | Type::Long | Type::Float => "a number",
                        other => a_value_of(other),
                    };
                    notes.add(rule, format_args!("an effect in {operand} beside `{symbol}`"));
                }
                if order_matters && !matches!(expr.kind, ExprKind::Logical { .. }) {
                    note!(notes, ExpressionOrder, "operands whose order shows");
                    note!(notes, ExpressionOrder, "{operation} whose order of operands shows");
                    let is_binary = matches!(expr.kind, ExprKind::Binary { .. });
                    note!(
                        notes,
                        ExpressionOrder,
                        "{} whose order shows",
                        if is_binary { "two operands" } else { "a list of operands" }
                    );
                }
            }
        }
    }
}

/// Looks only a little way down, so that a long chain takes linear time.
fn assigns(expr: &Expr) -> bool {
    let is_store =
        |expr: &Expr| matches!(expr.kind, ExprKind::Assign { .. } | ExprKind::Update { .. } | ExprKind::Declare { .. });
    is_store(expr) || expr.operands().into_iter().any(is_store)
}

/// Whether evaluating this operation could print, store or fail.
fn can_be_seen(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Literal(_) | ExprKind::SelfValue | ExprKind::Array(_) => false,
        ExprKind::Negate(_) | ExprKind::Not(_) | ExprKind::Logical { .. } => false,
        ExprKind::Read(place) => matches!(place, Place::Field { .. } | Place::Element { .. }),
        ExprKind::Binary { left, right, .. } if left.ty == Type::String && matches!(right.ty, Type::Class(_)) => true,
        ExprKind::Binary { operator, .. } => matches!(
            operator,
            Operator::Arithmetic(Arithmetic::Divide | Arithmetic::Remainder)
                | Operator::Method(_)
                | Operator::NotMethod(_)
        ),
        _ => true,
    }
}
