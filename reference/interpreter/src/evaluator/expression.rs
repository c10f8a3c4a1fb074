//! Expressions: one arm for each kind. Rust evaluates left to right, as §expression.order asks.

use boom_checker::program::{Callee, Expr, ExprKind, Literal, Logical, Place};
use boom_spec::{Exception, Rule};
use boom_syntax::Span;

use super::Evaluator;
use super::assignment::Location;
use super::failure::{Allocation, Eval, fail};
use super::operator::negate;
use crate::machine::push;
use crate::machine::value::{Value, ill_typed};
use crate::trace::Observer;

/// Where some evaluated expressions begin in `pending`. They run to its end.
#[derive(Clone, Copy)]
pub(super) struct Pending(pub usize);

impl<O: Observer> Evaluator<'_, O> {
    /// Most expressions are variables or literals, and need no call.
    #[inline(always)]
    pub(super) fn eval(&mut self, expr: &Expr) -> Eval<Value> {
        match &expr.kind {
            ExprKind::Read(Place::Variable(name)) => {
                let slot = self.find_variable(name.symbol);
                self.load(Location::Variable(slot), &expr.ty, expr.span)
            }
            ExprKind::Literal(Literal::Int(value)) => Ok(Value::Int(*value)),
            _ => self.eval_any(expr),
        }
    }

    fn eval_any(&mut self, expr: &Expr) -> Eval<Value> {
        let at = expr.span;
        if self.stack.is_used_up() {
            return fail(Exception::StackOverflow, at);
        }
        match &expr.kind {
            ExprKind::Literal(literal) => self.literal(*literal, at),
            ExprKind::SelfValue => Ok(self.receiver),
            ExprKind::Read(place) => self.read(place, expr),
            ExprKind::Character { string, index } => self.character(string, index, at),
            ExprKind::Array(elements) => self.array_literal(elements, at),
            ExprKind::Default(lengths) => self.default_array(lengths, expr),
            ExprKind::Call { callee: Callee::Builtin(builtin), arguments } => self.builtin(*builtin, arguments, at),
            ExprKind::Call { callee: Callee::Function(function), arguments } => {
                self.call_function(*function, arguments, at)
            }
            ExprKind::MethodCall { receiver, method, arguments } => self.call_method(receiver, *method, arguments, at),
            ExprKind::New { class, constructor, arguments } => self.new_object(*class, *constructor, arguments, at),
            ExprKind::Negate(operand) => Ok(negate(self.eval(operand)?)),
            ExprKind::Not(operand) => Ok(Value::Boolean(!self.boolean(operand)?)),
            ExprKind::Logical { operator, left, right } => self.logical(*operator, left, right),
            ExprKind::Binary { operator, left, right } => self.binary(*operator, left, right, at),
            ExprKind::Declare { name, value } => self.declare(name.symbol, value, expr),
            ExprKind::Assign { target, value } => self.assign(target, value, expr),
            ExprKind::Update { target, operator, value } => self.update(target, *operator, value, expr),
        }
    }

    fn literal(&mut self, literal: Literal, at: Span) -> Eval<Value> {
        Ok(match literal {
            Literal::Int(value) => Value::Int(value),
            Literal::Long(value) => Value::Long(value),
            Literal::Float(value) => Value::Float(value),
            Literal::Boolean(value) => Value::Boolean(value),
            Literal::Char(value) => Value::Char(value),
            Literal::Null => Value::Null,
            // Strings never change, so one copy serves every evaluation.
            Literal::String(id) => Value::String(match &mut self.literals[id.index()] {
                Some(text) => *text,
                unset => *unset.insert(self.heap.new_text(self.program[id].as_bytes()).at(at)?),
            }),
        })
    }

    /// §expression.logic, §expression.short-circuit
    fn logical(&mut self, operator: Logical, left: &Expr, right: &Expr) -> Eval<Value> {
        match (operator, self.boolean(left)?) {
            (Logical::And, false) => Ok(Value::Boolean(false)),
            (Logical::Or, true) => Ok(Value::Boolean(true)),
            _ => self.in_scope(Rule::ScopeConditionalDeclaration, |this| this.eval(right)),
        }
    }

    /// Evaluates arguments or elements, first to last.
    pub(super) fn eval_all(&mut self, exprs: &[Expr]) -> Eval<Pending> {
        let first = Pending(self.pending.len());
        for expr in exprs {
            let value = self.eval(expr)?;
            push(&mut self.pending, value).at(expr.span)?;
        }
        Ok(first)
    }

    pub(super) fn boolean(&mut self, expr: &Expr) -> Eval<bool> {
        let Value::Boolean(value) = self.eval(expr)? else { ill_typed() };
        Ok(value)
    }

    pub(super) fn int(&mut self, expr: &Expr) -> Eval<i32> {
        let Value::Int(value) = self.eval(expr)? else { ill_typed() };
        Ok(value)
    }
}
