//! Help for lines written as they would be in Python or Java.

use super::line::Line;
use crate::lexer::{self, TokenKind, scan};

const IN_TEMPLATE: &str = "a template cannot make a class of a template: give it a type parameter for that class, \
    as in `class Table[K, Entry]:`; its own name, with no brackets, means the class being made";
const NO_CONDITIONAL: &str = "there is no conditional expression: declare a variable, and assign to it in an `if`";

/// Help for a line that the parser gave up on at token `at`.
pub(super) fn help(line: &Line, at: usize) -> Option<String> {
    let read = &line.tokens[..=at];
    let operators = read.iter().filter(|token| token.kind == TokenKind::ObjectOperator);
    (operators.filter_map(|&token| foreign_operator(line.text(token))).next())
        .or_else(|| foreign_literal(line.text(line.before(at))))
        .or_else(|| foreign_statement(line))
        .or_else(|| near_fault(line, at))
        .map(str::to_owned)
        .or_else(|| {
            let found = line.token(at);
            (found.kind == TokenKind::ObjectOperator).then(|| split_operator_help(line.text(found)))?
        })
}

/// Help for a run of operator characters that was probably not meant as one object operator.
pub fn split_operator_help(operator: &str) -> Option<String> {
    if let Some(help) = foreign_operator(operator) {
        return Some(help.to_owned());
    }
    split_operator(operator)
        .map(|apart| format!("put a space in it: `{apart}`, since `{operator}` is read as one operator"))
}

/// Such a run with the space that it lacks, as `* -` for `*-`.
pub fn split_operator(operator: &str) -> Option<String> {
    let (first, rest) = scan::PRIMITIVES.iter().find_map(|(first, _)| Some((first, operator.strip_prefix(first)?)))?;
    let meant_apart = rest.starts_with('#') || matches!(rest, "-" | "--");
    (meant_apart && foreign_operator(operator).is_none()).then(|| format!("{first} {rest}"))
}

fn foreign_operator(operator: &str) -> Option<&'static str> {
    Some(match operator {
        _ if operator.starts_with("//") => "a comment starts with `#`; and `/` on two ints already gives an int",
        _ if operator.starts_with("/*") || operator.ends_with("*/") => "a block comment is written `/# … #/`",
        "->" => "a function's result type follows `returns`, as in `def half(int n) returns int:`",
        "&&" => "write `and` for `&&`",
        "!" => "write `not` for `!`",
        "++" => "write `x += 1` for `x++`",
        "--" => "write `x -= 1` for `x--`, or `- -` for two minus signs",
        "%=" => "write `x = x % y` for `x %= y`",
        "**" | "^" => "there is no power operator, and none on bits: multiply, in a loop if need be",
        "<<" | ">>" | "&" | "~" => "there are no operators on bits: use `*`, `/` and `%` with powers of two",
        "<>" => "write `!=` for `<>`",
        "?" => NO_CONDITIONAL,
        "===" => "write `==` for `===`",
        _ => return None,
    })
}

pub(super) fn foreign_literal(word: &str) -> Option<&'static str> {
    match word {
        "True" | "TRUE" => Some("write `true`, in lower case"),
        "False" | "FALSE" => Some("write `false`, in lower case"),
        "None" | "Null" => Some("write `NULL`"),
        _ => None,
    }
}

/// By the first words of the line.
fn foreign_statement(line: &Line) -> Option<&'static str> {
    let (first, second) = (line.token(0), line.token(1));
    Some(match (line.text(first), second.kind) {
        (_, TokenKind::Assign) if first.kind.is_keyword() => "this word is a keyword, so it cannot be a variable",
        (_, TokenKind::Assign) if first.kind == TokenKind::ClassName => {
            "a variable's name starts with a lower-case letter"
        }
        (_, TokenKind::Assign) => return None,
        ("for" | "do", _) => "the only loop is `loop STEP while CONDITION:`, as in `loop i += 1 while i < 10:`",
        ("while", _) => "write `loop while CONDITION:`, or `loop STEP while CONDITION:`",
        ("else", TokenKind::If) | ("elseif" | "elsif", _) => "write `elif`",
        ("global" | "nonlocal", _) => "leave this line out: a function may assign the top-level variables above it",
        ("print", _) => "write `println(…)`",
        ("import" | "from", _) => "a program is one file, and there are no imports",
        ("try" | "except" | "catch" | "finally" | "raise" | "throw", _) => "there is no exception handling",
        ("public" | "private" | "protected", _) => "every member is public: leave this word out",
        ("var" | "let" | "const" | "final", _) => "a declaration starts with its type, as in `int count = 0`",
        ("static", kind) if kind.starts_type() => "static fields stand in a block below `static:`",
        ("\"\"" | "'''", _) => "a block comment is written `/# … #/`",
        _ => return None,
    })
}

/// By the tokens around the fault.
fn near_fault(line: &Line, at: usize) -> Option<&'static str> {
    use TokenKind as T;
    let (before, found) = (line.before(at), line.token(at));
    let first = line.token(0).kind;
    let foreign_type = |token| match line.text(token) {
        "bool" => Some("the type is called `boolean`"),
        "str" => Some("the type is called `string`"),
        "double" => Some("the floating-point type is `float`"),
        _ => None,
    };
    // In `bool[] flags` the parser reads on to the `]`.
    let nearby = [found, before, line.before(at.saturating_sub(1))];
    if let Some(help) = nearby.into_iter().find_map(foreign_type) {
        return Some(help);
    }
    Some(match (before.kind, found.kind) {
        (_, kind) if line.text(before) == "new" && kind.starts_type() => {
            "there is no `new`: write `Point(1, 2)` for an object, or `default int[8]` for an array"
        }
        (T::OpenParen, T::SelfValue) if first == T::Def => "a method has `self` without declaring it",
        (T::OpenParen | T::Comma, T::Identifier) if first == T::Def => {
            "each parameter starts with its type, as in `def f(int n):`"
        }
        (T::Identifier, T::OpenParen) if line.before(at - 1).kind == T::Period => {
            "there are no static methods: call it on an object"
        }
        (T::OpenBracket, kind) if kind.starts_type() && line.before(at - 1).kind == T::ClassName => {
            if line.is_in_template {
                IN_TEMPLATE
            } else {
                "first make a class of the template, as in `class Ints = Box(int)`"
            }
        }
        (T::Identifier, T::OpenBracket) if at > 1 && line.before(at - 1).kind.starts_type() => {
            "the brackets belong to the type, as in `int[] a = default int[5]`"
        }
        (T::Identifier, T::Assign) if first == T::Def => {
            "a parameter has no default value: define the function again without that parameter, and call this one there"
        }
        (T::Identifier, T::StringLiteral) if line.text(before) == "f" => {
            "there are no formatted strings: join the parts with `+`, as in `\"x \" + int_to_string(1)`"
        }
        (_, T::Colon) if is_in_index(line, at) => "there are no slices: copy the elements or the chars in a loop",
        (_, T::If) if at > 0 && first != T::Else => NO_CONDITIONAL,
        (_, T::Identifier) if line.text(found) == "in" => "there is no `in`: search in a loop",
        (_, T::Not) if line.text(line.token(at + 1)) == "in" => "there is no `in`: search in a loop",
        (_, T::Identifier) if line.text(found) == "for" => {
            "there are no comprehensions: make the array with `default int[n]`, and fill it in a loop"
        }
        (T::Identifier, _) if line.text(before) == "lambda" => {
            "a function is no value: define it with `def`, and call it by name"
        }
        (T::Assign, T::Plus) => "write `+=` to add to a variable; there is no unary `+`",
        (_, T::Comma) if first == T::Loop => "a loop has one step, before `while`: `loop i += 1 while i < 10:`",
        (_, T::Comma) if !line.tokens[..at].iter().any(|token| token.kind.opens_bracket()) => {
            "there are no tuples: declare, assign or return one value at a time"
        }
        (T::ClassName, T::Newline | T::CloseParen | T::Comma) if at > 1 && !matches!(first, T::Def | T::Class) => {
            "only a class name starts with a capital; an object is made with parentheses, as in `Point()`"
        }
        (T::Identifier, T::OpenParen) if first.starts_type() => {
            "a function is defined as `def name(int n) returns int:`"
        }
        (T::ClassName, T::OpenParen | T::Identifier) if first == T::Class => "classes do not inherit",
        _ if line.before(at.saturating_sub(1)).kind == T::Default => "`default` makes an array, as in `default int[8]`",
        (kind, T::OpenParen | T::CloseParen) if kind.is_primitive_type() && first != T::Def => {
            "there are no casts, and nothing converts to `int`; see `int_to_float`, `int_to_long` and `int_to_string`"
        }
        (T::Period, T::Underscore) => "an operator method is called by its operator, as in `a + b`",

        (T::Def, kind) if kind.is_operator() => "an operator method's name starts with `_`, as in `def _+(int n):`",
        (T::Percent, T::Assign) => return foreign_operator("%="),
        (T::Identifier, T::Colon) if at == 1 => "the type comes first, as in `int count = 0`",
        (_, T::Identifier) if line.text(found) == "is" => "write `==` for `is`",
        _ => return None,
    })
}

/// Whether the innermost bracket that is open at `at` is a square one.
fn is_in_index(line: &Line, at: usize) -> bool {
    lexer::open_brackets(&line.tokens[..at]).last().is_some_and(|open| open.kind == TokenKind::OpenBracket)
}
