//! Help for a value of the wrong type: the conversion that the program can write, or that there is none.

use boom_syntax::{Diagnostic, Edit, Span};

use crate::checker::Checker;
use crate::hints::CHAR_IS_NO_NUMBER;
use crate::program::{Expr, ExprKind};
use crate::types::Type;

/// The one way to mend something.
pub(super) struct Fix {
    pub help: String,
    pub edits: Vec<Edit>,
}

impl Fix {
    /// All of some fixes, which are in the order of the source, as one.
    pub fn all(fixes: impl IntoIterator<Item = Option<Self>>) -> Option<Self> {
        let fixes: Vec<_> = fixes.into_iter().collect::<Option<_>>()?;
        let more = if fixes.len() > 1 { ", and likewise for the others" } else { "" };
        let help = format!("{}{more}", fixes.first()?.help);
        Some(Self { help, edits: fixes.into_iter().flat_map(|fix| fix.edits).collect() })
    }

    pub fn add(fix: Option<Self>, error: Diagnostic) -> Diagnostic {
        match fix {
            Some(Self { help, edits }) => error.with_fix(help, edits),
            None => error,
        }
    }
}

impl Checker<'_> {
    /// How to make `value` fit `to`, in both editions.
    pub(super) fn conversion(&self, value: &Expr, to: &Type) -> Option<Fix> {
        match (&value.kind, to.element()) {
            (ExprKind::Array(elements), Some(to)) => {
                let unfit = elements.iter().filter(|element| !element.ty.fits(to));
                Fix::all(unfit.map(|element| self.conversion_at(element.span, &element.ty, to)))
            }
            _ => self.conversion_at(value.span, &value.ty, to),
        }
    }

    /// The same for the expression of type `from` that is written at `span`.
    pub(super) fn conversion_at(&self, span: Span, from: &Type, to: &Type) -> Option<Fix> {
        let text = self.source.slice(span);
        let digits = text.strip_suffix('L').unwrap_or(text);
        let is_number = digits.strip_prefix('-').unwrap_or(digits).bytes().all(|byte| byte.is_ascii_digit());
        let write = |new: String| Some(Fix { help: format!("write `{new}`"), edits: vec![Edit::new(span, new)] });
        let wrap = |before: &str, after: &str| {
            let edits = vec![Edit::before(span, before), Edit::after(span, after)];
            Some(Fix { help: format!("write `{before}…{after}`"), edits })
        };
        match (from, to, text.as_bytes()) {
            (Type::Int, Type::Long, _) if is_number => write(format!("{digits}L")),
            (Type::Int | Type::Long, Type::Float, _) if is_number => write(format!("{digits}.0")),
            (Type::Int, Type::Long, _) => wrap("int_to_long(", ")"),
            (Type::Int, Type::Float, _) => wrap("int_to_float(", ")"),
            (Type::Long, Type::Float, _) => wrap("1.0 * (", ")"),
            (Type::String, Type::Char, &[b'"', only @ b' '..=b'~', b'"']) => write(format!("'{}'", char::from(only))),
            (Type::Char, Type::String, &[b'\'', only, b'\'']) if !b"\"\\".contains(&only) => {
                write(format!("\"{}\"", char::from(only)))
            }
            (Type::Boolean, Type::String, _) => wrap("bool_to_string(", ")"),
            (Type::Int | Type::Long | Type::Float | Type::Char, Type::String, _) => {
                wrap(&format!("{}_to_string(", self.program.type_name(from)), ")")
            }
            (Type::Class(_), Type::String, _) => wrap("(", ").to_string()"),
            _ => None,
        }
    }
}

/// What there is in the place of a conversion that the language lacks.
pub(super) fn lacking(from: &Type, to: &Type) -> Option<&'static str> {
    Some(match (from, to) {
        _ if to.is_narrower_than(from) => {
            "nothing converts a number to a narrower type: compute in that type throughout, as `/` on two ints does"
        }
        (Type::Char, _) | (_, Type::Char) if from.is_number() || to.is_number() => CHAR_IS_NO_NUMBER,
        (Type::String, _) if to.is_number() => "nothing converts a string to a number: go through its chars in a loop",
        (Type::String, Type::Char) => "`s[0]` is the first char of a string",
        (Type::Null, _) => "only a class type holds `NULL`",
        _ => return None,
    })
}
