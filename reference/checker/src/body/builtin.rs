//! The signatures of the built-in functions.

use crate::program::Builtin;
use crate::types::Type;

pub(super) struct BuiltinFunction {
    pub name: &'static str,
    pub builtin: Builtin,
    pub takes: Takes,
    pub returns: Type,
}

pub(super) enum Takes {
    AnyValue,
    ArrayOrString,
    Exactly(&'static [Type]),
}

impl Takes {
    pub fn accepts(&self, arguments: &[Type]) -> bool {
        match (self, arguments) {
            (Self::AnyValue, [_]) => true,
            (Self::ArrayOrString, [argument]) => argument.is_array() || *argument == Type::String,
            (Self::Exactly(parameters), _) => *parameters == arguments,
            _ => false,
        }
    }
}

const fn row(name: &'static str, builtin: Builtin, takes: Takes, returns: Type) -> BuiltinFunction {
    BuiltinFunction { name, builtin, takes, returns }
}

#[rustfmt::skip]
pub(super) static BUILTINS: [BuiltinFunction; 11] = {
    use {Builtin::*, Takes::*, Type::*};
    [
        row("println",         Println,        AnyValue,                   Void),
        row("len",             Len,            ArrayOrString,              Int),
        row("int_to_string",   IntToString,    Exactly(&[Int]),            String),
        row("long_to_string",  LongToString,   Exactly(&[Long]),           String),
        row("float_to_string", FloatToString,  Exactly(&[Float]),          String),
        row("char_to_string",  CharToString,   Exactly(&[Char]),           String),
        row("bool_to_string",  BoolToString,   Exactly(&[Boolean]),        String),
        row("int_to_long",     IntToLong,      Exactly(&[Int]),            Long),
        row("int_to_float",    IntToFloat,     Exactly(&[Int]),            Float),
        row("concat_strings",  ConcatStrings,  Exactly(&[String, String]), String),
        row("compare_strings", CompareStrings, Exactly(&[String, String]), Boolean),
    ]
};
