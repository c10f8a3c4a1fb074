//! Single tokens.

use boom_syntax::{Edition, Lexeme, LexemeKind, Source};

use crate::arguments::{Argument, Character, Keyword, Operation, Token};
use crate::notes::Notes;

/// The words that §source.unreserved-words has in mind.
const RESERVED_ELSEWHERE: &str = "as assert break case catch continue del do except finally for from global \
    import in is lambda new nonlocal null pass raise switch this throw throws try with yield False None True";

pub(super) fn study(source: &Source, edition: Edition, lexemes: &[Lexeme], notes: &mut Notes) {
    for (index, lexeme) in lexemes.iter().enumerate() {
        let text = source.slice(lexeme.span);
        notes.always_at(lexeme.span);
        match lexeme.kind {
            LexemeKind::Keyword => keyword(text, notes),
            LexemeKind::Name | LexemeKind::ClassName => name(text, notes),
            LexemeKind::Operator => Token::from_id(text).into_iter().for_each(|token| note!(notes, Token(token))),
            LexemeKind::ObjectOperator => object_operator(text, notes),
            LexemeKind::Punctuation if text == "[" => note!(notes, SquareBrackets),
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

fn keyword(text: &str, notes: &mut Notes) {
    match Keyword::from_id(text) {
        Some(keyword) => note!(notes, Keyword(keyword)),
        None => note!(notes, if text == "self" => Operation(Operation::SelfValue)),
    }
}

fn name(text: &str, notes: &mut Notes) {
    note!(notes, if text == "default" => DefaultAsName);
    note!(notes, if RESERVED_ELSEWHERE.split(' ').any(|word| word == text) => NameReservedElsewhere);
    note!(notes, if text.contains('_') => NameWithUnderscore);
    note!(notes, if text.contains(|it: char| it.is_ascii_digit()) => NameWithDigit);
    note!(notes, if text[1..].contains(char::is_uppercase) => NameWithInnerCapital);
    note!(notes, if text.len() > 30 => NameOver30Characters);
}

fn object_operator(text: &str, notes: &mut Notes) {
    note!(notes, ObjectOperator);
    note!(notes, if text.len() > 1 => MulticharacterOperator);
    text.chars().filter_map(Character::of).for_each(|character| note!(notes, ObjectOperatorWith(character)));
}

fn int(digits: &str, token_before: Option<&str>, edition: Edition, notes: &mut Notes) {
    note!(notes, IntLiteral);
    match integer(digits, notes) {
        0x8000_0000 if token_before == Some("-") => note!(notes, LeastIntLiteral),
        value @ 0x8000_0000.. if edition == Edition::Final => {
            note!(notes, IntLiteralOver32Bits);
            note!(notes, if value >= 1 << 62 => IntLiteralOver62Bits);
        }
        _ => {}
    }
}

fn literal(kind: LexemeKind, text: &str, edition: Edition, notes: &mut Notes) {
    match kind {
        LexemeKind::Long => {
            let value = integer(text.trim_end_matches('L'), notes);
            note!(notes, LongLiteral);
            note!(notes, if value >= 1 << 31 => LongLiteralOver32Bits);
            note!(notes, if value == 1 << 63 => LeastLongLiteral);
        }
        LexemeKind::Float => {
            note!(notes, FloatLiteral);
            note!(notes, if text.starts_with('.') => LeadingPeriod);
            let rounds_twice = text.parse::<f32>().ok() != text.parse().ok().map(|finer: f64| finer as f32);
            note!(notes, if rounds_twice => FloatLiteralRoundedOnce);
        }
        LexemeKind::Char => {
            note!(notes, CharLiteral);
            let is_special = text[1..].starts_with(['\'', '"', '\\', '#', ' ', '%']);
            note!(notes, if is_special => SpecialCharLiteral(text.into()));
        }
        LexemeKind::String => string(&text[1..text.len() - 1], edition, notes),
        LexemeKind::Invalid => {
            let is_escaped = edition == Edition::Final && text.starts_with('"') && text.contains('\\');
            note!(notes, if is_escaped => StringEscape);
        }
        _ => {}
    }
}

fn integer(digits: &str, notes: &mut Notes) -> u128 {
    note!(notes, if digits.len() > 1 && digits.starts_with('0') => LeadingZero);
    digits.parse().unwrap_or(u128::MAX)
}

fn string(inside: &str, edition: Edition, notes: &mut Notes) {
    note!(notes, StringLiteral);
    note!(notes, if inside.is_empty() => EmptyStringLiteral);
    note!(notes, if !inside.is_ascii() => NonAsciiString);
    for character in inside.chars() {
        match character {
            '\n' => note!(notes, MultilineString),
            '\\' if edition == Edition::Final => note!(notes, StringEscape),
            '\\' | '#' | '\'' | '%' => Character::of(character).into_iter().for_each(|it| note!(notes, StringWith(it))),
            _ if character.is_ascii_control() => note!(notes, StringWithControl),
            _ => {}
        }
    }
}
