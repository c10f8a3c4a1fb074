//! Scopes: which variable a name means.
//!
//! The variables of all open scopes stand on one stack, in the order of their declarations, so a
//! scope is a stretch of it. Each name leads to its newest variable, and that to the one it hides.

use boom_checker::program::{Expr, Symbol};
use boom_spec::Rule;

use super::Evaluator;
use super::failure::{Allocation, Result};
use crate::machine::value::Value;
use crate::machine::{OutOfMemory, push};
use crate::trace::{Event, Observer};

pub(super) struct Scopes {
    /// First a top-level variable for every name, `Unset` until it gets a value. Then the local ones.
    variables: Vec<Variable>,
    /// By name: its newest variable.
    newest: Vec<Slot>,
    /// Where the innermost scope's variables begin.
    scope_start: Slot,
    /// Where the running call's variables begin. Its callers' come before, and are out of sight.
    call_start: Slot,
}

struct Variable {
    name: Symbol,
    value: Value,
    hides: Slot,
}

/// A place on the stack of variables.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Slot(pub(super) usize);

/// The stretch of the scope that was innermost at some moment.
#[derive(Clone, Copy)]
pub(super) struct Outer {
    start: Slot,
    end: Slot,
}

impl Slot {
    pub fn top_level(name: Symbol) -> Self {
        Self(name.index())
    }
}

impl Scopes {
    pub fn new(name_count: usize) -> Self {
        let names = (0..name_count).map(Symbol::new);
        let top_level = |name| Variable { name, value: Value::Unset, hides: Slot::top_level(name) };
        Self {
            variables: names.clone().map(top_level).collect(),
            newest: names.map(Slot::top_level).collect(),
            scope_start: Slot(0),
            call_start: Slot(0),
        }
    }

    /// A name means its newest variable in this call (§scope.shadowing), or else the top-level one
    /// (§scope.top-level).
    #[inline(always)]
    fn find(&self, name: Symbol) -> Slot {
        let newest = self.newest[name.index()];
        if newest >= self.call_start { newest } else { Slot::top_level(name) }
    }

    /// A declaration adds a variable to the innermost scope, unless that already has one of this
    /// name. Then it assigns (§scope.redeclaration).
    #[inline(always)]
    pub fn declare(&mut self, name: Symbol, value: Value) -> Result<Slot, OutOfMemory> {
        let newest = self.newest[name.index()];
        if newest >= self.scope_start {
            *self.value(newest) = value;
            return Ok(newest);
        }
        let slot = self.end();
        self.newest[name.index()] = slot;
        push(&mut self.variables, Variable { name, value, hides: newest })?;
        Ok(slot)
    }

    #[inline(always)]
    pub fn value(&mut self, slot: Slot) -> &mut Value {
        &mut self.variables[slot.0].value
    }

    /// Where the next variable will be.
    pub fn end(&self) -> Slot {
        Slot(self.variables.len())
    }

    /// Ends the variables from `first` on, and uncovers those that they hid.
    #[inline(always)]
    pub fn end_variables(&mut self, first: Slot) {
        while self.end() > first
            && let Some(ended) = self.variables.pop()
        {
            self.newest[ended.name.index()] = ended.hides;
        }
    }
}

impl<O: Observer> Evaluator<'_, O> {
    /// Runs `work` in a new scope inside the current one. `rule` says why there is one.
    #[inline(always)]
    pub(super) fn in_scope<T>(&mut self, rule: Rule, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = self.outer();
        self.open_scope(rule);
        let result = work(self)?;
        self.close_scopes(outer);
        Ok(result)
    }

    /// Runs `work` in a new scope directly inside the top level (§scope.top-level).
    #[inline(always)]
    pub(super) fn in_call_scope<T>(&mut self, rule: Rule, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let caller_start = self.scopes.call_start;
        self.scopes.call_start = self.scopes.end();
        let result = self.in_scope(rule, work);
        self.scopes.call_start = caller_start;
        result
    }

    #[inline(always)]
    pub(super) fn open_scope(&mut self, rule: Rule) {
        self.scopes.scope_start = self.scopes.end();
        self.trace(Event::ScopeOpened(rule));
    }

    /// The state to go back to when scopes that are opened from now on close.
    #[inline(always)]
    pub(super) fn outer(&mut self) -> Outer {
        self.trace(Event::ScopeMarked);
        Outer { start: self.scopes.scope_start, end: self.scopes.end() }
    }

    #[inline(always)]
    pub(super) fn close_scopes(&mut self, outer: Outer) {
        self.scopes.end_variables(outer.end);
        self.scopes.scope_start = outer.start;
        self.trace(Event::ScopesClosed);
    }

    /// `T name = value`: the value comes first, then the name (§scope.initialiser).
    #[inline(never)]
    pub(super) fn declare(&mut self, name: Symbol, value: &Expr, whole: &Expr) -> Result<Value> {
        let value = self.eval(value)?;
        let value = self.widen(value, &whole.ty);
        let slot = self.scopes.declare(name, value).or_fail(self, whole.span)?;
        self.trace(Event::Declared { name, slot, value, by: whole });
        Ok(value) // §scope.declaration-expression
    }

    #[inline(always)]
    pub(super) fn find_variable(&mut self, name: Symbol) -> Slot {
        let slot = self.scopes.find(name);
        let value = *self.scopes.value(slot);
        self.trace(Event::Reached { name, slot, value });
        slot
    }
}
