//! Statements other than loops.

use std::fmt::Display;

use super::code::Code;
use super::scope::Role;
use super::types::{Presence, Ty};
use super::{Exit, Feature, Generator, Recipe};

const RECIPES: &[(usize, Recipe<(), ()>)] = &[
    (5, |g, _| g.declaration()),
    (8, |g, _| g.assignment_statement()),
    (5, |g, _| g.print()),
    (2, |g, _| g.callable(|_| true).map(|routine| g.call_statement(&routine))),
    (3, |g, _| g.may_nest().then(|| g.conditional())),
    (6, |g, _| (g.may_nest() && g.on(Feature::Loops)).then(|| g.any_loop())?),
    (3, |g, _| g.boundary_probe()),
    (1, |g, _| g.early_return()),
    (1, |g, _| g.null_guard()),
    (1, |g, _| g.forked_string()),
];

impl Generator {
    pub fn statements(&mut self, least: usize, most: usize) {
        for _ in 0..least + self.random.below(most - least + 1) {
            self.attempt(RECIPES, &());
        }
    }

    fn may_nest(&self) -> bool {
        self.context.nesting > 0
    }

    /// A header and its block, whose variables are printed at its end.
    pub fn block(&mut self, header: impl Display, write: impl FnOnce(&mut Self)) {
        let body = |g: &mut Self| {
            write(g);
            g.show_scope();
        };
        self.within(|at| at.nesting = at.nesting.saturating_sub(1), |g| g.indented(header, |g| g.scoped(body)));
    }

    pub fn declaration(&mut self) -> Option<()> {
        let ty = if self.can_afford(30) { self.any_type() } else { self.primitive_type() };
        let value = self.storable(&ty);
        self.declare(&ty, &value, Role::Free);
        Some(())
    }

    /// Declares a variable, and gives its name.
    pub fn declare(&mut self, ty: &Ty, value: &Code, role: Role) -> String {
        // The old variable is printed above this line, too early to show what `value` stores in it.
        let old = if role == Role::Free && !self.has_stored { self.hideable(ty) } else { Vec::new() };
        let name = self.name_among(&old);
        if let Some(lost) = self.lost_by_declaring(&name) {
            self.show(&Code::atom(&name), &lost.ty);
        }
        self.line(format_args!("{} {name} = {value}", self.spell(ty)));
        self.bind(&name, ty, role);
        name
    }

    pub fn print(&mut self) -> Option<()> {
        let object = self.random.percent(25).then(|| self.printable_object()).flatten();
        let ty = if self.random.percent(20) { Ty::Boolean } else { self.primitive_type() };
        let value = object.unwrap_or_else(|| {
            self.within(
                |at| at.height = 3,
                |g| match ty {
                    Ty::String => g.any_string(),
                    // This brings into view the bits that four decimal places hide.
                    Ty::Float if g.random.percent(40) => g.value(&ty).binary("*", &Code::number("1048576.0")),
                    _ => g.value(&ty),
                },
            )
        });
        self.line(Code::call("println", &[value]));
        Some(())
    }

    /// Prints arithmetic at the edge of a type. Inside a larger expression its value would often be lost.
    fn boundary_probe(&mut self) -> Option<()> {
        let ty = self.number_type();
        for value in [self.false_tautology()?, self.false_identity(&ty)?] {
            self.line(Code::call("println", &[value]));
        }
        Some(())
    }

    fn conditional(&mut self) {
        let condition = self.value(&Ty::Boolean);
        self.block(format_args!("if {condition}"), |g| g.statements(1, 2));
        // §scope.conditional-declaration
        self.scoped(|g| {
            while g.random.percent(20) {
                let condition = g.fleeting(|g| g.value(&Ty::Boolean));
                g.block(format_args!("elif {condition}"), |g| g.statements(1, 1));
            }
            if g.random.percent(50) {
                g.block("else", |g| g.statements(1, 2));
            }
        });
    }

    fn early_return(&mut self) -> Option<()> {
        matches!(self.context.exit, Exit::Returns(..)).then(|| {
            let condition = self.value(&Ty::Boolean);
            self.leave_if(condition);
        })
    }

    /// Uses an object that may be `NULL`, if it is not.
    fn null_guard(&mut self) -> Option<()> {
        let doubtful = self.visible(|variable| matches!(variable.ty, Ty::Object(_, Presence::MayBeNull)));
        let variable = self.random.any_of(&doubtful).filter(|_| self.may_nest())?;
        let Ty::Object(class, _) = variable.ty else { return None };
        self.block(format_args!("if {} != NULL", variable.name), |g| {
            g.declare(&Ty::Object(class, Presence::Always), &Code::atom(&variable.name), Role::Free);
            g.statements(1, 2);
        });
        Some(())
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
