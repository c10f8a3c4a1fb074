//! A stack of maps from names to variables, which is cheap to push and to pop.

use std::cell::RefCell;
use std::rc::Rc;

use boom_checker::program::Symbol;
use rustc_hash::FxHashMap;

use super::stack::{self, OutOfStack};
use crate::evaluator::Value;

/// A scope finds this many of its names by searching, and any further ones by an index.
const MOST_SEARCHED: usize = 12;
/// What a variable or a scope takes at most, with the spare room of the lists that hold it.
const ENTRY_BYTES: usize = 192;

/// Holds one value, or none yet. A clone is the same variable.
#[derive(Clone)]
pub(crate) struct Variable(Rc<RefCell<Option<Value>>>);

/// Tells a variable from the others of the open scopes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct VariableIdentity(usize);

impl Variable {
    pub fn unset() -> Self {
        Self(Rc::default())
    }

    #[inline(always)]
    pub fn get(&self) -> Option<Value> {
        self.0.borrow().clone()
    }

    #[inline(always)]
    pub fn set(&self, value: Value) {
        *self.0.borrow_mut() = Some(value);
    }

    pub fn identity(&self) -> VariableIdentity {
        VariableIdentity(Rc::as_ptr(&self.0).addr())
    }
}

/// Maps names to variables.
#[derive(Default)]
pub(crate) struct Scope {
    /// The first `count` are its variables, in the order of their declarations. The others are spare.
    entries: Vec<(Symbol, Variable)>,
    count: usize,
    /// A name whose [`bit`] is clear is not here.
    bits: u64,
    /// Where each entry after the first [`MOST_SEARCHED`] stands.
    index: FxHashMap<Symbol, usize>,
    /// How many scopes were open with this one.
    depth: usize,
}

fn bit(name: Symbol) -> u64 {
    1 << (name.index() % 64)
}

impl Scope {
    #[inline(always)]
    pub fn get(&self, name: Symbol) -> Option<&Variable> {
        if self.bits & bit(name) == 0 {
            return None;
        }
        let searched = &self.entries[..self.count.min(MOST_SEARCHED)];
        searched.iter().find(|entry| entry.0 == name).map(|entry| &entry.1).or_else(|| self.look_up(name))
    }

    #[inline(never)]
    fn look_up(&self, name: Symbol) -> Option<&Variable> {
        self.index.get(&name).map(|&position| &self.entries[position].1)
    }

    #[inline(always)]
    pub fn get_or_add(&mut self, name: Symbol) -> Result<Variable, OutOfStack> {
        if let Some(variable) = self.get(name) {
            return Ok(variable.clone());
        }
        if self.count == self.entries.len() || self.count >= MOST_SEARCHED {
            self.make_room(name)?;
        }
        let entry = &mut self.entries[self.count];
        entry.0 = name;
        self.bits |= bit(name);
        self.count += 1;
        Ok(entry.1.clone())
    }

    #[inline(never)]
    fn make_room(&mut self, name: Symbol) -> Result<(), OutOfStack> {
        if self.count == self.entries.len() {
            stack::claim(ENTRY_BYTES)?;
            self.entries.push((name, Variable::unset()));
        }
        if self.count >= MOST_SEARCHED {
            self.index.insert(name, self.count);
        }
        Ok(())
    }

    /// Keeps only the first `count` variables, and drops the values of the others.
    #[inline(always)]
    fn truncate(&mut self, count: usize) {
        if self.count > MOST_SEARCHED {
            self.drop_from_index(count.max(MOST_SEARCHED));
        }
        self.entries[count..self.count].iter().for_each(|entry| *entry.1.0.borrow_mut() = None);
        self.count = count;
    }

    #[inline(never)]
    fn drop_from_index(&mut self, first: usize) {
        self.entries[first..self.count].iter().for_each(|entry| _ = self.index.remove(&entry.0));
    }
}

/// The open scopes. One in which nothing has been declared is only counted, so it costs a search nothing.
#[derive(Default)]
pub(crate) struct Scopes {
    /// The first `used` are open, outermost first. The others are empty, and kept for their memory.
    scopes: Vec<Scope>,
    used: usize,
    /// How many of the used ones are set aside.
    aside: usize,
    /// How many scopes are open and not set aside, with or without a variable.
    depth: usize,
}

/// Scopes that are out of sight until they are brought back.
#[must_use]
pub(crate) struct SetAside {
    aside: usize,
    depth: usize,
}

/// How many variables the innermost scope had at some moment.
#[derive(Clone, Copy)]
pub(crate) struct Declared(usize);

impl Scopes {
    #[inline(always)]
    pub fn open(&mut self) {
        self.depth += 1;
    }

    #[inline(always)]
    pub fn close(&mut self) {
        if let Some(scope) = self.innermost_if_used() {
            scope.truncate(0);
            scope.bits = 0;
            self.used -= 1;
        }
        self.depth -= 1;
    }

    #[inline(always)]
    pub fn innermost_first(&self) -> impl Iterator<Item = &Scope> {
        self.scopes[self.aside..self.used].iter().rev()
    }

    /// The innermost scope, if any is open.
    #[inline(always)]
    pub fn innermost(&mut self) -> Result<Option<&mut Scope>, OutOfStack> {
        if self.depth == 0 {
            return Ok(None);
        }
        if self.innermost_if_used().is_none() {
            if self.used == self.scopes.len() {
                self.add_spare()?;
            }
            self.scopes[self.used].depth = self.depth;
            self.used += 1;
        }
        Ok(Some(&mut self.scopes[self.used - 1]))
    }

    #[inline(never)]
    fn add_spare(&mut self) -> Result<(), OutOfStack> {
        stack::claim(2 * ENTRY_BYTES)?;
        self.scopes.try_reserve(1).map_err(|_| OutOfStack)?;
        self.scopes.push(Scope::default());
        Ok(())
    }

    #[inline(always)]
    fn innermost_if_used(&mut self) -> Option<&mut Scope> {
        self.scopes[self.aside..self.used].last_mut().filter(|scope| scope.depth == self.depth)
    }

    /// Leaves no scope open.
    #[inline(always)]
    pub fn set_aside(&mut self) -> SetAside {
        SetAside { aside: std::mem::replace(&mut self.aside, self.used), depth: std::mem::take(&mut self.depth) }
    }

    #[inline(always)]
    pub fn bring_back(&mut self, SetAside { aside, depth }: SetAside) {
        (self.aside, self.depth) = (aside, depth);
    }

    #[inline(always)]
    pub fn declared_so_far(&mut self) -> Declared {
        Declared(self.innermost_if_used().map_or(0, |scope| scope.count))
    }

    /// Ends the variables that the innermost scope has gained since then.
    #[inline(always)]
    pub fn forget_since(&mut self, Declared(count): Declared) {
        if let Some(scope) = self.innermost_if_used() {
            scope.truncate(count);
        }
    }
}
