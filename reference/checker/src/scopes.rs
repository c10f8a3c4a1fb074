//! The variables in scope at the point being checked.

use rustc_hash::FxHashMap;

use crate::program::{Level, Name};
use crate::types::Type;

#[derive(Clone)]
pub(crate) struct Binding {
    pub name: Name,
    pub ty: Option<Type>,
    /// How many scopes were open around its own.
    depth: usize,
}

#[derive(Default)]
pub(crate) struct Scopes<'a> {
    /// For each name, its variables from the outermost to the innermost.
    bindings: FxHashMap<&'a str, Vec<Binding>>,
    /// For each open scope but the top level, the names that it has declared.
    open: Vec<Vec<&'a str>>,
}

impl<'a> Scopes<'a> {
    pub fn open(&mut self) {
        self.open.push(Vec::new());
    }

    pub fn close(&mut self) {
        for name in self.open.pop().unwrap_or_default() {
            self.bindings.get_mut(name).and_then(Vec::pop);
        }
    }

    /// The kind of the innermost scope.
    pub fn level(&self) -> Level {
        if self.open.is_empty() { Level::Top } else { Level::Local }
    }

    /// §scope.declare-before-use, §scope.shadowing
    pub fn find(&self, name: &str) -> Option<&Binding> {
        self.bindings.get(name)?.last()
    }

    pub fn find_in_innermost(&self, name: &str) -> Option<&Binding> {
        self.find(name).filter(|binding| binding.depth == self.open.len())
    }

    pub fn bind(&mut self, text: &'a str, name: Name, ty: Option<Type>) {
        let binding = Binding { name, ty, depth: self.open.len() };
        self.bindings.entry(text).or_default().push(binding);
        if let Some(innermost) = self.open.last_mut() {
            innermost.push(text);
        }
    }

    pub fn visible_names(&self) -> impl Iterator<Item = &'a str> {
        self.bindings.iter().filter(|(_, bindings)| !bindings.is_empty()).map(|(&name, _)| name)
    }
}
