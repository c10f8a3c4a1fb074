//! The values and ranges of literals.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, Edition, Span, ast};

use super::expression::Typed;
use crate::checker::Checker;
use crate::program::{ExprKind, Literal, StringId};
use crate::types::Type;

/// The literal is the direct operand of a unary minus, so it may be one larger.
#[derive(Clone, Copy)]
pub(crate) struct AfterMinus;

impl Checker<'_> {
    pub(super) fn literal(&mut self, written: &ast::Literal, span: Span, minus: Option<AfterMinus>) -> Typed {
        let (literal, ty) = match *written {
            ast::Literal::Int(digits) => (Literal::Int(self.int_literal(digits, span, minus)?), Type::Int),
            ast::Literal::Long(digits) => (Literal::Long(self.long_literal(digits, span, minus)?), Type::Long),
            ast::Literal::Float(digits) => (Literal::Float(self.float_literal(digits, span)?), Type::Float),
            ast::Literal::Boolean(value) => (Literal::Boolean(value), Type::Boolean),
            ast::Literal::Char(byte) => (Literal::Char(byte), Type::Char),
            ast::Literal::String(ref text) => {
                self.warn_of_escapes(span);
                let id = StringId::new(self.program.strings.len());
                self.program.strings.push(text.to_string());
                (Literal::String(id), Type::String)
            }
        };
        Some((ExprKind::Literal(literal), ty))
    }

    /// §edition.int-range, §edition.final-int-range
    pub fn int_literal(&mut self, digits: &str, span: Span, minus: Option<AfterMinus>) -> Option<i32> {
        if self.edition == Edition::Manual && magnitude(digits, i32::MAX.into(), minus).is_none() {
            let error = Diagnostic::error(Rule::EditionIntRange, span, "this number is too large for an `int`");
            return self.fail(error.with_help("the greatest `int` is 2147483647; add an `L` to make it a `long`"));
        }
        let append = |value: i32, digit: u8| value.wrapping_mul(10).wrapping_add(i32::from(digit - b'0'));
        Some(digits.bytes().fold(0, append))
    }

    /// §source.literal-range
    fn long_literal(&mut self, digits: &str, span: Span, minus: Option<AfterMinus>) -> Option<i64> {
        magnitude(digits, i64::MAX, minus).map(u64::cast_signed).or_else(|| {
            let error = Diagnostic::error(Rule::SourceLiteralRange, span, "this number is too large for a `long`");
            self.fail(error.with_help("the greatest `long` is 9223372036854775807"))
        })
    }

    /// §source.literal-range
    fn float_literal(&mut self, digits: &str, span: Span) -> Option<f32> {
        digits.parse().ok().filter(|value: &f32| value.is_finite()).or_else(|| {
            let error = Diagnostic::error(Rule::SourceLiteralRange, span, "this number is too large for a `float`");
            self.fail(error.with_help("the greatest `float` is about 3.4 times 10 to the 38th"))
        })
    }
}

/// The number that the digits spell, if a type with this greatest value allows it.
fn magnitude(digits: &str, greatest: i64, minus: Option<AfterMinus>) -> Option<u64> {
    let allowed = greatest.cast_unsigned() + u64::from(minus.is_some());
    digits.parse().ok().filter(|&value| value <= allowed)
}
