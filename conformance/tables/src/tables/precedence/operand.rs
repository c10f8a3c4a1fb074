//! Operands that can tell groupings apart, and the classes that they need.

use std::collections::BTreeSet;
use std::fmt;

use crate::model::{Binary, Type, Value};
use crate::test_file::Code;

#[derive(Clone)]
pub enum Operand {
    Plain(Value),
    /// An object whose operators build a bracketed text of what they were applied to.
    Term(String),
    /// An object whose operators all give this `int` or `boolean`, for primitive operators to go on with.
    Stub(Value),
}

/// The type of an operand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Primitive(Type),
    Term,
    Stub(Type),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Method {
    pub class: Class,
    pub operator: Binary,
    pub parameter: Class,
}

impl Operand {
    pub fn class(&self) -> Class {
        match self {
            Self::Plain(value) => Class::Primitive(value.kind()),
            Self::Term(_) => Class::Term,
            Self::Stub(answer) => Class::Stub(answer.kind()),
        }
    }

    pub fn kind(&self) -> Type {
        match self {
            Self::Plain(value) => value.kind(),
            Self::Term(_) | Self::Stub(_) => Type::Object,
        }
    }

    pub fn source(&self) -> String {
        match self {
            Self::Plain(value) => value.source(),
            Self::Term(text) => format!("Term(\"{text}\")"),
            Self::Stub(answer) => format!("{}({})", self.class(), answer.source()),
        }
    }

    /// `None` for a stub, which has no text of one line.
    pub fn printed(&self) -> Option<String> {
        match self {
            Self::Plain(value) => value.printed(),
            Self::Term(text) => Some(text.clone()),
            Self::Stub(_) => None,
        }
    }

    /// What its operator method returns, if its class can have that method.
    pub fn call(&self, operator: Binary, argument: &Self) -> Option<Self> {
        argument.class().text_of_other()?;
        match self {
            Self::Plain(_) => None,
            Self::Term(text) => Some(Self::Term(format!("({text} {operator} {})", argument.printed()?))),
            Self::Stub(answer) => Some(Self::Plain(answer.clone())),
        }
    }
}

impl Class {
    /// How a method turns a parameter `other` of this type into a string, in both editions.
    fn text_of_other(self) -> Option<&'static str> {
        match self {
            Self::Term => Some("other.text"),
            Self::Primitive(Type::Int) => Some("int_to_string(other)"),
            Self::Primitive(Type::Boolean) => Some("bool_to_string(other)"),
            _ => None,
        }
    }

    /// Adds its definition to `code`, with those of `methods` that are its own.
    pub fn define(self, methods: &BTreeSet<Method>, code: &mut Code) {
        match self {
            Self::Primitive(_) => {}
            Self::Term => code.add(
                "class Term:\n\trequired:\n\t\tstring text\n\tdef to_string() returns string:\n\t\treturn self.text",
            ),
            Self::Stub(kind) => code.add(format!("class {self}:\n\trequired:\n\t\t{kind} answer")),
        }
        for Method { operator, parameter, .. } in methods.iter().filter(|method| method.class == self) {
            let (returns, result) = match self {
                Self::Stub(kind) => (Self::Primitive(kind), "self.answer".to_owned()),
                _ => {
                    let other = parameter.text_of_other().expect("`Operand::call` takes no other argument");
                    (self, format!("Term(\"(\" + self.text + \" {operator} \" + {other} + \")\")"))
                }
            };
            code.add(format!("\tdef _{operator}({parameter} other) returns {returns}:\n\t\treturn {result}"));
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Primitive(kind) => kind.fmt(f),
            Self::Term => f.write_str("Term"),
            Self::Stub(Type::Boolean) => f.write_str("Truth"),
            Self::Stub(_) => f.write_str("Count"),
        }
    }
}
