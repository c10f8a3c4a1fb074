//! Changes to a definition that need its uses to change too.

use boom_syntax::Span;
use boom_syntax::ast::{Call, Class, ExprKind, TypedName};

use super::Change;
use super::statements::name_of;
use crate::outline::{Edit, Outline};

/// Drops a parameter, and its argument from each call.
pub fn drop_parameters(outline: &Outline) -> Vec<Change> {
    let mut changes = Vec::new();
    for function in &outline.functions {
        let parameters = &function.signature.parameters;
        let spans: Vec<_> = parameters.iter().map(|parameter| parameter.ty.span.to(parameter.name.span)).collect();
        let name = name_of(function);
        let calls = outline.expressions.iter().filter_map(|expr| match &expr.kind {
            ExprKind::Call(call) | ExprKind::MethodCall { call, .. } if call.name.text == name => Some(call),
            ExprKind::New(call) if name == "construct" => Some(call),
            _ => None,
        });
        for at in (0..spans.len()).rev() {
            let calls = calls.clone().filter(|call| call.arguments.len() == spans.len());
            let arguments = calls.filter_map(|call| without_argument(call, at));
            changes.push(arguments.chain(without_item(&spans, at)).collect());
        }
    }
    changes
}

/// Drops a field, and its argument from each use of a generated constructor.
pub fn drop_fields(outline: &Outline) -> Vec<Change> {
    let mut changes = Vec::new();
    for class in &outline.classes {
        // A template's classes have names of their own.
        let is_made_by = |call: &Call| call.name.text == class.name.text || !class.type_parameters.is_empty();
        let calls = outline.expressions.iter().filter_map(|expr| match &expr.kind {
            ExprKind::New(call) if is_made_by(call) => Some(call),
            _ => None,
        });
        for (at, field) in fields_of(class).enumerate() {
            let line = outline.lines(field.name.span);
            // The last field of a section takes the header with it.
            for start in [line.start, outline.line_above(line.start)] {
                let arguments = calls.clone().filter_map(|call| without_argument(call, at));
                changes.push(arguments.chain([(start..line.end, String::new())]).collect());
            }
        }
    }
    changes
}

/// Makes an `int` of a field that has an initialiser, since no plain literal may fit its own type.
pub fn retype_fields(outline: &Outline) -> Vec<Change> {
    let fields = outline.classes.iter().flat_map(|class| class.statics.iter().chain(&class.optional));
    fields
        .map(|it| vec![(it.variable.ty.span.range(), "int".to_owned()), (it.value.span.range(), "0".to_owned())])
        .collect()
}

/// The required fields, and then the optional ones.
pub fn fields_of<'t>(class: &'t Class<'t>) -> impl Iterator<Item = &'t TypedName<'t>> {
    class.required.iter().chain(class.optional.iter().map(|field| &field.variable))
}

fn without_argument(call: &Call, at: usize) -> Option<Edit> {
    without_item(&call.arguments.iter().map(|argument| argument.span).collect::<Vec<_>>(), at)
}

/// Deletes an item of a list, with a comma beside it.
pub fn without_item(items: &[Span], at: usize) -> Option<Edit> {
    let item = *items.get(at)?;
    let span = match (items[..at].last(), items.get(at + 1)) {
        (_, Some(next)) => Span::new(item.start, next.start),
        (Some(previous), None) => Span::new(previous.end, item.end),
        (None, None) => item,
    };
    Some((span.range(), String::new()))
}
