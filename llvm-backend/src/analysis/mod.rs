//! What code generation needs to know about the program as a whole.

mod uses;

use boom_checker::program::{ClassId, FunctionId, Method, Program, VariableId};
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::{FxHashMap, FxHashSet};

use uses::Use;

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

pub struct Analysis {
    /// Routines that can reach themselves. Those that can reach each other have the same number.
    cycles: FxHashMap<Routine, usize>,
    shared: FxHashSet<Global>,
    early: Vec<Global>,
}

impl Analysis {
    pub fn of(program: &Program) -> Self {
        let functions = (0..program.functions.len()).map(FunctionId::new).map(Routine::Defined);
        let classes = (0..program.classes.len()).map(ClassId::new);
        let generated = classes.flat_map(|class| [Routine::ToString(class), Routine::Initialisers(class)]);
        let uses: FxHashMap<_, _> =
            functions.chain(generated).map(|routine| (routine, uses::of(program, routine))).collect();
        let shared = uses.values().flatten().filter_map(|used| match used {
            Use::Access(global) => Some(*global),
            Use::Call(_) | Use::Initialise(_) => None,
        });
        Self {
            cycles: find_cycles(&uses),
            shared: shared.collect(),
            early: find_early(uses::of(program, Routine::TopLevel), uses),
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

fn find_cycles(uses: &FxHashMap<Routine, Vec<Use>>) -> FxHashMap<Routine, usize> {
    let mut calls = DiGraphMap::<Routine, ()>::new();
    for (&caller, uses) in uses {
        for used in uses {
            if let Use::Call(callee) = *used {
                calls.add_edge(caller, callee, ());
            }
        }
    }
    let components = kosaraju_scc(&calls).into_iter();
    let cycles = components.filter(|members| members.len() > 1 || calls.contains_edge(members[0], members[0]));
    let numbered = |(number, members): (_, Vec<_>)| members.into_iter().map(move |member| (member, number));
    cycles.enumerate().flat_map(numbered).collect()
}

/// Follows the top level in order, and each routine from the first call that can reach it.
/// Initialisation is never conditional, so whatever comes later in this order finds it done.
fn find_early(top_level: Vec<Use>, mut unvisited: FxHashMap<Routine, Vec<Use>>) -> Vec<Global> {
    let mut initialised = FxHashSet::default();
    let mut early = Vec::new();
    let mut pending = top_level;
    pending.reverse();
    while let Some(used) = pending.pop() {
        match used {
            Use::Call(callee) => pending.extend(unvisited.remove(&callee).unwrap_or_default()),
            Use::Initialise(global) => drop(initialised.insert(global)),
            Use::Access(global) if initialised.contains(&global) => {}
            Use::Access(global) => early.push(global),
        }
    }
    early.sort_unstable();
    early.dedup();
    early
}
