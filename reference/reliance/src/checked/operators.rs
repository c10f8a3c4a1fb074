//! Binary operators, by the types of their operands.

use boom_checker::Type;
use boom_checker::program::{Expr, Method, Operator};
use boom_spec::Rule;

use super::Walk;
use crate::words::{a_value_of, symbol};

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
            note!(self.notes, if is_equality => ClassEquality, "equality through a method");
            note!(self.notes, if matches!(operator, Operator::NotMethod(_)) => ClassEquality, "`!=` through a method");
            return self.invoke(method, std::slice::from_ref(operand));
        }
        self.expression(operand);
        let (right, symbol) = (&operand.ty, symbol(operator).unwrap_or_default());
        let (rule, family) = meaning(operator, left, right);
        let (first, second) = (a_value_of(left), a_value_of(right));
        // Either order, since an implementation mostly treats them alike.
        let (lesser, greater) = (first.min(second), first.max(second));
        self.notes.add(rule, format_args!("{family}"));
        self.notes.add(rule, format_args!("{family}: {lesser} and {greater}"));
        self.notes.add(rule, format_args!("`{symbol}` on {first} and {second}"));
        self.notes.add(general_rule(operator), format_args!("`{symbol}`"));
        if is_number(left) && is_number(right) && left != right {
            note!(self.notes, ConversionNumbers, "an operator on numbers of two types");
            note!(self.notes, ConversionNumbers, "an operator on {lesser} and {greater}");
            let compares = !matches!(operator, Operator::Arithmetic(_));
            note!(self.notes, if compares => ConversionComparison, "a comparison of numbers of two types");
        }
        if let (Type::Class(a), Type::Class(b)) = (left, right) {
            let are_empty = self.program[*a].fields.is_empty() && self.program[*b].fields.is_empty();
            note!(self.notes, if are_empty => ClassObjects, "the identity of objects without fields");
        }
        if rule == Rule::EditionFinalStringConversion {
            self.text_of(if *left == Type::String { right } else { left });
        }
    }

    pub(super) fn text_of(&mut self, ty: &Type) {
        let Type::Class(class) = *ty else {
            let rule = match ty {
                Type::Float => Rule::ConversionFloatText,
                Type::Int | Type::Boolean | Type::String => Rule::ConversionText,
                _ => Rule::ConversionOtherText,
            };
            return self.notes.add(rule, format_args!("the text of {}", a_value_of(ty)));
        };
        note!(self.notes, ConversionObjectText, "the text of an object");
        match self.program[class].to_string {
            Method::Defined(_) => note!(self.notes, ClassToString, "the text that a `to_string` method gives"),
            Method::GeneratedToString(_) => self.generated_text(class),
        }
    }
}

fn general_rule(operator: Operator) -> Rule {
    match operator {
        Operator::Arithmetic(_) => Rule::ExpressionArithmetic,
        Operator::Ordering(_) => Rule::ExpressionOrdering,
        _ => Rule::ExpressionEquality,
    }
}

fn meaning(operator: Operator, left: &Type, right: &Type) -> (Rule, &'static str) {
    let either = |test: fn(&Type) -> bool| test(left) || test(right);
    let both = |test: fn(&Type) -> bool| test(left) && test(right);
    match operator {
        Operator::Arithmetic(_) if both(is_number) => (Rule::ExpressionArithmetic, "arithmetic"),
        Operator::Arithmetic(_) if both(is_text) => (Rule::ConversionConcatenation, "a concatenation"),
        Operator::Arithmetic(_) => (Rule::EditionFinalStringConversion, "a string joined to another value"),
        Operator::Ordering(_) if both(is_number) => (Rule::ExpressionOrdering, "an ordering of numbers"),
        Operator::Ordering(_) => (Rule::ExpressionTextOrdering, "an ordering of chars or strings"),
        _ if both(|ty| matches!(ty, Type::Null | Type::Class(_))) => match (left, right) {
            (Type::Class(_), Type::Class(_)) if left != right => (Rule::ClassEquality, "equality across classes"),
            (Type::Class(_), Type::Class(_)) => (Rule::ExpressionEquality, "equality of objects"),
            _ => (Rule::ClassEquality, "a comparison with `NULL`"),
        },
        _ if either(|ty| *ty == Type::Null) => {
            (Rule::EditionFinalNullComparison, "`NULL` compared with what is no object")
        }
        _ if both(is_text) && left != right => (Rule::ConversionCharEquality, "equality of a char and a string"),
        _ if either(|ty| *ty == Type::String) && left != right => {
            (Rule::EditionFinalStringConversion, "equality of a string and another value")
        }
        _ if left.element().is_some() => (Rule::ArrayIdentity, "equality of arrays"),
        _ => (Rule::ExpressionEquality, "equality of values"),
    }
}
