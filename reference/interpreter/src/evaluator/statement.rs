//! Statements.

use boom_checker::program::{Branch, Expr, Loop, Stmt, StmtKind};
use boom_spec::Rule;

use super::Evaluator;
use super::failure::Result;
use crate::machine::value::Value;
use crate::trace::{Event, Observer};

/// The value of the `return` that ended a statement, or `None` if execution goes on.
type Returned = Option<Value>;

impl<O: Observer> Evaluator<'_, O> {
    /// §statement.sequence
    pub(super) fn statements(&mut self, body: &[Stmt]) -> Result<Returned> {
        for statement in body {
            self.trace(Event::Statement(statement));
            let returned = match &statement.kind {
                // §statement.expression
                StmtKind::Expr(expr) => self.eval(expr).map(|_| None)?,
                // §statement.return
                StmtKind::Return(Some(value)) => Some(self.eval(value)?),
                StmtKind::Return(None) => Some(Value::Void),
                StmtKind::If { branches, otherwise } => self.if_statement(branches, otherwise.as_deref())?,
                StmtKind::Loop(parts) => self.loop_statement(parts)?,
                StmtKind::Class(class) => self.initialise_statics(*class).map(|()| None)?,
            };
            if returned.is_some() {
                return Ok(returned);
            }
        }
        Ok(None)
    }

    /// §statement.if
    fn if_statement(&mut self, branches: &[Branch], otherwise: Option<&[Stmt]>) -> Result<Returned> {
        let (first, elifs) = (&branches[0], &branches[1..]);
        if self.test(&first.condition)? {
            return self.block(&first.body);
        }
        // Each `elif` opens a scope for the rest of the chain (§scope.conditional-declaration).
        let (outer, mut chosen) = (self.outer(), otherwise);
        for elif in elifs {
            self.open_scope(Rule::ScopeConditionalDeclaration);
            if self.test(&elif.condition)? {
                chosen = Some(&elif.body);
                break;
            }
        }
        let returned = chosen.map_or(Ok(None), |body| self.block(body))?;
        self.close_scopes(outer);
        Ok(returned)
    }

    /// §scope.block
    #[inline(always)]
    fn block(&mut self, body: &[Stmt]) -> Result<Returned> {
        self.in_scope(Rule::ScopeBlock, |this| this.statements(body))
    }

    /// §statement.loop, §statement.loop-step
    #[inline(never)]
    fn loop_statement(&mut self, Loop { step, condition, body }: &Loop) -> Result<Returned> {
        let before_condition = self.scopes.end();
        while self.test(condition)? {
            let returned = self.in_scope(Rule::ScopeLoopBody, |this| this.statements(body))?;
            if returned.is_some() {
                return Ok(returned);
            }
            if let Some(step) = step {
                self.trace(Event::Step(step));
                self.in_scope(Rule::ScopeConditionalDeclaration, |this| this.eval(step))?;
            }
            // The condition declares its variables anew, so that its names mean the same on every
            // pass (§scope.declaration-order).
            self.scopes.end_variables(before_condition);
        }
        Ok(None)
    }

    #[inline(always)]
    fn test(&mut self, condition: &Expr) -> Result<bool> {
        let holds = self.boolean(condition)?;
        self.trace(Event::Tested { condition, holds });
        Ok(holds)
    }
}
