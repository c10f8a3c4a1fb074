//! The places in which a fault can stand.

use super::faults::{Fault, Form};
use crate::tables::{REQUIRED, indented};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    UnusedTemplate,
    Instance,
    StaticInitialiser,
    OptionalInitialiser,
    BesideConstruct,
    Method,
    DeadCode,
}

/// The parts of a class.
#[derive(Clone, Copy)]
enum Part {
    Statics,
    Optionals,
    Method,
    Members,
}

impl Place {
    /// Those in which every rule holds.
    pub const CHECKED: [Self; 6] = [
        Self::Instance,
        Self::StaticInitialiser,
        Self::OptionalInitialiser,
        Self::BesideConstruct,
        Self::Method,
        Self::DeadCode,
    ];

    /// Its name in a file name, and in a sentence.
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::UnusedTemplate => ("unused_template", "a template of which no class is made"),
            Self::Instance => ("instance", "a class that is made of a template, and never used"),
            Self::StaticInitialiser => ("static_initialiser", "the initialiser of a static field"),
            Self::OptionalInitialiser => ("optional_initialiser", "the initialiser of an optional field"),
            Self::BesideConstruct => ("beside_construct", "an initialiser that `construct` keeps from running"),
            Self::Method => ("method", "a method"),
            Self::DeadCode => ("dead_code", "code that never runs"),
        }
    }

    /// Code with the fault in this place, if it can stand there. `turn` picks among the kinds of the place.
    pub fn around(self, fault: Fault, turn: usize) -> Option<String> {
        let is_field = matches!(fault.form, Form::Declaration | Form::Field);
        let is_statement = matches!(fault.form, Form::Declaration | Form::Statements);
        let host = |part| class("Host", part, fault.text);
        match self {
            Self::UnusedTemplate => Some(template("Host", fault, turn)),
            Self::Instance => Some(template("Host", fault, turn) + "class Made = Host(int)\n"),
            Self::StaticInitialiser => is_field.then(|| host(Part::Statics)),
            Self::OptionalInitialiser => is_field.then(|| host(Part::Optionals) + "Host host = Host(1)\n"),
            Self::BesideConstruct => is_field
                .then(|| host(Part::Optionals) + "\tdef construct(int id):\n\t\tself.id = id\nHost host = Host(1)\n"),
            Self::Method => is_statement.then(|| host(Part::Method) + "Host host = Host(1)\nhost.act()\n"),
            Self::DeadCode => is_statement.then(|| dead_code(fault.text, turn)),
        }
    }
}

/// A template with the fault in one of the parts that can hold it.
pub fn template(name: &str, fault: Fault, turn: usize) -> String {
    let parts: &[Part] = match fault.form {
        Form::Declaration => &[Part::Method, Part::Statics, Part::Optionals],
        Form::Field => &[Part::Statics, Part::Optionals],
        Form::Statements => &[Part::Method],
        Form::Members => &[Part::Members],
    };
    class(&format!("{name}[T]"), parts[turn % parts.len()], fault.text)
}

fn class(header: &str, part: Part, text: &str) -> String {
    let inner = indented(text, 2);
    match part {
        Part::Statics => format!("class {header}:\n\tstatic:\n{inner}{REQUIRED}\n"),
        Part::Optionals => format!("class {header}:\n{REQUIRED}\n\toptional:\n{inner}"),
        Part::Method => format!("class {header}:\n{REQUIRED}\n\tdef act():\n{inner}"),
        Part::Members => format!("class {header}:\n{REQUIRED}\n{}", indented(text, 1)),
    }
}

fn dead_code(text: &str, turn: usize) -> String {
    let headers = ["if false:", "loop while false:", "if true:\n\t\tprintln(0)\n\telse:"];
    match headers.get(turn % (headers.len() + 1)) {
        Some(header) => format!("def act():\n\t{header}\n{}act()\n", indented(text, 2)),
        None => format!("def uncalled():\n{}", indented(text, 1)),
    }
}
