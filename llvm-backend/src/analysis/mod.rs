//! What code generation needs to know about the program as a whole.

mod base_cases;
mod calls;
mod cost;
mod counted;
mod parts;
mod routine;
mod storage;
mod tables;
mod uses;
mod walk;

use boom_checker::program::{ClassId, Expr, FunctionId, Program, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};

pub use base_cases::BaseCases;
pub use calls::{Cycle, Reach};
pub use cost::Cost;
pub use counted::{Access, CountedLoop, Counter, Linear};
pub use parts::{Division, Part, Passing};
pub use routine::Routine;
pub use storage::Storage;
pub use tables::is_table;
use uses::{Summary, Use};

type Summaries = FxHashMap<Routine, Summary>;

/// A place that lasts as long as the program runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Global {
    Variable(VariableId),
    Static(ClassId, usize),
}

pub struct Analysis {
    summaries: Summaries,
    reaches: FxHashMap<Routine, Reach>,
    calls: FxHashSet<(Routine, Routine)>,
    run_once: FxHashSet<Routine>,
    shared: FxHashSet<Global>,
    fixed: FxHashSet<Global>,
    assigned: FxHashSet<Storage>,
    early: Vec<Global>,
    exposed: FxHashSet<Global>,
}

impl Analysis {
    pub fn of(program: &Program) -> Self {
        let functions = (0..program.functions.len()).map(FunctionId::new).map(Routine::Defined);
        let classes = (0..program.classes.len()).map(ClassId::new);
        let generated = classes.flat_map(|class| [Routine::ToString(class), Routine::Initialisers(class)]);
        let routines = functions.chain(generated).chain([Routine::TopLevel]);
        let summaries: Summaries = routines.map(|routine| (routine, uses::of(program, routine))).collect();
        let top_level = &summaries[&Routine::TopLevel];

        let others = summaries.iter().filter(|&(&routine, _)| routine != Routine::TopLevel);
        let shared = others.flat_map(|(_, summary)| &summary.uses).filter_map(|used| match used {
            Use::Access(global) => Some(*global),
            _ => None,
        });
        let single = single_uses(summaries.values());
        let run_once = find_run_once(top_level, &summaries, &single);
        let early = find_early(top_level, &summaries);
        let fixed = top_level.uses.iter().filter_map(|used| match *used {
            Use::Initialise(global) if early.binary_search(&global).is_err() => Some(global),
            _ => None,
        });
        let assigned = summaries.values().flat_map(|summary| &summary.uses).filter_map(|used| match used {
            Use::Write(storage) => Some(storage.clone()),
            _ => None,
        });
        let calls =
            summaries.iter().flat_map(|(&caller, summary)| summary.callees().map(move |callee| (caller, callee)));
        Self {
            reaches: calls::follow(program, &summaries, &run_once),
            calls: calls.collect(),
            run_once,
            shared: shared.collect(),
            fixed: fixed.filter(|&global| single.contains(&Use::Write(global.into()))).collect(),
            assigned: assigned.collect(),
            early,
            exposed: tables::exposed(summaries.values().map(|summary| &summary.arrays)),
            summaries,
        }
    }

    /// Whether this call has been taken into account.
    pub fn foresees_call(&self, caller: Routine, callee: Routine) -> bool {
        self.calls.contains(&(caller, callee))
    }

    /// Whether a routine is called at most once in a run.
    pub fn runs_once(&self, routine: Routine) -> bool {
        self.run_once.contains(&routine)
    }

    /// Whether `value` is a table that the program only ever looks into, once `holder` has it. Then nothing could tell
    /// a new array from read-only data.
    pub fn is_constant_table(&self, holder: Global, value: &Expr) -> bool {
        is_table(value) && !self.exposed.contains(&holder)
    }

    /// Whether a global is only ever seen with the one value that it is initialised with.
    pub fn is_fixed(&self, global: Global) -> bool {
        self.fixed.contains(&global)
    }

    /// Whether anything in the program assigns to a place of this set.
    pub fn is_assigned(&self, storage: &Storage) -> bool {
        self.assigned.contains(storage)
    }

    /// What a call of this routine involves.
    pub fn reach(&self, routine: Routine) -> Reach {
        self.reaches[&routine]
    }

    /// Whether this variable is one of the top level that another routine uses. If not, it can be a local.
    pub fn is_shared(&self, variable: VariableId) -> bool {
        self.shared.contains(&Global::Variable(variable))
    }

    /// The globals that may be used before they are initialised (§scope.early-read), sorted.
    /// The default value of any other is never seen.
    pub fn early(&self) -> &[Global] {
        &self.early
    }
}

/// The uses that stand at just one place in the program, outside any loop.
fn single_uses<'s>(summaries: impl Iterator<Item = &'s Summary>) -> FxHashSet<&'s Use> {
    let mut is_single = FxHashMap::default();
    for used in summaries.flat_map(|summary| summary.uses.iter().chain(summary.repeated())) {
        is_single.entry(used).and_modify(|is_single| *is_single = false).or_insert(true);
    }
    is_single.into_iter().filter_map(|(used, is_single)| is_single.then_some(used)).collect()
}

fn find_run_once(top_level: &Summary, summaries: &Summaries, single: &FxHashSet<&Use>) -> FxHashSet<Routine> {
    let mut found = FxHashSet::from_iter([Routine::TopLevel]);
    let mut pending: Vec<_> = top_level.uses.iter().collect();
    while let Some(used) = pending.pop() {
        if let Use::Call(callee) = used
            && single.contains(used)
        {
            found.insert(*callee);
            pending.extend(&summaries[callee].uses);
        }
    }
    found
}

/// Follows the top level in order, and each routine from the first call that can reach it.
/// Initialisation is never conditional, so whatever comes later in this order finds it done.
fn find_early(top_level: &Summary, summaries: &Summaries) -> Vec<Global> {
    let (mut initialised, mut visited) = (FxHashSet::default(), FxHashSet::default());
    let mut early = Vec::new();
    let mut pending: Vec<_> = top_level.uses.iter().rev().collect();
    while let Some(used) = pending.pop() {
        match *used {
            Use::Call(callee) if visited.insert(callee) => pending.extend(&summaries[&callee].uses),
            Use::Initialise(global) => drop(initialised.insert(global)),
            Use::Access(global) if !initialised.contains(&global) => early.push(global),
            _ => {}
        }
    }
    early.sort_unstable();
    early.dedup();
    early
}
