//! Expressions with their types.

use boom_checker::Type;
use boom_checker::program::{Expr, ExprKind, Literal, Place};
use boom_syntax::Span;
use boom_syntax::limits::with_stack;

use super::{Owner, Walk, is_untyped};
use crate::words::{a_place, a_value_of, an_operation};

const LARGE_ARRAY: i32 = 10_000;

impl Walk<'_> {
    pub(super) fn expression(&mut self, expr: &Expr) {
        let outer = self.notes.in_code_at(expr.span);
        let ((rule, operation), value) = (an_operation(expr), a_value_of(&expr.ty));
        if !matches!(expr.kind, ExprKind::Literal(_)) {
            self.notes.add(rule, format_args!("{operation}"));
            self.notes.add(rule, format_args!("{operation} that gives {value}"));
        }
        with_stack(|| self.operation(expr));
        self.notes.site = outer;
    }

    fn operation(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Literal(_) | ExprKind::SelfValue => {}
            ExprKind::Read(place) => self.place(place, expr.span),
            ExprKind::Character { string, index } => [string, index].into_iter().for_each(|it| self.expression(it)),
            ExprKind::Array(elements) => self.array_literal(elements, &expr.ty),
            ExprKind::Default(lengths) => {
                let innermost = std::iter::successors(Some(&expr.ty), |ty| ty.element()).last().unwrap_or(&expr.ty);
                note!(self.notes, TypeDefault, "a `default` array that holds {}", a_value_of(innermost));
                let is_large = |it: &Expr| matches!(it.kind, ExprKind::Literal(Literal::Int(n)) if n > LARGE_ARRAY);
                if lengths.iter().any(is_large) {
                    note!(self.notes, ArrayDefault, "a `default` length above {LARGE_ARRAY}");
                }
                note!(self.notes, if lengths.len() > 1 => EditionFinalNestedArrays, "an array of arrays");
                note!(self.notes, if lengths.len() > 1 => ArrayDefault, "a `default` array of arrays");
                lengths.iter().for_each(|length| self.expression(length));
            }
            ExprKind::Call { callee, arguments } => self.call(*callee, arguments, expr),
            ExprKind::MethodCall { receiver, method, arguments } => self.method_call(receiver, *method, arguments),
            ExprKind::New { class, constructor, arguments } => self.new_object(*class, *constructor, arguments, expr),
            ExprKind::Negate(operand) | ExprKind::Not(operand) => self.expression(operand),
            ExprKind::Logical { left, right, .. } => {
                self.expression(left);
                self.conditional(right, "the right operand of `and` or `or`");
            }
            ExprKind::Binary { operator, left, right } => {
                self.expression(left);
                self.operator(*operator, &left.ty, right);
            }
            ExprKind::Declare { name, value } => {
                self.fitted(value, &expr.ty, "a variable's first value");
                self.declare(*name, value);
            }
            ExprKind::Assign { target, value } => {
                self.target(target, expr.span);
                self.fitted(value, &expr.ty, "an assigned value");
                let (target, ty) = (a_place(target), a_value_of(&expr.ty));
                if let Some(from) = widened(value, &expr.ty) {
                    note!(self.notes, EditionFinalWidening, "{from} widened to {ty} in {target}");
                }
            }
            ExprKind::Update { target, operator, value } => {
                note!(self.notes, ExpressionCompoundAssignment, "a compound assignment to {}", a_place(target));
                self.target(target, expr.span);
                self.operator(*operator, &expr.ty, value);
            }
        }
    }

    fn array_literal(&mut self, elements: &[Expr], ty: &Type) {
        let element = ty.element().unwrap_or(ty);
        note!(self.notes, ArrayLiteral, "an array literal that holds {}", a_value_of(element));
        note!(self.notes, if elements.len() > 1 => ArrayLiteral, "an array literal of several elements");
        note!(self.notes, if is_untyped(ty) => ArrayUntypedLiteral, "an array literal with no type of its own");
        if element.element().is_some() {
            note!(self.notes, EditionFinalNestedArrays, "an array of arrays");
            note!(self.notes, if elements.len() > 1 => ArrayRows, "an array literal of several rows");
        }
        elements.iter().for_each(|value| self.fitted(value, element, "an element"));
    }

    fn place(&mut self, place: &Place, at: Span) {
        place.parts().into_iter().for_each(|part| self.expression(part));
        match place {
            Place::Variable(name) => self.reach(*name),
            &Place::Static { ref receiver, class, index } => {
                let initialiser = self.program[class].statics[index].initialiser.as_ref();
                let is_above = initialiser.is_some_and(|initialiser| at.start < initialiser.span.end);
                if is_above {
                    note!(self.notes, ScopeClasses, "a static field that is named before its declaration is over");
                }
                if receiver.is_some() {
                    note!(self.notes, ClassStaticField, "a static field reached through an object");
                }
                if self.owner == Owner::Initialiser {
                    note!(self.notes, ClassStaticField, "a static field in an initialiser");
                }
            }
            Place::Field { .. } | Place::Element { .. } => {}
        }
    }

    fn target(&mut self, target: &Place, at: Span) {
        self.place(target, at);
        match target {
            Place::Variable(name) => self.assign(*name),
            Place::Field { object, .. } => {
                if self.reads_parameter(object) {
                    note!(self.notes, FunctionPassReference, "a change to a field through a parameter");
                }
            }
            Place::Element { array, .. } => {
                note!(self.notes, ArrayElementAssignment, "an element as a target");
                if self.reads_parameter(array) {
                    note!(self.notes, ArrayReference, "a change to an element through a parameter");
                }
                self.arrays.changes.push(at);
            }
            Place::Static { .. } => {}
        }
    }

    fn reads_parameter(&self, expr: &Expr) -> bool {
        matches!(expr.kind, ExprKind::Read(Place::Variable(name)) if self.is_parameter(name))
    }

    /// Walks a value that stands where a `wanted` is expected (§type.fit).
    pub(super) fn fitted(&mut self, value: &Expr, wanted: &Type, role: &str) {
        self.expression(value);
        let (notes, wanted_name) = (&mut *self.notes, a_value_of(wanted));
        if let Some(from) = widened(value, wanted) {
            note!(notes, EditionFinalWidening, "a number that is widened as it is stored");
            note!(notes, EditionFinalWidening, "{from} widened to {wanted_name}");
            note!(notes, EditionFinalWidening, "a number widened as {role}");
        }
        note!(notes, if value.ty == Type::Null => TypeNull, "`NULL` as {role}");
        if is_untyped(&value.ty) {
            note!(notes, ArrayUntypedLiteral, "an array literal with no type of its own as {role}");
        }
        if let Type::Array(array) = wanted {
            let is_nested = array.element.element().is_some();
            if is_nested && is_untyped(&value.ty) {
                note!(notes, ArrayUntypedLiteral, "an array literal with no type of its own for an array of arrays");
            }
            if array.length.is_some() && matches!(value.kind, ExprKind::Default(_)) && role != "an element" {
                note!(notes, ArrayKnownLength, "a `default` array of a known length");
            }
            self.arrays.are_copied |= matches!(value.kind, ExprKind::Read(_));
        }
    }
}

/// What `value` is, if it is a number of another type than its place.
fn widened(value: &Expr, wanted: &Type) -> Option<&'static str> {
    (matches!(value.ty, Type::Int | Type::Long) && value.ty != *wanted).then(|| a_value_of(&value.ty))
}
