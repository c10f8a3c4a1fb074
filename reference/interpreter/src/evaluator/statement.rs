//! Statements. A `def` is none, since it runs nothing until it is called.

use boom_checker::program::{Branch, Expr, Loop, Stmt, StmtKind};
use boom_spec::Rule;

use super::Evaluator;
use super::failure::Result;
use super::value::Value;
use crate::machine::with_stack;
use crate::trace::{Event, Observer};

/// What happens after a statement.
pub(super) enum Flow {
    Next,
    /// §statement.return: the current call ends at once, from inside any blocks and loops.
    Return(Value),
}

impl<O: Observer> Evaluator<'_, O> {
    /// §statement.sequence: from first to last.
    pub(super) fn statements(&mut self, body: &[Stmt]) -> Result<Flow> {
        for statement in body {
            if let Flow::Return(value) = self.statement(statement)? {
                return Ok(Flow::Return(value));
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &Stmt) -> Result<Flow> {
        self.trace(Event::Statement(statement));
        match &statement.kind {
            // §statement.expression: it is evaluated, and its value is dropped.
            StmtKind::Expr(expr) => self.eval(expr).map(|_| Flow::Next),
            // §statement.return, §statement.bare-return
            StmtKind::Return(Some(value)) => Ok(Flow::Return(self.eval(value)?)),
            StmtKind::Return(None) => Ok(Flow::Return(Value::Void)),
            StmtKind::If { branches, otherwise } => self.if_statement(branches, otherwise.as_deref()),
            StmtKind::Loop(parts) => self.loop_statement(parts),
            StmtKind::Class(class) => self.initialise_statics(*class).map(|()| Flow::Next),
        }
    }

    /// §statement.if: the conditions are evaluated in order until one is true, and that one's block
    /// runs. If none is, the `else` block runs. `branches` are the `if` and its `elif`s.
    fn if_statement(&mut self, branches: &[Branch], otherwise: Option<&[Stmt]>) -> Result<Flow> {
        let (first, elifs) = (&branches[0], &branches[1..]);
        if self.test(&first.condition)? {
            self.block(&first.body)
        } else if !elifs.is_empty() {
            // §scope.conditional-declaration: an `elif` condition, with the rest of its chain, is a scope.
            self.in_scope(Rule::ScopeConditionalDeclaration, |this| with_stack(|| this.if_statement(elifs, otherwise)))
        } else if let Some(body) = otherwise {
            self.block(body)
        } else {
            Ok(Flow::Next)
        }
    }

    /// §scope.block: each block is a scope inside the one around it.
    fn block(&mut self, body: &[Stmt]) -> Result<Flow> {
        self.in_scope(Rule::ScopeBlock, |this| this.statements(body))
    }

    /// §statement.loop: it tests the condition and ends if it is false. Otherwise it runs the body
    /// and starts again.
    fn loop_statement(&mut self, Loop { step, condition, body }: &Loop) -> Result<Flow> {
        let before_condition = self.scopes.declared_so_far();
        while self.test(condition)? {
            // §scope.loop-body: a new scope on each pass. The condition and the step are outside it.
            if let Flow::Return(value) = self.in_scope(Rule::ScopeLoopBody, |this| this.statements(body))? {
                return Ok(Flow::Return(value));
            }
            // §statement.loop-step: after each pass, in a scope of its own (§scope.conditional-declaration).
            if let Some(step) = step {
                self.trace(Event::Step(step));
                self.in_scope(Rule::ScopeConditionalDeclaration, |this| this.eval(step))?;
            }
            // §scope.declaration-order: undoing the condition's declarations makes its names mean the same
            // on every pass, as the first `x` in `x < (int x = 9)`. At the top level they hide nothing, and stay.
            self.scopes.forget_since(before_condition);
        }
        Ok(Flow::Next)
    }

    /// §statement.condition. It belongs to the scope that holds the statement (§scope.declaration-expression).
    fn test(&mut self, condition: &Expr) -> Result<bool> {
        let holds = self.boolean(condition)?;
        self.trace(Event::Tested { condition, holds });
        Ok(holds)
    }
}
