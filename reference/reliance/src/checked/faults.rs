//! What a rejected program relies on: that its faults are noticed.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, Edition, LexemeKind, Source, printable};

use crate::arguments::{Argument, Symbol};
use crate::notes::Notes;

/// Each error in three grades: its rule, its kind, and its kind with the types and operators in it.
pub(crate) fn rejected(source: &Source, edition: Edition, diagnostics: &[Diagnostic]) -> Notes {
    let mut notes = Notes::new();
    for error in diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
        notes.always_at(error.span);
        for rule in [error.rule].into_iter().chain(ground(source, error)) {
            note!(notes, Breach(rule));
        }
        let kind = quotes_replaced(&error.message, |_| "…".to_owned());
        let exact = quotes_replaced(&error.message, |quoted| without_names(quoted, edition));
        for message in [kind, exact] {
            note!(notes, Error(error.rule, printable(&message).as_str().into()));
        }
    }
    notes
}

/// The other rule that a rejection rests on. The **Rejected** paragraph of the error's own rule names it.
fn ground(source: &Source, error: &Diagnostic) -> Option<Rule> {
    let is_at_equality = || matches!(Symbol::from_id(source.slice(error.span)), Some(Symbol::Equal | Symbol::NotEqual));
    Some(match error.rule {
        Rule::LayoutDedent => Rule::LayoutDedentLevel,
        Rule::ScopeParameters => Rule::ScopeParameterClash,
        Rule::ExpressionOrdering | Rule::ExpressionEquality | Rule::ExpressionLogic => Rule::ExpressionOperandTypes,
        Rule::EditionStringConversion if is_at_equality() => Rule::ExpressionOperandTypes,
        Rule::StatementReturn => Rule::StatementReturnPlace,
        Rule::ArraySized => Rule::ArrayKnownLength,
        Rule::BuiltinPrintln => Rule::BuiltinHiding,
        _ => return None,
    })
}

/// The message with other text between its backquotes, and without its numbers.
fn quotes_replaced(message: &str, replace: impl Fn(&str) -> String) -> String {
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => piece
            .split(' ')
            .map(|word| if word.starts_with(char::is_numeric) { "N" } else { word })
            .collect::<Vec<_>>()
            .join(" "),
        _ => replace(piece),
    };
    message.split('`').enumerate().map(piece).collect::<Vec<_>>().join("`")
}

fn without_names(code: &str, edition: Edition) -> String {
    let source = Source::new("", code);
    let words = boom_syntax::lexemes(&source, edition).map(|lexeme| match lexeme.kind {
        LexemeKind::Keyword | LexemeKind::Operator | LexemeKind::Punctuation => source.slice(lexeme.span),
        _ => "…",
    });
    words.collect()
}
