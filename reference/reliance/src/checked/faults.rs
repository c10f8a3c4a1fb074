//! What a rejected program relies on: that its faults are noticed.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, Edition, LexemeKind, Source, printable};

use crate::Construct;

/// Each error in three grades: its rule, its kind, and its kind with the types and operators in it.
pub(crate) fn rejected(edition: Edition, diagnostics: &[Diagnostic]) -> Vec<Construct> {
    let mut faults = Vec::new();
    for error in diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
        let kind = quotes_replaced(&error.message, |_| "…".to_owned());
        let exact = quotes_replaced(&error.message, |quoted| without_names(quoted, edition));
        let phrases = [
            format!("a breach of `{}`", error.rule),
            format!("the error \"{kind}\""),
            format!("the error \"{exact}\""),
        ];
        let ground = ground(error).map(|rule| (rule, format!("a breach of `{rule}`")));
        let all = phrases.into_iter().map(|phrase| (error.rule, phrase)).chain(ground);
        faults.extend(all.map(|(rule, phrase)| Construct { rule, phrase: printable(&phrase).into(), is_fault: true }));
    }
    faults
}

/// The other rule that a rejection rests on. The **Rejected** paragraph of the error's own rule names it.
fn ground(error: &Diagnostic) -> Option<Rule> {
    let mentions = |text| error.message.contains(text);
    Some(match error.rule {
        Rule::LayoutDedent => Rule::LayoutDedentLevel,
        Rule::ScopeParameters => Rule::ScopeParameterClash,
        Rule::ExpressionOrdering | Rule::ExpressionEquality | Rule::ExpressionLogic => Rule::ExpressionOperandTypes,
        Rule::EditionStringConversion if mentions("=`") => Rule::ExpressionOperandTypes,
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
