//! Expressions of any type.

use super::code::Code;
use super::place::Access;
use super::scope::Role;
use super::types::{Length, Presence, Ty};
use super::{Feature, Generator, Recipe};

const OF_ANY_TYPE: &[(usize, Recipe<Ty, Code>)] = &[
    (4, |g, ty| Some(g.leaf(ty))),
    (4, |g, ty| g.place(ty, Access::Read)),
    (4, Generator::call_giving),
    (2, |g, ty| g.may_have_effects().then(|| g.assignment(ty))?),
    (1, Generator::inner_declaration),
    (2, |g, ty| g.may_have_effects().then(|| g.traced_value(ty))),
    (14, |g, ty| match ty {
        Ty::Int | Ty::Long | Ty::Float => Some(g.number(ty)),
        Ty::Boolean => Some(g.truth()),
        Ty::Char => g.character(),
        Ty::String => Some(g.growing_string()),
        Ty::Object(..) | Ty::Array(..) => g.random.percent(15).then(|| g.fresh(ty)),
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
            Ty::Array(_, Length::Unknown) if self.random.percent(20) => Code::array(&[]),
            _ => self.value(ty),
        }
    }

    /// An expression that may be stored in a place of type `ty` (§edition.widening).
    pub fn storable(&mut self, ty: &Ty) -> Code {
        let ty = if self.is_final() { self.narrower(ty) } else { ty.clone() };
        self.fitting(&ty)
    }

    pub fn leaf(&mut self, ty: &Ty) -> Code {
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

    /// §scope.declaration-expression. It hides only a variable of its own type, so that code around it
    /// which names that variable stays valid in whichever order it was written.
    fn inner_declaration(&mut self, ty: &Ty) -> Option<Code> {
        (self.may_have_effects() && ty.is_primitive()).then(|| {
            let value = self.storable(ty);
            let mut old = self.hideable(ty);
            old.retain(|variable| variable.ty == *ty);
            let name = self.name_among(&old);
            self.bind(&name, ty, Role::Free);
            Code::assign(format_args!("{} {name}", self.spell(ty)), "=", &value)
        })
    }

    /// A plain or compound assignment to a place of type `ty`.
    pub fn assignment(&mut self, ty: &Ty) -> Option<Code> {
        let target = self.place(ty, Access::Write)?;
        let update = self.random.percent(65).then(|| self.update(ty)).flatten();
        let (operator, value) = update.unwrap_or_else(|| ("", self.storable(ty)));
        Some(Code::assign(target, &format!("{operator}="), &value))
    }

    /// The operator and the right side of a compound assignment.
    fn update(&mut self, ty: &Ty) -> Option<(&'static str, Code)> {
        match ty {
            Ty::Int | Ty::Long | Ty::Float => {
                let operator = self.random.weighted(&[(4, "+"), (2, "-"), (2, "*"), (1, "/")]);
                let ty = self.narrower(ty);
                Some((operator, self.right_operand(operator, &ty)))
            }
            Ty::String => Some(("+", self.short_piece())),
            Ty::Object(..) => self.object_update(ty),
            _ => None,
        }
    }
}
