//! Single tokens.

use boom_spec::Rule;
use boom_syntax::{Edition, Lexeme, LexemeKind, Source};

use crate::notes::Notes;

/// The words that §source.unreserved-words has in mind.
const RESERVED_ELSEWHERE: &str = "as assert break case catch continue del do except finally for from global \
    import in is lambda new nonlocal null pass raise switch this throw throws try with yield False None True";

pub(super) fn study(source: &Source, edition: Edition, lexemes: &[Lexeme], notes: &mut Notes) {
    for (index, lexeme) in lexemes.iter().enumerate() {
        let text = source.slice(lexeme.span);
        notes.always_at(lexeme.span);
        match lexeme.kind {
            LexemeKind::Keyword => notes.add(keyword_rule(text), format_args!("`{text}`")),
            LexemeKind::Name | LexemeKind::ClassName => name(text, notes),
            LexemeKind::Operator => note!(notes, SourceOperators, "the token `{text}`"),
            LexemeKind::ObjectOperator => object_operator(text, notes),
            LexemeKind::Punctuation if text == "[" => note!(notes, SourceOperators, "square brackets"),
            LexemeKind::Int => {
                notes.in_code_at(lexeme.span);
                int(text, lexemes[..index].last().map(|before| source.slice(before.span)), edition, notes);
            }
            _ => {
                notes.in_code_at(lexeme.span);
                literal(lexeme.kind, text, edition, notes);
            }
        }
    }
}

fn keyword_rule(keyword: &str) -> Rule {
    match keyword {
        "if" | "elif" | "else" => Rule::StatementIf,
        "loop" | "while" => Rule::StatementLoop,
        "return" => Rule::StatementReturn,
        "and" | "or" | "not" => Rule::ExpressionLogic,
        "def" | "returns" => Rule::GrammarFunction,
        "class" | "static" | "required" | "optional" => Rule::GrammarClass,
        "self" => Rule::ClassSelf,
        "default" => Rule::ArrayDefault,
        "true" | "false" => Rule::SourceBooleanLiteral,
        "NULL" => Rule::TypeNull,
        "int" => Rule::TypeInt,
        "long" => Rule::TypeLong,
        "float" => Rule::TypeFloat,
        "boolean" => Rule::TypeBoolean,
        "char" => Rule::TypeChar,
        "string" => Rule::TypeString,
        _ => Rule::SourceKeywords,
    }
}

fn name(text: &str, notes: &mut Notes) {
    const LONG: usize = 30;
    note!(notes, if text == "default" => SourceDefaultWord, "`default` as a name");
    if RESERVED_ELSEWHERE.split(' ').any(|word| word == text) {
        note!(notes, SourceUnreservedWords, "a name that other languages reserve");
    }
    note!(notes, if text.contains('_') => SourceIdentifier, "a name with `_`");
    note!(notes, if text.contains(|it: char| it.is_ascii_digit()) => SourceIdentifier, "a name with a digit");
    note!(notes, if text[1..].contains(char::is_uppercase) => SourceIdentifier, "a name with a capital inside");
    note!(notes, if text.len() > LONG => SourceIdentifier, "a name of more than {LONG} characters");
}

fn object_operator(text: &str, notes: &mut Notes) {
    note!(notes, SourceObjectOperator, "an object operator");
    note!(notes, if text.len() > 1 => SourceObjectOperator, "an object operator of several characters");
    for character in text.chars() {
        match character {
            '#' => note!(notes, SourceCommentBesideOperator, "an object operator with `#`"),
            '=' | ':' => note!(notes, EditionFinalOperatorCharacters, "an object operator with `{character}`"),
            _ => note!(notes, SourceObjectOperator, "an object operator with `{character}`"),
        }
    }
}

fn int(digits: &str, token_before: Option<&str>, edition: Edition, notes: &mut Notes) {
    note!(notes, SourceIntLiteral, "an `int` literal");
    match integer(digits, notes) {
        0x8000_0000 if token_before == Some("-") => note!(notes, EditionIntRange, "the least `int` literal"),
        value @ 0x8000_0000.. if edition == Edition::Final => {
            note!(notes, EditionFinalIntRange, "an `int` literal beyond 32 bits");
            note!(notes, if value >= 1 << 62 => EditionFinalIntRange, "an `int` literal of 63 bits or more");
        }
        _ => {}
    }
}

fn literal(kind: LexemeKind, text: &str, edition: Edition, notes: &mut Notes) {
    match kind {
        LexemeKind::Long => {
            let value = integer(text.trim_end_matches('L'), notes);
            note!(notes, SourceLongLiteral, "a `long` literal");
            note!(notes, if value >= 1 << 31 => SourceLongLiteral, "a `long` literal beyond 32 bits");
            note!(notes, if value == 1 << 63 => SourceLiteralRange, "the least `long` literal");
        }
        LexemeKind::Float => {
            note!(notes, SourceFloatLiteral, "a `float` literal");
            if text.starts_with('.') {
                note!(notes, EditionFinalLeadingPeriod, "a `float` literal that starts with its period");
            }
            let rounds_twice = text.parse::<f32>().ok() != text.parse().ok().map(|finer: f64| finer as f32);
            note!(notes, if rounds_twice => SourceLiteralRange, "a `float` literal that must be rounded only once");
        }
        LexemeKind::Char => {
            note!(notes, SourceCharLiteral, "a `char` literal");
            let is_special = text[1..].starts_with(['\'', '"', '\\', '#', ' ', '%']);
            note!(notes, if is_special => SourceCharLiteral, "the `char` literal `{text}`");
        }
        LexemeKind::String => string(&text[1..text.len() - 1], edition, notes),
        LexemeKind::Invalid => {
            let is_escaped = edition == Edition::Final && text.starts_with('"') && text.contains('\\');
            note!(notes, if is_escaped => EditionStrings, "an escape in a `string` literal");
        }
        _ => {}
    }
}

fn integer(digits: &str, notes: &mut Notes) -> u128 {
    note!(notes, if digits.len() > 1 && digits.starts_with('0') => SourceIntLiteral, "a number with a leading zero");
    digits.parse().unwrap_or(u128::MAX)
}

fn string(inside: &str, edition: Edition, notes: &mut Notes) {
    note!(notes, SourceStringLiteral, "a `string` literal");
    note!(notes, if inside.is_empty() => SourceStringLiteral, "an empty `string` literal");
    note!(notes, if !inside.is_ascii() => SourceNonAscii, "a `string` literal that is not ASCII");
    for character in inside.chars() {
        match character {
            '\n' => note!(notes, EditionStrings, "a `string` literal of several lines"),
            '\\' if edition == Edition::Final => note!(notes, EditionStrings, "an escape in a `string` literal"),
            '\\' | '#' | '\'' | '%' => note!(notes, SourceStringLiteral, "a `string` literal with `{character}`"),
            _ if character.is_ascii_control() => {
                note!(notes, SourceNonAscii, "a `string` literal with a control character");
            }
            _ => {}
        }
    }
}
