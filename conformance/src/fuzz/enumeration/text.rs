//! Chars and strings under each operator and built-in. The size is the number of statements and operations.
//!
//! A program makes some assignments to two strings, may then print an expression, and prints both. They start as one
//! string that was made at run time, so an implementation that appends in place must keep them apart.

use super::Subject;
use super::grammar::{self, Production};

pub const SUBJECT: Subject = Subject {
    name: "text",
    usual_size: 3,
    prelude: "# Half of a character: a byte that is negative if it is taken as signed.\nchar high = \"-é\"[one]\n",
    common: |largest| grammar::programs(GRAMMAR, largest),
    final_only: Some(|largest| grammar::added_programs(GRAMMAR, CONVERSIONS, largest)),
};

const GRAMMAR: &[Production] = &[
    ("program", 0, &["string a@ = int_to_string(one)\nstring b@ = a@\n{statements}println(a@)\nprintln(b@)\n"]),
    ("statements", 0, &[""]),
    ("statements", 1, &["{assignment}\n{statements}", "println({text})\n", "println({other})\n"]),
    ("assignment", 0, &["{name} = {string}", "{name} += {text}"]),
    ("text", 0, &["{string}", "{char}"]),
    ("other", 0, &["{boolean}", "{int}", "{float}"]),
    ("string", 0, &["{name}", "\"\"", "\"12\""]),
    ("string", 1, &["({text} + {text})", "concat_strings({string}, {string})", "char_to_string({char})"]),
    ("string", 1, &["bool_to_string({boolean})", "int_to_string({int})", "float_to_string({float})"]),
    ("char", 0, &["'1'", "high"]),
    // The string may be empty, and an error would end the whole file.
    ("char", 1, &["({string} + '.')[0]"]),
    ("boolean", 1, &["({text} {equality} {text})", "compare_strings({string}, {string})"]),
    ("boolean", 1, &["({string} {order} {string})", "({char} {order} {char})"]),
    ("int", 0, &["one"]),
    ("int", 1, &["len({string})"]),
    ("float", 0, &["0.5"]),
    ("equality", 0, &["==", "!="]),
    ("order", 0, &["<", "<=", ">", ">="]),
];

/// §edition.final-string-conversion
const CONVERSIONS: &[Production] = &[
    ("assignment", 0, &["{name} += {other}"]),
    ("string", 1, &["({string} + {other})", "({other} + {string})"]),
    ("boolean", 1, &["({string} {equality} {other})", "({other} {equality} {string})"]),
];
