//! Values as a trace shows them. No code of the program runs for this.

use std::collections::HashMap;

use boom_syntax::printable;

use crate::evaluator::Value;
use crate::machine::{Identity, Reference};

/// Bytes shown of a string or of a line of code.
const LONGEST: usize = 72;

/// Numbers objects and arrays in the order in which they appear, so that sharing can be seen.
#[derive(Default)]
pub(super) struct Identities<'p> {
    known: HashMap<Identity, (&'p str, usize)>,
}

impl<'p> Identities<'p> {
    /// `Point#1` or `array#2`. `kind` counts only the first time.
    pub fn name(&mut self, kind: &'p str, reference: &Reference) -> String {
        let next = self.known.len() + 1;
        let (kind, number) = *self.known.entry(reference.identity()).or_insert((kind, next));
        format!("{kind}#{number}")
    }

    pub fn show(&mut self, value: &Value) -> String {
        match value {
            Value::Int(value) => value.to_string(),
            Value::Long(value) => format!("{value}L"),
            Value::Float(value) => format!("{value:?}"),
            Value::Boolean(value) => value.to_string(),
            Value::Char(byte) => format!("'{}'", excerpt(&[*byte])),
            Value::String(text) => quoted(&text.bytes()),
            Value::Object(fields) => self.name("object", fields),
            Value::Array(elements) => self.name("array", elements),
            Value::Null => "NULL".to_owned(),
            Value::Void => "nothing".to_owned(),
        }
    }
}

pub(super) fn quoted(bytes: &[u8]) -> String {
    format!("\"{}\"", excerpt(bytes))
}

/// The start of some text, on one line and safe for a terminal.
pub(super) fn excerpt(bytes: &[u8]) -> String {
    let shown = printable(&String::from_utf8_lossy(&bytes[..bytes.len().min(LONGEST)]));
    if bytes.len() > LONGEST { shown + "…" } else { shown }
}
