//! Statements.

use boom_checker::program::{Branch, Expr, ExprKind, Loop, Stmt, StmtKind};
use boom_syntax::limits::with_stack;
use inkwell::basic_block::BasicBlock;
use inkwell::values::IntValue;

use super::Body;
use super::part::Role;
use super::value::Value;
use crate::analysis::{Counter, Global};
use crate::error::Result;

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    /// §statement.sequence
    pub fn block(&mut self, block: &'p [Stmt]) -> Result<()> {
        let mut statements = block;
        while let [first, rest @ ..] = statements {
            if let (Role::Divided(common), Some(part)) = (self.role, self.division.part_at(first)) {
                self.call_part(common, part, &statements[..part.statements])?;
                statements = &statements[part.statements..];
            } else {
                with_stack(|| self.statement(first))?;
                statements = rest;
            }
        }
        self.end_scope(block)
    }

    fn statement(&mut self, statement: &'p Stmt) -> Result<()> {
        self.locate(statement.span);
        match &statement.kind {
            StmtKind::Expr(expr @ Expr { kind: ExprKind::Declare { name, value }, .. })
                if self.unit.analysis.is_constant_table(Global::Variable(name.variable), value) =>
            {
                let (table, slot) = (self.table(value, &expr.ty)?, self.variable(name.variable)?);
                self.initialise(Global::Variable(name.variable), slot, table.into())
            }
            StmtKind::Expr(expr) => self.expression(expr).map(drop),
            StmtKind::Return(None) => self.leave(Value::Void),
            StmtKind::Return(Some(value)) => {
                let value = self.expression(value)?;
                self.leave(value)
            }
            StmtKind::If { branches, otherwise } => self.choose(branches, otherwise.as_deref().unwrap_or_default()),
            StmtKind::Loop(repeat) => self.repeat(repeat),
            StmtKind::Class(class) => self.initialise_statics(*class),
        }
    }

    /// §statement.if
    fn choose(&mut self, branches: &'p [Branch], otherwise: &'p [Stmt]) -> Result<()> {
        let end = self.new_block("if.end");
        for (index, branch) in branches.iter().enumerate() {
            let is_last = index + 1 == branches.len() && otherwise.is_empty();
            let next = if is_last { end } else { self.new_block("else") };
            let condition = self.expression(&branch.condition)?.integer();
            self.enter_if(condition, "then", next)?;
            self.block(&branch.body)?;
            self.jump(end)?;
            self.enter(next);
        }
        if !otherwise.is_empty() {
            self.block(otherwise)?;
            self.jump(end)?;
            self.enter(end);
        }
        Ok(())
    }

    /// §statement.loop, §statement.loop-step
    fn repeat(&mut self, repeat: &'p Loop) -> Result<()> {
        let end = self.new_block("loop.end");
        let counter =
            self.unit.optimised.then(|| Counter::recognise(self.program, &self.unit.analysis, repeat)).flatten();
        if let Some(counted) = counter.as_ref().and_then(Counter::counted_loop) {
            self.try_unchecked_loop(counted, end)?;
        }
        let condition = |body: &mut Self| Ok(body.expression(&repeat.condition)?.integer());
        match counter.filter(Counter::never_wraps) {
            Some(counter) => {
                self.build_loop(end, condition, counter.body, |body| body.step_without_wrapping(&counter))?
            }
            None => self.build_loop(end, condition, &repeat.body, |body| {
                repeat.step.iter().try_for_each(|step| body.expression(step).map(drop))
            })?,
        }
        self.enter(end);
        Ok(())
    }

    /// A loop that leaves to `end`.
    pub fn build_loop(
        &mut self,
        end: BasicBlock<'ctx>,
        condition: impl FnOnce(&mut Self) -> Result<IntValue<'ctx>>,
        statements: &'p [Stmt],
        step: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let test = self.new_block("loop.test");
        self.jump(test)?;
        self.enter(test);
        self.open_loops += 1;
        let condition = condition(self)?;
        self.enter_if(condition, "loop.body", end)?;
        self.block(statements)?;
        if !self.has_left() {
            step(self)?;
        }
        self.open_loops -= 1;
        self.jump(test)
    }
}
