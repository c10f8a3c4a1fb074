//! Arguments that types, scopes and values give.

use boom_checker::Type;
use boom_checker::program::Place;

use crate::Seen;

arguments! {
    /// A type, without its class or its elements. Ids name an unordered pair of them in this order.
    ValueType {
        Null "null" "`NULL`",
        Boolean "boolean" "a `boolean`",
        Char "char" "a `char`",
        Float "float" "a `float`",
        Long "long" "a `long`",
        String "string" "a `string`",
        Int "int" "an `int`",
        Array "array" "an array",
        Object "object" "an object",
        Void "void" "no value",
    }
}

impl ValueType {
    pub fn of(ty: &Type) -> Self {
        match ty {
            Type::Int => Self::Int,
            Type::Long => Self::Long,
            Type::Float => Self::Float,
            Type::Boolean => Self::Boolean,
            Type::Char => Self::Char,
            Type::String => Self::String,
            Type::Void => Self::Void,
            Type::Class(_) => Self::Object,
            Type::Array(_) | Type::EmptyArray => Self::Array,
            Type::Null => Self::Null,
        }
    }
}

arguments! {
    /// Types that an operator mostly treats alike.
    TypeGroup {
        Null "null" "`NULL`",
        Boolean "boolean" "a `boolean`",
        Number "number" "a number",
        Array "array" "an array",
        Object "object" "an object",
        Text "text" "text",
        Void "void" "no value",
    }
}

impl TypeGroup {
    pub fn of(ty: &Type) -> Self {
        match ty {
            Type::Int | Type::Long | Type::Float => Self::Number,
            Type::Char | Type::String => Self::Text,
            Type::Boolean => Self::Boolean,
            Type::Void => Self::Void,
            Type::Class(_) => Self::Object,
            Type::Array(_) | Type::EmptyArray => Self::Array,
            Type::Null => Self::Null,
        }
    }
}

arguments! {
    /// The last operand of an operation that fails.
    Operand {
        Null "null" "`NULL`",
        Float "float" "a `float`",
        Long "long" "a `long`",
        NegativeInt "negative-int" "a negative `int`",
        Int "int" "an `int`",
        Other "other" "another value",
    }
}

impl Operand {
    pub fn of(value: Seen) -> Self {
        match value {
            Seen::Int(..0) => Self::NegativeInt,
            Seen::Int(_) => Self::Int,
            Seen::Long(_) => Self::Long,
            Seen::Float(_) => Self::Float,
            Seen::Null => Self::Null,
            _ => Self::Other,
        }
    }
}

arguments! {
    /// What can be assigned.
    PlaceKind {
        Field "field" "a field",
        StaticField "static-field" "a static field",
        Variable "variable" "a variable",
        Element "element" "an element",
    }
}

impl PlaceKind {
    pub fn of(place: &Place) -> Self {
        match place {
            Place::Variable(_) => Self::Variable,
            Place::Field { .. } => Self::Field,
            Place::Static { .. } => Self::StaticField,
            Place::Element { .. } => Self::Element,
        }
    }
}

arguments! {
    /// Where a value must fit a type (§type.fit).
    Destination {
        Initialiser "initialiser" "a field's initialiser",
        Result "result" "a returned value",
        Declaration "declaration" "a variable's first value",
        Argument "argument" "an argument",
        Assignment "assignment" "an assigned value",
        Element "element" "an element",
    }
}

arguments! {
    /// A scope other than the top level.
    Scope {
        Block "block" "a block",
        Initialiser "initialiser" "a field's initialiser",
        Function "function" "a function",
        LoopBody "loop-body" "a loop's body",
        Step "step" "a loop's step",
        ElifCondition "elif-condition" "an `elif` condition",
        RightOperand "right-operand" "the right operand of `and` or `or`",
    }
}

arguments! {
    /// What a function returns.
    Returning {
        Value "value" "a function with a result",
        Nothing "nothing" "a void function",
    }
}
