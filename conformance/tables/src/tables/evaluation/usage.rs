//! One use of a construct, and what it prints when some of its operands are traced.

use crate::model::{Type, Value};
use crate::test_file::Code;

#[derive(Clone)]
pub struct Operand {
    /// What it prints when it is traced.
    label: &'static str,
    pub kind: Type,
    source: String,
}

impl Operand {
    pub fn new(label: &'static str, kind: Type, source: &str) -> Self {
        Self { label, kind, source: source.to_owned() }
    }

    pub fn of(label: &'static str, value: &Value) -> Self {
        Self::new(label, value.kind(), &value.source())
    }

    pub fn int(label: &'static str, number: i32) -> Self {
        Self::of(label, &Value::Int(number))
    }

    pub fn boolean(label: &'static str, truth: bool) -> Self {
        Self::of(label, &Value::Boolean(truth))
    }
}

/// The function that prints a label and returns an operand of this type.
pub fn tracer(kind: Type) -> String {
    format!("def trace_{}(string label, {kind} value) returns {kind}:\n\tprintln(label)\n\treturn value", kind.slug())
}

/// `template` with each `$0`, `$1`… replaced by that operand, inside a tracer if it is `traced`.
pub fn fill(template: &str, operands: &[Operand], traced: impl Fn(usize) -> bool) -> String {
    operands.iter().enumerate().fold(template.to_owned(), |text, (position, Operand { label, kind, source })| {
        let call = format!("trace_{}(\"{label}\", {source})", kind.slug());
        text.replace(&format!("${position}"), if traced(position) { &call } else { source })
    })
}

#[derive(Clone)]
pub enum Event {
    /// The operand at this position is evaluated.
    Evaluates(usize),
    Prints(String),
}

#[derive(Clone)]
pub struct Usage {
    /// Lines for [`fill`]. A file may hold several copies, so `@` stands for a letter that keeps their names apart.
    template: String,
    pub operands: Vec<Operand>,
    events: Vec<Event>,
}

impl Usage {
    /// Lines that evaluate `operands` from left to right, and then print `output`.
    pub fn new(template: &str, operands: &[Operand], output: &[&str]) -> Self {
        let prints = output.iter().map(|&text| Event::Prints(text.to_owned()));
        Self::with_events(template, operands, (0..operands.len()).map(Event::Evaluates).chain(prints).collect())
    }

    /// A line that prints `expression`, which shows as `text`.
    pub fn printing(expression: &str, operands: &[Operand], text: &str) -> Self {
        Self::new(&format!("println({expression})"), operands, &[text])
    }

    pub fn with_events(template: &str, operands: &[Operand], events: Vec<Event>) -> Self {
        Self { template: template.to_owned(), operands: operands.to_vec(), events }
    }

    /// The positions of the operands that are not skipped.
    pub fn evaluated(&self) -> impl Iterator<Item = usize> {
        let happens = |position: &usize| self.events.iter().any(|e| matches!(e, Event::Evaluates(p) if p == position));
        (0..self.operands.len()).filter(happens)
    }

    /// Adds a copy to `code`, with the `only` operand traced, or else all.
    pub fn write(&self, only: Option<usize>, copy: char, code: &mut Code) {
        let traced = |position| only.is_none_or(|only| only == position);
        code.add(fill(&self.template, &self.operands, traced).replace('@', &copy.to_string()));
        for event in &self.events {
            match event {
                Event::Evaluates(position) if traced(*position) => code.expect("", self.operands[*position].label),
                Event::Evaluates(_) => {}
                Event::Prints(text) => code.expect("", text),
            }
        }
    }
}
