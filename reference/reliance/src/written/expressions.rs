//! Which form of expression stands where.

use boom_syntax::ast::{Arithmetic, Call, Expr, ExprKind, Logical, Operator};
use boom_syntax::limits::with_stack;

use super::Tree;

/// What an expression is to the thing around it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Statement,
    Condition,
    Step,
    Returned,
    Initialiser,
    Argument,
    Element,
    Length,
    Receiver,
    Indexed,
    Index,
    Operand,
    Target,
    Assigned,
}

impl Role {
    fn phrase(self) -> &'static str {
        match self {
            Self::Statement => "as a statement",
            Self::Condition => "as a condition",
            Self::Step => "as a loop's step",
            Self::Returned => "as a returned value",
            Self::Initialiser => "as a field's initialiser",
            Self::Argument => "as an argument",
            Self::Element => "as an element",
            Self::Length => "as a length",
            Self::Receiver => "before a period",
            Self::Indexed => "before an index",
            Self::Index => "as an index",
            Self::Operand => "as an operand",
            Self::Target => "as a target",
            Self::Assigned => "as an assigned value",
        }
    }
}

fn form(expr: &Expr) -> &'static str {
    match &expr.kind {
        ExprKind::Literal(_) => "a literal",
        ExprKind::Null => "`NULL`",
        ExprKind::SelfValue => "`self`",
        ExprKind::Variable(_) => "a variable",
        ExprKind::Parenthesised(_) => "parentheses",
        ExprKind::Array(_) => "an array literal",
        ExprKind::Default(_) => "a `default` array",
        ExprKind::Call(_) | ExprKind::MethodCall { .. } => "a call",
        ExprKind::New(_) => "a new object",
        ExprKind::Field { .. } | ExprKind::StaticField { .. } => "a field",
        ExprKind::Index { .. } => "an indexing",
        ExprKind::Negate(_) | ExprKind::Not(_) => "a prefix operation",
        ExprKind::Logical { .. } | ExprKind::Binary(_) => "a binary operation",
        ExprKind::Declare(_) => "a declaration",
        ExprKind::Assign { .. } | ExprKind::Update(_) => "an assignment",
    }
}

/// The rows of §grammar.precedence, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Assignment,
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Object,
    Negation,
    Postfix,
}

impl Level {
    fn of(expr: &Expr) -> Option<Self> {
        Some(match &expr.kind {
            ExprKind::Declare(_) | ExprKind::Assign { .. } | ExprKind::Update(_) => Self::Assignment,
            ExprKind::Logical { operator: Logical::Or, .. } => Self::Or,
            ExprKind::Logical { operator: Logical::And, .. } => Self::And,
            ExprKind::Not(_) => Self::Not,
            ExprKind::Binary(binary) => match binary.operator {
                Operator::Ordering(_) | Operator::Equal | Operator::NotEqual => Self::Comparison,
                Operator::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => Self::Sum,
                Operator::Arithmetic(_) => Self::Product,
                Operator::Object(_) => Self::Object,
            },
            ExprKind::Negate(_) => Self::Negation,
            ExprKind::Field { .. } | ExprKind::MethodCall { .. } | ExprKind::Index { .. } => Self::Postfix,
            _ => return None,
        })
    }

    fn phrase(self) -> &'static str {
        match self {
            Self::Assignment => "an assignment",
            Self::Or => "`or`",
            Self::And => "`and`",
            Self::Not => "`not`",
            Self::Comparison => "a comparison",
            Self::Sum => "`+` or `-`",
            Self::Product => "`*`, `/` or `%`",
            Self::Object => "an object operator",
            Self::Negation => "unary `-`",
            Self::Postfix => "a period or an index",
        }
    }
}

impl Tree<'_> {
    pub(super) fn expression(&mut self, expr: &Expr, role: Role) {
        let outer = self.notes.in_code_at(expr.span);
        self.position(expr, role);
        with_stack(|| self.parts(expr.unparenthesised()));
        self.notes.site = outer;
    }

    fn position(&mut self, whole: &Expr, role: Role) {
        let (expr, notes) = (whole.unparenthesised(), &mut *self.notes);
        note!(notes, GrammarExpression, "{} {}", form(expr), role.phrase());
        note!(notes, if whole.span != expr.span => GrammarParentheses, "parentheses");
        match (&expr.kind, role) {
            (ExprKind::Assign { .. } | ExprKind::Update(_), Role::Statement | Role::Step) => {}
            (_, Role::Step) => note!(notes, StatementLoop, "a loop's step that is no assignment"),
            (ExprKind::Declare(_), Role::Statement) => {}
            (ExprKind::Declare(declaration), _) => {
                note!(notes, ScopeDeclarationExpression, "a declaration inside an expression");
                let (name, text) = (declaration.variable.name, self.source.text());
                let on_its_line = |part: &str| {
                    part.split(|it: char| !it.is_alphanumeric() && it != '_').any(|word| word == name.text)
                };
                let (before, after) = (
                    text[..name.span.range().start].rsplit('\n').next(),
                    text[name.span.range().end..].split(['\n', '#']).next(),
                );
                let is_used = before.is_some_and(on_its_line) || after.is_some_and(on_its_line);
                note!(notes, if is_used => ScopeDeclarationOrder, "a name that is declared and used in one line");
            }
            (ExprKind::Assign { .. } | ExprKind::Update(_), _) => {
                note!(notes, ExpressionAssignment, "the value of an assignment");
            }
            (ExprKind::SelfValue, Role::Receiver) => {}
            (ExprKind::SelfValue, _) => note!(notes, ClassSelfValue, "`self` by itself"),
            _ => {}
        }
        let is_name = matches!(whole.kind, ExprKind::Variable(_) | ExprKind::SelfValue);
        let is_literal = matches!(expr.kind, ExprKind::Literal(_));
        match role {
            Role::Receiver if !is_name => note!(notes, GrammarPostfix, "a period after more than a name"),
            Role::Indexed if !is_name => note!(notes, GrammarPostfix, "an index after more than a name"),
            Role::Target if Level::of(whole).is_some_and(|level| level < Level::Postfix) => {
                note!(notes, GrammarAssignmentOperand, "an assignment after an operator, without parentheses");
            }
            Role::Length if !is_literal => note!(notes, ArrayDefaultLength, "a length that is no literal"),
            _ => {}
        }
    }

    fn parts(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Literal(_) | ExprKind::Null | ExprKind::SelfValue | ExprKind::Variable(_) => {}
            ExprKind::StaticField { .. } => {
                note!(self.notes, ClassStaticField, "a static field reached through its class")
            }
            ExprKind::Parenthesised(inner) => self.parts(inner),
            ExprKind::Array(elements) => {
                note!(self.notes, if elements.is_empty() => ArrayUntypedLiteral, "an empty array literal");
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
                self.conditional("the right operand of `and` or `or`", |tree| tree.operands(expr, &[right]));
            }
            ExprKind::Binary(binary) => self.operands(expr, &[&binary.left, &binary.right]),
            ExprKind::Declare(declaration) => {
                if let Some(place) = self.conditional {
                    note!(self.notes, ScopeConditionalDeclaration, "a declaration in code that might not run");
                    note!(self.notes, ScopeConditionalDeclaration, "a declaration in {place}");
                }
                self.written_type(&declaration.variable.ty, "a variable");
                self.expression(&declaration.value, Role::Assigned);
            }
            ExprKind::Assign { target, value } => self.assignment(target, value),
            ExprKind::Update(update) => self.assignment(&update.left, &update.right),
        }
    }

    /// Walks code that might not run (§scope.conditional-declaration).
    pub(super) fn conditional(&mut self, place: &'static str, walk: impl FnOnce(&mut Self)) {
        let outer = self.conditional.replace(place);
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
            if let (Some(outer), Some(inner)) = (Level::of(whole), Level::of(operand)) {
                let (notes, is_prefix) = (&mut *self.notes, matches!(inner, Level::Not | Level::Negation));
                let (outer_name, inner_name) = (outer.phrase(), inner.phrase());
                match (outer, inner) {
                    (Level::Negation, Level::Postfix) => {
                        note!(notes, GrammarPostfixPrecedence, "{outer_name} before {inner_name}");
                    }
                    (_, Level::Postfix) => {}
                    (Level::Not, Level::Not) => note!(notes, GrammarPrecedence, "`not` twice"),
                    _ if is_prefix && inner <= outer => {
                        note!(notes, GrammarPrefixOperand, "{inner_name} after {outer_name}")
                    }
                    _ if inner == outer => note!(notes, GrammarPrecedence, "a chain of {outer_name}"),
                    _ => note!(notes, GrammarPrecedence, "{inner_name} as a bare operand of {outer_name}"),
                }
            }
            self.expression(operand, Role::Operand);
        }
    }
}
