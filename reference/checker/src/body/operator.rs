//! Which operands each operator takes, and what it gives.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, Edit, Edition, Span, ast, split_operator, split_operator_help};

use super::between;
use super::conversion::Fix;
use super::expression::Typed;
use super::literal::AfterMinus;
use crate::checker::Checker;
use crate::hints::CHAR_IS_NO_NUMBER;
use crate::overloads::Mismatch;
use crate::program::{Arithmetic, ClassId, Expr, ExprKind, FunctionId, Logical, Operator};
use crate::types::Type;

impl<'a> Checker<'a> {
    /// §expression.negation
    pub(super) fn negation(&mut self, written: &ast::Expr<'a>, span: Span) -> Typed {
        let operand = match &written.kind {
            ast::ExprKind::Literal(literal) => {
                let (kind, ty) = self.literal(literal, written.span, Some(AfterMinus))?;
                Expr { kind, ty, span: written.span }
            }
            _ => self.value(written)?,
        };
        let ty = operand.ty.clone();
        if !ty.is_number() {
            let message = format!("`-` negates a number, not {}", self.show(&ty));
            return self.fail(Diagnostic::error(Rule::ExpressionNegation, span, message));
        }
        self.note_operation(Span::new(span.start, written.span.start), &[&ty], &ty, Rule::ExpressionNegation);
        Some((ExprKind::Negate(Box::new(operand)), ty))
    }

    /// §expression.logic
    pub(super) fn not(&mut self, written: &ast::Expr<'a>, span: Span) -> Typed {
        let word = Span::new(span.start, written.span.start);
        self.note_operation(word, &[&Type::Boolean], &Type::Boolean, Rule::ExpressionLogic);
        Some((ExprKind::Not(self.logic_operand(written, "not")?), Type::Boolean))
    }

    /// §expression.logic, §scope.conditional-declaration
    pub(super) fn logical(&mut self, operator: Logical, left: &ast::Expr<'a>, right: &ast::Expr<'a>) -> Typed {
        let word = between(left.span, right.span);
        self.note_operation(word, &[&Type::Boolean; 2], &Type::Boolean, Rule::ExpressionShortCircuit);
        let left = self.logic_operand(left, operator.text());
        let right = self.in_scope(|checker| checker.logic_operand(right, operator.text()));
        Some((ExprKind::Logical { operator, left: left?, right: right? }, Type::Boolean))
    }

    fn logic_operand(&mut self, written: &ast::Expr<'a>, operator: &str) -> Option<Box<Expr>> {
        let operand = self.value(written)?;
        if operand.ty != Type::Boolean {
            let error = Diagnostic::error(
                Rule::ExpressionLogic,
                operand.span,
                format!("`{operator}` takes only `boolean` operands"),
            );
            return self.fail(error.with_label(format!("this is {}", self.show(&operand.ty))));
        }
        Some(Box::new(operand))
    }

    pub(super) fn binary(&mut self, written: &ast::Binary<'a>) -> Typed {
        let left = self.expression(&written.left);
        // What follows a `//` is likely the words of a comment, so it is not checked.
        if written.operator == ast::Operator::Object("//") && !matches!(left, Some(Expr { ty: Type::Class(_), .. })) {
            self.pass_over(&written.right);
            return self.fail(self.needs_object(written, &left?.ty));
        }
        let left = left.and_then(|left| self.not_void(left));
        let right = self.value(&written.right);
        if let Some(Type::Class(class)) = left.as_ref().map(|left| &left.ty).filter(|_| right.is_none()) {
            self.note_call(Some(*class), ast::Name { text: written.operator.text(), span: written.operator_span });
        }
        let (left, right) = (Box::new(left?), Box::new(right?));
        let (operator, ty) = self.operation(written, &left.ty, &right.ty)?;
        self.note_binary(written, operator, [&left.ty, &right.ty, &ty], None);
        Some((ExprKind::Binary { operator, left, right }, ty))
    }

    /// What the operator of `written` does with operands of these types, and the type of its result.
    pub(super) fn operation(&mut self, written: &ast::Binary, left: &Type, right: &Type) -> Option<(Operator, Type)> {
        match (written.operator, left) {
            (ast::Operator::Equal, _) => self.equality(written, left, right),
            (ast::Operator::NotEqual, _) => self.inequality(written, left, right),
            (operator, &Type::Class(class)) => match self.operator_method(class, operator.text(), right) {
                Ok(method) => self.call_operator(method),
                Err(mismatch) => self.report_operator_mismatch(written, class, operator.text(), right, mismatch),
            },
            (ast::Operator::Arithmetic(operator), _) => {
                Some((Operator::Arithmetic(operator), self.arithmetic(written, operator, left, right)?))
            }
            // §expression.ordering
            (ast::Operator::Ordering(operator), _) => {
                if !(left.is_number() && right.is_number() || left.is_text() && left == right) {
                    let error = self.bad_operands(Rule::ExpressionOrdering, written, left, right);
                    let help = match &written.left.kind {
                        ast::ExprKind::Binary(inner) if matches!(inner.operator, ast::Operator::Ordering(_)) => {
                            "comparisons do not chain: write `a < b and b < c`"
                        }
                        _ => "it compares two numbers, two chars or two strings",
                    };
                    return self.fail(error.with_help(help));
                }
                Some((Operator::Ordering(operator), Type::Boolean))
            }
            (ast::Operator::Object(_), _) => self.fail(self.needs_object(written, left)),
        }
    }

    /// §expression.arithmetic, §conversion.numbers, §conversion.concatenation
    fn arithmetic(&mut self, written: &ast::Binary, operator: Arithmetic, left: &Type, right: &Type) -> Option<Type> {
        if left.is_number() && right.is_number() {
            return Some(if left.is_narrower_than(right) { right } else { left }.clone());
        }
        if operator == Arithmetic::Add && self.take_as_text(written, left, right) {
            return Some(Type::String);
        }
        self.fail(self.bad_operands(Rule::ExpressionArithmetic, written, left, right))
    }

    /// Whether the operands are both text, or become so by §edition.final-string-conversion.
    fn take_as_text(&mut self, written: &ast::Binary, left: &Type, right: &Type) -> bool {
        match (left, right) {
            _ if left.is_text() && right.is_text() => true,
            (Type::String, other) | (other, Type::String) => {
                let message =
                    format!("{} is not converted to a string beside `{}`", self.show(other), written.operator.text());
                if self.edition == Edition::Manual {
                    // The left side of `+=` is a target, which cannot be converted.
                    let is_update = self.source.slice(written.operator_span) != written.operator.text();
                    let operand = if *left == Type::String {
                        Some(&written.right)
                    } else {
                        (!is_update).then_some(&written.left)
                    };
                    let fix = operand.and_then(|operand| self.conversion_at(operand.span, other, &Type::String));
                    self.report(Fix::add(
                        fix,
                        Diagnostic::error(Rule::EditionStringConversion, written.operator_span, message),
                    ));
                }
                true
            }
            _ => false,
        }
    }

    /// §expression.equality, §class.equality, §array.identity, §edition.null-comparison
    fn equality(&mut self, written: &ast::Binary, left: &Type, right: &Type) -> Option<(Operator, Type)> {
        match (left, right) {
            (Type::Null, Type::Null | Type::Class(_)) | (Type::Class(_), Type::Null) => {}
            (Type::Null, other) | (other, Type::Null) => {
                let message = format!("{} is never `NULL`, so it cannot be compared with it", self.show(other));
                self.require_final(Rule::EditionNullComparison, written.operator_span, &message);
            }
            (&Type::Class(class), _) => match (self.operator_method(class, "==", right), right) {
                (Ok(method), _) => return self.call_operator(method),
                (Err(Mismatch::NoCandidate(_)), Type::Class(_)) => {}
                (Err(mismatch), _) => return self.report_operator_mismatch(written, class, "==", right, mismatch),
            },
            _ if left.is_number() && right.is_number() => {}
            _ if left.common(right).is_some() || self.take_as_text(written, left, right) => {}
            _ => return self.fail(self.bad_operands(Rule::ExpressionEquality, written, left, right)),
        }
        Some((Operator::Equal, Type::Boolean))
    }

    /// `a != b` is `not (a == b)`.
    fn inequality(&mut self, written: &ast::Binary, left: &Type, right: &Type) -> Option<(Operator, Type)> {
        match self.equality(written, left, right)? {
            (Operator::Method(method), Type::Boolean) => Some((Operator::NotMethod(method), Type::Boolean)),
            (Operator::Method(method), returns) => {
                let message = format!("`!=` negates `_==`, which returns {} here, not `boolean`", self.show(&returns));
                let error = Diagnostic::error(Rule::ClassEquality, written.operator_span, message);
                self.fail(error.with_related(self.program[method].span, "the method"))
            }
            _ => Some((Operator::NotEqual, Type::Boolean)),
        }
    }

    /// §class.operator-call
    fn operator_method(&self, class: ClassId, operator: &str, right: &Type) -> Result<FunctionId, Mismatch> {
        let info = &self.classes[class.index()];
        match info.operators.get(operator) {
            Some(overloads) => overloads.choose(std::slice::from_ref(right)),
            None if info.definition.is_none() => Err(Mismatch::AlreadyReported),
            None => Err(Mismatch::NoCandidate(Vec::new())),
        }
    }

    fn call_operator(&self, method: FunctionId) -> Option<(Operator, Type)> {
        Some((Operator::Method(method), self.signatures[method.index()].returns.clone()?))
    }

    fn report_operator_mismatch<T>(
        &mut self,
        written: &ast::Binary,
        class: ClassId,
        operator: &str,
        right: &Type,
        mismatch: Mismatch,
    ) -> Option<T> {
        let method = format!("_{operator}");
        let mut error = self.mismatch_error(&method, std::slice::from_ref(right), written.operator_span, mismatch)?;
        if error.rule == Rule::FunctionArguments {
            error.rule = if operator == "==" { Rule::ClassEquality } else { Rule::ClassOperatorCall };
            error.message = format!(
                "`{}` has no operator method `{method}` that takes {}",
                self.program[class].name,
                self.show(right)
            );
            if error.help.is_empty() {
                let text = (*right == Type::String && operator == "+")
                    .then(|| "for the object's text, call its `to_string()`".to_owned());
                error = error.with_any_help(text.or_else(|| split_operator_help(operator)));
            }
        }
        self.fail(error)
    }

    fn bad_operands(&self, rule: Rule, written: &ast::Binary, left: &Type, right: &Type) -> Diagnostic {
        let message =
            format!("`{}` does not take {} and {}", written.operator.text(), self.show(left), self.show(right));
        let help = match (left, right) {
            (Type::Char, other) | (other, Type::Char) if other.is_number() => Some(CHAR_IS_NO_NUMBER),
            (Type::Char, Type::Char) => Some(CHAR_IS_NO_NUMBER),
            _ if rule != Rule::ExpressionArithmetic => None,
            _ if left.is_array() || right.is_array() => {
                Some("no operator makes an array: make one with `default int[n]`, and fill it in a loop")
            }
            (Type::String, _) | (_, Type::String) => {
                Some("the only arithmetic on strings is `+`: build the result with `+=` in a loop")
            }
            _ => None,
        };
        Diagnostic::error(rule, written.operator_span, message).with_any_help(help)
    }

    /// §expression.object-operator
    fn needs_object(&self, written: &ast::Binary, left: &Type) -> Diagnostic {
        let operator = written.operator.text();
        let message = format!("there is no operator `{operator}` for {}", self.show(left));
        let help =
            split_operator_help(operator).unwrap_or_else(|| "only a class can define operators of its own".to_owned());
        let error = Diagnostic::error(Rule::ExpressionObjectOperator, written.operator_span, message);
        let ours =
            [("&&", " and "), ("<>", " != "), ("===", " == ")].into_iter().find(|&(foreign, _)| foreign == operator);
        match (split_operator(operator), ours) {
            (Some(apart), _) => error.with_fix(help, vec![Edit::new(written.operator_span, apart)]),
            (_, Some((_, ours))) => {
                error.with_fix(help, vec![Edit::new(between(written.left.span, written.right.span), ours)])
            }
            _ => error.with_help(help),
        }
    }
}
