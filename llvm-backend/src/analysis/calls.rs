//! What follows from the graph of calls.

use boom_checker::program::{Level, Program};
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::uses::Use;
use super::{Cost, Routine, Storage, Summaries};

/// What a call of one routine involves.
#[derive(Clone, Copy)]
pub struct Reach {
    /// Present if the routine can reach itself.
    pub cycle: Option<Cycle>,
    /// Whether it has a loop of its own.
    pub has_loop: bool,
    /// Whether it and its callees assign only their own variables.
    pub is_read_only: bool,
    pub may_be_inlined: bool,
    /// Its own, and that of all that may be inlined in it.
    cost: Cost,
    size: usize,
}

/// Routines that can all reach each other. Only calls among them can go on without end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cycle {
    first: Routine,
    /// The expressions and parameters of the routines, and of all that could be inlined in them.
    pub size: usize,
}

pub fn follow(program: &Program, summaries: &Summaries, run_once: &FxHashSet<Routine>) -> FxHashMap<Routine, Reach> {
    let callees = |routine| summaries[&routine].callees();
    let mut graph = DiGraphMap::<Routine, ()>::new();
    let mut call_sites = FxHashMap::<Routine, usize>::default();
    for &caller in summaries.keys() {
        callees(caller).for_each(|callee| *call_sites.entry(callee).or_default() += 1);
        graph.add_node(caller);
        graph.extend(callees(caller).map(|callee| (caller, callee)));
    }

    // Callees come before their callers, so a callee that is not yet known is in the same cycle.
    let mut known: FxHashMap<Routine, Reach> = FxHashMap::default();
    for members in kosaraju_scc(&graph) {
        let own_size = members.iter().map(|member| summaries[member].size).sum();
        let inlined = members.iter().flat_map(|&member| callees(member)).filter_map(|callee| known.get(&callee));
        let size = inlined.map(|callee| callee.size).fold(own_size, usize::saturating_add);
        let first = members[0];
        let cycle = (members.len() > 1 || graph.contains_edge(first, first)).then_some(Cycle { first, size });
        let is_read_only = members.iter().flat_map(|member| &summaries[member].uses).all(|used| match used {
            Use::Call(callee) => known.get(callee).is_none_or(|callee| callee.is_read_only),
            Use::Write(Storage::Variable(variable)) => program[*variable].level == Level::Local,
            Use::Write(_) => false,
            Use::Access(_) | Use::Initialise(_) => true,
        });
        for member in members {
            let inlined =
                callees(member).filter_map(|callee| known.get(&callee)).filter(|callee| callee.may_be_inlined);
            let cost = summaries[&member].cost + inlined.map(|callee| callee.cost).sum();
            // Inlining it at its only call moves the code, and copies nothing.
            let is_moved = call_sites.get(&member) == Some(&1) && !run_once.contains(&member);
            let may_be_inlined = cost <= if is_moved { Cost::PART } else { Cost::MOST_COPIED };
            let has_loop = summaries[&member].has_loop();
            known.insert(member, Reach { cycle, has_loop, is_read_only, may_be_inlined, cost, size });
        }
    }
    known
}
