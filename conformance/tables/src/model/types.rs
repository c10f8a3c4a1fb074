//! The types that the tables range over.

use std::fmt;

/// Two classes and three array types stand for all the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Type {
    Int,
    Long,
    Float,
    Boolean,
    Char,
    String,
    Object,
    OtherObject,
    Array,
    OtherArray,
    NestedArray,
    /// That of the literal `NULL`.
    Null,
    /// That of a call that returns nothing.
    Void,
}

impl Type {
    /// From narrowest to widest.
    pub const NUMBERS: [Self; 3] = [Self::Int, Self::Long, Self::Float];
    pub const TEXTS: [Self; 2] = [Self::Char, Self::String];
    /// One of each kind that a variable can have.
    pub const DECLARABLE: [Self; 8] =
        [Self::Int, Self::Long, Self::Float, Self::Boolean, Self::Char, Self::String, Self::Object, Self::Array];

    /// One of each kind that a value can have.
    pub fn of_values() -> impl Iterator<Item = Self> + Clone {
        Self::DECLARABLE.into_iter().chain([Self::Null])
    }

    /// One of each kind that an expression can have.
    pub fn of_expressions() -> impl Iterator<Item = Self> + Clone {
        Self::of_values().chain([Self::Void])
    }

    pub fn is_number(self) -> bool {
        Self::NUMBERS.contains(&self)
    }

    pub fn is_text(self) -> bool {
        Self::TEXTS.contains(&self)
    }

    pub fn is_class(self) -> bool {
        matches!(self, Self::Object | Self::OtherObject)
    }

    /// Its name in a file name.
    pub fn slug(self) -> &'static str {
        self.names().1
    }

    /// A value of it, in a sentence.
    pub fn phrase(self) -> &'static str {
        self.names().2
    }

    fn names(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Int => ("int", "int", "an int"),
            Self::Long => ("long", "long", "a long"),
            Self::Float => ("float", "float", "a float"),
            Self::Boolean => ("boolean", "boolean", "a boolean"),
            Self::Char => ("char", "char", "a char"),
            Self::String => ("string", "string", "a string"),
            Self::Object => ("Tag", "object", "an object"),
            Self::OtherObject => ("Badge", "other_object", "an object of another class"),
            Self::Array => ("int[]", "array", "an int array"),
            Self::OtherArray => ("long[]", "other_array", "a long array"),
            Self::NestedArray => ("int[][]", "nested_array", "an array of int arrays"),
            Self::Null => ("NULL", "null", "NULL"),
            Self::Void => ("void", "void", "a void call"),
        }
    }
}

/// As it is written in a program.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.names().0)
    }
}
