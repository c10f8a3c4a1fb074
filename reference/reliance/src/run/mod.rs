//! What shows only in a run: the values at which implementations differ, and the order of effects.

mod effects;
mod numbers;
mod precision;
mod values;

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use boom_checker::program::{Expr, ExprKind, Operator, Program, VariableId};
use boom_spec::Exception;
use boom_syntax::Source;
use rustc_hash::{FxHashMap, FxHashSet};

use self::effects::Effects;
use self::precision::Shadow;
pub use self::values::Seen;
use crate::Need;
use crate::arguments::{Operand, Operation};
use crate::notes::{Notes, Site};

/// Is shown each expression of a run, as its evaluation begins and as it ends.
pub struct Recorder<'p> {
    program: &'p Program,
    source: &'p Source,
    shadow: Shadow,
    notes: Notes,
    steps: u64,
    most_steps: u64,
    /// How many of the open expressions are calls.
    calls: usize,
    /// By where an expression starts, the bytes printed before its first evaluation.
    first_runs: FxHashMap<u32, usize>,
    /// The expressions being evaluated, outermost first.
    open: Vec<Open>,
    /// Their operands, as far as those have been evaluated.
    done: Vec<Done>,
    /// The old values of the targets of compound assignments that are operating.
    old_values: Vec<Seen>,
    declared: FxHashSet<VariableId>,
    /// Whether a literal or a `default` has made an empty string or array.
    has_made_empty: bool,
    /// The expressions that have given a value, by address.
    evaluated: FxHashSet<usize>,
}

struct Open {
    operation: Operation,
    is_assignment: bool,
    operands: usize,
    site: Site,
    first_done: usize,
    effects: Effects,
}

#[derive(Clone, Copy)]
struct Done {
    value: Seen,
    /// A number as it would be with 64-bit floats.
    finer: Option<f64>,
    effects: Effects,
}

impl<'p> Recorder<'p> {
    pub(crate) fn new(program: &'p Program, source: &'p Source, most_steps: u64) -> Self {
        Self {
            program,
            source,
            shadow: Shadow::default(),
            notes: Notes::new(),
            steps: 0,
            calls: 0,
            most_steps,
            first_runs: FxHashMap::default(),
            open: Vec::new(),
            done: Vec::new(),
            old_values: Vec::new(),
            declared: FxHashSet::default(),
            has_made_empty: false,
            evaluated: FxHashSet::default(),
        }
    }

    /// How many evaluations have begun.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The evaluation of `expr` begins, after `printed` bytes of output. It breaks if that is one step too many.
    pub fn began(&mut self, expr: &Expr, printed: usize) -> ControlFlow<()> {
        const SHALLOW: usize = 100;
        self.steps += 1;
        self.calls += usize::from(is_call(expr));
        self.first_runs.entry(expr.span.start).or_insert(printed);
        self.notes.site = Site { need: Need::After(printed), place: expr.span };
        note!(self.notes, if self.steps == 100_000 && self.calls < SHALLOW => Over100000Steps);
        note!(self.notes, if self.calls == 10_000 => Over10000NestedCalls);
        let (operation, operands) = (Operation::of(expr), expr.operands().len());
        let is_assignment = matches!(expr.kind, ExprKind::Assign { .. });
        self.open.push(Open {
            operation,
            is_assignment,
            operands,
            site: self.notes.site,
            first_done: self.done.len(),
            effects: Effects::default(),
        });
        if self.steps > self.most_steps { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// The innermost expression is a compound assignment that is about to operate on this old value.
    pub fn updating(&mut self, old: Seen) {
        self.old_values.push(old);
    }

    /// The innermost expression, which is `expr`, has this value.
    pub fn gave(&mut self, expr: &Expr, value: Seen) {
        let Some(open) = self.open.pop() else { return };
        self.calls -= usize::from(is_call(expr));
        self.notes.site = open.site;
        let old = matches!(expr.kind, ExprKind::Update { .. }).then(|| self.old_values.pop()).flatten();
        let operands = self.done.split_off(open.first_done);
        self.values(expr, old, &operands, value);
        let finer = self.precision(expr, old, &operands, value);
        let effects = open.effects.and(self.effects(expr, &operands));
        self.evaluated.insert(std::ptr::from_ref(expr).addr());
        if let Some(outer) = self.open.last_mut() {
            outer.effects = outer.effects.and(effects);
            if self.done.len() - outer.first_done < outer.operands {
                self.done.push(Done { value, finer, effects });
            }
        }
    }

    /// The run ends in this error.
    pub fn failed(&mut self, exception: Exception) {
        let notes = &mut self.notes;
        let Some(open) = self.open.last() else { return };
        notes.site = open.site;
        note!(notes, Exception(exception));
        note!(notes, RunTimeError);
        let is_in_target = |outer: &Open| {
            outer.is_assignment && self.done.len().min(open.first_done) - outer.first_done + 1 < outer.operands
        };
        note!(notes, if self.open.iter().rev().nth(1).is_some_and(is_in_target) => AssignmentOrder);
        note!(notes, if open.site.need > Need::After(0) => OutputBeforeError);
        if !matches!(exception, Exception::StackOverflow | Exception::OutOfMemory) {
            note!(notes, ExceptionFromOperation(exception, open.operation));
            let operands = &self.done[open.first_done..];
            if let Some(last) = operands.last() {
                note!(notes, ExceptionFromOperand(exception, Operand::of(last.value)));
            }
            if let (Exception::DivideByZero | Exception::ModByZero, Some(divisor)) = (exception, operands.last()) {
                precision::note_if(divisor.finer.is_some_and(|finer| finer != 0.0), notes);
            }
            if operands.iter().any(|operand| operand.effects.is_any()) {
                match open.is_assignment {
                    true => note!(notes, AssignmentOrder),
                    false => note!(notes, OperandOrder),
                }
            }
        }
    }

    /// By the offset at which a line starts, when its code first ran.
    pub(crate) fn lines(&self) -> BTreeMap<u32, Need> {
        let later_starts = self.source.text().match_indices('\n').map(|(at, _)| at as u32 + 1);
        let mut lines: BTreeMap<_, _> = [0].into_iter().chain(later_starts).map(|start| (start, Need::Never)).collect();
        for (&at, &printed) in &self.first_runs {
            if let Some((_, need)) = lines.range_mut(..=at).next_back() {
                *need = Need::After(printed).min(*need);
            }
        }
        lines
    }

    pub(crate) fn into_notes(self) -> Notes {
        self.notes
    }
}

fn is_call(expr: &Expr) -> bool {
    matches!(
        expr.kind,
        ExprKind::Call { .. }
            | ExprKind::MethodCall { .. }
            | ExprKind::New { .. }
            | ExprKind::Binary { operator: Operator::Method(_), .. }
    )
}
