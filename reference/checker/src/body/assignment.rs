//! Assignments, and which values a variable, field or element takes.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, Span, ast};

use super::expression::Typed;
use crate::checker::Checker;
use crate::program::{ExprKind, Place};
use crate::types::Type;

impl<'a> Checker<'a> {
    /// §expression.assignment
    pub(super) fn assignment(&mut self, target: &'a ast::Expr<'a>, value: &'a ast::Expr<'a>) -> Typed {
        let (target, value) = (self.target(target), self.value(value));
        let ((target, ty), value) = (target?, Box::new(value?));
        self.check_store(&value.ty, &ty, value.span);
        Some((ExprKind::Assign { target, value }, ty))
    }

    /// §expression.compound-assignment
    pub(super) fn update(&mut self, written: &'a ast::Binary<'a>, span: Span) -> Typed {
        let (target, value) = (self.target(&written.left), self.value(&written.right));
        let ((target, ty), value) = (target?, Box::new(value?));
        let (operator, result) = self.operation(written, &ty, &value.ty)?;
        if result == Type::Void {
            let message = format!("`_{}` returns nothing, so there is no value to assign", written.operator.text());
            return self.fail(Diagnostic::error(Rule::TypeVoid, span, message));
        }
        self.check_store(&result, &ty, span);
        Some((ExprKind::Update { target, operator, value }, ty))
    }

    /// §grammar.assignment-target
    fn target(&mut self, written: &'a ast::Expr<'a>) -> Option<(Place, Type)> {
        match &written.kind {
            ast::ExprKind::Variable(name) => self.assigned_variable(*name),
            ast::ExprKind::Field { object, name } => self.field(object, *name),
            ast::ExprKind::StaticField { class, name } => self.static_field(**class, *name),
            ast::ExprKind::Index { array, index } => match self.index(array, index)? {
                (ExprKind::Read(element), ty) => Some((element, ty)),
                _ => {
                    let error = Diagnostic::error(Rule::ArrayStringIndex, written.span, "a string cannot be changed");
                    self.fail(error.with_help("build a new string with `+`, or work on a `char[]`"))
                }
            },
            _ => {
                let message = "only a variable, a field or an element can be assigned";
                let error = Diagnostic::error(Rule::GrammarAssignmentTarget, written.span, message);
                self.fail(error.with_help("compare with `==`; an assignment inside an expression needs parentheses"))
            }
        }
    }

    /// §type.assignment, §edition.widening, §array.sized
    pub(super) fn check_store(&mut self, value: &Type, target: &Type, span: Span) {
        if value.fits(target) {
            return;
        }
        let message = format!("expected {}, but this is {}", self.show(target), self.show(value));
        if value.is_narrower_than(target) {
            return self.require_final(Rule::EditionWidening, span, &message);
        }
        let (rule, help) = match (value, target) {
            (_, Type::Array(array)) if value.fits(&Type::array(array.element.clone(), None)) => {
                (Rule::ArraySized, Some("a type with a length takes only arrays that are known to have that length"))
            }
            (Type::Null, _) => (Rule::TypeAssignment, Some("only a class type holds `NULL`")),
            (Type::Char, Type::String) => (Rule::TypeAssignment, Some("write double quotes, or use `char_to_string`")),
            _ if target.is_narrower_than(value) => {
                (Rule::TypeAssignment, Some("a number is never converted to a narrower type"))
            }
            _ => (Rule::TypeAssignment, None),
        };
        let label = format!("this is {}", self.show(value));
        self.report(Diagnostic::error(rule, span, message).with_label(label).with_any_help(help));
    }
}
