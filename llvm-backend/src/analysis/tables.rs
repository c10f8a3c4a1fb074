//! Array literals that are only data, and the places that may hold such data in place of a copy.

use boom_checker::program::{Builtin, Callee, Constructor, Expr, ExprKind, Method, Place, Program, VariableId};
use boom_syntax::limits::with_stack;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Global;

/// Whether this is an array literal that holds only literals, and at least one thing.
pub fn is_table(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Array(elements) if !elements.is_empty()) && is_constant(expr)
}

fn is_constant(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Array(elements) => with_stack(|| elements.iter().all(is_constant)),
        ExprKind::Negate(operand) => matches!(operand.kind, ExprKind::Literal(_)),
        kind => matches!(kind, ExprKind::Literal(_)),
    }
}

/// What some code does with the arrays in variables and static fields.
#[derive(Default)]
pub struct Handling {
    /// An entry for each place at which one is read.
    reads: Vec<Global>,
    /// Those of the reads that give only an innermost element or a length. That can neither change the array nor tell
    /// it from a copy.
    looks: Vec<Global>,
    /// Those that give the array, or a row of it, to a parameter.
    passes: Vec<(Global, VariableId)>,
}

impl Handling {
    /// Notes what `expr` itself does, and not its parts.
    pub fn note(&mut self, program: &Program, expr: &Expr) {
        let (callee, arguments) = match &expr.kind {
            ExprKind::Read(Place::Element { array, .. }) if expr.ty.element().is_none() => {
                return self.looks.extend(holder(array));
            }
            ExprKind::Read(Place::Variable(_) | Place::Static { .. }) => return self.reads.extend(holder(expr)),
            ExprKind::Call { callee: Callee::Builtin(Builtin::Len), arguments } => {
                return self.looks.extend(holder(&arguments[0]));
            }
            ExprKind::Call { callee: Callee::Function(callee), arguments }
            | ExprKind::MethodCall { method: Method::Defined(callee), arguments, .. }
            | ExprKind::New { constructor: Constructor::Defined(callee), arguments, .. } => (*callee, arguments),
            _ => return,
        };
        let passes = arguments.iter().zip(&program[callee].parameters);
        self.passes.extend(passes.filter_map(|(argument, name)| Some((holder(argument)?, name.variable))));
    }
}

/// The variable or static field whose array, or a row of it, is the value of `array`.
fn holder(mut array: &Expr) -> Option<Global> {
    array.ty.element()?;
    loop {
        match array.kind {
            ExprKind::Read(Place::Element { array: ref outer, .. }) => array = outer,
            ExprKind::Read(Place::Variable(name)) => return Some(Global::Variable(name.variable)),
            ExprKind::Read(Place::Static { class, index, .. }) => return Some(Global::Static(class, index)),
            _ => return None,
        }
    }
}

/// The variables and static fields whose arrays may be changed, or told from a copy.
pub fn exposed<'h>(handlings: impl Iterator<Item = &'h Handling>) -> FxHashSet<Global> {
    let mut other_reads = FxHashMap::<Global, usize>::default();
    let mut sources = FxHashMap::<Global, Vec<Global>>::default();
    for Handling { reads, looks, passes } in handlings {
        reads.iter().for_each(|&holder| *other_reads.entry(holder).or_default() += 1);
        for holder in looks.iter().chain(passes.iter().map(|(holder, _)| holder)) {
            *other_reads.get_mut(holder).expect("each look and each pass is a read") -= 1;
        }
        passes.iter().for_each(|&(holder, to)| sources.entry(Global::Variable(to)).or_default().push(holder));
    }
    let mut pending: Vec<_> = other_reads.into_iter().filter(|&(_, count)| count > 0).map(|(it, _)| it).collect();
    let mut exposed = FxHashSet::default();
    while let Some(holder) = pending.pop() {
        exposed.insert(holder);
        pending.extend(sources.remove(&holder).into_iter().flatten());
    }
    exposed
}
