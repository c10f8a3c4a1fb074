//! What the second pass notes of each function, for the diagnostics that need all the code.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::program::FunctionId;

/// The calls that top-level functions make of each other (§edition.call-before-def).
#[derive(Default)]
pub(crate) struct Calls {
    callees: FxHashMap<FunctionId, FxHashSet<FunctionId>>,
    /// By the place of each that comes too early, its caller and its callee.
    early: FxHashMap<Span, (FunctionId, FunctionId)>,
}

impl Calls {
    /// `early_at` is its place, if it stands above the callee's `def`.
    pub fn add(&mut self, caller: FunctionId, callee: FunctionId, early_at: Option<Span>) {
        self.callees.entry(caller).or_default().insert(callee);
        self.early.extend(early_at.map(|span| (span, (caller, callee))));
    }

    fn leads_to(&self, from: FunctionId, to: FunctionId) -> bool {
        let (mut pending, mut seen) = (vec![from], FxHashSet::default());
        while let Some(caller) = pending.pop() {
            pending.extend(self.callees.get(&caller).into_iter().flatten().filter(|&&callee| seen.insert(callee)));
        }
        seen.contains(&to)
    }

    /// No order of the definitions mends a cycle, so its errors must not say to move one.
    pub fn explain_cycles(&self, errors: &mut [Diagnostic]) {
        for error in errors.iter_mut().filter(|error| error.rule == Rule::EditionCallBeforeDef) {
            if self.early.get(&error.span).is_some_and(|&(caller, callee)| self.leads_to(callee, caller)) {
                error.related.iter_mut().for_each(|(_, what)| *what = "this leads back to the caller".to_owned());
                let help = "functions that call each other need the `final` edition, or must be methods of one class";
                error.help = vec![help.to_owned()];
            }
        }
    }
}

/// What one method does with `self`.
#[derive(Default)]
pub(crate) struct UsesOfSelf {
    pub mentions: u32,
    /// Those of the mentions that stand before a period. At any other, `self` may go anywhere.
    pub as_receiver: u32,
    pub assigned: FxHashSet<usize>,
    pub called: FxHashSet<FunctionId>,
}
