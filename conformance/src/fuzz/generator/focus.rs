//! Keeping to a few variables. Statements that are about the same data meet in ways that others never do.

use super::Generator;
use super::place::Route;
use super::scope::Variable;
use super::types::Ty;

/// In how many cases of a hundred a choice keeps to the focus.
const LOYALTY: usize = 85;

impl Generator {
    /// Runs `write` with these variables, which are of one type, in focus.
    pub fn focused<T>(&mut self, focus: &[Variable], write: impl FnOnce(&mut Self) -> T) -> T {
        self.within(|at| at.focus = focus.to_vec(), write)
    }

    /// Mostly the type in focus or that of one of its parts, if any passes `test`.
    pub fn focused_type(&mut self, test: impl Fn(&Ty) -> bool) -> Option<Ty> {
        let whole = self.context.focus.first().filter(|_| self.random.percent(LOYALTY))?.ty.clone();
        let mut parts = match &whole {
            Ty::Array(element, _) => vec![(**element).clone()],
            Ty::Object(class, _) => self.classes[*class].fields.iter().map(|field| field.ty.clone()).collect(),
            _ => Vec::new(),
        };
        parts.retain(&test);
        let whole = Some(whole).filter(test);
        let chance = if self.context.passes > 1 { 80 } else { 30 };
        self.random.any_of(&parts).filter(|_| whole.is_none() || self.random.percent(chance)).or(whole)
    }

    pub fn choose_variable(&mut self, variables: &[Variable]) -> Option<Variable> {
        self.choose(variables, |variable, focus| variable.name == focus.name)
    }

    /// One of `routes`, and mostly one that is in focus or leads into what is.
    pub fn choose_route(&mut self, routes: &[(Route, Ty)]) -> Option<(Route, Ty)> {
        self.choose(routes, |(route, _), focus| match route {
            Route::Variable(name) => *name == focus.name,
            Route::Field(class, _) => matches!(focus.ty, Ty::Object(its_class, _) if its_class == *class),
            Route::Element(array, _) => *array == focus.ty,
            Route::Static(..) => false,
        })
    }

    /// The same, where nothing has fixed the type.
    pub fn choose_type_and_route(&mut self, mut routes: Vec<(Route, Ty)>) -> Option<(Route, Ty)> {
        if let Some(ty) = self.focused_type(|ty| routes.iter().any(|(_, held)| held == ty)) {
            routes.retain(|(_, held)| *held == ty);
        }
        self.choose_route(&routes)
    }

    fn choose<T: Clone>(&mut self, all: &[T], concerns: impl Fn(&T, &Variable) -> bool) -> Option<T> {
        let in_focus = all.iter().filter(|it| self.context.focus.iter().any(|focus| concerns(it, focus)));
        let in_focus: Vec<_> = in_focus.collect();
        if in_focus.is_empty() || !self.random.percent(LOYALTY) {
            return self.random.recent_of(all);
        }
        Some(in_focus[self.rotated_below(in_focus.len())].clone())
    }

    pub fn rotated_below(&mut self, end: usize) -> usize {
        (self.random.below(end) + self.context.rotation) % end
    }
}
