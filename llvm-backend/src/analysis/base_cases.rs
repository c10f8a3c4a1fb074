//! The base cases with which a recursive function begins. Most calls in a recursion that branches end in
//! one, so testing for them before the call saves most calls.

use std::slice::from_ref;

use boom_checker::program::{Program, Stmt, StmtKind};

use super::uses::{self, Use};
use super::{Analysis, Cost, Routine};

pub struct BaseCases<'p> {
    /// Each is an `if` that returns, and whose condition has no effect.
    pub statements: &'p [Stmt],
    /// How many of the recursive calls gain by it. LLVM can often make the last into a loop, which is better still.
    pub calls: usize,
}

impl<'p> BaseCases<'p> {
    pub fn of(program: &'p Program, analysis: &Analysis, routine: Routine) -> Option<Self> {
        let Routine::Defined(function) = routine else { return None };
        let calls = analysis.summaries[&routine].callees().filter(|&callee| callee == routine).count();
        if calls < 2 || analysis.summaries[&routine].cost > Cost::MOST_COPIED {
            return None;
        }
        let body = &program[function].body;
        let count = body.iter().take_while(|statement| is_base_case(program, statement)).count();
        (count > 0).then_some(Self { statements: &body[..count], calls: calls - 1 })
    }
}

fn is_base_case(program: &Program, statement: &Stmt) -> bool {
    let StmtKind::If { branches, otherwise: None } = &statement.kind else { return false };
    uses::of_block(program, from_ref(statement)).callees().next().is_none()
        && branches.iter().all(|branch| {
            let writes =
                uses::of_expression(program, &branch.condition).uses.iter().any(|used| matches!(used, Use::Write(_)));
            !writes && matches!(branch.body.last(), Some(Stmt { kind: StmtKind::Return(_), .. }))
        })
}
