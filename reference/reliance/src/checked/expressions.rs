//! Expressions with their types.

use boom_checker::Type;
use boom_checker::program::{Expr, ExprKind, Literal, Place};
use boom_syntax::Span;
use boom_syntax::limits::with_stack;

use super::{Owner, Walk, is_untyped};
use crate::arguments::{Destination, Operation, PlaceKind, Scope, ValueType};

impl Walk<'_> {
    pub(super) fn expression(&mut self, expr: &Expr) {
        let outer = self.notes.in_code_at(expr.span);
        if !matches!(expr.kind, ExprKind::Literal(_)) {
            let operation = Operation::of(expr);
            note!(self.notes, Operation(operation));
            note!(self.notes, OperationGiving(operation, ValueType::of(&expr.ty)));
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
                note!(self.notes, DefaultArrayOf(ValueType::of(innermost)));
                let is_large = |it: &Expr| matches!(it.kind, ExprKind::Literal(Literal::Int(n)) if n > 10_000);
                note!(self.notes, if lengths.iter().any(is_large) => DefaultLengthOver10000);
                note!(self.notes, if lengths.len() > 1 => NestedArray);
                note!(self.notes, if lengths.len() > 1 => NestedDefaultArray);
                lengths.iter().for_each(|length| self.expression(length));
            }
            ExprKind::Call { callee, arguments } => self.call(*callee, arguments, expr),
            ExprKind::MethodCall { receiver, method, arguments } => self.method_call(receiver, *method, arguments),
            ExprKind::New { class, constructor, arguments } => self.new_object(*class, *constructor, arguments, expr),
            ExprKind::Negate(operand) | ExprKind::Not(operand) => self.expression(operand),
            ExprKind::Logical { left, right, .. } => {
                self.expression(left);
                self.conditional(right, Scope::RightOperand);
            }
            ExprKind::Binary { operator, left, right } => {
                self.expression(left);
                self.operator(*operator, &left.ty, right);
            }
            ExprKind::Declare { name, value } => {
                self.fitted(value, &expr.ty, Destination::Declaration);
                self.declare(*name, value);
            }
            ExprKind::Assign { target, value } => {
                self.target(target, expr.span);
                self.fitted(value, &expr.ty, Destination::Assignment);
                if let Some(from) = widened(value, &expr.ty) {
                    note!(self.notes, WideningIn(from, ValueType::of(&expr.ty), PlaceKind::of(target)));
                }
            }
            ExprKind::Update { target, operator, value } => {
                note!(self.notes, CompoundAssignmentTo(PlaceKind::of(target)));
                self.target(target, expr.span);
                self.operator(*operator, &expr.ty, value);
            }
        }
    }

    fn array_literal(&mut self, elements: &[Expr], ty: &Type) {
        let element = ty.element().unwrap_or(ty);
        note!(self.notes, ArrayLiteralOf(ValueType::of(element)));
        note!(self.notes, if elements.len() > 1 => SeveralElements);
        note!(self.notes, if is_untyped(ty) => UntypedArray);
        if element.element().is_some() {
            note!(self.notes, NestedArray);
            note!(self.notes, if elements.len() > 1 => SeveralRows);
        }
        elements.iter().for_each(|value| self.fitted(value, element, Destination::Element));
    }

    fn place(&mut self, place: &Place, at: Span) {
        place.parts().into_iter().for_each(|part| self.expression(part));
        match place {
            Place::Variable(name) => self.reach(*name),
            &Place::Static { ref receiver, class, index } => {
                let initialiser = self.program[class].statics[index].initialiser.as_ref();
                let is_above = initialiser.is_some_and(|initialiser| at.start < initialiser.span.end);
                note!(self.notes, if is_above => StaticAboveDeclaration);
                note!(self.notes, if receiver.is_some() => StaticThroughObject);
                note!(self.notes, if self.owner == Owner::Initialiser => StaticInInitialiser);
            }
            Place::Field { .. } | Place::Element { .. } => {}
        }
    }

    fn target(&mut self, target: &Place, at: Span) {
        self.place(target, at);
        match target {
            Place::Variable(name) => self.assign(*name),
            Place::Field { object, .. } => note!(self.notes, if self.reads_parameter(object) => FieldThroughParameter),
            Place::Element { array, .. } => {
                note!(self.notes, ElementTarget);
                note!(self.notes, if self.reads_parameter(array) => ElementThroughParameter);
                self.arrays.changes.push(at);
            }
            Place::Static { .. } => {}
        }
    }

    fn reads_parameter(&self, expr: &Expr) -> bool {
        matches!(expr.kind, ExprKind::Read(Place::Variable(name)) if self.is_parameter(name))
    }

    /// Walks a value that stands where a `wanted` is expected (§type.fit).
    pub(super) fn fitted(&mut self, value: &Expr, wanted: &Type, destination: Destination) {
        self.expression(value);
        let notes = &mut *self.notes;
        if let Some(from) = widened(value, wanted) {
            note!(notes, Widening);
            note!(notes, WideningOf(from, ValueType::of(wanted)));
            note!(notes, WideningAs(destination));
        }
        note!(notes, if value.ty == Type::Null => NullAs(destination));
        note!(notes, if is_untyped(&value.ty) => UntypedArrayAs(destination));
        if let Type::Array(array) = wanted {
            let is_nested = array.element.element().is_some();
            note!(notes, if is_nested && is_untyped(&value.ty) => UntypedNestedArray);
            if array.length.is_some()
                && matches!(value.kind, ExprKind::Default(_))
                && destination != Destination::Element
            {
                note!(notes, SizedDefaultArray);
            }
            self.arrays.are_copied |= matches!(value.kind, ExprKind::Read(_));
        }
    }
}

/// What `value` is, if it is a number of another type than its place.
fn widened(value: &Expr, wanted: &Type) -> Option<ValueType> {
    (matches!(value.ty, Type::Int | Type::Long) && value.ty != *wanted).then(|| ValueType::of(&value.ty))
}
