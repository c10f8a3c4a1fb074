//! Reading and assigning variables, fields and elements.
//!
//! Each goes through the same steps, in an order of its own: evaluate the target's parts, check
//! them, load, store.

use boom_checker::Type;
use boom_checker::program::{ClassId, Expr, Operator, Place};
use boom_spec::Exception;
use boom_syntax::Span;

use super::array::checked_index;
use super::failure::{Eval, fail};
use super::operator::Operand;
use super::{Evaluator, Slot};
use crate::machine::heap::Cell;
use crate::machine::value::{Value, ill_typed};
use crate::trace::{Event, Observer};

/// A place whose parts are evaluated, but not yet checked for `NULL` and bounds.
#[derive(Clone, Copy)]
enum Target {
    Certain(Location),
    Field(Value, usize),
    Element(Value, i32),
}

/// Where a value is kept.
#[derive(Clone, Copy)]
pub(super) enum Location {
    Variable(Slot),
    Static(ClassId, usize),
    Heap(Cell),
}

impl<O: Observer> Evaluator<'_, O> {
    pub(super) fn read(&mut self, place: &Place, whole: &Expr) -> Eval<Value> {
        let location = check(self.target(place)?, whole.span)?;
        self.load(location, &whole.ty, whole.span)
    }

    /// §expression.assignment, §expression.assignment-order
    pub(super) fn assign(&mut self, place: &Place, value: &Expr, whole: &Expr) -> Eval<Value> {
        let target = self.target(place)?;
        let value = self.eval(value)?;
        let location = check(target, whole.span)?;
        let value = self.widen(value, &whole.ty);
        Ok(self.store(location, value))
    }

    /// §expression.compound-assignment, §expression.compound-order
    pub(super) fn update(&mut self, place: &Place, operator: Operator, right: &Expr, whole: &Expr) -> Eval<Value> {
        let location = check(self.target(place)?, whole.span)?;
        let old = Operand(self.load(location, &whole.ty, whole.span)?, &whole.ty);
        let right = Operand(self.eval(right)?, &right.ty);
        let new = self.operate(operator, old, right, whole.span)?;
        Ok(self.store(location, new))
    }

    #[inline(always)]
    fn target(&mut self, place: &Place) -> Eval<Target> {
        Ok(match place {
            Place::Variable(name) => Target::Certain(Location::Variable(self.find_variable(name.symbol))),
            Place::Field { object, index } => Target::Field(self.eval(object)?, *index),
            Place::Element { array, index } => Target::Element(self.eval(array)?, self.int(index)?),
            // §class.static-field: a receiver is evaluated, and may be `NULL`.
            Place::Static { receiver, class, index } => {
                if let Some(receiver) = receiver {
                    self.eval(receiver)?;
                }
                Target::Certain(Location::Static(*class, *index))
            }
        })
    }

    #[inline(always)]
    pub(super) fn load(&mut self, location: Location, ty: &Type, at: Span) -> Eval<Value> {
        let stored = match location {
            Location::Variable(slot) => self.scopes.get(slot),
            Location::Static(class, index) => self.statics[class.index()][index],
            Location::Heap(cell) => Some(self.heap[cell]),
        };
        match stored {
            Some(value) => Ok(value),
            None => self.read_early(location, ty, at),
        }
    }

    /// §scope.early-read: what has not been given a value yet holds its default.
    #[cold]
    fn read_early(&mut self, location: Location, ty: &Type, at: Span) -> Eval<Value> {
        let default = self.default_value(ty, at)?;
        Ok(self.store(location, default))
    }

    #[inline(always)]
    pub(super) fn store(&mut self, location: Location, value: Value) -> Value {
        match location {
            Location::Variable(slot) => self.scopes.set(slot, value),
            Location::Static(class, index) => self.statics[class.index()][index] = Some(value),
            Location::Heap(cell) => self.heap[cell] = value,
        }
        self.trace(Event::Stored(value));
        value
    }
}

/// §failure.null-pointer, §failure.index
#[inline(always)]
fn check(target: Target, at: Span) -> Eval<Location> {
    match target {
        Target::Certain(location) => Ok(location),
        Target::Field(Value::Object(fields), index) => Ok(Location::Heap(fields.cell(index))),
        Target::Field(Value::Null, _) => fail(Exception::NullPointer, at),
        Target::Element(Value::Array(elements), index) => {
            Ok(Location::Heap(elements.cell(checked_index(index, elements.len(), at)?)))
        }
        Target::Field(..) | Target::Element(..) => ill_typed(),
    }
}
