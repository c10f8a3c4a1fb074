//! Reading and assigning variables, fields and elements.

use boom_checker::Type;
use boom_checker::program::{ClassId, Expr, Operator, Place};
use boom_spec::Exception;
use boom_syntax::Span;

use super::failure::Result;

use super::{Evaluator, Slot};
use crate::machine::heap::Cell;
use crate::machine::value::{Value, ill_typed};
use crate::trace::{Event, Observer};

/// Where a value is kept.
#[derive(Clone, Copy)]
pub(super) enum Location {
    Variable(Slot),
    Heap(Cell),
}

impl<O: Observer> Evaluator<'_, O> {
    #[inline(never)]
    pub(super) fn read(&mut self, place: &Place, whole: &Expr) -> Result<Value> {
        let location = self.locate(place, whole)?;
        self.load(location, &whole.ty, whole.span)
    }

    /// §expression.assignment. The value comes after the target's parts, and before their checks
    /// (§expression.assignment-order).
    #[inline(never)]
    pub(super) fn assign(&mut self, place: &Place, value: &Expr, whole: &Expr) -> Result<Value> {
        let (location, value) = match place {
            Place::Variable(_) | Place::Static { .. } => (self.locate(place, whole)?, self.eval(value)?),
            Place::Field { object, index } => {
                let (object, value) = (self.eval(object)?, self.eval(value)?);
                (self.field(object, *index, whole)?, value)
            }
            Place::Element { array, index } => {
                let (array, index, value) = (self.eval(array)?, self.int(index)?, self.eval(value)?);
                (self.element(array, index, whole)?, value)
            }
        };
        let value = self.widen(value, &whole.ty);
        Ok(self.store(location, value))
    }

    /// §expression.compound-assignment, §expression.compound-order
    #[inline(never)]
    pub(super) fn update(&mut self, place: &Place, operator: &Operator, right: &Expr, whole: &Expr) -> Result<Value> {
        let location = self.locate(place, whole)?;
        let values = (self.load(location, &whole.ty, whole.span)?, self.eval(right)?);
        self.trace(Event::Updating(values.0));
        let new = self.operate(operator, values, (&whole.ty, &right.ty), whole)?;
        Ok(self.store(location, new))
    }

    /// Evaluates the parts of a place, and checks them.
    #[inline(always)]
    fn locate(&mut self, place: &Place, whole: &Expr) -> Result<Location> {
        match place {
            Place::Variable(name) => Ok(Location::Variable(self.find_variable(name.symbol))),
            Place::Field { object, index } => {
                let object = self.eval(object)?;
                self.field(object, *index, whole)
            }
            Place::Element { array, index } => {
                let (array, index) = (self.eval(array)?, self.int(index)?);
                self.element(array, index, whole)
            }
            // §class.static-field: a receiver is evaluated, and may be `NULL`.
            Place::Static { receiver, class, index } => {
                if let Some(receiver) = receiver {
                    self.eval(receiver)?;
                }
                Ok(self.static_field(*class, *index))
            }
        }
    }

    /// §class.field, §failure.null-pointer
    #[inline(always)]
    fn field(&mut self, object: Value, index: usize, whole: &Expr) -> Result<Location> {
        match object {
            Value::Object(fields) => Ok(Location::Heap(fields.cell(index))),
            _ => Err(self.fail(Exception::NullPointer, whole.span)),
        }
    }

    /// §array.index
    #[inline(always)]
    fn element(&mut self, array: Value, index: i32, whole: &Expr) -> Result<Location> {
        let Value::Array(elements) = array else { ill_typed() };
        Ok(Location::Heap(elements.cell(self.checked_index(index, elements.len(), whole.span)?)))
    }

    pub(super) fn static_field(&self, class: ClassId, index: usize) -> Location {
        Location::Heap(self.statics[class.index()].cell(index))
    }

    #[inline(always)]
    pub(super) fn load(&mut self, location: Location, ty: &Type, at: Span) -> Result<Value> {
        match *self.contents(location) {
            Value::Unset => self.read_early(location, ty, at),
            value => Ok(value),
        }
    }

    /// §scope.early-read: what has not been given a value yet holds its default.
    #[cold]
    fn read_early(&mut self, location: Location, ty: &Type, at: Span) -> Result<Value> {
        let default = self.default_value(ty, at)?;
        Ok(self.store(location, default))
    }

    #[inline(always)]
    pub(super) fn store(&mut self, location: Location, value: Value) -> Value {
        *self.contents(location) = value;
        self.trace(Event::Stored(value));
        value
    }

    #[inline(always)]
    fn contents(&mut self, location: Location) -> &mut Value {
        match location {
            Location::Variable(slot) => self.scopes.value(slot),
            Location::Heap(cell) => self.heap.value(cell),
        }
    }
}
