//! Which places may be the same.

use boom_checker::Type;
use boom_checker::program::{ClassId, Place, VariableId};

use super::Global;

/// A set of places. A store to a place of one set never changes a place of another.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Storage {
    Variable(VariableId),
    Static(ClassId, usize),
    Field(ClassId, usize),
    /// Made by [`Storage::elements`].
    Element(Type),
}

impl From<Global> for Storage {
    fn from(global: Global) -> Self {
        match global {
            Global::Variable(variable) => Self::Variable(variable),
            Global::Static(class, index) => Self::Static(class, index),
        }
    }
}

impl Storage {
    /// The set that holds `place`, which has type `ty`.
    pub fn of(place: &Place, ty: &Type) -> Self {
        match place {
            Place::Variable(name) => Self::Variable(name.variable),
            Place::Static { class, index, .. } => Self::Static(*class, *index),
            Place::Field { object, index } => {
                let Type::Class(class) = object.ty else { unreachable!("§class.field") };
                Self::Field(class, *index)
            }
            Place::Element { .. } => Self::elements(ty),
        }
    }

    /// A literal of `NULL`s or `[]`s is built before its type is known (§array.untyped-literal),
    /// so all classes share one set, and all arrays another.
    pub fn elements(ty: &Type) -> Self {
        Self::Element(match ty {
            Type::Class(_) => Type::Null,
            Type::Array(_) => Type::EmptyArray,
            _ => ty.clone(),
        })
    }
}
