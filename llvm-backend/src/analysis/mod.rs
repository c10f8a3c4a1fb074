//! What code generation needs to know about the program as a whole.

mod calls;
mod counted;
mod parts;
mod storage;
mod uses;
mod walk;

use std::ops::Range;

use boom_checker::program::{ClassId, FunctionId, Method, Program, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};

pub use calls::{Cycle, Reach};
pub use counted::{Access, CountedLoop, Linear};
pub use storage::Storage;
use uses::{Summary, Use};

type Summaries = FxHashMap<Routine, Summary>;

/// Something that becomes a function in the IR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Routine {
    TopLevel,
    /// A later one of the [`Analysis::parts`] of a long top level.
    Continuation(usize),
    Defined(FunctionId),
    /// §class.generated-to-string
    ToString(ClassId),
    /// §class.optional-initialisers
    Initialisers(ClassId),
}

impl From<Method> for Routine {
    fn from(method: Method) -> Self {
        match method {
            Method::Defined(function) => Self::Defined(function),
            Method::GeneratedToString(class) => Self::ToString(class),
        }
    }
}

/// A place that lasts as long as the program runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Global {
    Variable(VariableId),
    Static(ClassId, usize),
}

pub struct Analysis {
    calls: FxHashMap<Routine, Reach>,
    run_once: FxHashSet<Routine>,
    shared: FxHashSet<Global>,
    fixed: FxHashSet<Global>,
    accesses: FxHashMap<Global, usize>,
    early: Vec<Global>,
    parts: Vec<Range<usize>>,
}

impl Analysis {
    pub fn of(program: &Program) -> Self {
        let functions = (0..program.functions.len()).map(FunctionId::new).map(Routine::Defined);
        let classes = (0..program.classes.len()).map(ClassId::new);
        let generated = classes.flat_map(|class| [Routine::ToString(class), Routine::Initialisers(class)]);
        let summaries: Summaries =
            functions.chain(generated).map(|routine| (routine, uses::of(program, routine))).collect();
        let shared = summaries.values().flat_map(|summary| &summary.uses).filter_map(|used| match used {
            Use::Access(global) => Some(*global),
            _ => None,
        });
        let top_level = uses::of(program, Routine::TopLevel);
        let single = single_uses(summaries.values().chain([&top_level]));
        let early = find_early(&top_level, &summaries);
        let fixed = top_level.uses.iter().filter_map(|used| match *used {
            Use::Initialise(global) if early.binary_search(&global).is_err() => Some(global),
            _ => None,
        });
        let mut accesses = FxHashMap::default();
        for used in summaries.values().chain([&top_level]).flat_map(|summary| &summary.uses) {
            if let Use::Access(global) = *used {
                *accesses.entry(global).or_default() += 1;
            }
        }
        let (parts, spanning) = parts::divide(program);
        Self {
            calls: calls::follow(program, &summaries),
            run_once: find_run_once(&top_level, &summaries, &single),
            shared: shared.chain(spanning).collect(),
            fixed: fixed.filter(|&global| single.contains(&Use::Write(global.into()))).collect(),
            accesses,
            early,
            parts,
        }
    }

    /// The top-level statements, as ranges that each become a function. There is at least one.
    pub fn parts(&self) -> &[Range<usize>] {
        &self.parts
    }

    /// Whether a routine is called at most once in a run.
    pub fn runs_once(&self, routine: Routine) -> bool {
        matches!(routine, Routine::Continuation(_)) || self.run_once.contains(&routine)
    }

    /// Whether a global is only ever seen with the one value that it is initialised with.
    pub fn is_fixed(&self, global: Global) -> bool {
        self.fixed.contains(&global)
    }

    /// At how many places a global is read or assigned.
    pub fn accesses(&self, global: Global) -> usize {
        self.accesses.get(&global).copied().unwrap_or(0)
    }

    /// What a call of this routine involves.
    pub fn reach(&self, routine: Routine) -> Reach {
        self.calls.get(&routine).copied().unwrap_or_default()
    }

    /// Whether this variable is used beyond one part of the top level. If not, it can be a local.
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
