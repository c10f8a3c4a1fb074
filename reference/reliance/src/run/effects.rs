//! When it matters how often, in which order, or whether at all something is evaluated.

use boom_checker::Type;
use boom_checker::program::{Arithmetic, Builtin, Callee, Expr, ExprKind, Level, Logical, Operator, Place};

use super::{Done, Recorder};
use crate::arguments::{Operation, PlaceKind, Symbol, TypeGroup, ValueType};
use crate::catalogue::Kind;
use crate::checked::any_within;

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
                note!(self.notes, ShortCircuit);
                self.notes.add(if *operator == Logical::And { Kind::ShortCircuitAnd } else { Kind::ShortCircuitOr });
            }
            ExprKind::Array(_) | ExprKind::Default(_) | ExprKind::New { .. } | ExprKind::Declare { .. }
                if !is_first_time =>
            {
                note!(self.notes, EvaluatedAgain(Operation::of(expr)));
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
        let (operands, operation) = (expr.operands(), Operation::of(expr));
        // A store to a local variable is seen only by the expression that holds it.
        let stores = |at: usize| done[at].effects.stores || assigns(operands[at]);
        let acting: Vec<usize> = (0..done.len()).filter(|&at| stores(at) || done[at].effects.prints).collect();
        let Some(&first) = acting.first() else {
            let does_store = matches!(&expr.kind, ExprKind::Update { value, .. } if assigns(value));
            note!(self.notes, if does_store => StoreInCompoundValue);
            return;
        };
        let is_read =
            |at: usize| at != first && !matches!(operands[at].kind, ExprKind::Literal(_) | ExprKind::SelfValue);
        let order_matters = acting.len() > 1 || stores(first) && (0..done.len()).any(is_read);
        let (notes, last) = (&mut self.notes, done.len() - 1);
        match &expr.kind {
            ExprKind::Assign { target, .. } => {
                note!(notes, if first < last => EffectInTarget);
                note!(notes, if acting.contains(&last) => EffectInStoredValue(PlaceKind::of(target)));
                note!(notes, if order_matters => AssignmentOrder);
                note!(notes, if order_matters => AssignmentOrderTo(PlaceKind::of(target)));
            }
            ExprKind::Update { target, .. } => {
                note!(notes, if first < last => EffectInCompoundTarget);
                note!(notes, if stores(last) => StoreInCompoundValue);
                note!(notes, if acting.contains(&last) => EffectInStoredValue(PlaceKind::of(target)));
            }
            _ => {
                note!(notes, EffectInOperand(operation));
                if let ExprKind::Call { callee: Callee::Builtin(_), .. } = expr.kind {
                    note!(notes, EffectInArgument(ValueType::of(&operands[first].ty), operation));
                }
                if let ExprKind::Binary { operator, .. } = expr.kind
                    && let Some(symbol) = Symbol::of(operator)
                {
                    let symbol = if symbol == Symbol::NotEqual { Symbol::Equal } else { symbol };
                    note!(notes, EffectBeside(TypeGroup::of(&operands[first].ty), symbol, operation));
                }
                if order_matters && !matches!(expr.kind, ExprKind::Logical { .. }) {
                    note!(notes, OperandOrder);
                    note!(notes, OperandOrderOf(operation));
                    let is_binary = matches!(expr.kind, ExprKind::Binary { .. });
                    notes.add(if is_binary { Kind::OrderOfTwo } else { Kind::OrderOfList });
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
