//! Statements other than loops.

use std::fmt::Display;

use super::code::Code;
use super::scope::Role;
use super::types::Ty;
use super::{Exit, Feature, Generator, Random, Recipe};

const PLAIN: &[(usize, Recipe<(), ()>)] = &[(1, |g, _| g.assignment_statement()), (1, |g, _| g.print())];

const RECIPES: &[(usize, Recipe<(), ()>)] = &[
    (4, |g, _| g.declaration()),
    (8, |g, _| g.assignment_statement()),
    (2, |g, _| g.renewal()),
    (6, |g, _| g.print()),
    (2, |g, _| g.callable(|_| true).map(|routine| g.call_statement(&routine))),
    (3, |g, _| g.conditional()),
    (7, |g, _| g.loop_statement()),
    (3, |g, _| (g.context.passes == 1).then(|| g.boundary_probe())?),
    (1, |g, _| g.early_return()),
    (2, |g, _| g.null_guard()),
    (1, |g, _| g.may_nest().then(|| g.index_guard())?),
    (1, |g, _| g.forked_string()),
    (2, |g, _| g.long_array()),
];

impl Generator {
    pub fn statements(&mut self, least: usize, most: usize) {
        for _ in 0..least + self.random.below(most - least + 1) {
            self.attempt(if self.context.is_plain { PLAIN } else { RECIPES }, &());
        }
    }

    pub fn may_nest(&self) -> bool {
        self.context.nesting > 0
    }

    /// A header and its block, whose variables are shown at its end.
    pub fn block(&mut self, header: impl Display, write: impl FnOnce(&mut Self)) {
        let body = |g: &mut Self| {
            write(g);
            g.show_scope();
        };
        self.within(|at| at.nesting = at.nesting.saturating_sub(1), |g| g.indented(header, |g| g.scoped(body)));
    }

    pub fn declaration(&mut self) -> Option<()> {
        let ty = self.focused_type(|_| true).unwrap_or_else(|| self.any_type());
        let value = self.storable(&ty);
        let role = self.role_for(&ty, if self.can_afford(30) { 20 } else { 100 });
        self.declare(&ty, &value, role);
        Some(())
    }

    /// Declares a variable, and gives its name.
    pub fn declare(&mut self, ty: &Ty, value: &Code, role: Role) -> String {
        // The old variable is shown above this line, too early to show what `value` stores in it.
        let old = if role == Role::Free && !self.has_stored { self.hideable(ty) } else { Vec::new() };
        let name = self.name_among(&old);
        if let Some(lost) = self.lost_by_declaring(&name) {
            self.show_lost(&Code::atom(&name), &lost.ty);
        }
        self.line(format_args!("{} {name} = {value}", self.spell(ty)));
        self.bind(&name, ty, role);
        name
    }

    /// Shows the value of an expression.
    fn print(&mut self) -> Option<()> {
        let ty = self.focused_type(Ty::is_primitive);
        if ty.is_none() && !self.context.is_quiet && self.random.percent(25) {
            return self.printable_object().map(|object| self.line(Code::call("println", &[object])));
        }
        let ty = ty.unwrap_or_else(|| if self.random.percent(20) { Ty::Boolean } else { self.primitive_type() });
        let value = self.within(
            |at| at.height += at.height / 2,
            |g| match ty {
                Ty::String => g.any_string(),
                // This brings into view the bits that four decimal places hide.
                Ty::Float if g.random.percent(40) => g.value(&ty).binary("*", &Code::number("1048576.0")),
                _ => g.value(&ty),
            },
        );
        self.show(&value, &ty);
        Some(())
    }

    /// Shows arithmetic at the edge of a type. Inside a larger expression its value would often be lost.
    fn boundary_probe(&mut self) -> Option<()> {
        let ty = self.number_type();
        for (value, ty) in [(self.false_tautology()?, Ty::Boolean), (self.false_identity(&ty)?, ty)] {
            self.show(&value, &ty);
        }
        Some(())
    }

    pub fn conditional(&mut self) -> Option<()> {
        if !self.may_nest() {
            return None;
        }
        // An optimiser merges blocks of one shape, and then chooses among their operands.
        let shape = self.random.percent(if self.context.passes > 1 { 75 } else { 25 }).then(|| self.random.bits());
        let condition = self.condition();
        self.branch(format_args!("if {condition}"), shape, 0);
        // §scope.conditional-declaration
        self.scoped(|g| {
            while g.random.percent(15) {
                let condition = g.fleeting(Self::condition);
                g.branch(format_args!("elif {condition}"), shape, 2);
            }
            if shape.is_some() || g.random.percent(30) {
                g.branch("else", shape, 1);
            }
        });
        Some(())
    }

    /// Blocks that are given one `shape` are written by the same choices, but with a `rotation` of their operands.
    fn branch(&mut self, header: impl Display, shape: Option<u64>, rotation: usize) {
        let own = Random::new(shape.unwrap_or_else(|| self.random.bits()));
        let outer = std::mem::replace(&mut self.random, own);
        let most = self.random.one_of(&[1, 1, 2]);
        let enter = |at: &mut super::Context| (at.rotation, at.may_be_skipped) = (at.rotation + rotation, true);
        self.within(enter, |g| g.block(header, |g| g.statements(1, most)));
        self.random = outer;
    }

    fn condition(&mut self) -> Code {
        self.random.percent(85).then(|| self.counter_test()).flatten().unwrap_or_else(|| self.value(&Ty::Boolean))
    }

    fn early_return(&mut self) -> Option<()> {
        matches!(self.context.exit, Exit::Returns(..)).then(|| {
            let condition = self.condition();
            self.leave_if(condition);
        })
    }

    /// Two strings that grow from one, and must not see each other's bytes (§type.string).
    fn forked_string(&mut self) -> Option<()> {
        self.on(Feature::Strings).then(|| {
            let value = self.within(|at| at.height = 1, Self::growing_string);
            let stem = self.declare(&Ty::String, &value, Role::Free);
            let longer = Code::atom(&stem).binary("+", &self.within(|at| at.height = 0, Self::short_piece));
            self.declare(&Ty::String, &longer, Role::Free);
            let piece = self.within(|at| at.height = 0, Self::short_piece);
            self.line(Code::assign(stem, "+=", &piece));
        })
    }
}
