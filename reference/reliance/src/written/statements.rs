//! The shapes of statements.

use boom_syntax::ast::{Stmt, StmtKind};
use boom_syntax::limits::with_stack;

use super::Tree;
use crate::arguments::{Role, Scope, Within};
use crate::catalogue::Kind;

impl Tree<'_> {
    pub(super) fn block(&mut self, body: &[Stmt], within: Within) {
        with_stack(|| body.iter().for_each(|statement| self.statement(statement, within)));
    }

    pub(super) fn statement(&mut self, statement: &Stmt, within: Within) {
        self.notes.always_at(statement.span);
        let notes = &mut *self.notes;
        match &statement.kind {
            StmtKind::Expr(expr) => self.expression(expr, Role::Statement),
            StmtKind::Return(value) => {
                note!(notes, Return(within));
                match value {
                    Some(value) => self.expression(value, Role::Returned),
                    None if self.source.slice(statement.span).trim_end().ends_with("void") => note!(notes, ReturnVoid),
                    None => note!(notes, BareReturn),
                }
            }
            StmtKind::If { branches, otherwise } => {
                note!(notes, If(within));
                note!(notes, if branches.len() > 2 => SeveralElifs);
                note!(notes, if branches.len() > 100 => Over100Elifs);
                note!(notes, if branches.len() > 1 && otherwise.is_none() => ElifWithoutElse);
                if always_returns(statement) {
                    let ends_with_value = matches!(last_inside(statement).kind, StmtKind::Return(Some(_)));
                    note!(notes, ReturningIf);
                    notes.add(if ends_with_value { Kind::IfReturningValue } else { Kind::IfReturningNothing });
                }
                for (index, branch) in branches.iter().enumerate() {
                    let condition = |tree: &mut Self| tree.expression(&branch.condition, Role::Condition);
                    if index == 0 {
                        condition(self)
                    } else {
                        self.conditional(Scope::ElifCondition, condition)
                    }
                    self.block(&branch.body, if index == 0 { Within::If } else { Within::Elif });
                }
                self.block(otherwise.as_deref().unwrap_or_default(), Within::Else);
            }
            StmtKind::Loop(repeat) => {
                note!(notes, Loop(within));
                note!(notes, if repeat.body.iter().any(always_returns) => ReturningLoop);
                match repeat.step {
                    Some(_) => note!(notes, LoopWithStep),
                    None => note!(notes, LoopWithoutStep),
                }
                if let Some(step) = &repeat.step {
                    self.conditional(Scope::Step, |tree| tree.expression(step, Role::Step));
                }
                self.expression(&repeat.condition, Role::Condition);
                self.block(&repeat.body, Within::Loop);
            }
        }
    }
}

/// §statement.unreachable
fn always_returns(statement: &Stmt) -> bool {
    match &statement.kind {
        StmtKind::Return(_) => true,
        StmtKind::If { branches, otherwise: Some(otherwise) } => {
            let mut blocks = branches.iter().map(|branch| &branch.body).chain([otherwise]);
            blocks.all(|block| with_stack(|| block.iter().any(always_returns)))
        }
        _ => false,
    }
}

fn last_inside<'a>(mut statement: &'a Stmt<'a>) -> &'a Stmt<'a> {
    while let StmtKind::If { otherwise: Some(otherwise), .. } = &statement.kind
        && let Some(last) = otherwise.last()
    {
        statement = last;
    }
    statement
}
