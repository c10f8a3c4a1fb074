//! Expressions of any type.

use super::code::Code;
use super::types::{Length, Presence, Ty};
use super::{Feature, Generator, Recipe};

const OF_ANY_TYPE: &[(usize, Recipe<Ty, Code>)] = &[
    (4, |g, ty| Some(g.leaf(ty))),
    (4, |g, ty| g.place(ty)),
    (2, Generator::field_of_a_new_object),
    (4, Generator::call_giving),
    (8, Generator::own_call_giving),
    (2, |g, ty| g.may_have_effects().then(|| g.inner_assignment(ty))?),
    (1, Generator::inner_declaration),
    (2, |g, ty| g.may_have_effects().then(|| g.traced_value(ty))),
    (14, |g, ty| match ty {
        Ty::Int | Ty::Long | Ty::Float => Some(g.number(ty)),
        Ty::Boolean => Some(g.truth()),
        Ty::Char => g.character(),
        Ty::String => Some(g.growing_string()),
        Ty::Object(..) | Ty::Array(..) => g.random.percent(30).then(|| g.fresh(ty)),
    }),
];

impl Generator {
    /// An expression of type `ty`.
    pub fn value(&mut self, ty: &Ty) -> Code {
        match self.context.height {
            0 => self.leaf(ty),
            _ => self.within(|at| at.height -= 1, |g| g.attempt(OF_ANY_TYPE, ty)),
        }
    }

    /// An expression that fits `ty`, but may have no type of its own (§type.fit).
    pub fn fitting(&mut self, ty: &Ty) -> Code {
        match ty {
            Ty::Object(_, Presence::MayBeNull) if self.random.percent(35) => Code::atom("NULL"),
            // A new object may need another of its class, and so on without end.
            Ty::Object(_, Presence::MayBeNull) if self.context.height == 0 => {
                self.variable(ty).unwrap_or_else(|| Code::atom("NULL"))
            }
            Ty::Array(_, Length::Unknown) if self.random.percent(20) => Code::array(&[]),
            _ => self.value(ty),
        }
    }

    /// An expression that may be stored in a place of type `ty`.
    pub fn storable(&mut self, ty: &Ty) -> Code {
        self.replacement(ty).value
    }

    pub fn leaf(&mut self, ty: &Ty) -> Code {
        if let Some(element) = self.counter().filter(|_| self.random.percent(80)).and_then(|_| self.element(ty)) {
            return element;
        }
        let variable = self.random.percent(if ty.is_primitive() { 70 } else { 90 }).then(|| self.variable(ty));
        variable.flatten().unwrap_or_else(|| self.within(|at| at.height = 0, |g| g.fresh(ty)))
    }

    pub fn may_have_effects(&self) -> bool {
        self.on(Feature::SideEffects) && !self.context.is_calm
    }

    pub fn traced_value(&mut self, ty: &Ty) -> Code {
        let value = self.value(ty);
        self.traced(value, ty)
    }

    /// `value`, which is now and then traced.
    pub fn perhaps_traced(&mut self, value: Code, ty: &Ty) -> Code {
        if self.may_have_effects() && self.random.percent(self.context.tracing) {
            self.traced(value, ty)
        } else {
            value
        }
    }
}
