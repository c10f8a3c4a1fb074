//! The shapes of statements.

use boom_syntax::ast::{Stmt, StmtKind};
use boom_syntax::limits::with_stack;

use super::Tree;
use super::expressions::Role;

/// What directly holds a statement.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Within {
    TopLevel,
    Function,
    If,
    Elif,
    Else,
    Loop,
}

impl Within {
    fn phrase(self) -> &'static str {
        match self {
            Self::TopLevel => "at top level",
            Self::Function => "directly in a function",
            Self::If => "in an `if` block",
            Self::Elif => "in an `elif` block",
            Self::Else => "in an `else` block",
            Self::Loop => "in a loop",
        }
    }
}

impl Tree<'_> {
    pub(super) fn block(&mut self, body: &[Stmt], within: Within) {
        with_stack(|| body.iter().for_each(|statement| self.statement(statement, within)));
    }

    pub(super) fn statement(&mut self, statement: &Stmt, within: Within) {
        const MANY: usize = 100;
        self.notes.always_at(statement.span);
        let (notes, place) = (&mut *self.notes, within.phrase());
        match &statement.kind {
            StmtKind::Expr(expr) => self.expression(expr, Role::Statement),
            StmtKind::Return(value) => {
                note!(notes, StatementReturn, "a `return` {place}");
                match value {
                    Some(value) => self.expression(value, Role::Returned),
                    None if self.source.slice(statement.span).trim_end().ends_with("void") => {
                        note!(notes, StatementBareReturn, "`return void`");
                    }
                    None => note!(notes, StatementBareReturn, "a `return` without a value"),
                }
            }
            StmtKind::If { branches, otherwise } => {
                note!(notes, StatementIf, "an `if` {place}");
                note!(notes, if branches.len() > 2 => StatementIf, "several `elif`s");
                note!(notes, if branches.len() > MANY => FailureLimits, "more than {MANY} `elif`s");
                if branches.len() > 1 && otherwise.is_none() {
                    note!(notes, StatementIf, "an `elif` without an `else`");
                }
                if always_returns(statement) {
                    let ends_with_value = matches!(last_inside(statement).kind, StmtKind::Return(Some(_)));
                    note!(notes, StatementIf, "an `if` whose blocks all return");
                    note!(
                        notes,
                        StatementIf,
                        "an `if` whose blocks all return {}",
                        if ends_with_value { "a value" } else { "no value" }
                    );
                }
                for (index, branch) in branches.iter().enumerate() {
                    let condition = |tree: &mut Self| tree.expression(&branch.condition, Role::Condition);
                    if index == 0 {
                        condition(self)
                    } else {
                        self.conditional("an `elif` condition", condition)
                    }
                    self.block(&branch.body, if index == 0 { Within::If } else { Within::Elif });
                }
                self.block(otherwise.as_deref().unwrap_or_default(), Within::Else);
            }
            StmtKind::Loop(repeat) => {
                note!(notes, StatementLoop, "a loop {place}");
                if repeat.body.iter().any(always_returns) {
                    note!(notes, StatementLoop, "a loop whose body always returns");
                }
                match repeat.step {
                    Some(_) => note!(notes, StatementLoopStep, "a loop with a step"),
                    None => note!(notes, StatementLoop, "a loop without a step"),
                }
                if let Some(step) = &repeat.step {
                    self.conditional("a loop's step", |tree| tree.expression(step, Role::Step));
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
