//! Expressions: one arm for each kind.

use boom_checker::program::{Callee, Expr, ExprKind, Literal, Logical};
use boom_spec::Rule;

use super::failure::Result;
use super::operator::negate;
use super::value::{Typed, Value};
use super::{Evaluator, array, ill_typed};
use crate::machine::{Reference, stack, with_stack};
use crate::trace::{Event, Observer};

impl<O: Observer> Evaluator<'_, O> {
    /// The value of an expression. If it fails, it is the place of the error, unless one of its
    /// parts already is (§failure.run-time).
    pub(super) fn eval(&mut self, expr: &Expr) -> Result<Value> {
        if stack::is_used_up() {
            return stack::grow(|| self.eval(expr));
        }
        self.trace(Event::Began(expr));
        let value = self.value_of(expr).map_err(|failure| failure.at(expr.span))?;
        self.trace(Event::Gave(expr, &value));
        Ok(value)
    }

    /// §expression.order: the parts of an expression are evaluated from left to right, each once,
    /// and the operation comes last. Rust evaluates the parts of a tuple or a call in that order too.
    fn value_of(&mut self, expr: &Expr) -> Result<Value> {
        Ok(match &expr.kind {
            ExprKind::Literal(literal) => self.literal(literal),
            // §class.self, §class.self-value
            ExprKind::SelfValue => self.receiver.clone().unwrap_or_else(|| ill_typed()),
            ExprKind::Read(place) => self.read(place, &expr.ty)?,
            ExprKind::Declare { name, value } => self.declaration(name.symbol, value, expr)?,
            ExprKind::Assign { target, value } => self.assignment(target, value, &expr.ty)?,
            ExprKind::Update { target, operator, value } => {
                self.compound_assignment(target, operator, value, &expr.ty)?
            }

            ExprKind::Negate(operand) => negate(self.eval(operand)?),
            // §expression.logic
            ExprKind::Not(operand) => Value::Boolean(!self.boolean(operand)?),
            ExprKind::Logical { operator, left, right } => self.logical(*operator, left, right)?,
            ExprKind::Binary { operator, left, right } => {
                let (a, b) = (self.eval(left)?, self.eval(right)?);
                self.operate(operator, Typed { value: &a, ty: &left.ty }, Typed { value: &b, ty: &right.ty })?
            }

            // §array.literal: a new array of those values, each time.
            ExprKind::Array(elements) => Value::Array(Reference::new(self.eval_all(elements)?)?),
            ExprKind::Default(lengths) => array::default_array(&expr.ty, &self.eval_all(lengths)?)?,
            ExprKind::Character { string, index } => array::character(&self.eval(string)?, self.int(index)?)?,

            ExprKind::Call { callee, arguments } => {
                let values = self.eval_all(arguments)?;
                match *callee {
                    Callee::Function(function) => self.call_function(function, None, &values)?,
                    Callee::Builtin(builtin) => self.call_builtin(builtin, &values, &arguments[0].ty)?,
                }
            }
            ExprKind::MethodCall { receiver, method, arguments } => {
                let (receiver, arguments) = (self.eval(receiver)?, self.eval_all(arguments)?);
                self.call_method(*method, receiver, &arguments)?
            }
            ExprKind::New { class, constructor, arguments } => {
                let arguments = self.eval_all(arguments)?;
                // This keeps its large frame out of every other expression's.
                with_stack(|| self.new_object(*class, *constructor, arguments))?
            }
        })
    }

    fn literal(&self, literal: &Literal) -> Value {
        match *literal {
            Literal::Int(int) => Value::Int(int),
            Literal::Long(long) => Value::Long(long),
            Literal::Float(float) => Value::Float(float),
            Literal::Boolean(boolean) => Value::Boolean(boolean),
            Literal::Char(char) => Value::Char(char),
            Literal::String(string) => Value::String(self.strings[string.index()].clone()),
            Literal::Null => Value::Null,
        }
    }

    /// §expression.logic, §expression.short-circuit
    fn logical(&mut self, operator: Logical, left: &Expr, right: &Expr) -> Result<Value> {
        match (operator, self.boolean(left)?) {
            (Logical::And, false) => Ok(Value::Boolean(false)),
            (Logical::Or, true) => Ok(Value::Boolean(true)),
            // §scope.conditional-declaration: the right operand has a scope of its own.
            _ => self.in_scope(Rule::ScopeConditionalDeclaration, |this| this.eval(right)),
        }
    }

    /// Arguments or elements, first to last.
    fn eval_all(&mut self, exprs: &[Expr]) -> Result<Vec<Value>> {
        let mut values = Vec::with_capacity(exprs.len());
        for expr in exprs {
            values.push(self.eval(expr)?);
        }
        Ok(values)
    }

    pub(super) fn boolean(&mut self, expr: &Expr) -> Result<bool> {
        let Value::Boolean(boolean) = self.eval(expr)? else { ill_typed() };
        Ok(boolean)
    }

    pub(super) fn int(&mut self, expr: &Expr) -> Result<i32> {
        let Value::Int(int) = self.eval(expr)? else { ill_typed() };
        Ok(int)
    }
}
