//! The default value of each type.

use boom_checker::Type;
use boom_syntax::Span;

use super::Evaluator;
use super::failure::Result;
use crate::machine::heap::Text;
use crate::machine::value::{Value, ill_typed};
use crate::trace::Observer;

impl<O: Observer> Evaluator<'_, O> {
    /// §type.default
    pub(super) fn default_value(&mut self, ty: &Type, at: Span) -> Result<Value> {
        Ok(match ty {
            Type::Int => Value::int(0),
            Type::Long => Value::long(0),
            Type::Float => Value::float(0.0),
            Type::Boolean => Value::boolean(false),
            Type::Char => Value::char(0),
            Type::String => Value::String(Text::EMPTY),
            Type::Class(_) => Value::Null,
            Type::Array(array) => self.filled(ty, &[array.length.unwrap_or(0).cast_signed()], at)?,
            Type::Void | Type::Null | Type::EmptyArray => ill_typed(),
        })
    }
}
