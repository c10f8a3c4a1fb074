//! Binary operators, by the types of their operands.

use boom_checker::Type;
use boom_checker::program::{Expr, Method, Operator};

use super::Walk;
use crate::arguments::{Operation, Symbol, ValueType};

fn is_number(ty: &Type) -> bool {
    matches!(ty, Type::Int | Type::Long | Type::Float)
}

fn is_text(ty: &Type) -> bool {
    matches!(ty, Type::Char | Type::String)
}

impl Walk<'_> {
    /// Walks the right operand too.
    pub(super) fn operator(&mut self, operator: Operator, left: &Type, operand: &Expr) {
        if let Operator::Method(method) | Operator::NotMethod(method) = operator {
            let is_equality = self.program[method].name == "_==";
            note!(self.notes, if is_equality => EqualityMethod);
            note!(self.notes, if matches!(operator, Operator::NotMethod(_)) => InequalityMethod);
            return self.invoke(method, std::slice::from_ref(operand));
        }
        self.expression(operand);
        let Some(symbol) = Symbol::of(operator) else { return };
        let right = &operand.ty;
        let operation = meaning(operator, left, right);
        let (first, second) = (ValueType::of(left), ValueType::of(right));
        // Either order, since an implementation mostly treats them alike.
        let (lesser, greater) = (first.min(second), first.max(second));
        note!(self.notes, Operation(operation));
        note!(self.notes, OperationOn(operation, lesser, greater));
        note!(self.notes, OperatorOn(symbol, first, second, operation));
        note!(self.notes, Operator(symbol));
        if is_number(left) && is_number(right) && left != right {
            note!(self.notes, MixedNumbers);
            note!(self.notes, MixedNumbersOf(lesser, greater));
            let compares = !matches!(operator, Operator::Arithmetic(_));
            note!(self.notes, if compares => MixedComparison);
        }
        if let (Type::Class(a), Type::Class(b)) = (left, right) {
            let are_empty = self.program[*a].fields.is_empty() && self.program[*b].fields.is_empty();
            note!(self.notes, if are_empty => IdentityWithoutFields);
        }
        if matches!(operation, Operation::StringJoin | Operation::StringEquality) {
            self.text_of(if *left == Type::String { right } else { left });
        }
    }

    pub(super) fn text_of(&mut self, ty: &Type) {
        note!(self.notes, TextOf(ValueType::of(ty)));
        let Type::Class(class) = *ty else { return };
        match self.program[class].to_string {
            Method::Defined(_) => note!(self.notes, ToStringText),
            Method::GeneratedToString(_) => self.generated_text(class),
        }
    }
}

fn meaning(operator: Operator, left: &Type, right: &Type) -> Operation {
    let either = |test: fn(&Type) -> bool| test(left) || test(right);
    let both = |test: fn(&Type) -> bool| test(left) && test(right);
    match operator {
        Operator::Arithmetic(_) if both(is_number) => Operation::Arithmetic,
        Operator::Arithmetic(_) if both(is_text) => Operation::Concatenation,
        Operator::Arithmetic(_) => Operation::StringJoin,
        Operator::Ordering(_) if both(is_number) => Operation::NumberOrdering,
        Operator::Ordering(_) => Operation::TextOrdering,
        _ if both(|ty| matches!(ty, Type::Null | Type::Class(_))) => match (left, right) {
            (Type::Class(_), Type::Class(_)) if left != right => Operation::CrossClassEquality,
            // The manual gives this much (§expression.equality), and §class.equality only adds to it.
            (Type::Class(_), Type::Class(_)) => Operation::ObjectEquality,
            _ => Operation::NullComparison,
        },
        _ if either(|ty| *ty == Type::Null) => Operation::NonObjectNullComparison,
        _ if both(is_text) && left != right => Operation::CharEquality,
        _ if either(|ty| *ty == Type::String) && left != right => Operation::StringEquality,
        _ if left.element().is_some() => Operation::ArrayEquality,
        _ => Operation::ValueEquality,
    }
}
