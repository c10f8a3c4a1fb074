//! Which form of expression stands where.

use boom_syntax::ast::{Call, Expr, ExprKind};
use boom_syntax::limits::with_stack;

use super::Tree;
use crate::arguments::{Form, Holder, Precedence, Role, Scope};

impl Tree<'_> {
    pub(super) fn expression(&mut self, expr: &Expr, role: Role) {
        let outer = self.notes.in_code_at(expr.span);
        self.position(expr, role);
        with_stack(|| self.parts(expr.unparenthesised()));
        self.notes.site = outer;
    }

    fn position(&mut self, whole: &Expr, role: Role) {
        let (expr, notes) = (whole.unparenthesised(), &mut *self.notes);
        note!(notes, Form(Form::of(expr), role));
        note!(notes, if whole.span != expr.span => Parentheses);
        match (&expr.kind, role) {
            (ExprKind::Assign { .. } | ExprKind::Update(_), Role::Statement | Role::Step) => {}
            (_, Role::Step) => note!(notes, StepWithoutAssignment),
            (ExprKind::Declare(_), Role::Statement) => {}
            (ExprKind::Declare(declaration), _) => {
                note!(notes, InnerDeclaration);
                let (name, text) = (declaration.variable.name, self.source.text());
                let on_its_line = |part: &str| {
                    part.split(|it: char| !it.is_alphanumeric() && it != '_').any(|word| word == name.text)
                };
                let (before, after) = (
                    text[..name.span.range().start].rsplit('\n').next(),
                    text[name.span.range().end..].split(['\n', '#']).next(),
                );
                let is_used = before.is_some_and(on_its_line) || after.is_some_and(on_its_line);
                note!(notes, if is_used => DeclaredAndUsedInLine);
            }
            (ExprKind::Assign { .. } | ExprKind::Update(_), _) => note!(notes, AssignmentValue),
            (ExprKind::SelfValue, Role::Receiver) => {}
            (ExprKind::SelfValue, _) => note!(notes, BareSelf),
            _ => {}
        }
        let is_name = matches!(whole.kind, ExprKind::Variable(_) | ExprKind::SelfValue);
        let is_literal = matches!(expr.kind, ExprKind::Literal(_));
        match role {
            Role::Receiver if !is_name => note!(notes, CompoundReceiver),
            Role::Indexed if !is_name => note!(notes, CompoundIndexed),
            Role::Target if Precedence::of(whole).is_some_and(|level| level < Precedence::Postfix) => {
                note!(notes, AssignmentAfterOperator);
            }
            Role::Length if !is_literal => note!(notes, ComputedLength),
            _ => {}
        }
    }

    fn parts(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Literal(_) | ExprKind::Null | ExprKind::SelfValue | ExprKind::Variable(_) => {}
            ExprKind::StaticField { .. } => note!(self.notes, StaticThroughClass),
            ExprKind::Parenthesised(inner) => self.parts(inner),
            ExprKind::Array(elements) => {
                note!(self.notes, if elements.is_empty() => EmptyArrayLiteral);
                elements.iter().for_each(|element| self.expression(element, Role::Element));
            }
            ExprKind::Default(array) => array.lengths.iter().for_each(|length| self.expression(length, Role::Length)),
            ExprKind::Call(call) | ExprKind::New(call) => self.arguments(call),
            ExprKind::MethodCall { receiver, call } => {
                self.expression(receiver, Role::Receiver);
                self.arguments(call);
            }
            ExprKind::Field { object, .. } => self.expression(object, Role::Receiver),
            ExprKind::Index { array, index } => {
                self.expression(array, Role::Indexed);
                self.expression(index, Role::Index);
            }
            ExprKind::Negate(operand) | ExprKind::Not(operand) => self.operands(expr, &[operand]),
            ExprKind::Logical { left, right, .. } => {
                self.operands(expr, &[left]);
                self.conditional(Scope::RightOperand, |tree| tree.operands(expr, &[right]));
            }
            ExprKind::Binary(binary) => self.operands(expr, &[&binary.left, &binary.right]),
            ExprKind::Declare(declaration) => {
                if let Some(scope) = self.conditional {
                    note!(self.notes, ConditionalDeclaration);
                    note!(self.notes, DeclarationIn(scope));
                }
                self.written_type(&declaration.variable.ty, Holder::Variable);
                self.expression(&declaration.value, Role::Assigned);
            }
            ExprKind::Assign { target, value } => self.assignment(target, value),
            ExprKind::Update(update) => self.assignment(&update.left, &update.right),
        }
    }

    /// Walks code that might not run (§scope.conditional-declaration).
    pub(super) fn conditional(&mut self, scope: Scope, walk: impl FnOnce(&mut Self)) {
        let outer = self.conditional.replace(scope);
        walk(self);
        self.conditional = outer;
    }

    fn arguments(&mut self, call: &Call) {
        call.arguments.iter().for_each(|argument| self.expression(argument, Role::Argument));
    }

    fn assignment(&mut self, target: &Expr, value: &Expr) {
        self.expression(target, Role::Target);
        self.expression(value, Role::Assigned);
    }

    /// An operand without parentheses relies on how the two operators group.
    fn operands(&mut self, whole: &Expr, operands: &[&Expr]) {
        for operand in operands {
            if let (Some(outer), Some(inner)) = (Precedence::of(whole), Precedence::of(operand)) {
                let (notes, is_prefix) = (&mut *self.notes, matches!(inner, Precedence::Not | Precedence::Negation));
                match (outer, inner) {
                    (Precedence::Negation, Precedence::Postfix) => note!(notes, NegatedPostfix),
                    (_, Precedence::Postfix) => {}
                    (Precedence::Not, Precedence::Not) => note!(notes, DoubleNot),
                    _ if is_prefix && inner <= outer => note!(notes, PrefixOperand(inner, outer)),
                    _ if inner == outer => note!(notes, Chain(outer)),
                    _ => note!(notes, BareOperand(inner, outer)),
                }
            }
            self.expression(operand, Role::Operand);
        }
    }
}
