//! The variables in sight, and the printing of each when its scope ends.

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
    /// A place that is safe to use here, such as `self.f1` or `v2[i3]`.
    Alias,
    /// A loop's counter, or anything else that may only be read.
    Fixed,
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
        self.random.recent_of(&fitting).map(|variable| Code::atom(variable.name))
    }

    pub fn bind(&mut self, name: &str, ty: &Ty, role: Role) {
        let scope = self.scopes.last_mut().expect("the top level is always open");
        scope.retain(|variable| variable.name != name);
        scope.push(Variable { name: name.to_owned(), ty: ty.clone(), role });
    }

    /// The variables whose name a declaration of type `ty` may take (§scope.shadowing, §scope.redeclaration).
    pub fn hideable(&self, ty: &Ty) -> Vec<Variable> {
        self.visible(|variable| {
            let is_free = variable.role == Role::Free && !self.pinned.contains(&variable.name);
            is_free && (variable.ty == *ty || !self.is_local(&variable.name))
        })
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

    /// Prints all that the innermost scope has declared.
    pub fn show_scope(&mut self) {
        self.show_scopes(self.scopes.len() - 1);
    }

    /// Prints all that is in sight of the scopes from `first` inwards.
    pub fn show_scopes(&mut self, first: usize) {
        let ends = |name: &str| self.scopes[first..].iter().flatten().any(|variable| variable.name == name);
        let may_change = |variable: &Variable| match variable.ty {
            // The receiver may be kept nowhere else.
            Ty::Object(class, _) if variable.name == "self" => !self.classes[class].fields.is_empty(),
            _ => variable.role == Role::Free,
        };
        for variable in self.visible(|variable| ends(&variable.name) && may_change(variable)) {
            self.show(&Code::atom(variable.name), &variable.ty);
        }
    }

    pub fn show_statics(&mut self) {
        for class in self.classes.clone() {
            for field in class.statics {
                self.show(&Code::atom(class.name).member(field.name), &field.ty);
            }
        }
    }

    /// Prints a value, with all its elements and fields.
    pub fn show(&mut self, value: &Code, ty: &Ty) {
        let printer = self.printer(ty);
        self.spend(if ty.is_primitive() { 0 } else { 10 });
        self.line(format_args!("{printer}({value})"));
    }
}
