//! Assignments and redeclarations, which show the value that they overwrite.

use super::code::Code;
use super::failure::Failure;
use super::place::{Access, Route, Target};
use super::scope::Role;
use super::types::{Presence, Ty};
use super::{Feature, Generator};

/// The right side of an assignment.
pub struct Change {
    /// What stands before the `=`.
    pub operator: &'static str,
    pub value: Code,
    /// That of the value, which need not be the target's.
    pub ty: Ty,
}

impl Change {
    fn of(&self, target: &Target) -> Code {
        Code::assign(&target.code, &format!("{}=", self.operator), &self.value)
    }

    /// Whether the old value still shows in the new one.
    fn keeps(&self, target: &Target) -> bool {
        let may_cancel = self.value.to_string().contains(&target.plain.to_string());
        target.ty.is_primitive() && matches!(self.operator, "+" | "-") && !may_cancel
    }
}

impl Generator {
    pub fn assignment_statement(&mut self) -> Option<()> {
        let (route, ty) = self.choose_type_and_route(self.routes(Access::Write))?;
        let target = self.target_at(route, &ty)?;
        let change = self.change(&ty);
        self.store(&target, change);
        Some(())
    }

    /// Stores a new object or array in one place or two, so that what was there may be garbage.
    pub fn renewal(&mut self) -> Option<()> {
        let mut routes = self.routes(Access::Write);
        routes.retain(|(_, ty)| self.on(Feature::Garbage) && !ty.is_primitive());
        let (route, held) = self.choose_type_and_route(routes.clone())?;
        let ty = if let Ty::Object(class, _) = held { Ty::Object(class, Presence::Always) } else { held.clone() };
        if self.random.percent(50) {
            let target = self.target_at(route, &held)?;
            let value = self.fresh(&ty);
            self.store(&target, Change { operator: "", value, ty });
            return Some(());
        }
        let new = self.fresh(&ty);
        let value = Code::atom(self.declare(&ty, &new, Role::Fixed));
        routes.retain(|other| other.0 != route && ty.fits(&other.1));
        for (route, held) in [Some((route, held)), self.choose_route(&routes)].into_iter().flatten() {
            if let Some(target) = self.target_at(route, &held) {
                self.store(&target, Change { operator: "", value: value.clone(), ty: ty.clone() });
            }
        }
        Some(())
    }

    pub fn store(&mut self, target: &Target, mut change: Change) {
        change.value = self.perhaps_traced(change.value, &change.ty);
        // A loop of bare stores may be vectorised, or become one call.
        if self.context.is_quiet && (change.keeps(target) || target.is_element() && self.random.percent(60)) {
            return self.line(change.of(target));
        }
        // If the statement may itself store in the target, the old value is known only after the new one.
        if self.has_stored && self.may_have_effects() {
            change.value = self.ushered(change.value, &change.ty, &target.plain, &target.ty);
        } else if self.shows_lost(&target.ty) {
            if self.has_stored {
                change.value = Code::atom(self.declare(&change.ty, &change.value, Role::Fixed));
            }
            self.show(&target.plain, &target.ty);
        }
        self.line(change.of(target));
    }

    /// Stores with every operand traced, which shows one that is evaluated twice. Chance seldom picks these targets.
    pub fn traced_stores(&mut self) {
        if !self.may_have_effects() {
            return;
        }
        let routes = self.routes(Access::Write).into_iter().filter(|(route, _)| !matches!(route, Route::Variable(_)));
        let (statics, others): (Vec<_>, Vec<_>) = routes.partition(|(route, _)| matches!(route, Route::Static(..)));
        for (routes, count) in [(statics, self.random.between(1, 2)), (others, self.random.between(0, 1))] {
            let Some((route, ty)) = self.random.any_of(&routes) else { continue };
            for _ in 0..count {
                self.within(|at| (at.height, at.tracing) = (0, 100), |g| g.store_at(route.clone(), &ty));
            }
        }
    }

    pub fn store_at(&mut self, route: Route, ty: &Ty) {
        if let Route::Field(class, _) = route {
            let owner = Ty::Object(class, Presence::Always);
            if self.variable(&owner).is_none() {
                let object = self.fresh(&owner);
                self.declare(&owner, &object, Role::Free);
            }
        }
        if let Some(target) = self.target_at(route, ty) {
            let change = self.change(ty);
            self.store(&target, change);
        }
    }

    pub fn inner_assignment(&mut self, ty: &Ty) -> Option<Code> {
        let target = self.target(ty)?;
        let mut change = self.change(ty);
        change.value = self.ushered(change.value, &change.ty, &target.plain, ty);
        Some(self.inner_store(change.of(&target), ty))
    }

    /// §scope.declaration-expression. It hides only a variable of its own type, so that code around it
    /// which names that variable stays valid in whichever order it was written.
    pub fn inner_declaration(&mut self, ty: &Ty) -> Option<Code> {
        (self.may_have_effects() && ty.is_primitive()).then(|| {
            let Change { mut value, ty: given, .. } = self.replacement(ty);
            let mut old = self.hideable(ty);
            old.retain(|variable| variable.ty == *ty);
            let name = self.name_among(&old);
            if self.lost_by_declaring(&name).is_some() {
                value = self.ushered(value, &given, &Code::atom(&name), ty);
            }
            self.bind(&name, ty, if self.context.is_fleeting { Role::Fixed } else { Role::Free });
            self.inner_store(Code::assign(format_args!("{} {name}", self.spell(ty)), "=", &value), ty)
        })
    }

    fn inner_store(&mut self, store: Code, ty: &Ty) -> Code {
        self.has_stored = true;
        if self.context.is_fleeting { self.traced(store, ty) } else { store }
    }

    /// A plain or compound change to a place of type `ty`.
    fn change(&mut self, ty: &Ty) -> Change {
        let operator = self.random.weighted(&[(4, "+"), (2, "-"), (2, "*"), (1, "/")]);
        // A plain store checks its target only after the value, so a hazard there shows more.
        let chance = if self.failure == Failure::Written { 30 } else { 65 };
        let update = self.random.percent(chance).then(|| self.update(ty, operator)).flatten();
        update.unwrap_or_else(|| self.replacement(ty))
    }

    /// §edition.widening
    pub fn replacement(&mut self, ty: &Ty) -> Change {
        let ty = if self.is_final() { self.narrower(ty) } else { ty.clone() };
        Change { operator: "", value: self.fitting(&ty), ty }
    }

    /// A compound change, by `operator` if the place holds a number.
    fn update(&mut self, ty: &Ty, operator: &'static str) -> Option<Change> {
        match ty {
            Ty::Int | Ty::Long | Ty::Float => {
                let ty = self.narrower(ty);
                Some(Change { operator, value: self.right_operand(operator, &ty), ty })
            }
            Ty::String if !self.context.is_hot => {
                let (value, ty) = self.typed_piece();
                Some(Change { operator: "+", value, ty })
            }
            Ty::Object(..) => self.object_update(ty),
            _ => None,
        }
    }
}
