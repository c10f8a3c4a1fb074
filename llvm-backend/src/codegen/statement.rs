//! Statements.

use boom_checker::program::{Branch, Loop, Stmt, StmtKind};
use boom_syntax::limits::with_stack;
use inkwell::attributes::AttributeLoc;
use inkwell::basic_block::BasicBlock;
use inkwell::values::IntValue;

use super::Body;
use super::value::Value;
use crate::analysis::{CountedLoop, Routine};
use crate::error::Result;

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    /// The first part of the top level, and then calls of the others.
    pub fn top_level(&mut self) -> Result<()> {
        let parts = self.unit.analysis.parts().to_vec();
        // Asking for them now has them built before any function, which needs what they declare.
        let later: Vec<_> = (1..parts.len()).map(|part| self.unit.function(Routine::Continuation(part))).collect();
        self.make_early_defaults()?;
        self.block(&self.program.body[parts[0].clone()])?;
        for part in later {
            part.add_attribute(AttributeLoc::Function, self.unit.attribute("noinline", 0));
            self.builder.build_call(part, &[], "")?;
        }
        Ok(())
    }

    /// §statement.sequence
    pub fn block(&mut self, statements: &'p [Stmt]) -> Result<()> {
        statements.iter().try_for_each(|statement| with_stack(|| self.statement(statement)))
    }

    fn statement(&mut self, statement: &'p Stmt) -> Result<()> {
        self.locate(statement.span);
        match &statement.kind {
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
        if self.unit.optimised
            && let Some(counted) = CountedLoop::recognise(self.program, &self.unit.analysis, repeat)
        {
            self.try_unchecked_loop(&counted, end)?;
        }
        self.build_loop(
            end,
            |body| Ok(body.expression(&repeat.condition)?.integer()),
            &repeat.body,
            |body| repeat.step.iter().try_for_each(|step| body.expression(step).map(drop)),
        )?;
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
        self.deepest_loop = self.deepest_loop.max(self.open_loops);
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
