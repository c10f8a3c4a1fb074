//! Static types, and which fit which.

use std::sync::Arc;

use crate::program::ClassId;

/// The type of an expression, variable, field or function result.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// §type.int
    Int,
    /// §type.long
    Long,
    /// §type.float
    Float,
    /// §type.boolean
    Boolean,
    /// §type.char
    Char,
    /// §type.string
    String,
    /// §type.void
    Void,
    /// A class, whose values include `NULL`.
    Class(ClassId),
    /// §array.type
    Array(Arc<ArrayType>),
    /// The type of the literal `NULL`, and of the elements of a literal that has only those.
    Null,
    /// The type of the literal `[]`. Reading an element has type [`Type::Null`], and always fails.
    EmptyArray,
}

/// `T[]` or `T[N]`.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct ArrayType {
    /// `T`
    pub element: Type,
    /// `N` (§array.sized)
    pub length: Option<u32>,
}

impl Type {
    pub(crate) fn array(element: Self, length: Option<u32>) -> Self {
        Self::Array(Arc::new(ArrayType { element, length }))
    }

    /// The type of the elements, if this is an array.
    pub fn element(&self) -> Option<&Self> {
        match self {
            Self::Array(array) => Some(&array.element),
            Self::EmptyArray => Some(&Self::Null),
            _ => None,
        }
    }

    /// The type as a programmer writes it, given the names of the classes.
    pub(crate) fn named_by<'a>(&self, class_name: impl FnOnce(ClassId) -> &'a str) -> String {
        let mut base = self;
        let mut brackets = String::new();
        while let Self::Array(array) = base {
            let length = array.length.map(|length| length.to_string());
            brackets += &format!("[{}]", length.unwrap_or_default());
            base = &array.element;
        }
        let base = match base {
            Self::Int => "int",
            Self::Long => "long",
            Self::Float => "float",
            Self::Boolean => "boolean",
            Self::Char => "char",
            Self::String => "string",
            Self::Void => "void",
            Self::Class(class) => class_name(*class),
            Self::Null => "NULL",
            Self::EmptyArray | Self::Array(_) => "[]",
        };
        format!("{base}{brackets}")
    }

    pub(crate) fn is_array(&self) -> bool {
        self.element().is_some()
    }

    pub(crate) fn is_number(&self) -> bool {
        matches!(self, Self::Int | Self::Long | Self::Float)
    }

    pub(crate) fn is_text(&self) -> bool {
        matches!(self, Self::Char | Self::String)
    }

    /// Whether this is a number that §conversion.numbers converts to `other`.
    pub(crate) fn is_narrower_than(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Int, Self::Long | Self::Float) | (Self::Long, Self::Float))
    }

    /// §type.fit
    pub(crate) fn fits(&self, target: &Self) -> bool {
        match (self, target) {
            (Self::Null, Self::Class(_)) => true,
            (Self::EmptyArray, Self::Array(target)) => matches!(target.length, None | Some(0)),
            // Elements differ only in a fresh literal of `NULL`s or `[]`s, so this is not covariance.
            (Self::Array(array), Self::Array(target)) => {
                (target.length.is_none() || array.length == target.length) && array.element.fits(&target.element)
            }
            _ => self == target,
        }
    }

    /// A type that both fit, if there is one.
    pub(crate) fn common(&self, other: &Self) -> Option<Self> {
        match (self, other) {
            _ if self.fits(other) => Some(other.clone()),
            _ if other.fits(self) => Some(self.clone()),
            (Self::Array(first), Self::Array(second)) => {
                Some(Self::array(first.element.common(&second.element)?, None))
            }
            (Self::Array(array), Self::EmptyArray) | (Self::EmptyArray, Self::Array(array)) => {
                Some(Self::array(array.element.clone(), None))
            }
            _ => None,
        }
    }
}
