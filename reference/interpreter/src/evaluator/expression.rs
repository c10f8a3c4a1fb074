//! Expressions: one arm for each kind. Rust evaluates left to right, as §expression.order asks.

use boom_checker::program::{Callee, Expr, ExprKind, Literal, Logical, Place};
use boom_spec::{Exception, Rule};
use boom_syntax::Span;

use super::Evaluator;
use super::assignment::Location;
use super::failure::{Allocation, Result};

use crate::machine::push;
use crate::machine::value::{Value, ill_typed};
use crate::trace::{Event, Observer};

/// Where some evaluated expressions begin in `pending`. They run to its end.
#[derive(Clone, Copy)]
pub(super) struct Pending(pub usize);

impl<O: Observer> Evaluator<'_, O> {
    #[inline(always)]
    pub(super) fn eval(&mut self, expr: &Expr) -> Result<Value> {
        self.trace(Event::Began(expr));
        self.value_of(expr).inspect(|&value| self.trace(Event::Gave(expr, value)))
    }

    /// The commonest kinds skip the full match below, only for speed.
    #[inline(always)]
    fn value_of(&mut self, expr: &Expr) -> Result<Value> {
        if let ExprKind::Read(Place::Variable(name)) = &expr.kind {
            let slot = self.find_variable(name.symbol);
            self.load(Location::Variable(slot), &expr.ty, expr.span)
        } else if let ExprKind::Literal(Literal::Int(value)) = expr.kind {
            Ok(Value::int(value))
        } else if self.stack.is_used_up() {
            Err(self.fail(Exception::StackOverflow, expr.span))
        } else if let ExprKind::Binary { operator, left, right } = &expr.kind {
            self.binary(operator, left, right, expr)
        } else if let ExprKind::Read(place) = &expr.kind {
            self.read(place, expr)
        } else {
            self.eval_any(expr)
        }
    }

    fn eval_any(&mut self, expr: &Expr) -> Result<Value> {
        let at = expr.span;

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
            ExprKind::Negate(operand) => self.negate(operand),
            ExprKind::Not(operand) => self.not(operand),
            ExprKind::Logical { operator, left, right } => self.logical(*operator, left, right),
            ExprKind::Binary { operator, left, right } => self.binary(operator, left, right, expr),
            ExprKind::Declare { name, value } => self.declare(name.symbol, value, expr),
            ExprKind::Assign { target, value } => self.assign(target, value, expr),
            ExprKind::Update { target, operator, value } => self.update(target, operator, value, expr),
        }
    }

    fn literal(&mut self, literal: Literal, at: Span) -> Result<Value> {
        Ok(match literal {
            Literal::Int(value) => Value::int(value),
            Literal::Long(value) => Value::long(value),
            Literal::Float(value) => Value::float(value),
            Literal::Boolean(value) => Value::boolean(value),
            Literal::Char(value) => Value::char(value),
            Literal::Null => Value::Null,
            // Strings never change, so one copy serves every evaluation.
            Literal::String(id) => Value::String(match self.literals[id.index()] {
                Some(text) => text,
                None => {
                    let text = self.heap.new_text(self.program[id].as_bytes()).or_fail(self, at)?;
                    *self.literals[id.index()].insert(text)
                }
            }),
        })
    }

    /// §expression.logic
    #[inline(never)]
    fn not(&mut self, operand: &Expr) -> Result<Value> {
        Ok(Value::boolean(!self.boolean(operand)?))
    }

    /// §expression.short-circuit
    #[inline(never)]
    fn logical(&mut self, operator: Logical, left: &Expr, right: &Expr) -> Result<Value> {
        match (operator, self.boolean(left)?) {
            (Logical::And, false) => Ok(Value::boolean(false)),
            (Logical::Or, true) => Ok(Value::boolean(true)),
            _ => self.in_scope(Rule::ScopeConditionalDeclaration, |this| this.eval(right)),
        }
    }

    /// Evaluates arguments or elements, first to last.
    #[inline(always)]
    pub(super) fn eval_all(&mut self, exprs: &[Expr]) -> Result<Pending> {
        let first = Pending(self.pending.len());
        for expr in exprs {
            let value = self.eval(expr)?;
            push(&mut self.pending, value).or_fail(self, expr.span)?;
        }
        Ok(first)
    }

    #[inline(always)]
    pub(super) fn boolean(&mut self, expr: &Expr) -> Result<bool> {
        let Value::Boolean(value) = self.eval(expr)? else { ill_typed() };
        Ok(value.get())
    }

    #[inline(always)]
    pub(super) fn int(&mut self, expr: &Expr) -> Result<i32> {
        let Value::Int(value) = self.eval(expr)? else { ill_typed() };
        Ok(value.get())
    }
}
