//! The variables in sight.

use super::code::Code;
use super::types::Ty;
use super::{Exit, Feature, Generator};

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub ty: Ty,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It may be assigned, shadowed and redeclared.
    Free,
    /// A reference that may be assigned. It is not shown when its scope ends, so its last use may come long before.
    Unshown,
    /// A place that is safe to use here, such as `self.f1` or `v2[i3]`.
    Alias,
    /// A loop's counter, or anything else that may only be read.
    Fixed,
    /// An `int` that may only be read, and is known to lie in this range.
    Bounded { least: i32, most: i32 },
}

impl Role {
    pub fn is_assignable(self) -> bool {
        matches!(self, Self::Free | Self::Unshown | Self::Alias)
    }
}

impl Generator {
    /// The variables in sight that pass `test`, oldest first.
    pub fn visible(&self, test: impl Fn(&Variable) -> bool) -> Vec<Variable> {
        let all: Vec<_> = self.scopes.iter().flatten().collect();
        let is_hidden = |at: usize| all[at + 1..].iter().any(|inner| inner.name == all[at].name);
        (0..all.len()).filter(|&at| test(all[at]) && !is_hidden(at)).map(|at| all[at].clone()).collect()
    }

    /// Reads a variable that fits `ty`.
    pub fn variable(&mut self, ty: &Ty) -> Option<Code> {
        let fitting = self.visible(|variable| variable.ty.fits(ty));
        self.choose_variable(&fitting).map(|variable| Code::atom(variable.name))
    }

    /// The role of a new variable, which goes unshown in so many cases of a hundred if it is a reference.
    pub fn role_for(&mut self, ty: &Ty, percent: usize) -> Role {
        if !ty.is_primitive() && self.random.percent(percent) { Role::Unshown } else { Role::Free }
    }

    pub fn bind(&mut self, name: &str, ty: &Ty, role: Role) {
        let scope = self.scopes.last_mut().expect("the top level is always open");
        scope.retain(|variable| variable.name != name);
        scope.push(Variable { name: name.to_owned(), ty: ty.clone(), role });
    }

    /// The variables whose name a declaration of type `ty` may take (§scope.shadowing, §scope.redeclaration).
    pub fn hideable(&self, ty: &Ty) -> Vec<Variable> {
        self.visible(|variable| variable.role == Role::Free && (variable.ty == *ty || !self.is_local(&variable.name)))
    }

    /// Whether the innermost scope has declared `name`.
    pub fn is_local(&self, name: &str) -> bool {
        self.scopes.last().is_some_and(|scope| scope.iter().any(|variable| variable.name == name))
    }

    /// A name for a declaration: that of one of `old`, or a new one.
    pub fn name_among(&mut self, old: &[Variable]) -> String {
        let old = self.random.any_of(old).filter(|_| self.sometimes(Feature::Shadowing, 45));
        old.map_or_else(|| self.fresh_name("v"), |variable| variable.name)
    }

    pub fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.push(Vec::new());
        let result = write(self);
        self.scopes.pop();
        result
    }

    /// The variable that could go unprinted if `name` were declared: it is overwritten, or hidden from a `return`.
    pub fn lost_by_declaring(&self, name: &str) -> Option<Variable> {
        let first = match self.context.exit {
            Exit::Returns(_, first) => first,
            Exit::Forbidden => self.scopes.len() - 1,
        };
        self.scopes[first..].iter().flatten().rfind(|variable| variable.name == name).cloned()
    }
}
