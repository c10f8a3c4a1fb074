//! Changes that remove whole lines.

use std::ops::Range;

use boom_syntax::ast::{Expr, ExprKind, Function, FunctionName, Stmt, StmtKind};
use boom_syntax::{Edition, Source};

use super::Change;
use crate::outline::{Outline, apply, blocks, dedent, indent, lines_with_starts, roots, subtree};

/// Deletes at one stroke the top-level functions that nothing calls.
pub fn delete_uncalled(outline: &Outline) -> Vec<Change> {
    let calls = |expr: &Expr, name| matches!(&expr.kind, ExprKind::Call(call) if call.name.text == name);
    let uncalled = outline.functions.iter().filter(|function| {
        let is_method = !outline.indentation(function.signature.span).is_empty();
        !is_method && !outline.expressions.iter().any(|expr| calls(expr, name_of(function)))
    });
    vec![uncalled.map(|function| (outline.function_lines(function), String::new())).collect()]
}

/// Deletes runs of items, members and statements.
pub fn delete(outline: &Outline) -> Vec<Change> {
    outline.siblings.iter().flat_map(|siblings| delete_runs(siblings)).collect()
}

/// All that can be done with a program that does not parse: deleting runs of lines, and then of tokens. Those
/// from the error on stay, since nothing would notice a second fault made among them.
pub fn delete_text(text: &str, edition: Edition) -> Vec<Change> {
    let lines: Vec<_> = lines_with_starts(text).map(|(start, line)| start..start + line.len()).collect();
    let source = Source::new("", text);
    let diagnostics = boom_checker::diagnose(&source, edition);
    let error = diagnostics.iter().filter(|it| it.is_error()).map(|error| error.span.start).min().unwrap_or(0);
    let read = boom_syntax::lexemes(&source, edition).take_while(|lexeme| lexeme.span.end <= error);
    let tokens: Vec<_> = read.map(|lexeme| lexeme.span.range()).collect();
    [delete_runs(&lines), delete_runs(&tokens)].concat()
}

/// Halves, then quarters, and so on. Uses stand below their definitions, so it starts from the end.
fn delete_runs(pieces: &[Range<usize>]) -> Vec<Change> {
    let sizes = std::iter::successors(Some(pieces.len().div_ceil(2).max(1)), |&size| (size > 1).then_some(size / 2));
    let runs = sizes.flat_map(|size| pieces.rchunks(size));
    runs.map(|run| vec![(run[0].start..run[run.len() - 1].end, String::new())]).collect()
}

/// Puts one statement of a function, or one outermost expression, in place of the whole program.
pub fn extract(outline: &Outline) -> Vec<Change> {
    let inner = outline.statements.iter().filter(|statement| !outline.indentation(statement.span).is_empty());
    let pieces = inner.flat_map(|statement| {
        let expressions = roots(statement).into_iter().map(|root| format!("{}\n", outline.slice(root.span)));
        expressions.chain([dedent(&outline.text[outline.statement_lines(statement)])])
    });
    pieces.map(|piece| vec![(0..outline.text.len(), piece)]).collect()
}

/// Puts one block in place of its `if` or `loop`, or drops the later branches of an `if`.
pub fn unwrap(outline: &Outline) -> Vec<Change> {
    let mut changes = Vec::new();
    for statement in &outline.statements {
        let (lines, tabs) = (outline.statement_lines(statement), outline.indentation(statement.span));
        for block in blocks(statement) {
            let body = outline.block_lines(block);
            changes.push(vec![(lines.clone(), indent(&dedent(&outline.text[body.clone()]), tabs))]);
            changes.push(vec![(body.end..lines.end, String::new())]);
        }
    }
    changes
}

/// Puts a variable's first value in place of each later use of its name.
pub fn inline_variables(outline: &Outline) -> Vec<Change> {
    let inline = |statement: &&Stmt| {
        let StmtKind::Expr(Expr { kind: ExprKind::Declare(declaration), .. }) = &statement.kind else { return None };
        let is_use = |expr: &&&Expr| {
            let is_named = matches!(expr.kind, ExprKind::Variable(name) if name.text == declaration.variable.name.text);
            is_named && expr.span.start >= statement.span.end
        };
        let value = format!("({})", outline.slice(declaration.value.span));
        let uses = outline.expressions.iter().filter(is_use).map(|expr| (expr.span.range(), value.clone()));
        Some(uses.chain([(outline.lines(statement.span), String::new())]).collect())
    };
    outline.statements.iter().filter_map(inline).collect()
}

/// Puts the body of a function or method in place of a statement that calls it, and deletes the definition if it can.
pub fn inline_calls(outline: &Outline) -> Vec<Change> {
    let mut changes = Vec::new();
    for statement in &outline.statements {
        for expr in roots(statement).into_iter().flat_map(subtree) {
            let (receiver, name, arguments) = match &expr.kind {
                ExprKind::Call(call) => (None, call.name.text, &call.arguments[..]),
                ExprKind::New(call) => (None, "construct", &call.arguments[..]),
                ExprKind::MethodCall { receiver, call } => (Some(&**receiver), call.name.text, &call.arguments[..]),
                ExprKind::Binary(it) => (Some(&it.left), it.operator.text(), std::slice::from_ref(&it.right)),
                _ => continue,
            };
            for function in outline.functions.iter().filter(|function| name_of(function) == name) {
                let body = inlined_body(outline, function, receiver, arguments);
                let body = indent(&body, outline.indentation(statement.span));
                let inline = (outline.statement_lines(statement), body);
                changes.push(vec![inline.clone(), (outline.function_lines(function), String::new())]);
                changes.push(vec![inline]);
            }
        }
    }
    changes
}

pub fn name_of<'t>(function: &Function<'t>) -> &'t str {
    let (FunctionName::Plain(name) | FunctionName::Operator(name)) = function.signature.name;
    name.text
}

/// The parameters become variables, and what was returned is printed.
fn inlined_body(outline: &Outline, function: &Function, receiver: Option<&Expr>, arguments: &[Expr]) -> String {
    let lines = outline.block_lines(&function.body);
    let mut edits = vec![(0..lines.start, String::new()), (lines.end..outline.text.len(), String::new())];
    for statement in outline.statements.iter().filter(|it| lines.contains(&it.span.range().start)) {
        if let StmtKind::Return(Some(value)) = &statement.kind {
            let (whole, value) = (statement.span.range(), value.span.range());
            edits.extend([(whole.start..value.start, "println(".to_owned()), (value.end..whole.end, ")".to_owned())]);
        }
    }
    if let Some(receiver) = receiver {
        let is_self = |it: &&&Expr| matches!(it.kind, ExprKind::SelfValue) && lines.contains(&it.span.range().start);
        let receiver = format!("({})", outline.slice(receiver.span));
        edits.extend(outline.expressions.iter().filter(is_self).map(|it| (it.span.range(), receiver.clone())));
    }
    let declarations = function.signature.parameters.iter().zip(arguments).map(|(parameter, argument)| {
        format!("{} = {}\n", outline.slice(parameter.ty.span.to(parameter.name.span)), outline.slice(argument.span))
    });
    declarations.chain([dedent(&apply(outline.text, edits))]).collect()
}
