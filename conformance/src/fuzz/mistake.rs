//! Plants one type or scope error in a valid program. The checker must find that one and no other.

use boom_spec::Rule;
use boom_syntax::ast::{BaseType, Expr, ExprKind, Stmt, StmtKind};
use boom_syntax::{Edition, Span};

use crate::Fault;
use crate::outline::{Edit, Outline, apply};

/// The rules that can be broken.
pub(super) const RULES: &[Rule] = &[
    Rule::ScopeDeclareBeforeUse,
    Rule::ScopeRedeclaration,
    Rule::TypeAssignment,
    Rule::TypeKnown,
    Rule::TypeVoid,
    Rule::ExpressionLogic,
    Rule::StatementCondition,
    Rule::StatementUnreachable,
    Rule::FunctionKnown,
    Rule::FunctionArguments,
    Rule::ClassField,
    Rule::ClassMethod,
    Rule::ArrayIndex,
];

/// One way to break a rule at one place.
pub(super) struct Mistake {
    pub fault: Fault,
    edits: Vec<Edit>,
}

impl Mistake {
    /// Every way to break `rule` in a generated program, or in what is left of one.
    pub fn all(rule: Rule, text: &str, edition: Edition) -> Vec<Self> {
        let list = |outline: &Outline| {
            let in_expressions = outline
                .expressions
                .iter()
                .filter(|expr| is_on_one_line(outline, expr))
                .map(|expr| in_expression(outline, expr));
            let in_statements = outline.statements.iter().map(|statement| in_statement(outline, statement));
            let all = in_expressions.chain(in_statements).flatten();
            all.filter(|(at, mistake)| mistake.fault.rule == rule && is_checked(outline, *at)).map(|it| it.1).collect()
        };
        Outline::with(text, edition, list).unwrap_or_default()
    }

    pub fn plant(&self, text: &str) -> String {
        apply(text, self.edits.clone())
    }

    /// The fault is `lines_down` below the line of `at`.
    fn new(outline: &Outline, rule: Rule, at: Span, lines_down: usize, edits: Vec<Edit>) -> (Span, Self) {
        let line = outline.text[..at.range().start].matches('\n').count() + 1 + lines_down;
        (at, Self { fault: Fault { line: line as u32, rule }, edits })
    }
}

/// Only the syntax of a template is checked until a class is made of it (§class.template).
fn is_checked(outline: &Outline, at: Span) -> bool {
    let class = outline.classes.iter().rfind(|class| class.name.span.start < at.start);
    let item = outline.siblings[0].iter().find(|lines| lines.contains(&at.range().start));
    let class = class.filter(|class| item.is_some_and(|lines| lines.contains(&class.name.span.range().start)));
    class.is_none_or(|class| {
        class.type_parameters.is_empty() || outline.text.contains(&format!("= {}(", class.name.text))
    })
}

/// The fault of an expression that a string spreads over several lines could fairly be put on any of them.
fn is_on_one_line(outline: &Outline, expr: &Expr) -> bool {
    !outline.slice(expr.span).contains('\n')
}

fn in_expression(outline: &Outline, expr: &Expr) -> Vec<(Span, Mistake)> {
    let mistake = |rule, edits| Mistake::new(outline, rule, expr.span, 0, edits);
    let rename = |rule, span: Span, name: &str| mistake(rule, vec![(span.range(), name.to_owned())]);
    let enclose = |rule, inner: &Expr, before, after| mistake(rule, outline.enclose(inner.span, before, after));
    // No generated routine has so many parameters.
    let crowd = |last: &Expr| enclose(Rule::FunctionArguments, last, "", ", 0, 0, 0, 0, 0, 0, 0, 0, 0");
    match &expr.kind {
        ExprKind::Variable(name) => vec![rename(Rule::ScopeDeclareBeforeUse, name.span, "nowhere")],
        ExprKind::Call(call) | ExprKind::New(call) | ExprKind::MethodCall { call, .. } => {
            let unknown = match expr.kind {
                ExprKind::Call(_) => rename(Rule::FunctionKnown, call.name.span, "nowhere"),
                ExprKind::New(_) => rename(Rule::TypeKnown, call.name.span, "Nowhere"),
                _ => rename(Rule::ClassMethod, call.name.span, "nowhere"),
            };
            [unknown].into_iter().chain(call.arguments.last().map(crowd)).collect()
        }
        ExprKind::Field { name, .. } => vec![rename(Rule::ClassField, name.span, "nowhere")],
        ExprKind::Index { index, .. } => vec![enclose(Rule::ArrayIndex, index, "int_to_long(", ")")],
        ExprKind::Not(operand) | ExprKind::Logical { right: operand, .. } => {
            vec![enclose(Rule::ExpressionLogic, operand, "bool_to_string(", ")")]
        }
        ExprKind::Declare(declaration) => {
            let (ty, value) = (&declaration.variable.ty, &declaration.value);
            let is_primitive = ty.dimensions.is_empty() && !matches!(ty.base, BaseType::Class(_));
            let misfit = is_primitive.then(|| enclose(Rule::TypeAssignment, value, "[", "]"));
            misfit.into_iter().chain([enclose(Rule::TypeVoid, value, "println(", ")")]).collect()
        }
        _ => Vec::new(),
    }
}

fn in_statement(outline: &Outline, statement: &Stmt) -> Vec<(Span, Mistake)> {
    let at = statement.span;
    // The fault is on the last of the new lines.
    let above = |rule, code: &str| {
        Mistake::new(outline, rule, at, code.lines().count() - 1, vec![outline.insert_above(at, code)])
    };
    let condition = |it: &Expr| {
        Mistake::new(outline, Rule::StatementCondition, it.span, 0, outline.enclose(it.span, "len([", "])"))
    };
    let mut mistakes = vec![
        above(Rule::ScopeRedeclaration, "int twice = 0\nboolean twice = true"),
        above(Rule::ScopeDeclareBeforeUse, "if true:\n\tint gone = 0\ngone = 1"),
        above(Rule::ScopeDeclareBeforeUse, "false and (int gone = 0) == 0\ngone = 1"),
    ];
    match &statement.kind {
        StmtKind::If { branches, .. } => mistakes.extend(branches.iter().map(|branch| condition(&branch.condition))),
        StmtKind::Loop(repeat) => mistakes.push(condition(&repeat.condition)),
        StmtKind::Return(_) => {
            let lines = outline.slice(at).lines().count();
            let after = format!("\n{}println(0)", outline.indentation(at));
            mistakes.push(Mistake::new(
                outline,
                Rule::StatementUnreachable,
                at,
                lines,
                outline.enclose(at, "", &after),
            ));
        }
        StmtKind::Expr(_) => {}
    }
    mistakes
}
