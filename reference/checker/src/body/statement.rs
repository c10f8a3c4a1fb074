//! Statements, and whether they always return.

use boom_spec::Rule;
use boom_syntax::limits::with_stack;
use boom_syntax::{Diagnostic, Span, ast};

use super::conversion::{Fix, lacking};
use crate::checker::Checker;
use crate::program::{Branch, Expr, ExprKind, Loop, Stmt, StmtKind};
use crate::types::Type;

/// §statement.unreachable
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flow {
    MayGoOn,
    AlwaysReturns,
}

impl<'a> Checker<'a> {
    /// §scope.block
    fn block(&mut self, body: &'a [ast::Stmt<'a>]) -> (Vec<Stmt>, Flow) {
        with_stack(|| self.in_scope(|checker| checker.statements(body)))
    }

    pub(super) fn statements(&mut self, body: &'a [ast::Stmt<'a>]) -> (Vec<Stmt>, Flow) {
        let mut checked = Vec::with_capacity(body.len());
        let mut block_flow = Flow::MayGoOn;
        for (index, statement) in body.iter().enumerate() {
            let (statement, flow) = self.statement(statement);
            checked.extend(statement);
            if (block_flow, flow) == (Flow::MayGoOn, Flow::AlwaysReturns) {
                block_flow = flow;
                if let Some(next) = body.get(index + 1) {
                    let error =
                        Diagnostic::error(Rule::StatementUnreachable, next.span, "this statement can never run");
                    self.report(error.with_related(body[index].span, "this always returns"));
                }
            }
        }
        (checked, block_flow)
    }

    pub(super) fn statement(&mut self, statement: &'a ast::Stmt<'a>) -> (Option<Stmt>, Flow) {
        let span = statement.span;
        let (kind, flow) = match &statement.kind {
            ast::StmtKind::Expr(expr) => (self.expression(expr).map(StmtKind::Expr), Flow::MayGoOn),
            ast::StmtKind::Return(value) if self.function.is_none() => {
                if let Some(value) = value {
                    self.expression(value);
                }
                let error =
                    Diagnostic::error(Rule::StatementReturn, span, "`return` can only stand in a function or method");
                (self.fail(error), Flow::MayGoOn)
            }
            ast::StmtKind::Return(value) => (self.return_statement(value.as_ref(), span), Flow::AlwaysReturns),
            ast::StmtKind::If { branches, otherwise } => self.if_statement(branches, otherwise.as_deref()),
            ast::StmtKind::Loop(written) => (self.loop_statement(written), Flow::MayGoOn),
        };
        (kind.map(|kind| Stmt { kind, span }), flow)
    }

    /// §function.return-value
    fn return_statement(&mut self, value: Option<&'a ast::Expr<'a>>, span: Span) -> Option<StmtKind> {
        let value = match value {
            Some(value) => Some(self.value(value)?),
            None => None,
        };
        let function = self.function?;
        let wanted = self.signatures[function.index()].returns.as_ref()?;
        let name = &self.program[function].name;
        let error = |message: String| Diagnostic::error(Rule::FunctionReturnValue, span, message);
        let error = match (&value, wanted) {
            (None, Type::Void) => return Some(StmtKind::Return(None)),
            (Some(given), _) if given.ty.fits(wanted) => return Some(StmtKind::Return(value)),
            (Some(given), Type::Void) => error(format!("`{name}` is void, so it cannot return a value")).with_help(
                format!("to return one, end its `def` with `returns {}:`", self.program.type_name(&given.ty)),
            ),
            (Some(given), _) => {
                let error = error(format!("`{name}` must return {}, not {}", self.show(wanted), self.show(&given.ty)));
                let fix = self.conversion(given, wanted);
                let error = error.with_any_help(lacking(&given.ty, wanted).filter(|_| fix.is_none()));
                Fix::add(fix, error)
            }
            (None, _) => error(format!("`{name}` must return {}, but this gives no value", self.show(wanted))),
        };
        // A forgotten `returns` is one fault, however often the function's value is used.
        self.signatures[function.index()].returns.take_if(|returns| *returns == Type::Void);
        self.fail(error)
    }

    fn if_statement(
        &mut self,
        written: &'a [ast::Branch<'a>],
        otherwise: Option<&'a [ast::Stmt<'a>]>,
    ) -> (Option<StmtKind>, Flow) {
        let mut branches = Vec::with_capacity(written.len());
        let mut flows = Vec::new();
        for (index, branch) in written.iter().enumerate() {
            // §scope.conditional-declaration: an `elif` opens a scope for the rest of the chain.
            if index > 0 {
                self.scopes.open();
            }
            let condition = self.condition(&branch.condition);
            let (body, flow) = self.block(&branch.body);
            branches.extend(condition.map(|condition| Branch { condition, body }));
            flows.push(flow);
        }
        let (otherwise, last_flow) = otherwise.map(|body| self.block(body)).unzip();
        for _ in &written[1..] {
            self.scopes.close();
        }
        let flow = last_flow.filter(|_| !flows.contains(&Flow::MayGoOn)).unwrap_or(Flow::MayGoOn);
        (Some(StmtKind::If { branches, otherwise }), flow)
    }

    /// The parts are checked in the order in which they run (§scope.declaration-order).
    fn loop_statement(&mut self, written: &'a ast::Loop<'a>) -> Option<StmtKind> {
        self.misplaced_counter(written);
        let condition = self.condition(&written.condition);
        let (body, _) = self.block(&written.body);
        let step = match &written.step {
            Some(step) => Some(self.in_scope(|checker| checker.expression(step))?),
            None => None,
        };
        Some(StmtKind::Loop(Box::new(Loop { step, condition: condition?, body })))
    }

    /// §statement.condition
    fn condition(&mut self, written: &'a ast::Expr<'a>) -> Option<Expr> {
        let condition = self.value(written)?;
        if condition.ty == Type::Boolean {
            return Some(condition);
        }
        let help = match (&condition.kind, &condition.ty) {
            (ExprKind::Assign { .. }, _) => "`=` assigns; compare with `==`",
            (_, Type::Class(_)) => "compare it, as in `x != NULL`",
            (_, Type::String | Type::Array(_)) => "compare its length, as in `len(x) > 0`",
            _ => "compare it with something, as in `n != 0`",
        };
        let message = format!("a condition must be `boolean`, not {}", self.show(&condition.ty));
        self.fail(Diagnostic::error(Rule::StatementCondition, condition.span, message).with_help(help))
    }
}
