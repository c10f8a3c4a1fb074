//! Innermost loops that count, and the accesses in them that can be checked before they start.

use boom_checker::Type;
use boom_checker::program::{
    Arithmetic, Builtin, Callee, Expr, ExprKind, Literal, Loop, Operator, Ordering, Place, Program, Stmt, StmtKind,
    VariableId,
};
use boom_syntax::limits::with_stack;
use rustc_hash::FxHashSet;

use super::uses::{self, Use};
use super::{Analysis, Cost, Storage, walk};

/// The header of an innermost loop like `loop counter += stride while counter < bound`, where nothing else
/// assigns the counter.
pub struct Counter<'p> {
    pub variable: VariableId,
    /// Positive for `<` and `<=`, and negative for `>` and `>=`.
    pub stride: i32,
    pub bound: &'p Expr,
    /// Whether the body runs for the bound itself.
    pub inclusive: bool,
    /// Without the step, if that was its last statement.
    pub body: &'p [Stmt],
    /// The outermost expressions of the body.
    roots: Vec<&'p Expr>,
    /// What a pass may assign, if that is known.
    written: Option<FxHashSet<Storage>>,
}

/// A loop whose bound is invariant too: it has no effect, and the same value on every pass.
pub struct CountedLoop<'c, 'p> {
    pub counter: &'c Counter<'p>,
    pub accesses: Vec<Access<'p>>,
}

/// A field, element or character of something invariant.
pub struct Access<'p> {
    pub container: &'p Expr,
    /// Absent for a field.
    pub index: Option<Linear<'p>>,
}

/// An `int` that changes by the same amount on each pass.
pub enum Linear<'p> {
    Counter,
    Invariant(&'p Expr),
    Sum(Box<[Self; 2]>),
    Difference(Box<[Self; 2]>),
    Product(Box<Self>, &'p Expr),
}

impl<'p> Counter<'p> {
    pub fn recognise(program: &Program, analysis: &Analysis, repeat: &'p Loop) -> Option<Self> {
        let ExprKind::Binary { operator: Operator::Ordering(ordering), left, right: bound } = &repeat.condition.kind
        else {
            return None;
        };
        let counter = variable(left).filter(|_| left.ty == Type::Int && bound.ty == Type::Int)?;
        let (step, body) = match (&repeat.step, repeat.body.split_last()?) {
            (Some(step), _) => (step, &repeat.body[..]),
            (None, (Stmt { kind: StmtKind::Expr(step), .. }, body)) => (step, body),
            (None, _) => return None,
        };
        let rises = matches!(ordering, Ordering::Less | Ordering::LessOrEqual);
        let stride = stride(step, counter).filter(|&stride| (stride > 0) == rises)?;

        let mut roots = Vec::new();
        gather(body, &mut roots)?;
        let summaries = [uses::of_block(program, body), uses::of_expression(program, bound)];
        // This also bounds the recursion in `Finder`.
        if summaries[0].cost + summaries[1].cost > Cost::MOST_COPIED {
            return None;
        }
        let (mut written, mut callees_write) = (FxHashSet::default(), false);
        for used in summaries.into_iter().flat_map(|summary| summary.uses) {
            match used {
                Use::Call(callee) => callees_write |= !analysis.reach(callee).is_read_only,
                Use::Write(storage) => drop(written.insert(storage)),
                _ => {}
            }
        }
        let only_steps = written.insert(Storage::Variable(counter)) && !(callees_write && analysis.is_shared(counter));
        let inclusive = matches!(ordering, Ordering::LessOrEqual | Ordering::GreaterOrEqual);
        let written = (!callees_write).then_some(written);
        only_steps.then_some(Self { variable: counter, stride, bound, inclusive, body, roots, written })
    }

    /// Whatever the bound is, a counter that is short of it can take one more step.
    pub fn never_wraps(&self) -> bool {
        self.stride.abs() == 1 && !self.inclusive
    }

    /// The loop with its accesses, if any of them moves with the counter.
    pub fn counted_loop(&self) -> Option<CountedLoop<'_, 'p>> {
        let mut finder = Finder { counter: self.variable, written: self.written.as_ref()?, accesses: Vec::new() };
        self.roots.iter().for_each(|root| finder.search(root));
        let moves = |access: &Access| !matches!(access.index, None | Some(Linear::Invariant(_)));
        let is_counted = finder.is_invariant(self.bound) && finder.accesses.iter().any(moves);
        is_counted.then_some(CountedLoop { counter: self, accesses: finder.accesses })
    }
}

fn variable(expr: &Expr) -> Option<VariableId> {
    if let ExprKind::Read(Place::Variable(name)) = &expr.kind { Some(name.variable) } else { None }
}

/// The literal amount by which `step` moves the counter, if that is all it does.
fn stride(step: &Expr, counter: VariableId) -> Option<i32> {
    let (operator, amount) = match &step.kind {
        ExprKind::Update { target: Place::Variable(name), operator, value } if name.variable == counter => {
            (operator, value)
        }
        ExprKind::Assign { target: Place::Variable(name), value } if name.variable == counter => match &value.kind {
            ExprKind::Binary { operator, left, right } if variable(left) == Some(counter) => (operator, right),
            _ => return None,
        },
        _ => return None,
    };
    let ExprKind::Literal(Literal::Int(amount @ 1..)) = amount.kind else { return None };
    match operator {
        Operator::Arithmetic(Arithmetic::Add) => Some(amount),
        Operator::Arithmetic(Arithmetic::Subtract) => Some(-amount),
        _ => None,
    }
}

/// Lists the outermost expressions of a block, unless it holds a loop.
fn gather<'p>(block: &'p [Stmt], roots: &mut Vec<&'p Expr>) -> Option<()> {
    for statement in block {
        match &statement.kind {
            StmtKind::Expr(root) | StmtKind::Return(Some(root)) => roots.push(root),
            StmtKind::Return(None) => {}
            StmtKind::If { branches, otherwise } => {
                for branch in branches {
                    roots.push(&branch.condition);
                    with_stack(|| gather(&branch.body, roots))?;
                }
                with_stack(|| gather(otherwise.as_deref().unwrap_or_default(), roots))?;
            }
            StmtKind::Loop(_) | StmtKind::Class(_) => return None,
        }
    }
    Some(())
}

struct Finder<'w, 'p> {
    counter: VariableId,
    /// What a pass of the loop may assign.
    written: &'w FxHashSet<Storage>,
    accesses: Vec<Access<'p>>,
}

impl<'p> Finder<'_, 'p> {
    fn search(&mut self, expr: &'p Expr) {
        let access = self.access(expr);
        let covered = access.as_ref().map_or(0, |access| 1 + usize::from(access.index.is_some()));
        self.accesses.extend(access);
        walk::parts(expr).skip(covered).for_each(|part| self.search(part));
    }

    fn access(&self, expr: &'p Expr) -> Option<Access<'p>> {
        let (container, index) = match (&expr.kind, walk::place(expr)) {
            (ExprKind::Character { string: container, index }, _)
            | (_, Some(Place::Element { array: container, index })) => (container, Some(self.linear(index)?)),
            (_, Some(Place::Field { object, .. })) => (object, None),
            _ => return None,
        };
        self.is_invariant(container).then_some(Access { container, index })
    }

    fn linear(&self, expr: &'p Expr) -> Option<Linear<'p>> {
        if self.is_invariant(expr) {
            return Some(Linear::Invariant(expr));
        }
        let ExprKind::Binary { operator: Operator::Arithmetic(operator), left, right } = &expr.kind else {
            return (variable(expr)? == self.counter).then_some(Linear::Counter);
        };
        Some(match (operator, [self.linear(left)?, self.linear(right)?]) {
            (Arithmetic::Add, terms) => Linear::Sum(Box::new(terms)),
            (Arithmetic::Subtract, terms) => Linear::Difference(Box::new(terms)),
            (Arithmetic::Multiply, [Linear::Invariant(factor), term] | [term, Linear::Invariant(factor)]) => {
                Linear::Product(Box::new(term), factor)
            }
            _ => return None,
        })
    }

    /// Such an expression may still fail a check, but it allocates nothing.
    fn is_invariant(&self, expr: &Expr) -> bool {
        let is_steady = match &expr.kind {
            ExprKind::Literal(_) | ExprKind::SelfValue | ExprKind::Negate(_) => true,
            ExprKind::Call { callee, .. } => *callee == Callee::Builtin(Builtin::Len),
            ExprKind::Binary { operator: Operator::Arithmetic(_), .. } => expr.ty == Type::Int,
            ExprKind::Read(place) => !self.written.contains(&Storage::of(place, &expr.ty)),
            _ => false,
        };
        is_steady && walk::parts(expr).all(|part| self.is_invariant(part))
    }
}
