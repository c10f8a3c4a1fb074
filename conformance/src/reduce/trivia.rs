//! Removes comments, blank lines and blanks at the ends of lines.

use std::ops::Range;

use boom_syntax::ast::{ExprKind, FunctionName};

use super::Change;
use crate::outline::Outline;

/// All at once, and then one by one, in case one of them is what an implementation gets wrong.
pub fn remove(outline: &Outline) -> Vec<Change> {
    let singly: Vec<_> = trivia(outline).into_iter().map(|range| (range, String::new())).collect();
    [singly.clone()].into_iter().chain(singly.into_iter().map(|edit| vec![edit])).collect()
}

fn trivia(outline: &Outline) -> Vec<Range<usize>> {
    let text = outline.text;
    let mut tokens = tokens_with_marks(outline).into_iter().peekable();
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(rest) = text.get(at..).filter(|rest| !rest.is_empty()) {
        if let Some(token) = tokens.next_if(|token| token.start <= at) {
            at = at.max(token.end);
            continue;
        }
        let starts_line = at == 0 || text[..at].ends_with('\n');
        let after_blanks = rest.trim_start_matches([' ', '\t']);
        let comment = match after_blanks.strip_prefix("/#") {
            // Blanks before it may be indentation.
            Some(inside) if after_blanks.len() == rest.len() => inside.find("#/").map(|end| end + 4),
            Some(_) => None,
            None if after_blanks.starts_with('#') || starts_line && after_blanks.starts_with('\n') => {
                Some(rest.find('\n').map_or(rest.len(), |end| end + usize::from(starts_line)))
            }
            None if after_blanks.starts_with('\n') => {
                Some(rest.len() - after_blanks.len()).filter(|&blanks| blanks > 0)
            }
            None => None,
        };
        found.extend(comment.map(|length| at..at + length));
        at += comment.unwrap_or_else(|| rest.chars().next().map_or(1, char::len_utf8));
    }
    found
}

/// The tokens in which a `#` opens no comment, in order.
fn tokens_with_marks(outline: &Outline) -> Vec<Range<usize>> {
    let used = outline.expressions.iter().filter_map(|expr| match &expr.kind {
        ExprKind::Literal(_) => Some(expr.span),
        ExprKind::Binary(binary) => Some(binary.operator_span),
        _ => None,
    });
    let defined = outline.functions.iter().filter_map(|function| match function.signature.name {
        FunctionName::Operator(name) => Some(name.span),
        FunctionName::Plain(_) => None,
    });
    let mut spans: Vec<_> = used.chain(defined).collect();
    spans.sort();
    spans.into_iter().map(|span| span.range()).collect()
}
