//! Reading and assigning variables, fields and elements.

use boom_checker::Type;
use boom_checker::program::{Expr, Operator, Place};

use super::Evaluator;
use super::array::{element, set_element};
use super::class::fields_of;
use super::failure::Result;
use super::value::{Typed, Value};
use crate::machine::Variable;
use crate::trace::{Event, Observer};

/// A `Place` whose parts have been evaluated. Loading or storing checks it for `NULL` and bounds.
pub(super) enum Target {
    Variable(Variable),
    Field { object: Value, position: usize },
    Element { array: Value, index: i32 },
}

impl<O: Observer> Evaluator<'_, O> {
    pub(super) fn read(&mut self, place: &Place, ty: &Type) -> Result<Value> {
        let target = self.target(place)?;
        self.load(&target, ty)
    }

    /// §expression.assignment-order, §scope.declaration-order: first the target's receiver or array
    /// and its index, then the value, and only then the checks and the store.
    pub(super) fn assignment(&mut self, place: &Place, value: &Expr, ty: &Type) -> Result<Value> {
        let (target, value) = (self.target(place)?, self.eval(value)?);
        let value = self.widened_for(ty, value);
        self.store(&target, value)
    }

    /// §expression.compound-assignment, §expression.compound-order: the target's parts once, its
    /// checks and its old value, then the right side, the operation and the store.
    pub(super) fn compound_assignment(
        &mut self,
        place: &Place,
        operator: &Operator,
        right: &Expr,
        ty: &Type,
    ) -> Result<Value> {
        let target = self.target(place)?;
        let (old, other) = (self.load(&target, ty)?, self.eval(right)?);
        self.trace(Event::Updating(&old));
        let new = self.operate(operator, Typed { value: &old, ty }, Typed { value: &other, ty: &right.ty })?;
        let new = self.widened_for(ty, new);
        self.store(&target, new)
    }

    fn target(&mut self, place: &Place) -> Result<Target> {
        Ok(match place {
            Place::Variable(name) => Target::Variable(self.variable(name.symbol)),
            Place::Field { object, index } => Target::Field { object: self.eval(object)?, position: *index },
            Place::Element { array, index } => Target::Element { array: self.eval(array)?, index: self.int(index)? },
            Place::Static { receiver, class, index } => {
                Target::Variable(self.static_field(receiver.as_deref(), *class, *index)?)
            }
        })
    }

    fn load(&mut self, target: &Target, ty: &Type) -> Result<Value> {
        match target {
            Target::Variable(variable) => self.read_variable(variable, ty),
            Target::Field { object, position } => Ok(fields_of(object)?.get(*position)),
            Target::Element { array, index } => element(array, *index),
        }
    }

    /// §expression.assignment: stores a value in a target, and gives the stored value.
    pub(super) fn store(&mut self, target: &Target, value: Value) -> Result<Value> {
        match target {
            Target::Variable(variable) => variable.set(value.clone()),
            Target::Field { object, position } => fields_of(object)?.set(*position, value.clone())?,
            Target::Element { array, index } => set_element(array, *index, value.clone())?,
        }
        self.trace(Event::Stored(&value));
        Ok(value)
    }
}
