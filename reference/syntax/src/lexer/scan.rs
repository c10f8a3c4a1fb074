//! The parts of tokens that a pattern cannot express. Each function takes over where its pattern ends.

use super::token::{Fault, TokenKind};
use crate::Edition;

type Lexer<'s> = logos::Lexer<'s, TokenKind>;
type Scanned = Result<(), Fault>;

/// §source.operators, and the colon, which can tie with an object operator too. Longer ones first.
pub(crate) const PRIMITIVES: [(&str, TokenKind); 17] = [
    ("+=", TokenKind::PlusAssign),
    ("-=", TokenKind::MinusAssign),
    ("*=", TokenKind::StarAssign),
    ("/=", TokenKind::SlashAssign),
    ("==", TokenKind::Equal),
    ("!=", TokenKind::NotEqual),
    ("<=", TokenKind::LessOrEqual),
    (">=", TokenKind::GreaterOrEqual),
    ("=", TokenKind::Assign),
    (":", TokenKind::Colon),
    ("+", TokenKind::Plus),
    ("-", TokenKind::Minus),
    ("*", TokenKind::Star),
    ("/", TokenKind::Slash),
    ("%", TokenKind::Percent),
    ("<", TokenKind::Less),
    (">", TokenKind::Greater),
];

pub(super) fn fault(fault: Fault) -> Scanned {
    Err(fault)
}

/// §source.object-operator
pub(super) fn operator(lexer: &mut Lexer) -> TokenKind {
    let text = &lexer.source()[lexer.span().start..];
    let run = operator_run(text, lexer.extras);
    let (length, kind) = match PRIMITIVES.iter().find(|(primitive, _)| text.starts_with(primitive)) {
        Some(&(primitive, kind)) if primitive.len() >= run => (primitive.len(), kind),
        _ => (run, TokenKind::ObjectOperator),
    };
    lexer.bump(length - 1);
    kind
}

/// How many object-operator characters `text` starts with (§source.comment-beside-operator).
pub(crate) fn operator_run(text: &str, edition: Edition) -> usize {
    let mut rest = text.as_bytes();
    if rest.starts_with(b":#") {
        return 1;
    }
    while let [byte, later @ ..] = rest
        && is_operator_character(*byte, edition)
        && !rest.starts_with(b"/#")
    {
        rest = later;
    }
    text.len() - rest.len()
}

fn is_operator_character(byte: u8, edition: Edition) -> bool {
    match byte {
        b'=' | b':' => edition == Edition::Final, // §edition.final-operator-characters
        _ => b"+-%&$@!#^*/~?><".contains(&byte),
    }
}

/// §source.class-name
pub(super) fn class_name(lexer: &mut Lexer) -> Scanned {
    if lexer.slice().bytes().all(|byte| byte.is_ascii_alphabetic()) { Ok(()) } else { Err(Fault::ClassName) }
}

/// §source.int-literal
pub(super) fn integer_end(lexer: &mut Lexer) -> Scanned {
    no_suffix(lexer, Fault::IntegerSuffix)
}

/// §source.float-literal, §edition.leading-period
pub(super) fn float_end(lexer: &mut Lexer) -> Scanned {
    if lexer.slice().starts_with('.') && lexer.extras == Edition::Manual {
        return Err(Fault::LeadingPeriod);
    }
    no_suffix(lexer, Fault::FloatSuffix)
}

fn no_suffix(lexer: &mut Lexer, fault: Fault) -> Scanned {
    let rest = lexer.remainder();
    let after_word = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    let word = &rest[..rest.len() - after_word.len()];
    if word.is_empty() || is_keyword(word) {
        return Ok(());
    }
    lexer.bump(word.len());
    Err(fault)
}

fn is_keyword(word: &str) -> bool {
    word.starts_with(char::is_alphabetic) && TokenKind::of_word(word).is_some_and(TokenKind::is_keyword)
}

/// §source.char-literal, §source.printable-char
pub(super) fn char_literal(lexer: &mut Lexer) -> Scanned {
    let rest = lexer.remainder();
    if let [1..=9 | 11..=127, b'\'', ..] = rest.as_bytes() {
        lexer.bump(2);
        return Ok(());
    }
    // Take all that was meant as the literal, so that the error can show it.
    if let Some(end) = rest.find(['\'', '\n']) {
        lexer.bump(end + usize::from(rest[end..].starts_with('\'')));
    }
    Err(Fault::CharLiteral)
}

/// §source.string-literal, §edition.strings
pub(super) fn string_literal(lexer: &mut Lexer) -> Scanned {
    let rest = lexer.remainder();
    let mut bytes = rest.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match (byte, lexer.extras) {
            (b'"', _) => {
                lexer.bump(at + 1);
                return Ok(());
            }
            (b'\\', Edition::Final) => _ = bytes.next(),
            (b'\n', Edition::Manual) => {
                lexer.bump(at + later_close(&rest[at..]).unwrap_or(0));
                return Err(Fault::OpenString);
            }
            _ => {}
        }
    }
    lexer.bump(rest.len());
    Err(Fault::OpenString)
}

/// Where a string that spans lines seems to close, so that its closing quote is no second error:
/// after the next quote, if that one has no partner on its line.
fn later_close(text: &str) -> Option<usize> {
    let (before, after) = text.split_once('"')?;
    let partners = after.lines().next().unwrap_or_default().matches('"').count();
    partners.is_multiple_of(2).then_some(before.len() + 1)
}

/// The value of a string literal, given with its quotes (§edition.strings).
pub(crate) fn string_value(literal: &str, edition: Edition) -> Box<str> {
    let mut chars = literal[1..literal.len() - 1].chars();
    let next = || match chars.next()? {
        '\\' if edition == Edition::Final => chars.next(),
        plain => Some(plain),
    };
    std::iter::from_fn(next).collect()
}

/// §source.line-comment
pub(super) fn line_comment(lexer: &mut Lexer) {
    let rest = lexer.remainder();
    lexer.bump(rest.find('\n').unwrap_or(rest.len()));
}

/// §source.block-comment
pub(super) fn block_comment(lexer: &mut Lexer) -> Scanned {
    let rest = lexer.remainder();
    let end = rest.find("#/");
    lexer.bump(end.map_or(rest.len(), |at| at + 2));
    end.map(drop).ok_or(Fault::OpenComment)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_primitive_but_the_colon_counts_as_an_operator() {
        for (text, kind) in PRIMITIVES {
            assert_eq!(kind.is_operator(), kind != TokenKind::Colon, "{text}");
        }
    }
}
