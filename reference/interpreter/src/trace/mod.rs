//! The evaluator announces its steps. One observer puts them into words for `--trace`, and another
//! hands them to a recorder of what the program relies on.

mod recording;
mod show;
mod tracer;

use boom_checker::Type;
use boom_checker::program::{ClassId, Expr, FunctionId, Stmt, Symbol};
use boom_spec::Rule;

use crate::evaluator::Value;
use crate::machine::{Reference, Text, Variable};
use crate::routine::Routine;
pub use recording::execute_recorded;
pub(crate) use tracer::Tracer;

/// A step of the evaluator. Those named in the past tense have been taken, and the others are about to be.
#[derive(Clone, Copy)]
pub(crate) enum Event<'a> {
    Statement(&'a Stmt),
    Step(&'a Expr),
    Began(&'a Expr),
    Gave(&'a Expr, &'a Value),
    /// A compound assignment operates on this old value.
    Updating(&'a Value),
    Operating(&'a Value, &'a Value),
    Tested {
        condition: &'a Expr,
        holds: bool,
    },
    ScopeOpened(Rule),
    ScopeClosed,
    Declared {
        name: Symbol,
        variable: &'a Variable,
        value: &'a Value,
        by: &'a Expr,
    },
    Reached {
        name: Symbol,
        variable: &'a Variable,
    },
    Stored(&'a Value),
    Called {
        routine: Routine,
        receiver: Option<&'a Value>,
    },
    Passed {
        function: FunctionId,
        name: Symbol,
        variable: &'a Variable,
        value: &'a Value,
    },
    Returned(&'a Value),
    Made {
        class: ClassId,
        fields: &'a Reference,
    },
    /// A value is made ready for a target of this type.
    Storing(&'a Value, &'a Type),
    /// A built-in converts a value to this type.
    Widening(&'a Value, &'a Type),
    BecameText {
        value: &'a Value,
        text: &'a Text,
    },
    Joined {
        left: &'a Value,
        right: &'a Value,
        joined: &'a Text,
    },
}

pub(crate) trait Observer {
    fn observe(&mut self, event: Event);
}

/// The observer of an ordinary run.
pub(crate) struct Silent;

impl Observer for Silent {
    #[inline(always)]
    fn observe(&mut self, _: Event) {}
}
