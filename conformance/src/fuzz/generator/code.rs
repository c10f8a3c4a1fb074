//! The text of an expression, with only the parentheses that it needs.

use std::fmt::{self, Display};

/// §grammar.precedence, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Assignment,
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Object,
    Prefix,
    Postfix,
}

#[derive(Clone)]
pub struct Code {
    text: String,
    level: Level,
}

impl Code {
    /// A name, a literal or anything else that never needs parentheses.
    pub fn atom(text: impl ToString) -> Self {
        Self { text: text.to_string(), level: Level::Postfix }
    }

    /// A literal that may have a minus before it.
    pub fn number(text: impl ToString) -> Self {
        let text = text.to_string();
        Self { level: if text.starts_with('-') { Level::Prefix } else { Level::Postfix }, text }
    }

    pub fn call(name: impl Display, arguments: &[Self]) -> Self {
        Self::atom(format_args!("{name}({})", list(arguments)))
    }

    pub fn array(elements: &[Self]) -> Self {
        Self::atom(format_args!("[{}]", list(elements)))
    }

    pub fn default_array(base: &str, lengths: &[Self]) -> Self {
        let lengths: String = lengths.iter().map(|length| format!("[{length}]")).collect();
        Self { text: format!("default {base}{lengths}"), level: Level::Prefix }
    }

    /// An assignment, or a declaration if the target has a type before it.
    pub fn assign(target: impl Display, operator: &str, value: &Self) -> Self {
        Self { text: format!("{target} {operator} {value}"), level: Level::Assignment }
    }

    pub fn binary(&self, operator: &str, right: &Self) -> Self {
        let level = match operator {
            "or" => Level::Or,
            "and" => Level::And,
            "==" | "!=" | "<" | ">" | "<=" | ">=" => Level::Comparison,
            "+" | "-" => Level::Sum,
            "*" | "/" | "%" => Level::Product,
            _ => Level::Object,
        };
        let (left, right) = (self.enclosed_if(self.level < level), right.enclosed_if(right.level <= level));
        Self { text: format!("{left} {operator} {right}"), level }
    }

    /// The sum with a constant, as one would write it.
    pub fn plus(&self, offset: i32) -> Self {
        match offset {
            0 => self.clone(),
            ..0 => self.binary("-", &Self::number(offset.wrapping_neg())),
            1.. => self.binary("+", &Self::number(offset)),
        }
    }

    pub fn negated(&self) -> Self {
        Self { text: format!("-{}", self.as_postfix()), level: Level::Prefix }
    }

    pub fn inverted(&self) -> Self {
        Self { text: format!("not {}", self.enclosed_if(self.level < Level::Not)), level: Level::Not }
    }

    /// A field, or a method's call.
    pub fn member(&self, member: impl Display) -> Self {
        Self::atom(format_args!("{}.{member}", self.as_postfix()))
    }

    pub fn index(&self, index: &Self) -> Self {
        Self::atom(format_args!("{}[{index}]", self.as_postfix()))
    }

    /// Text that can stand as any operand.
    pub fn as_postfix(&self) -> String {
        self.enclosed_if(self.level < Level::Postfix)
    }

    fn enclosed_if(&self, is_needed: bool) -> String {
        if is_needed { format!("({})", self.text) } else { self.text.clone() }
    }
}

impl Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

fn list(items: &[Code]) -> String {
    items.iter().map(|item| item.text.as_str()).collect::<Vec<_>>().join(", ")
}
