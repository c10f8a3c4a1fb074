//! The signatures of the built-in functions.

use boom_spec::Rule;

use crate::program::Builtin;
use crate::types::Type;

pub(crate) struct BuiltinFunction {
    pub name: &'static str,
    pub builtin: Builtin,
    pub takes: Takes,
    pub returns: Type,
    pub rule: Rule,
}

pub(crate) enum Takes {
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

const fn row(name: &'static str, builtin: Builtin, takes: Takes, returns: Type, rule: Rule) -> BuiltinFunction {
    BuiltinFunction { name, builtin, takes, returns, rule }
}

#[rustfmt::skip]
pub(crate) static BUILTINS: [BuiltinFunction; 11] = {
    use {Builtin::*, Takes::*, Type::*};
    [
        row("println",         Println,        AnyValue,                   Void,    Rule::BuiltinPrintln),
        row("len",             Len,            ArrayOrString,              Int,     Rule::BuiltinLen),
        row("int_to_string",   IntToString,    Exactly(&[Int]),            String,  Rule::BuiltinToString),
        row("long_to_string",  LongToString,   Exactly(&[Long]),           String,  Rule::BuiltinToString),
        row("float_to_string", FloatToString,  Exactly(&[Float]),          String,  Rule::BuiltinToString),
        row("char_to_string",  CharToString,   Exactly(&[Char]),           String,  Rule::BuiltinToString),
        row("bool_to_string",  BoolToString,   Exactly(&[Boolean]),        String,  Rule::BuiltinToString),
        row("int_to_long",     IntToLong,      Exactly(&[Int]),            Long,    Rule::BuiltinWiden),
        row("int_to_float",    IntToFloat,     Exactly(&[Int]),            Float,   Rule::BuiltinWiden),
        row("concat_strings",  ConcatStrings,  Exactly(&[String, String]), String,  Rule::BuiltinStrings),
        row("compare_strings", CompareStrings, Exactly(&[String, String]), Boolean, Rule::BuiltinStrings),
    ]
};
