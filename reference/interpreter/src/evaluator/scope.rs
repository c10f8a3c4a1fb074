//! Scopes: which variable a name means. A scope maps names to variables.

use boom_checker::Type;
use boom_checker::program::{Expr, Symbol};
use boom_spec::Rule;

use super::Evaluator;
use super::assignment::Target;
use super::failure::Result;
use super::value::{Value, default_value};
use crate::machine::Variable;
use crate::trace::{Event, Observer};

impl<O: Observer> Evaluator<'_, O> {
    /// §scope.declare-before-use: a name means the variable of that name in the nearest enclosing
    /// scope that has declared one. So an inner declaration hides an outer one (§scope.shadowing),
    /// and without one, an assignment changes the outer variable (§scope.assign-outer).
    pub(super) fn variable(&mut self, name: Symbol) -> Variable {
        let nearest = self.scopes.innermost_first().find_map(|scope| scope.get(name));
        let variable = nearest.unwrap_or(&self.top_level[name.index()]).clone();
        self.trace(Event::Reached { name, variable: &variable });
        variable
    }

    /// §scope.early-read: a top-level variable or static field that has been given no value yet holds
    /// the default of its type. That is stored, so that an array is the same one at each read.
    pub(super) fn read_variable(&mut self, variable: &Variable, ty: &Type) -> Result<Value> {
        match variable.get() {
            Some(value) => Ok(value),
            None => self.store(&Target::Variable(variable.clone()), default_value(ty)?),
        }
    }

    /// A declaration adds a variable to the current scope, which outside all others is the top level.
    /// If that scope already holds the name, it is that variable again (§scope.redeclaration).
    pub(super) fn declare(&mut self, name: Symbol) -> Result<Variable> {
        Ok(match self.scopes.innermost()? {
            Some(scope) => scope.get_or_add(name)?,
            None => self.top_level[name.index()].clone(),
        })
    }

    /// `T name = initialiser`
    pub(super) fn declaration(&mut self, name: Symbol, initialiser: &Expr, whole: &Expr) -> Result<Value> {
        // §scope.initialiser: it is evaluated before the name comes into scope.
        let value = self.eval(initialiser)?;
        let value = self.widened_for(&whole.ty, value);
        let variable = self.declare(name)?;
        variable.set(value.clone());
        self.trace(Event::Declared { name, variable: &variable, value: &value, by: whole });
        // §scope.declaration-expression: its value is the stored value.
        Ok(value)
    }

    /// Runs `code` in a new scope inside the current one. The scope's variables last to its end.
    /// `rule` is the one that asks for the scope, and only the trace reads it.
    pub(super) fn in_scope<T>(&mut self, rule: Rule, code: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.scopes.open();
        self.trace(Event::ScopeOpened(rule));
        let result = code(self)?;
        self.scopes.close();
        self.trace(Event::ScopeClosed);
        Ok(result)
    }

    /// §scope.top-level: runs `code` in a new scope whose surrounding scope is the top level. It
    /// never sees the variables of its caller. The checker has rejected a name that is declared below it.
    pub(super) fn in_call_scope<T>(&mut self, rule: Rule, code: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let callers = self.scopes.set_aside();
        let result = self.in_scope(rule, code)?;
        self.scopes.bring_back(callers);
        Ok(result)
    }
}
