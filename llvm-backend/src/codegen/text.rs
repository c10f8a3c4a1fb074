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
use crate::analysis::Routine;
use crate::error::Result;

/// A longer list is made into a string, so that few values wait in registers.
const MOST_PIECES: usize = 24;

/// No number's text is longer: a sign, the 39 digits of the greatest float, and `.0000`.
const LONGEST_NUMBER: u64 = 45;

/// A string whose parts have been evaluated, but not yet joined.
pub struct Text<'ctx> {
    pieces: Vec<Piece<'ctx>>,
    /// The operation that gave it, unless it is known not to be too long.
    unchecked: Option<Span>,
}

enum Piece<'ctx> {
    Literal(String),
    String(Str<'ctx>),
    Char(IntValue<'ctx>),
    /// Always an `i64`.
    Integer(IntValue<'ctx>),
    Float(FloatValue<'ctx>),
}

impl<'ctx> Text<'ctx> {
    pub fn literal(text: &str) -> Self {
        Self::of((!text.is_empty()).then(|| Piece::Literal(text.to_owned())))
    }

    fn of(piece: Option<Piece<'ctx>>) -> Self {
        Self { pieces: piece.into_iter().collect(), unchecked: None }
    }
}

impl<'ctx> From<Str<'ctx>> for Text<'ctx> {
    fn from(string: Str<'ctx>) -> Self {
        Self::of(Some(Piece::String(string)))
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
            Type::Class(_) => {
                let to_string = Routine::for_text(self.program, ty).expect("every class has one");
                Piece::String(self.call_method(to_string, vec![value], span)?.string())
            }
            Type::Null => return Ok(Text::literal("NULL")),
            Type::Array(_) | Type::EmptyArray => return Ok(Text::literal("Array")),
            Type::Void => unreachable!("§type.void: a void has no text"),
        };
        Ok(Text::of(Some(piece)))
    }

    /// Evaluates `right`, and puts its text after `left` (§conversion.concatenation).
    pub fn concatenate(&mut self, mut left: Text<'ctx>, right: &'p Expr, span: Span) -> Result<Text<'ctx>> {
        if !is_inert(right) {
            self.require_possible_length(&mut left)?;
        }
        let right = self.text(right, span)?;
        self.join(left, right, span)
    }

    pub fn join(&mut self, mut left: Text<'ctx>, mut right: Text<'ctx>, span: Span) -> Result<Text<'ctx>> {
        // The check of the whole serves for an operand only if it would blame the same place.
        for operand in [&mut left, &mut right] {
            if operand.unchecked.is_some_and(|own| own.start != span.start) {
                self.require_possible_length(operand)?;
            }
        }
        for piece in right.pieces {
            match (left.pieces.last_mut(), piece) {
                (Some(Piece::Literal(last)), Piece::Literal(more)) => last.push_str(&more),
                (_, piece) => left.pieces.push(piece),
            }
        }
        left.unchecked = (left.pieces.len() > 1).then_some(span);
        Ok(if left.pieces.len() > MOST_PIECES { self.build_string(left, span)?.into() } else { left })
    }

    /// A string that is too long is an error even if it is never made (§failure.out-of-memory).
    fn require_possible_length(&self, text: &mut Text<'ctx>) -> Result<()> {
        let Some(span) = text.unchecked.take() else { return Ok(()) };
        let (builder, layout) = (&self.builder, self.layout());
        let (mut length, mut numbers) = (layout.long(0), Vec::new());
        for piece in &text.pieces {
            let more = match *piece {
                Piece::Literal(ref literal) => layout.long(literal.len() as u64),
                Piece::Char(_) => layout.long(1),
                Piece::String(string) => builder.build_int_z_extend(string.length, layout.long, "")?,
                Piece::Integer(number) => {
                    numbers.push((Runtime::SpellInteger, number.into()));
                    continue;
                }
                Piece::Float(number) => {
                    numbers.push((Runtime::SpellFloat, number.into()));
                    continue;
                }
            };
            length = builder.build_int_add(length, more, "")?;
        }
        let leaves = |length, room| {
            builder.build_int_compare(IntPredicate::ULE, length, layout.long(i32::MAX as u64 - room), "")
        };
        let is_surely_possible = leaves(length, LONGEST_NUMBER * numbers.len() as u64)?;
        if numbers.is_empty() || is_surely_possible == layout.boolean(true) {
            return self.require(is_surely_possible, Exception::OutOfMemory, span);
        }
        // Only this close to the limit does it matter how long the numbers are.
        let possible = self.new_block("length.possible");
        self.enter_if(builder.build_not(is_surely_possible, "")?, "length.close", possible)?;
        for (spell, number) in numbers {
            let spelling = self.call_runtime(spell, &[number])?.try_as_basic_value().unwrap_basic();
            let more = builder.build_extract_value(spelling.into_struct_value(), 1, "")?;
            length = builder.build_int_add(length, more.into_int_value(), "")?;
        }
        self.require(leaves(length, 0)?, Exception::OutOfMemory, span)?;
        self.jump(possible)?;
        self.enter(possible);
        Ok(())
    }

    /// Makes the string.
    pub fn build_string(&mut self, text: Text<'ctx>, span: Span) -> Result<Str<'ctx>> {
        let mut pieces = text.pieces.into_iter().peekable();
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
    pub fn print_line(&mut self, mut text: Text<'ctx>) -> Result<()> {
        self.require_possible_length(&mut text)?;
        if text.pieces.is_empty() {
            text.pieces.push(Piece::Literal(String::new()));
        }
        let last = text.pieces.len() - 1;
        for (index, piece) in text.pieces.into_iter().enumerate() {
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
