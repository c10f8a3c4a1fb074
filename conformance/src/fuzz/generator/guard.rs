//! Operations that would fail, were it not for the test before them.

use super::Generator;
use super::code::Code;
use super::number::constant;
use super::place::Access;
use super::scope::Role;
use super::store::Change;
use super::types::{Presence, Ty};

impl Generator {
    /// Moves an object that may be `NULL`, if it is not, to a place whose type says so.
    pub fn null_guard(&mut self) -> Option<()> {
        let mut routes = self.routes(Access::Read);
        routes.retain(|(_, ty)| matches!(ty, Ty::Object(_, Presence::MayBeNull)));
        let (route, Ty::Object(class, _)) = self.choose_type_and_route(routes)? else { return None };
        let (value, ty) = (self.calmly(|g| g.place_at(route)), Ty::Object(class, Presence::Always));
        self.block(format!("if {value} != NULL"), |g| {
            match g.random.percent(70).then(|| g.calmly(|g| g.target(&ty))).flatten() {
                Some(target) => g.store(&target, Change { operator: "", value, ty }),
                None => drop(g.declare(&ty, &value, Role::Free)),
            }
            g.statements(0, usize::from(g.may_nest()));
        });
        Some(())
    }

    /// Uses an index that may be outside an array, if it is not.
    pub fn index_guard(&mut self) -> Option<()> {
        let array = self.random.recent_of(&self.visible(|variable| variable.ty.indexable().is_some()))?;
        let (_, length) = array.ty.indexable()?;
        let index = self.below(length + 4).plus(-2);
        let index = self.declare(&Ty::Int, &index, Role::Fixed);
        self.block(format!("if {index} >= 0 and {index} < len({})", array.name), |g| {
            g.bind(&index, &Ty::Int, Role::Bounded { least: 0, most: length - 1 });
            g.focused(&[array], |g| g.statements(1, 2));
        });
        Some(())
    }

    /// A condition that divides by a number that may be zero, if it is not.
    pub fn division_guard(&mut self) -> Code {
        let ty = self.number_type();
        let divisor = self.calmly(|g| if g.random.percent(50) { g.zero(&ty) } else { g.leaf(&ty) });
        let quotient = self.calmly(|g| g.value(&ty)).binary(self.random.one_of(&["/", "%"]), &divisor);
        let (test, connective) = self.random.one_of(&[("==", "or"), ("!=", "and")]);
        let zero = constant(0, &ty);
        divisor.binary(test, &zero).binary(connective, &quotient.binary(">", &zero))
    }
}
