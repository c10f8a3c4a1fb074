//! Scopes: which variable a name means.
//!
//! The variables of all open scopes stand on one stack, in the order of their declarations, so a
//! scope is a stretch of it. Each name leads to its newest variable, and that to the one it hides.

use boom_checker::program::{Expr, Symbol};
use boom_spec::Rule;

use super::Evaluator;
use super::failure::{Allocation, Eval};
use crate::machine::value::Value;
use crate::machine::{OutOfMemory, push};
use crate::trace::{Event, Observer};

pub(super) struct Scopes {
    /// By name. A variable that is `None` has not been touched yet (§scope.early-read).
    top_level: Vec<Option<Value>>,
    locals: Vec<Local>,
    /// By name: the place in `locals` of its newest variable.
    newest: Vec<Option<u32>>,
    innermost: Scope,
    /// Where the running call's variables begin. Those before are its callers', and out of sight.
    call_start: usize,
}

/// An open scope.
#[derive(Clone, Copy, Default)]
struct Scope {
    /// How many scopes are around it, callers' included. The top level has none.
    depth: usize,
    /// Where its variables begin in `locals`.
    start: usize,
}

/// A scope that has been opened, and the one to go back to.
#[derive(Clone, Copy)]
pub(super) struct Opened {
    outer: Scope,
    inner: Scope,
}

struct Local {
    name: Symbol,
    value: Value,
    hides: Option<u32>,
}

/// Where a variable is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Slot {
    Local(usize),
    TopLevel(Symbol),
}

impl Scopes {
    pub fn new(names: usize) -> Self {
        Self {
            top_level: vec![None; names],
            locals: Vec::new(),
            newest: vec![None; names],
            innermost: Scope::default(),
            call_start: 0,
        }
    }

    /// A name means its newest variable in this call (§scope.shadowing), or else the top-level one
    /// (§scope.top-level).
    pub fn find(&self, name: Symbol) -> Slot {
        self.newest_since(self.call_start, name).unwrap_or(Slot::TopLevel(name))
    }

    /// A declaration adds a variable to the innermost scope, unless that already has one of this
    /// name. Then it assigns (§scope.redeclaration).
    pub fn declare(&mut self, name: Symbol, value: Value) -> Result<Slot, OutOfMemory> {
        let existing = match self.innermost {
            Scope { depth: 0, .. } => Some(Slot::TopLevel(name)),
            Scope { start, .. } => self.newest_since(start, name),
        };
        if let Some(slot) = existing {
            self.set(slot, value);
            return Ok(slot);
        }
        let place = self.locals.len();
        let hides = self.newest[name.index()].replace(place as u32);
        push(&mut self.locals, Local { name, value, hides })?;
        Ok(Slot::Local(place))
    }

    fn newest_since(&self, start: usize, name: Symbol) -> Option<Slot> {
        let place = self.newest[name.index()]? as usize;
        (place >= start).then_some(Slot::Local(place))
    }

    pub fn get(&self, slot: Slot) -> Option<Value> {
        match slot {
            Slot::Local(place) => Some(self.locals[place].value),
            Slot::TopLevel(name) => self.top_level[name.index()],
        }
    }

    pub fn set(&mut self, slot: Slot, value: Value) {
        match slot {
            Slot::Local(place) => self.locals[place].value = value,
            Slot::TopLevel(name) => self.top_level[name.index()] = Some(value),
        }
    }

    pub fn local_count(&self) -> usize {
        self.locals.len()
    }

    /// Ends all but the first `count` local variables, and uncovers those that they hid.
    pub fn keep_locals(&mut self, count: usize) {
        while self.locals.len() > count
            && let Some(ended) = self.locals.pop()
        {
            self.newest[ended.name.index()] = ended.hides;
        }
    }
}

impl<O: Observer> Evaluator<'_, O> {
    /// Runs `work` in a new scope inside the current one. `rule` says why there is one.
    #[inline]
    pub(super) fn in_scope<T>(&mut self, rule: Rule, work: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        let scope = self.open_scope(rule);
        let result = work(self)?;
        self.close_scope(scope);
        Ok(result)
    }

    /// Runs `work` in a new scope directly inside the top level (§scope.top-level).
    #[inline]
    pub(super) fn in_call_scope<T>(&mut self, rule: Rule, work: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        let caller_start = std::mem::replace(&mut self.scopes.call_start, self.scopes.locals.len());
        let result = self.in_scope(rule, work);
        self.scopes.call_start = caller_start;
        result
    }

    pub(super) fn open_scope(&mut self, rule: Rule) -> Opened {
        let outer = self.scopes.innermost;
        let inner = Scope { depth: outer.depth + 1, start: self.scopes.local_count() };
        self.scopes.innermost = inner;
        self.trace(Event::ScopeOpened(rule));
        Opened { outer, inner }
    }

    /// Closes a scope, with any that are still open inside it.
    pub(super) fn close_scope(&mut self, Opened { outer, inner }: Opened) {
        self.scopes.keep_locals(inner.start);
        self.scopes.innermost = outer;
        self.trace(Event::ScopesClosed { still_open: outer.depth });
    }

    /// `T name = value`: the value comes first, then the name (§scope.initialiser).
    pub(super) fn declare(&mut self, name: Symbol, value: &Expr, whole: &Expr) -> Eval<Value> {
        let value = self.eval(value)?;
        let value = self.widen(value, &whole.ty);
        let slot = self.scopes.declare(name, value).at(whole.span)?;
        self.trace(Event::Declared { name, slot, value, by: whole });
        Ok(value) // §scope.declaration-expression
    }

    pub(super) fn find_variable(&mut self, name: Symbol) -> Slot {
        let slot = self.scopes.find(name);
        self.trace(Event::Reached { name, slot, value: self.scopes.get(slot) });
        slot
    }
}
