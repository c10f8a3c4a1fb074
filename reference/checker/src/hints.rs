//! Help for names that mean nothing here: misspellings, and habits from Python and Java.

/// Longer names are not compared, which takes quadratic time.
const LONGEST_COMPARED: usize = 64;

/// Suggests the known name that is nearest to `name`, if one is near.
pub(crate) fn misspelling<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<String> {
    let allowed = name.len() / 3;
    let lower = name.to_lowercase();
    let comparable =
        known.filter(|other| name.len() <= LONGEST_COMPARED && other.len().abs_diff(name.len()) <= allowed);
    let (distance, nearest) =
        comparable.map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other)).min()?;
    (distance <= allowed).then(|| format!("did you mean `{nearest}`?"))
}

pub(crate) fn foreign_variable(name: &str) -> Option<String> {
    let help = match name {
        "null" | "none" | "nil" => "write `NULL`",
        "this" => "write `self`",
        "break" | "continue" => "there is no `break` or `continue`: end the loop through its condition, or `return`",
        "pass" => "there is no `pass`: any expression, such as `0`, is a statement that does nothing",
        _ => return None,
    };
    Some(help.to_owned())
}

pub(crate) fn foreign_function(name: &str) -> Option<String> {
    let help = match name {
        "print" | "printf" | "puts" => "write `println`",
        "str" => "use `int_to_string`, `float_to_string` or another of their kind",
        "range" => "count with `loop i += 1 while i < n:`",
        _ => return None,
    };
    Some(help.to_owned())
}

pub(crate) fn foreign_class(name: &str) -> Option<String> {
    let help = match name {
        "String" | "Int" | "Long" | "Float" | "Boolean" | "Char" | "Void" => {
            return Some(format!("write `{}`, in lower case", name.to_lowercase()));
        }
        "Integer" => "write `int`",
        "Double" => "write `float`",
        "System" => "print with `println`",
        _ => return None,
    };
    Some(help.to_owned())
}

/// For a member of something that is no object.
pub(crate) fn foreign_member(name: &str) -> Option<&'static str> {
    match name {
        "length" | "size" | "len" => Some("`len(x)` is the length of an array or a string"),
        "append" | "add" | "push" => Some("an array's length never changes: copy it into a longer one"),
        "equals" => Some("compare with `==`"),
        _ => None,
    }
}
