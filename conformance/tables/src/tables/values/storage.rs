//! The places where a program can keep its operands.

use std::collections::BTreeSet;

use boom_spec::Rule;

use super::rarity::Rarity;
use crate::model::{Type, Value};
use crate::tables::REQUIRED;
use crate::test_file::Code;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    Literal,
    Local,
    Global,
    Parameter,
    Field,
    Static,
    Element,
}

/// Values of one type under one name: `a0`, `a1` and so on, or the elements of `a`.
#[derive(Clone)]
pub struct Column {
    pub name: String,
    pub values: Vec<Value>,
}

impl Column {
    pub fn new(name: &str, values: &[Value]) -> Self {
        Self { name: name.to_owned(), values: values.to_vec() }
    }

    pub fn kind(&self) -> Type {
        self.values[0].kind()
    }

    /// For each value, its type with its name, and its source.
    fn slots(&self) -> impl Iterator<Item = (String, String)> {
        let slot = |(index, value): (usize, &Value)| (format!("{} {}{index}", self.kind(), self.name), value.source());
        self.values.iter().enumerate().map(slot)
    }
}

impl Storage {
    pub const ALL: &[Self] =
        &[Self::Literal, Self::Local, Self::Global, Self::Parameter, Self::Field, Self::Static, Self::Element];
    pub const ASSIGNABLE: &[Self] = Self::ALL.split_at(1).1;

    /// `count` of `storages`, each with the number of a set of boundary values. Successive turns take different ones.
    pub fn share(storages: &[Self], count: usize, turn: usize) -> impl Iterator<Item = (Self, usize)> {
        (0..count.min(storages.len())).map(move |step| (storages[(turn + step) % storages.len()], turn / 2 + step))
    }

    /// The files of an operation with one operand, as a storage and the end of a name: ordinary values go to `count`
    /// of `storages`, and rare ones to a single sibling.
    pub fn spread(storages: &[Self], count: usize, rarity: Option<Rarity>) -> Vec<(Self, &'static str)> {
        match rarity {
            None => storages.iter().take(count).map(|&storage| (storage, storage.slug())).collect(),
            Some(rarity) => vec![(Self::Parameter, rarity.slug())],
        }
    }

    pub fn slug(self) -> &'static str {
        self.names().0
    }

    /// The end of a sentence about operands.
    pub fn phrase(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Literal => ("literal", "written in place"),
            Self::Local => ("local", "in local variables"),
            Self::Global => ("global", "in top-level variables that a function uses"),
            Self::Parameter => ("parameter", "in parameters"),
            Self::Field => ("field", "in fields"),
            Self::Static => ("static", "in static fields"),
            Self::Element => ("element", "in array elements"),
        }
    }

    /// The expression that reaches `value` in `column`.
    pub fn place(self, column: &Column, value: &Value) -> String {
        let name = &column.name;
        let index = column.values.iter().position(|other| other.is(value)).expect("the column holds the value");
        match self {
            // The rules about `NULL` are about the literal.
            _ if *value == Value::Null => value.source(),
            Self::Literal => value.source(),
            Self::Local | Self::Global | Self::Parameter => format!("{name}{index}"),
            Self::Field => format!("store.{name}{index}"),
            Self::Static => format!("Store.{name}{index}"),
            Self::Element => format!("{name}[{index}]"),
        }
    }

    /// The rule that lets a place in it be assigned, if that needs one of its own.
    pub fn assignment_rule(self) -> Option<Rule> {
        (self == Self::Element).then_some(Rule::ArrayElementAssignment)
    }

    /// A program that stores `columns` and then runs `body`.
    pub fn program(self, columns: &[Column], body: Code) -> Code {
        self.program_using(&[], columns, body)
    }

    /// The same, for a body that writes the values `inline` itself.
    pub fn program_using(self, inline: &[Value], columns: &[Column], mut body: Code) -> Code {
        let mut code = prelude(columns.iter().flat_map(|column| &column.values).chain(inline));
        let stored = || columns.iter().filter(|column| column.kind() != Type::Null);
        let (names, sources): (Vec<String>, Vec<String>) = stored().flat_map(Column::slots).unzip();
        let mut declarations = Code::default();
        names.iter().zip(&sources).for_each(|(name, source)| declarations.add(format!("{name} = {source}")));
        match self {
            Self::Literal => code.append(body),
            Self::Local => {
                declarations.append(body);
                code.block("def run():", declarations);
                code.add("run()");
            }
            Self::Global => {
                code.append(declarations);
                code.block("def run():", body);
                code.add("run()");
                code.cite([Rule::ScopeTopLevel]);
            }
            Self::Parameter => {
                code.block(&format!("def run({}):", names.join(", ")), body);
                code.add(format!("run({})", sources.join(", ")));
            }
            Self::Field => {
                code.add(format!("class Store:\n\trequired:\n\t\t{}", names.join("\n\t\t")));
                code.add(format!("Store store = Store({})", sources.join(", ")));
                body.cite([Rule::ClassField]);
                code.append(body);
            }
            Self::Static => {
                let mut section = Code::default();
                section.block("static:", declarations);
                code.block("class Store:", section);
                code.add(REQUIRED);
                body.cite([Rule::ClassStaticField]);
                code.append(body);
            }
            Self::Element => {
                for column in stored() {
                    let sources: Vec<String> = column.values.iter().map(Value::source).collect();
                    code.add(format!("{}[] {} = [{}]", column.kind(), column.name, sources.join(", ")));
                    body.cite((column.kind() == Type::Array).then_some(Rule::EditionNestedArrays));
                }
                body.cite([Rule::ArrayIndex]);
                code.append(body);
            }
        }
        code
    }
}

/// The definitions that the sources of `values` need.
fn prelude<'a>(values: impl Iterator<Item = &'a Value>) -> Code {
    let mut code = Code::default();
    let definitions: BTreeSet<&str> = values.filter_map(Value::prelude).collect();
    definitions.into_iter().for_each(|definition| code.add(definition));
    code
}
