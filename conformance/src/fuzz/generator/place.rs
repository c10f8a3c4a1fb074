//! Variables, fields and elements that can be reached without a run-time error.

use super::code::Code;
use super::scope::Role;
use super::types::{ClassId, Presence, Ty};
use super::{Feature, Generator};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
}

/// The last step on the way to a place.
#[derive(Clone)]
enum Route {
    Variable(String),
    Field(ClassId, String),
    Static(ClassId, String),
    /// With the array's type and length.
    Element(Ty, i32),
}

impl Generator {
    /// Every kind of place in reach, with its type. The latest variables come last.
    fn routes(&self, access: Access) -> Vec<(Route, Ty)> {
        let mut routes = Vec::new();
        for (id, class) in self.classes.iter().enumerate() {
            routes.extend(class.fields.iter().map(|field| (Route::Field(id, field.name.clone()), field.ty.clone())));
            routes.extend(class.statics.iter().map(|field| (Route::Static(id, field.name.clone()), field.ty.clone())));
        }
        let variables = self.visible(|variable| access == Access::Read || variable.role != Role::Fixed);
        routes.extend(variables.into_iter().map(|variable| (Route::Variable(variable.name), variable.ty)));

        let mut all = Vec::new();
        for (route, ty) in routes {
            let mut array = &ty;
            while let Some((element, length)) = array.indexable() {
                all.push((Route::Element(array.clone(), length), element.clone()));
                array = element;
            }
            all.push((route, ty));
        }
        all
    }

    /// The type of some place that may be assigned.
    pub fn assignable_type(&mut self) -> Option<Ty> {
        let routes = self.routes(Access::Write);
        self.random.recent_of(&routes).map(|(_, ty)| ty)
    }

    pub fn place(&mut self, ty: &Ty, access: Access) -> Option<Code> {
        let mut routes = self.routes(access);
        routes.retain(|(_, held)| held == ty || access == Access::Read && held.fits(ty));
        Some(match self.random.recent_of(&routes)?.0 {
            Route::Variable(name) => Code::atom(name),
            Route::Field(class, name) => self.container(&Ty::Object(class, Presence::Always)).member(name),
            // §class.static-field
            Route::Static(class, name) if self.random.percent(30) => {
                let presence = if self.on(Feature::Null) { Presence::MayBeNull } else { Presence::Always };
                self.container(&Ty::Object(class, presence)).member(name)
            }
            Route::Static(class, name) => Code::atom(self.classes[class].name).member(name),
            Route::Element(array, length) => self.container(&array).index(&self.index_below(length)),
        })
    }

    /// An object or an array, and if possible one that is kept somewhere, so that a change to it shows.
    pub fn container(&mut self, ty: &Ty) -> Code {
        let kept = self.place(ty, Access::Read);
        let container = kept.unwrap_or_else(|| self.within(|at| at.height = 0, |g| g.fresh(ty)));
        if self.may_have_effects() && self.random.percent(20) { self.traced(container, ty) } else { container }
    }

    /// An `int` from 0 up to but not including `end`.
    pub fn index_below(&mut self, end: i32) -> Code {
        let index = Code::number(self.random.between(0, end - 1));
        if self.may_have_effects() && self.random.percent(20) {
            return self.traced(index, &Ty::Int);
        }
        if self.context.height == 0 || self.random.percent(65) {
            return index;
        }
        let end = Code::number(end);
        self.value(&Ty::Int).binary("%", &end).binary("+", &end).binary("%", &end)
    }
}
