//! Expressions, whose parts are built in the order of evaluation (§expression.order).

use boom_checker::Type;
use boom_checker::program::{Callee, Expr, ExprKind, Literal, Logical};
use boom_syntax::limits::with_stack;
use inkwell::values::IntValue;

use super::Body;
use super::text::builds_text;
use super::value::Value;
use crate::analysis::{Global, Routine, is_table};
use crate::error::Result;

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    pub fn expression(&mut self, expr: &'p Expr) -> Result<Value<'ctx>> {
        self.within(expr, |body| body.evaluate(expr))
    }

    pub fn expressions(&mut self, exprs: &'p [Expr]) -> Result<Vec<Value<'ctx>>> {
        exprs.iter().map(|expr| self.expression(expr)).collect()
    }

    /// Runs `build` as the code of `expr`, one level further down the tree.
    pub fn within<T>(&mut self, expr: &Expr, build: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = self.builder.get_current_debug_location();
        self.locate(expr.span);
        let result = with_stack(|| build(self))?;
        self.count_expression()?;
        if let Some(outer) = outer.filter(|_| self.unit.line_tables.is_some()) {
            self.builder.set_current_debug_location(outer);
        }
        Ok(result)
    }

    pub fn evaluate(&mut self, expr: &'p Expr) -> Result<Value<'ctx>> {
        let span = expr.span;
        Ok(match &expr.kind {
            _ if builds_text(expr) => {
                let text = self.text(expr, span)?;
                self.build_string(text, span)?.into()
            }
            ExprKind::Literal(literal) => self.literal(*literal),
            ExprKind::SelfValue => self.receiver,
            ExprKind::Read(place) => self.read_place(place, span)?,
            ExprKind::Character { string, index } => self.character(string, index, span)?.into(),
            ExprKind::Array(_) if is_table(expr) => self.copy_of_table(expr)?.into(),
            ExprKind::Array(elements) => self.array_literal(elements, &expr.ty, span)?.into(),
            ExprKind::Default(lengths) => self.default_array(lengths, &expr.ty, span)?.into(),
            ExprKind::Call { callee: Callee::Builtin(builtin), arguments } => {
                self.builtin(*builtin, arguments, span)?
            }
            ExprKind::Call { callee: Callee::Function(function), arguments } => {
                let arguments = self.expressions(arguments)?;
                self.call(Routine::Defined(*function), &arguments, span)?
            }
            ExprKind::MethodCall { receiver, method, arguments } => {
                let receiver = vec![self.expression(receiver)?];
                let arguments = [receiver, self.expressions(arguments)?].concat();
                self.call_method((*method).into(), arguments, span)?
            }
            ExprKind::New { class, constructor, arguments } => {
                let arguments = self.expressions(arguments)?;
                self.construct(*class, *constructor, arguments, span)?
            }
            ExprKind::Negate(operand) => match self.expression(operand)? {
                Value::Float(number) => self.builder.build_float_neg(number, "")?.into(),
                number => self.builder.build_int_neg(number.integer(), "")?.into(),
            },
            ExprKind::Not(operand) => {
                let operand = self.expression(operand)?;
                self.not(operand.integer())?
            }
            ExprKind::Logical { operator, left, right } => {
                let left = self.expression(left)?.integer();
                self.short_circuit(*operator, left, |body| Ok(body.expression(right)?.integer()))?.into()
            }
            ExprKind::Binary { operator, left, right } => {
                let first = self.expression(left)?;
                self.operate(*operator, first, &left.ty, right, span)?
            }
            ExprKind::Declare { name, value } => {
                let value = self.converted(value, &expr.ty)?;
                let slot = self.variable(name.variable)?;
                self.initialise(Global::Variable(name.variable), slot, value)?;
                value
            }
            // §expression.assignment-order
            ExprKind::Assign { target, value } => {
                let target = self.target(target)?;
                let value = self.converted(value, &expr.ty)?;
                let slot = self.reach(target, span)?;
                self.store(slot, value)?;
                value
            }
            // §expression.compound-order
            ExprKind::Update { target, operator, value } => {
                let target = self.target(target)?;
                let slot = self.reach(target, span)?;
                let old = self.load(slot.clone())?;
                let new = self.operate(*operator, old, &expr.ty, value, span)?;
                let new = self.widen(new, &expr.ty)?;
                self.store(slot, new)?;
                new
            }
        })
    }

    /// The value of `expr`, for a place of type `ty` (§edition.final-widening).
    pub fn converted(&mut self, expr: &'p Expr, ty: &Type) -> Result<Value<'ctx>> {
        let value = self.expression(expr)?;
        self.widen(value, ty)
    }

    pub fn literal(&mut self, literal: Literal) -> Value<'ctx> {
        let layout = self.layout();
        match literal {
            Literal::Int(number) => layout.int(number.cast_unsigned()).into(),
            Literal::Long(number) => layout.long(number.cast_unsigned()).into(),
            Literal::Float(number) => layout.float.const_float(number.into()).into(),
            Literal::Boolean(truth) => layout.boolean(truth).into(),
            Literal::Char(byte) => layout.byte.const_int(byte.into(), false).into(),
            Literal::String(id) => self.unit.string(&self.program[id]).into(),
            Literal::Null => layout.reference.const_null().into(),
        }
    }

    pub fn not(&self, truth: IntValue<'ctx>) -> Result<Value<'ctx>> {
        Ok(self.builder.build_not(truth, "")?.into())
    }

    /// §expression.short-circuit
    pub fn short_circuit(
        &mut self,
        operator: Logical,
        left: IntValue<'ctx>,
        right: impl FnOnce(&mut Self) -> Result<IntValue<'ctx>>,
    ) -> Result<IntValue<'ctx>> {
        let names = match operator {
            Logical::And => ["and.right", "and.end"],
            Logical::Or => ["or.right", "or.end"],
        };
        let [undecided, end] = names.map(|name| self.new_block(name));
        let decided = self.current_block();
        match operator {
            Logical::And => self.builder.build_conditional_branch(left, undecided, end)?,
            Logical::Or => self.builder.build_conditional_branch(left, end, undecided)?,
        };
        self.enter(undecided);
        let right = right(self)?;
        let evaluated = self.current_block();
        self.jump(end)?;
        self.enter(end);
        let result = self.builder.build_phi(self.layout().boolean, "")?;
        result.add_incoming(&[(&self.layout().boolean(operator == Logical::Or), decided), (&right, evaluated)]);
        Ok(result.as_basic_value().into_int_value())
    }
}
