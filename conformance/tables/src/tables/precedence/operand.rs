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

    pub fn wraps_when_negated(&self) -> bool {
        matches!(self, Self::Plain(Value::Int(i32::MIN)))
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
        match (self, argument.class()) {
            (Self::Term(text), Class::Term | Class::Primitive(Type::Boolean)) => {
                Some(Self::Term(format!("({text} {operator} {})", argument.printed()?)))
            }
            (Self::Stub(answer), Class::Term | Class::Primitive(Type::Boolean | Type::Int)) => {
                Some(Self::Plain(answer.clone()))
            }
            _ => None,
        }
    }
}

impl Class {
    /// Adds its definition to `code`, with those of `methods` that are its own.
    pub fn define(self, methods: &BTreeSet<Method>, code: &mut Code) {
        match self {
            Self::Primitive(_) => {}
            Self::Term => code.add("class Term:\n\trequired:\n\t\tstring text"),
            Self::Stub(kind) => code.add(format!("class {self}:\n\trequired:\n\t\t{kind} answer")),
        }
        for Method { operator, parameter, .. } in methods.iter().filter(|method| method.class == self) {
            let term = |ending: &str| format!("return Term(\"(\" + self.text + \" {operator} {ending})\")");
            let (returns, body) = match (self, parameter) {
                (Self::Stub(kind), _) => (Self::Primitive(kind), "return self.answer".to_owned()),
                (_, Self::Term) => (self, term("\" + other.text + \"")),
                _ => (self, format!("if other:\n\t\t\t{}\n\t\t{}", term("true"), term("false"))),
            };
            code.add(format!("\tdef _{operator}({parameter} other) returns {returns}:\n\t\t{body}"));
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
