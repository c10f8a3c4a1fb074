//! Values that need care, and where they turn up.

use boom_checker::Type;
use boom_checker::program::{Builtin, Callee, Expr, ExprKind, Level, Operator, Place};

use super::{Done, Recorder, numbers};
use crate::arguments::{PlaceKind, Symbol, ValueType};
use crate::notes::Notes;

/// As much of a value as a [`Recorder`] needs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Seen {
    /// §type.int
    Int(i32),
    /// §type.long
    Long(i64),
    /// §type.float
    Float(f32),
    /// §type.boolean
    Boolean(bool),
    /// §type.char
    Char(u8),
    /// What [`Seen::string`] gives.
    #[non_exhaustive]
    String {
        /// How many bytes it has.
        length: usize,
        /// The least and the greatest byte near its ends.
        bytes: (u8, u8),
    },
    /// An array of this length.
    Array(usize),
    /// Any object.
    Object,
    /// §type.null
    Null,
    /// What a void call gives.
    Nothing,
}

impl Seen {
    /// The string of these bytes. It takes the same time for any length.
    pub fn string(text: &[u8]) -> Self {
        const LOOKED_AT: usize = 32;
        let ends = text.iter().take(LOOKED_AT).chain(text.iter().rev().take(LOOKED_AT));
        let bytes = ends.fold((u8::MAX, 0), |(least, greatest), &byte| (byte.min(least), byte.max(greatest)));
        Self::String { length: text.len(), bytes }
    }
}

impl Recorder<'_> {
    /// `old` is the value that a compound assignment replaces.
    pub(super) fn values(&mut self, expr: &Expr, old: Option<Seen>, operands: &[Done], result: Seen) {
        let notes = &mut self.notes;
        let (first, last) = (operands.first().map(|it| it.value), operands.last().map(|it| it.value));
        match (&expr.kind, first, last) {
            (ExprKind::Binary { operator, left, right }, Some(first), Some(last)) => {
                operation(*operator, [(first, &left.ty), (last, &right.ty)], result, notes);
            }
            (ExprKind::Update { operator, value, .. }, _, Some(last)) => {
                operation(*operator, [(old.unwrap_or(Seen::Nothing), &expr.ty), (last, &value.ty)], result, notes);
            }
            // The least integer is written as a negation, which does not count as wrapping.
            (ExprKind::Negate(operand), Some(value), _)
                if expr.ty == Type::Float || !matches!(operand.kind, ExprKind::Literal(_)) =>
            {
                numbers::negation(value, notes);
            }
            (ExprKind::Call { callee: Callee::Builtin(builtin), arguments }, Some(value), _) => match builtin {
                Builtin::IntToLong | Builtin::IntToFloat => numbers::conversion(value, result, notes),
                Builtin::Len | Builtin::ConcatStrings | Builtin::CompareStrings => {}
                _ => text(value, &arguments[0].ty, notes),
            },
            (ExprKind::MethodCall { .. }, Some(Seen::Null), _) => note!(notes, NullReceiver),
            (ExprKind::Declare { .. } | ExprKind::Assign { .. }, _, Some(value)) => {
                numbers::conversion(value, result, notes)
            }
            _ => {}
        }
        match result {
            Seen::Char(byte) => bytes((byte, byte), notes),
            Seen::String { length, bytes: range } => {
                bytes(range, notes);
                note!(notes, if length > 10_000 => StringOver10000Bytes);
            }
            Seen::Array(0) => note!(notes, EmptyArray),
            Seen::Array(length) if length > 10_000 => note!(notes, ArrayOver10000Elements),
            _ => {}
        }
        self.early_use(expr, first);
        self.default_value(expr, result);
    }

    /// An empty string or array that is read before the program has made any is a default value (§type.default).
    fn default_value(&mut self, expr: &Expr, result: Seen) {
        if !matches!(result, Seen::String { length: 0, .. } | Seen::Array(0)) {
            return;
        }
        match expr.kind {
            ExprKind::Read(_) if !self.has_made_empty => note!(self.notes, DefaultValue(ValueType::of(&expr.ty))),
            ExprKind::Literal(_) | ExprKind::Array(_) | ExprKind::Default(_) => self.has_made_empty = true,
            _ => {}
        }
    }

    /// §scope.early-read, and §class.static-field's `NULL`.
    fn early_use(&mut self, expr: &Expr, receiver: Option<Seen>) {
        let place = match &expr.kind {
            ExprKind::Declare { name, .. } => {
                self.declared.insert(name.variable);
                return;
            }
            ExprKind::Read(place) | ExprKind::Assign { target: place, .. } | ExprKind::Update { target: place, .. } => {
                place
            }
            _ => return,
        };
        let is_early = match place {
            Place::Variable(name) => {
                self.program[name.variable].level == Level::Top && !self.declared.contains(&name.variable)
            }
            Place::Static { receiver: written, class, index } => {
                let is_null = written.is_some() && receiver == Some(Seen::Null);
                note!(self.notes, if is_null => StaticThroughNull);
                let initialiser = self.program[*class].statics[*index].initialiser.as_ref();
                initialiser.is_some_and(|it| !self.evaluated.contains(&std::ptr::from_ref(it).addr()))
            }
            Place::Field { .. } | Place::Element { .. } => false,
        };
        if is_early {
            note!(self.notes, EarlyUse);
            note!(self.notes, EarlyUseOf(PlaceKind::of(place)));
            note!(self.notes, DefaultValue(ValueType::of(&expr.ty)));
        }
    }
}

fn bytes((least, greatest): (u8, u8), notes: &mut Notes) {
    note!(notes, if least == 0 => ZeroByte);
    note!(notes, if !greatest.is_ascii() => NonAsciiByte);
}

fn operation(operator: Operator, operands: [(Seen, &Type); 2], result: Seen, notes: &mut Notes) {
    let [(left, _), (right, _)] = operands;
    let Some(symbol) = Symbol::of(operator) else {
        return note!(notes, if left == Seen::Null => NullOperatorReceiver);
    };
    numbers::operation(symbol, left, right, result, notes);
    if let Seen::Boolean(holds) = result {
        note!(notes, ComparisonGiving(symbol, holds));
        note!(notes, if left == right && left != Seen::Object => EqualOperands(symbol));
    }
    let is_string = |value| matches!(value, Seen::String { .. });
    if is_string(left) != is_string(right) {
        let (value, ty) = operands[usize::from(is_string(left))];
        if is_string(result) || *ty != Type::Null {
            text(value, ty, notes);
        }
    }
}

/// A value becomes its text.
fn text(value: Seen, ty: &Type, notes: &mut Notes) {
    match value {
        Seen::Int(number) => numbers::integer_text(number.into(), i32::MIN.into(), ValueType::Int, notes),
        Seen::Long(number) => numbers::integer_text(number, i64::MIN, ValueType::Long, notes),
        Seen::Float(number) => numbers::float_text(number, notes),
        Seen::Boolean(truth) => note!(notes, TextOfBoolean(truth)),
        Seen::String { length: 0, .. } => note!(notes, TextOfEmptyString),
        Seen::Null if *ty != Type::Null => note!(notes, TextOfNullObject),
        _ => {}
    }
}
