//! Help for names that mean nothing here: misspellings, and habits from Python and Java.

use boom_syntax::{Diagnostic, Edit};

/// Longer names are not compared, which takes quadratic time.
const LONGEST_COMPARED: usize = 64;

pub(crate) const CHAR_IS_NO_NUMBER: &str = "a char is no number, and nothing converts between them: \
    look for its index in a string such as \"0123456789\", or index that string";

pub(crate) struct Hint {
    help: String,
    /// What to write in the name's place, if that is all it takes.
    replacement: Option<String>,
}

impl Hint {
    pub fn say(help: impl Into<String>) -> Self {
        Self { help: help.into(), replacement: None }
    }

    pub fn replace(help: impl Into<String>, replacement: impl Into<String>) -> Self {
        Self { help: help.into(), replacement: Some(replacement.into()) }
    }

    fn write(replacement: &str) -> Self {
        Self::replace(format!("write `{replacement}`"), replacement)
    }
}

pub(crate) trait WithHint {
    /// For an error whose span is the name.
    fn with_hint(self, hint: Option<Hint>) -> Self;
}

impl WithHint for Diagnostic {
    fn with_hint(self, hint: Option<Hint>) -> Self {
        let span = self.span;
        match hint {
            Some(Hint { help, replacement: Some(new) }) => self.with_fix(help, vec![Edit::new(span, new)]),
            _ => self.with_any_help(hint.map(|hint| hint.help)),
        }
    }
}

/// Suggests the known name that is nearest to `name`, if one is near. It is an edit if no other is as near.
pub(crate) fn misspelling<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<Hint> {
    let allowed = name.len() / 3;
    let lower = name.to_lowercase();
    let comparable =
        known.filter(|other| name.len() <= LONGEST_COMPARED && other.len().abs_diff(name.len()) <= allowed);
    let distances = comparable.map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other));
    let near: Vec<_> = distances.filter(|&(distance, _)| distance <= allowed).collect();
    let &(least, nearest) = near.iter().min()?;
    let is_alone = near.iter().all(|&(distance, other)| distance > least || other == nearest);
    Some(Hint { help: format!("did you mean `{nearest}`?"), replacement: is_alone.then(|| nearest.to_owned()) })
}

pub(crate) fn foreign_variable(name: &str) -> Option<Hint> {
    Some(match name {
        "null" | "none" | "nil" => Hint::write("NULL"),
        "this" => Hint::write("self"),
        "break" | "continue" => {
            Hint::say("there is no `break` or `continue`: end the loop through its condition, or `return`")
        }
        "pass" => {
            Hint::replace("there is no `pass`: any expression, such as `0`, is a statement that does nothing", "0")
        }
        _ => return None,
    })
}

pub(crate) fn foreign_function(name: &str) -> Option<Hint> {
    Some(Hint::say(match name {
        "print" | "puts" => {
            return Some(Hint::replace("write `println`; nothing prints without ending the line", "println"));
        }
        "printf" => "write `println`, and join the parts with `+`",
        "str" => "use `int_to_string`, `float_to_string` or another of their kind",
        "range" => "count with `loop i += 1 while i < n:`",
        "input" | "read" | "readline" | "open" => "a program has no input: write its data into it",
        "ord" | "chr" | "char_to_int" | "int_to_char" => CHAR_IS_NO_NUMBER,
        _ if name.starts_with("string_to_") => {
            "nothing converts a string to another type: go through its chars in a loop"
        }
        "float_to_int" | "long_to_int" | "float_to_long" | "to_int" | "round" | "floor" | "ceil" => {
            "nothing converts a number to a narrower type: compute in that type throughout, as `/` on two ints does"
        }
        "long_to_float" => "multiply the `long` by `1.0`",
        "abs" | "min" | "max" | "sum" | "pow" | "sqrt" | "sorted" | "random" => {
            "there is no library, so define it yourself; `boom-ref explain builtin` lists all that is built in"
        }
        _ => return None,
    }))
}

pub(crate) fn foreign_class(name: &str) -> Option<Hint> {
    Some(match name {
        "String" | "Int" | "Long" | "Float" | "Boolean" | "Char" | "Void" => {
            Hint::replace(format!("write `{}`, in lower case", name.to_lowercase()), name.to_lowercase())
        }
        "Integer" => Hint::write("int"),
        "Double" => Hint::write("float"),
        "System" => Hint::say("print with `println`"),
        _ => return None,
    })
}

/// For a member of something that is no object.
pub(crate) fn foreign_member(name: &str) -> &'static str {
    match name {
        "length" | "size" | "len" => "`len(x)` is the length of an array or a string",
        "append" | "add" | "push" => "an array's length never changes: copy it into a longer one",
        "equals" => "compare with `==`",
        _ => "only objects have fields and methods; `boom-ref explain builtin` lists the functions for other values",
    }
}
