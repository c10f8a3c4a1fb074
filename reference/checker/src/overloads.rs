//! The things that one name can call, and the choice among them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::types::Type;

/// Functions, methods or constructors that share a name.
pub(crate) struct Overloads<T> {
    /// In the order of their definitions.
    parameter_lists: Vec<Rc<[Type]>>,
    callees: FxHashMap<Rc<[Type]>, T>,
    /// One of them has a faulty parameter type, so a call that matches none may have meant it.
    incomplete: bool,
}

/// Why a call has no meaning.
pub(crate) enum Mismatch {
    /// With the parameters of every overload.
    NoCandidate(Vec<Rc<[Type]>>),
    /// With the parameters of each candidate.
    Ambiguous(Vec<Rc<[Type]>>),
    AlreadyReported,
}

impl<T> Default for Overloads<T> {
    fn default() -> Self {
        Self { parameter_lists: Vec::new(), callees: FxHashMap::default(), incomplete: false }
    }
}

impl<T: Copy> Overloads<T> {
    /// Adds a callee, unless an earlier one has the same parameter types. Then it returns that one.
    pub fn add(&mut self, parameters: Option<Vec<Type>>, callee: T) -> Option<T> {
        let Some(parameters) = parameters else {
            self.incomplete = true;
            return None;
        };
        let earlier = self.exactly(&parameters);
        if earlier.is_none() {
            let parameters: Rc<[Type]> = parameters.into();
            self.parameter_lists.push(Rc::clone(&parameters));
            self.callees.insert(parameters, callee);
        }
        earlier
    }

    pub fn exactly(&self, parameters: &[Type]) -> Option<T> {
        self.callees.get(parameters).copied()
    }

    /// §function.arguments, §function.best-match
    pub fn choose(&self, arguments: &[Type]) -> Result<T, Mismatch> {
        if let Some(exact) = self.exactly(arguments) {
            return Ok(exact);
        }
        let lists = self.parameter_lists.iter();
        let candidates: Vec<_> = lists.filter(|parameters| all_fit(arguments, parameters)).cloned().collect();
        match candidates.iter().find(|best| candidates.iter().all(|other| all_fit(best, other))) {
            Some(best) => Ok(self.callees[best]),
            None if !candidates.is_empty() => Err(Mismatch::Ambiguous(candidates)),
            None if self.incomplete => Err(Mismatch::AlreadyReported),
            None => Err(Mismatch::NoCandidate(self.parameter_lists.clone())),
        }
    }
}

fn all_fit(values: &[Type], targets: &[Type]) -> bool {
    values.len() == targets.len() && values.iter().zip(targets).all(|(value, target)| value.fits(target))
}
