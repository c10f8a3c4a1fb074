//! Dividing long blocks into parts, each of which becomes a function of its own.

use std::collections::BTreeMap;
use std::slice::from_ref;

use boom_checker::program::{Expr, Program, Stmt, StmtKind, VariableId};
use boom_syntax::Span;
use boom_syntax::limits::with_stack;
use rustc_hash::{FxHashMap, FxHashSet};

use super::uses::{self, Use};
use super::{Analysis, Cost, Routine, Storage};

/// How one routine is divided. Most are not.
#[derive(Default)]
pub struct Division {
    /// Of what is left in the routine's own function.
    pub cost: Cost,
    /// By the first statement of each.
    parts: FxHashMap<Span, Part>,
    /// The variables that some part has in common with other code of the routine, each with a number.
    pub passed: BTreeMap<VariableId, usize>,
    /// By the first statement of a block, those of them that it declares.
    scopes: FxHashMap<Span, Vec<VariableId>>,
}

/// Some statements in a row, which hold no other part.
pub struct Part {
    pub statements: usize,
    pub cost: Cost,
    /// Those of [`Division::passed`] that it names.
    pub variables: BTreeMap<VariableId, Passing>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    In,
    /// The part holds its first declaration.
    Out,
    InAndOut,
}

impl Division {
    pub fn of(program: &Program, analysis: &Analysis, routine: Routine) -> Self {
        let (body, parameters) = match routine {
            Routine::TopLevel => (&program.body, &[][..]),
            Routine::Defined(function) => (&program[function].body, &program[function].parameters[..]),
            Routine::ToString(_) | Routine::Initialisers(_) => {
                return Self { cost: analysis.summaries[&routine].cost, ..Self::default() };
            }
        };
        let whole = &analysis.summaries[&routine];
        if whole.cost <= Cost::PART {
            return Self { cost: whole.cost, ..Self::default() };
        }
        let mut divider = Divider { program, found: Vec::new(), blocks: Vec::new() };
        let mut division = Self { cost: divider.block(body, 0), ..Self::default() };

        let everywhere = count(whole.mentions.iter().copied().chain(parameters.iter().map(|name| name.variable)));
        for (statements, cost) in divider.found {
            let summary = uses::of_block(program, statements);
            let written: FxHashSet<_> = summary.uses.into_iter().collect();
            let mut variables = BTreeMap::new();
            for (variable, here) in count(summary.mentions) {
                if here < everywhere[&variable] && !analysis.is_shared(variable) {
                    let passing = match written.contains(&Use::Write(Storage::Variable(variable))) {
                        false => Passing::In,
                        true if program[variable].span.start >= statements[0].span.start => Passing::Out,
                        true => Passing::InAndOut,
                    };
                    variables.insert(variable, passing);
                    let next = division.passed.len();
                    division.passed.entry(variable).or_insert(next);
                }
            }
            division.parts.insert(statements[0].span, Part { statements: statements.len(), cost, variables });
        }

        let mut by_place: BTreeMap<_, _> = division.passed.keys().map(|&id| (program[id].span.start, id)).collect();
        // The outermost ends with the routine.
        divider.blocks.pop();
        for block in divider.blocks {
            let places: Vec<_> = by_place.range(block[0].span.start..end_of(block)).map(|(&place, _)| place).collect();
            division.scopes.insert(block[0].span, places.iter().filter_map(|place| by_place.remove(place)).collect());
        }
        division
    }

    /// The passed variables whose scope ends with this block.
    pub fn passed_in_scope(&self, block: &[Stmt]) -> &[VariableId] {
        block.first().and_then(|first| self.scopes.get(&first.span)).map_or(&[], Vec::as_slice)
    }

    /// The part that begins with this statement.
    pub fn part_at(&self, first: &Stmt) -> Option<&Part> {
        self.parts.get(&first.span)
    }

    pub fn has_parts(&self) -> bool {
        !self.parts.is_empty()
    }
}

/// Where the last line of a block ends.
fn end_of(mut block: &[Stmt]) -> u32 {
    loop {
        let last = block.last().expect("no block is empty");
        block = match &last.kind {
            StmtKind::If { otherwise: Some(otherwise), .. } => otherwise,
            StmtKind::If { branches, .. } => &branches[branches.len() - 1].body,
            StmtKind::Loop(repeat) => &repeat.body,
            StmtKind::Expr(_) | StmtKind::Return(_) | StmtKind::Class(_) => return last.span.end,
        };
    }
}

fn count(variables: impl IntoIterator<Item = VariableId>) -> BTreeMap<VariableId, usize> {
    let mut counts = BTreeMap::new();
    variables.into_iter().for_each(|variable| *counts.entry(variable).or_default() += 1);
    counts
}

struct Divider<'p> {
    program: &'p Program,
    found: Vec<(&'p [Stmt], Cost)>,
    /// Those that hold a part, each after those inside it.
    blocks: Vec<&'p [Stmt]>,
}

impl<'p> Divider<'p> {
    /// Divides a block and those inside it, and gives the cost of what is left.
    fn block(&mut self, statements: &'p [Stmt], loops_around: usize) -> Cost {
        let (mut candidates, mut staying) = (Vec::new(), Cost::default());
        let (mut start, mut gathered) = (0, Cost::default());
        let found_before = self.found.len();
        for (index, statement) in statements.iter().enumerate() {
            let parts_before = self.found.len();
            let cost = with_stack(|| self.statement(statement, loops_around));
            let holds_parts = self.found.len() > parts_before;
            if holds_parts || gathered + cost > Cost::PART {
                candidates.extend((start < index).then_some((&statements[start..index], gathered)));
                (start, gathered) = (index + usize::from(holds_parts), Cost::default());
            }
            *(if holds_parts { &mut staying } else { &mut gathered }) += cost;
        }
        candidates.extend((start < statements.len()).then_some((&statements[start..], gathered)));

        let movable: Cost = candidates.iter().map(|&(_, cost)| cost).sum();
        if movable <= Cost::PART || candidates.len() < 2 {
            staying += movable;
        } else {
            staying += Cost(candidates.len());
            self.found.extend(candidates);
        }
        self.blocks.extend((self.found.len() > found_before).then_some(statements));
        staying
    }

    fn statement(&mut self, statement: &'p Stmt, loops_around: usize) -> Cost {
        let program = self.program;
        let cost_of = |expr: &Expr| uses::of_expression(program, expr).cost;
        match &statement.kind {
            StmtKind::If { branches, otherwise } => {
                let branches = branches.iter();
                let tested: Cost =
                    branches.map(|branch| cost_of(&branch.condition) + self.block(&branch.body, loops_around)).sum();
                tested + self.block(otherwise.as_deref().unwrap_or_default(), loops_around)
            }
            StmtKind::Loop(repeat) => {
                let header: Cost = repeat.step.iter().chain([&repeat.condition]).map(cost_of).sum();
                Cost::of_loop(loops_around) + header + self.block(&repeat.body, loops_around + 1)
            }
            StmtKind::Expr(_) | StmtKind::Return(_) | StmtKind::Class(_) => {
                uses::of_block(program, from_ref(statement)).cost
            }
        }
    }
}
