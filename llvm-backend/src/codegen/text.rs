//! Conversion to text, and concatenation.
//!
//! A chain of `+` is kept as a list of pieces. If it is only printed, no string is made at all.
//! Otherwise the pieces are appended to the first, with nothing allocated between them.

use boom_checker::Type;
use boom_checker::program::{Builtin, Callee, Expr, ExprKind, Literal, Operator, Place};
use boom_spec::Exception;
use boom_syntax::Span;
use inkwell::IntPredicate;
use inkwell::values::{FloatValue, IntValue};

use super::Body;
use super::runtime::{PieceKind, Runtime};
use super::value::{Str, Value};
use crate::error::Result;

/// A longer list is made into a string, so that few values wait in registers.
const MOST_PIECES: usize = 24;

/// A string whose parts have been evaluated, but not yet joined.
pub struct Text<'ctx>(Vec<Piece<'ctx>>);

enum Piece<'ctx> {
    Literal(String),
    String(Str<'ctx>),
    Char(IntValue<'ctx>),
    /// Always an `i64`.
    Integer(IntValue<'ctx>),
    Float(FloatValue<'ctx>),
}

impl Text<'_> {
    pub fn literal(text: &str) -> Self {
        Self(if text.is_empty() { Vec::new() } else { vec![Piece::Literal(text.to_owned())] })
    }
}

/// Whether this is a concatenation or a conversion to string.
pub fn builds_text(expr: &Expr) -> bool {
    expr.ty == Type::String
        && matches!(
            expr.kind,
            ExprKind::Binary { operator: Operator::Arithmetic(_), .. }
                | ExprKind::Call { callee: Callee::Builtin(_), .. }
        )
}

/// Whether evaluating this and taking its text can neither fail nor be seen.
fn is_inert(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Literal(_) | ExprKind::Read(Place::Variable(_))) && !matches!(expr.ty, Type::Class(_))
}

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    /// Evaluates `expr` and takes its text, for the operation at `span`.
    pub fn text(&mut self, expr: &'p Expr, span: Span) -> Result<Text<'ctx>> {
        let (left, right) = match &expr.kind {
            ExprKind::Literal(Literal::String(id)) => return Ok(Text::literal(&self.program[*id])),
            ExprKind::Binary { left, right, .. } if builds_text(expr) => (&**left, Some(&**right)),
            ExprKind::Call { callee: Callee::Builtin(Builtin::ConcatStrings), arguments } => {
                (&arguments[0], arguments.get(1))
            }
            ExprKind::Call { arguments, .. } if builds_text(expr) => (&arguments[0], None),
            _ => {
                let value = self.expression(expr)?;
                return self.text_of(value, &expr.ty, span);
            }
        };
        // An object on the left would call an operator method, so taking the left's text runs
        // nothing, and need not wait for the right (§edition.final-string-conversion).
        self.within(expr, |body| {
            let text = body.text(left, expr.span)?;
            match right {
                Some(right) => body.concatenate(text, right, expr.span),
                None => Ok(text),
            }
        })
    }

    /// §conversion.text, §conversion.other-text
    pub fn text_of(&mut self, value: Value<'ctx>, ty: &Type, span: Span) -> Result<Text<'ctx>> {
        let piece = match ty {
            Type::Int | Type::Long => Piece::Integer(self.widen(value, &Type::Long)?.integer()),
            Type::Float => Piece::Float(value.scalar().into_float_value()),
            Type::Char => Piece::Char(value.integer()),
            Type::String => Piece::String(value.string()),
            Type::Boolean => {
                let (yes, no) = (self.unit.string("true"), self.unit.string("false"));
                let (builder, truth) = (&self.builder, value.integer());
                Piece::String(Str {
                    bytes: builder.build_select(truth, yes.bytes, no.bytes, "")?.into_pointer_value(),
                    length: builder.build_select(truth, yes.length, no.length, "")?.into_int_value(),
                })
            }
            // §conversion.object-text
            Type::Class(class) => {
                Piece::String(self.call(self.program[*class].to_string.into(), &[value], span)?.string())
            }
            Type::Null => return Ok(Text::literal("NULL")),
            Type::Array(_) | Type::EmptyArray => return Ok(Text::literal("Array")),
            Type::Void => unreachable!("§type.void: a void has no text"),
        };
        Ok(Text(vec![piece]))
    }

    /// Evaluates `right`, and puts its text after `left` (§conversion.concatenation).
    pub fn concatenate(&mut self, left: Text<'ctx>, right: &'p Expr, span: Span) -> Result<Text<'ctx>> {
        if !is_inert(right) {
            self.require_possible_length(&left, span)?;
        }
        let right = self.text(right, span)?;
        self.join(left, right, span)
    }

    pub fn join(&mut self, mut left: Text<'ctx>, right: Text<'ctx>, span: Span) -> Result<Text<'ctx>> {
        for piece in right.0 {
            match (left.0.last_mut(), piece) {
                (Some(Piece::Literal(last)), Piece::Literal(more)) => last.push_str(&more),
                (_, piece) => left.0.push(piece),
            }
        }
        if left.0.len() > MOST_PIECES {
            left = Text(vec![Piece::String(self.build_string(left, span)?)]);
        }
        Ok(left)
    }

    /// A string that is too long is an error even if it is never made (§failure.out-of-memory).
    /// A number counts as one byte here.
    fn require_possible_length(&self, text: &Text<'ctx>, span: Span) -> Result<()> {
        if text.0.len() < 2 {
            return Ok(());
        }
        let (builder, layout) = (&self.builder, self.layout());
        let (mut room, mut total) = (i32::MAX as u64, None);
        for piece in &text.0 {
            match piece {
                Piece::Literal(literal) => room = room.saturating_sub(literal.len() as u64),
                Piece::Char(_) | Piece::Integer(_) | Piece::Float(_) => room = room.saturating_sub(1),
                Piece::String(string) => {
                    let length = builder.build_int_z_extend(string.length, layout.long, "")?;
                    total = Some(total.map_or(Ok(length), |total| builder.build_int_add(total, length, ""))?);
                }
            }
        }
        let Some(total) = total else { return Ok(()) };
        self.require(
            builder.build_int_compare(IntPredicate::ULE, total, layout.long(room), "")?,
            Exception::OutOfMemory,
            span,
        )
    }

    /// Makes the string.
    pub fn build_string(&mut self, text: Text<'ctx>, span: Span) -> Result<Str<'ctx>> {
        let mut pieces = text.0.into_iter().peekable();
        let mut string = match pieces.next_if(|first| matches!(first, Piece::Literal(_) | Piece::String(_))) {
            Some(Piece::Literal(literal)) => self.unit.string(&literal),
            Some(Piece::String(string)) => string,
            _ => self.unit.string(""),
        };
        for piece in pieces {
            let (kind, value) = self.for_runtime(piece);
            string = self.append(string, kind, value, span)?;
        }
        Ok(string)
    }

    /// §builtin.println
    pub fn print_line(&mut self, mut text: Text<'ctx>, span: Span) -> Result<()> {
        self.require_possible_length(&text, span)?;
        if text.0.is_empty() {
            text.0.push(Piece::Literal(String::new()));
        }
        let last = text.0.len() - 1;
        for (index, piece) in text.0.into_iter().enumerate() {
            let (kind, value) = self.for_runtime(piece);
            let ends_line = self.layout().boolean(index == last).into();
            let call = self.call_runtime(Runtime::Print(kind), &Value::registers(&[value, ends_line]))?;
            self.confine_to_text(call)?;
        }
        Ok(())
    }

    fn for_runtime(&mut self, piece: Piece<'ctx>) -> (PieceKind, Value<'ctx>) {
        match piece {
            Piece::Literal(literal) => match literal.as_bytes() {
                &[byte] => (PieceKind::Char, self.literal(Literal::Char(byte))),
                _ => (PieceKind::String, self.unit.string(&literal).into()),
            },
            Piece::String(string) => (PieceKind::String, string.into()),
            Piece::Char(char) => (PieceKind::Char, char.into()),
            Piece::Integer(number) => (PieceKind::Integer, number.into()),
            Piece::Float(number) => (PieceKind::Float, number.into()),
        }
    }
}
