//! The evaluator announces its steps. One observer puts them into words for `--trace`, and another
//! hands them to a recorder of what the program relies on.

mod recording;
mod show;
mod tracer;

use boom_checker::program::{ClassId, Expr, FunctionId, Stmt, Symbol};
use boom_spec::Rule;

use crate::evaluator::{Numbers, Slot};
use crate::machine::heap::{Cells, Heap, Text};
use crate::machine::value::Value;
use crate::routine::Routine;
pub use recording::execute_recorded;
pub(crate) use tracer::Tracer;

/// A step that the evaluator has taken, or for a statement or loop step is about to take.
///
/// `ScopesClosed` closes all the scopes that were opened since the matching `ScopeMarked`. `Updating`
/// has the old value of a compound assignment's target.
#[derive(Clone, Copy)]
pub(crate) enum Event<'a> {
    Statement(&'a Stmt),
    Step(&'a Expr),
    Began(&'a Expr),
    Gave(&'a Expr, Value),
    Updating(Value),
    Tested { condition: &'a Expr, holds: bool },
    ScopeOpened(Rule),
    ScopeMarked,
    ScopesClosed,
    Declared { name: Symbol, slot: Slot, value: Value, by: &'a Expr },
    Reached { name: Symbol, slot: Slot, value: Value },
    Stored(Value),
    Called { routine: Routine, receiver: Value },
    Passed { function: FunctionId, index: usize, slot: Slot, value: Value },
    Returned { function: FunctionId, value: Value },
    Made { class: ClassId, fields: Cells },
    Balanced { left: Value, right: Value, numbers: Numbers },
    Converted { rule: Rule, from: Value, to: Value },
    BecameText { value: Value, text: &'a [u8] },
    Joined { left: Value, right: Value, joined: Text },
}

pub(crate) trait Observer {
    fn observe(&mut self, event: Event, heap: &Heap);
}

/// The observer of an ordinary run.
pub(crate) struct Silent;

impl Observer for Silent {
    #[inline(always)]
    fn observe(&mut self, _: Event, _: &Heap) {}
}
