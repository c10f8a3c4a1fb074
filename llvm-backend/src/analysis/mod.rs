//! What code generation needs to know about the program as a whole.

mod counted;
mod storage;
mod uses;
mod walk;

use boom_checker::program::{ClassId, FunctionId, Level, Method, Program, VariableId};
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::{FxHashMap, FxHashSet};

pub use counted::{Access, CountedLoop, Linear};
pub use storage::Storage;
use uses::Use;

type Uses = FxHashMap<Routine, Vec<Use>>;

/// Something that becomes a function in the IR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Routine {
    TopLevel,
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

#[derive(Default)]
pub struct Analysis {
    /// Routines that can reach themselves. Those that can reach each other have the same number.
    cycles: FxHashMap<Routine, usize>,
    /// Routines that assign only their own variables.
    read_only: FxHashSet<Routine>,
    shared: FxHashSet<Global>,
    early: Vec<Global>,
}

impl Analysis {
    pub fn of(program: &Program) -> Self {
        let functions = (0..program.functions.len()).map(FunctionId::new).map(Routine::Defined);
        let classes = (0..program.classes.len()).map(ClassId::new);
        let generated = classes.flat_map(|class| [Routine::ToString(class), Routine::Initialisers(class)]);
        let uses: Uses = functions.chain(generated).map(|routine| (routine, uses::of(program, routine))).collect();
        let shared = uses.values().flatten().filter_map(|used| match used {
            Use::Access(global) => Some(*global),
            _ => None,
        });
        let mut analysis = Self { shared: shared.collect(), ..Self::default() };

        // Callees come before their callers.
        let calls = call_graph(&uses);
        for (number, members) in kosaraju_scc(&calls).into_iter().enumerate() {
            let first = members[0];
            if members.len() > 1 || calls.contains_edge(first, first) {
                analysis.cycles.extend(members.into_iter().map(|member| (member, number)));
            } else if uses[&first].iter().all(|used| analysis.is_private(program, used)) {
                analysis.read_only.insert(first);
            }
        }
        Self { early: find_early(uses::of(program, Routine::TopLevel), uses), ..analysis }
    }

    /// Whether a routine's caller is sure to find nothing changed by this.
    fn is_private(&self, program: &Program, used: &Use) -> bool {
        match used {
            Use::Call(callee) => self.read_only.contains(callee),
            Use::Write(Storage::Variable(variable)) => program[*variable].level == Level::Local,
            Use::Write(_) => false,
            Use::Access(_) | Use::Initialise(_) => true,
        }
    }

    pub fn is_recursive(&self, routine: Routine) -> bool {
        self.cycles.contains_key(&routine)
    }

    /// Whether this call can lead back to itself. Only such calls can go on without end.
    pub fn recurs(&self, caller: Routine, callee: Routine) -> bool {
        self.is_recursive(caller) && self.cycles.get(&caller) == self.cycles.get(&callee)
    }

    /// Whether any routine but the top level uses this variable. If none does, it can be a local.
    pub fn is_shared(&self, variable: VariableId) -> bool {
        self.shared.contains(&Global::Variable(variable))
    }

    /// The globals that may be used before they are initialised (§scope.early-read), sorted.
    /// The default value of any other is never seen.
    pub fn early(&self) -> &[Global] {
        &self.early
    }
}

fn call_graph(uses: &Uses) -> DiGraphMap<Routine, ()> {
    let mut calls = DiGraphMap::new();
    for (&caller, uses) in uses {
        calls.add_node(caller);
        for used in uses {
            if let Use::Call(callee) = *used {
                calls.add_edge(caller, callee, ());
            }
        }
    }
    calls
}

/// Follows the top level in order, and each routine from the first call that can reach it.
/// Initialisation is never conditional, so whatever comes later in this order finds it done.
fn find_early(top_level: Vec<Use>, mut unvisited: Uses) -> Vec<Global> {
    let mut initialised = FxHashSet::default();
    let mut early = Vec::new();
    let mut pending = top_level;
    pending.reverse();
    while let Some(used) = pending.pop() {
        match used {
            Use::Call(callee) => pending.extend(unvisited.remove(&callee).unwrap_or_default()),
            Use::Initialise(global) => drop(initialised.insert(global)),
            Use::Access(global) if !initialised.contains(&global) => early.push(global),
            Use::Access(_) | Use::Write(_) => {}
        }
    }
    early.sort_unstable();
    early.dedup();
    early
}
