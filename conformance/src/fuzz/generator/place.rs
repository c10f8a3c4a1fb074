//! Variables, fields and elements that can be reached without a run-time error.

use super::Generator;
use super::code::Code;
use super::failure::Hazard;
use super::types::{ClassId, Presence, Ty};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
}

/// The last step on the way to a place.
#[derive(Clone, PartialEq)]
pub enum Route {
    Variable(String),
    Field(ClassId, String),
    Static(ClassId, String),
    /// With the array's type and length.
    Element(Ty, i32),
}

/// A place that is assigned.
pub struct Target {
    pub code: Code,
    /// The same place without the effects, so that it can be read as well.
    pub plain: Code,
    pub ty: Ty,
}

impl Target {
    pub fn variable(name: &str, ty: &Ty) -> Self {
        Self { code: Code::atom(name), plain: Code::atom(name), ty: ty.clone() }
    }

    pub fn is_element(&self) -> bool {
        self.plain.to_string().ends_with(']')
    }
}

impl Generator {
    /// Every kind of place in reach, with its type. The latest variables come last.
    pub fn routes(&self, access: Access) -> Vec<(Route, Ty)> {
        let mut routes = Vec::new();
        for (id, class) in self.classes.iter().enumerate() {
            routes.extend(class.fields.iter().map(|field| (Route::Field(id, field.name.clone()), field.ty.clone())));
            routes.extend(class.statics.iter().map(|field| (Route::Static(id, field.name.clone()), field.ty.clone())));
        }
        let variables = self.visible(|variable| access == Access::Read || variable.role.is_assignable());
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

    fn route_to(&mut self, ty: &Ty, access: Access) -> Option<Route> {
        let mut routes = self.routes(access);
        routes.retain(|(_, held)| held == ty || access == Access::Read && held.fits(ty));
        self.choose_route(&routes).map(|(route, _)| route)
    }

    /// Reads a place that fits `ty`.
    pub fn place(&mut self, ty: &Ty) -> Option<Code> {
        self.route_to(ty, Access::Read).map(|route| self.place_at(route))
    }

    pub fn place_at(&mut self, route: Route) -> Code {
        match route {
            Route::Variable(name) => Code::atom(name),
            Route::Field(class, name) => self.container(&Ty::Object(class, Presence::Always)).member(name),
            Route::Static(class, name) => self.static_owner(class).member(name),
            Route::Element(array, length) => self.container(&array).index(&self.index(length)),
        }
    }

    /// The object is garbage at once, and an optimiser may do without it.
    pub fn field_of_a_new_object(&mut self, ty: &Ty) -> Option<Code> {
        let mut fields = self.routes(Access::Read);
        fields.retain(|(route, held)| matches!(route, Route::Field(..)) && held.fits(ty));
        let (Route::Field(class, name), _) = self.random.any_of(&fields)? else { return None };
        Some(self.construction(class).member(name))
    }

    /// Reads an element that fits `ty`, of an array that a variable holds.
    pub fn element(&mut self, ty: &Ty) -> Option<Code> {
        let arrays = self.visible(|variable| variable.ty.indexable().is_some_and(|(element, _)| element.fits(ty)));
        let array = self.choose_variable(&arrays)?;
        let (_, length) = array.ty.indexable()?;
        Some(Code::atom(&array.name).index(&self.within(|at| at.height = 0, |g| g.index(length))))
    }

    pub fn target(&mut self, ty: &Ty) -> Option<Target> {
        let route = self.route_to(ty, Access::Write)?;
        self.target_at(route, ty)
    }

    /// There is none in an object or array that is kept nowhere, since nothing could print it.
    pub fn target_at(&mut self, route: Route, ty: &Ty) -> Option<Target> {
        let (code, plain) = match route {
            Route::Variable(name) => return Some(Target::variable(&name, ty)),
            Route::Field(class, name) => {
                let object = self.kept(&Ty::Object(class, Presence::Always))?;
                (object.code.member(&name), object.plain.member(&name))
            }
            Route::Static(class, name) => {
                (self.static_owner(class).member(&name), Code::atom(self.classes[class].name).member(&name))
            }
            Route::Element(array, length) => {
                let array = self.kept(&array)?;
                let index = self.calmly(|g| g.index(length));
                (array.code.index(&self.perhaps_traced(index.clone(), &Ty::Int)), array.plain.index(&index))
            }
        };
        Some(Target { code, plain, ty: ty.clone() })
    }

    /// The object or array that holds a target.
    fn kept(&mut self, ty: &Ty) -> Option<Target> {
        let kept = match self.missing(ty) {
            Some(null) => Target::variable(&null.to_string(), ty),
            None => self.route_to(ty, Access::Read).and_then(|route| self.target_at(route, ty))?,
        };
        Some(Target { code: self.perhaps_traced(kept.code, ty), ..kept })
    }

    /// §class.static-field
    fn static_owner(&mut self, class: ClassId) -> Code {
        if self.random.percent(60) {
            return Code::atom(self.classes[class].name);
        }
        self.container(&Ty::Object(class, self.loosest_presence()))
    }

    /// An object or an array, and if possible one that is kept somewhere, so that a change to it shows.
    pub fn container(&mut self, ty: &Ty) -> Code {
        let container = self.missing(ty).or_else(|| self.place(ty));
        let container = container.unwrap_or_else(|| self.within(|at| at.height = 0, |g| g.fresh(ty)));
        self.perhaps_traced(container, ty)
    }

    /// `NULL` where an object is needed, if that is the hazard.
    fn missing(&mut self, ty: &Ty) -> Option<Code> {
        let &Ty::Object(class, Presence::Always) = ty else { return None };
        self.risks(Hazard::NullObject).then(|| self.null(class))
    }
}
