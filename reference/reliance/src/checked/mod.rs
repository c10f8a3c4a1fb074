//! What the checker knows of a program.

mod calls;
mod classes;
mod expressions;
mod faults;
mod operators;
mod variables;

use boom_checker::Type;
use boom_checker::program::{Expr, FunctionId, Program, Stmt, StmtKind};
use boom_syntax::limits::with_stack;
use boom_syntax::{Edition, Span};

use self::variables::Scopes;
use crate::arguments::{Destination, Scope};
use crate::notes::Notes;
pub(crate) use faults::rejected;

/// A walk over a checked program.
struct Walk<'a> {
    program: &'a Program,
    edition: Edition,
    notes: &'a mut Notes,
    scopes: Scopes,
    owner: Owner,
    arrays: Arrays,
}

/// What the program does with arrays, anywhere. Both together show that they are references.
#[derive(Default)]
struct Arrays {
    are_copied: bool,
    changes: Vec<Span>,
}

/// Whose code is being walked.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    TopLevel,
    Function(FunctionId),
    Initialiser,
}

pub(crate) fn accepted(program: &Program, edition: Edition, notes: &mut Notes) {
    let mut walk =
        Walk { program, edition, notes, scopes: Scopes::default(), owner: Owner::TopLevel, arrays: Arrays::default() };
    walk.statements(&program.body);
    walk.classes();
    walk.functions();
    walk.shared_names();
    for &change in walk.arrays.changes.iter().filter(|_| walk.arrays.are_copied) {
        walk.notes.always_at(change);
        note!(walk.notes, SharedArrayChange);
    }
}

impl Walk<'_> {
    fn statements(&mut self, body: &[Stmt]) {
        for statement in body {
            self.notes.in_code_at(statement.span);
            match &statement.kind {
                StmtKind::Expr(expr) => self.expression(expr),
                StmtKind::Return(Some(value)) => {
                    if let Owner::Function(function) = self.owner {
                        self.fitted(value, &self.program[function].returns, Destination::Result);
                    }
                }
                StmtKind::Return(None) | StmtKind::Class(_) => {}
                StmtKind::If { branches, otherwise } => {
                    let depth = self.scopes.depth();
                    for (index, branch) in branches.iter().enumerate() {
                        if index > 0 {
                            self.scopes.open(Scope::ElifCondition);
                        }
                        self.expression(&branch.condition);
                        self.block(&branch.body, Scope::Block);
                    }
                    self.block(otherwise.as_deref().unwrap_or_default(), Scope::Block);
                    self.scopes.close_to(depth);
                }
                StmtKind::Loop(repeat) => {
                    self.expression(&repeat.condition);
                    self.block(&repeat.body, Scope::LoopBody);
                    repeat.step.iter().for_each(|step| self.conditional(step, Scope::Step));
                }
            }
        }
    }

    fn block(&mut self, body: &[Stmt], scope: Scope) {
        let depth = self.scopes.depth();
        self.scopes.open(scope);
        with_stack(|| self.statements(body));
        self.scopes.close_to(depth);
    }

    /// §scope.conditional-declaration
    fn conditional(&mut self, expr: &Expr, scope: Scope) {
        let depth = self.scopes.depth();
        self.scopes.open(scope);
        self.expression(expr);
        self.scopes.close_to(depth);
    }
}

/// Whether an expression, or any inside it, passes `test`.
pub(crate) fn any_within(root: &Expr, test: impl Fn(&Expr) -> bool) -> bool {
    let mut waiting = vec![root];
    std::iter::from_fn(|| waiting.pop().inspect(|expr| waiting.extend(expr.operands()))).any(test)
}

/// Whether only its place can give an array literal of this type a type of elements.
fn is_untyped(ty: &Type) -> bool {
    ty.element().is_some_and(|element| *element == Type::Null || with_stack(|| is_untyped(element)))
}
