//! The spaces between the tokens of a line.

use crate::Source;
use crate::lexer::{Token, TokenKind as T};

/// What a token is to the one after it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// The end of an operand, a type or a function's name: brackets attach to it.
    Operand,
    UnaryMinus,
    Other,
}

pub(super) fn write_line(source: &Source, tokens: &[Token], text: &mut String) {
    let mut previous = None;
    // These two look past comments.
    let (mut role, mut last_code) = (Role::Other, T::Newline);
    for token in tokens {
        let written = source.slice(token.span);
        text.push_str(match previous {
            None => "",
            Some(_) if token.kind == T::Comment && written.starts_with('#') => "  ",
            Some(previous) if touches(previous, role, token.kind) => "",
            Some(_) => " ",
        });
        text.push_str(written);

        previous = Some(token.kind);
        if token.kind != T::Comment {
            role = match token.kind {
                _ if last_code == T::Underscore => Role::Operand,
                T::Minus if role != Role::Operand => Role::UnaryMinus,
                kind if ends_operand(kind) => Role::Operand,
                _ => Role::Other,
            };
            last_code = token.kind;
        }
    }
}

fn touches(previous: T, role: Role, next: T) -> bool {
    match (previous, next) {
        // Together these would be other tokens: `--` and `1.`.
        (T::Minus, T::Minus) | (T::IntLiteral, T::Period) => false,
        (T::OpenParen | T::OpenBracket, _) | (_, T::CloseParen | T::CloseBracket | T::Comma | T::Colon) => true,
        (T::Comment, _) | (_, T::Comment) => false,
        (T::Period | T::Underscore, _) | (_, T::Period) => true,
        (_, T::OpenParen | T::OpenBracket) if role == Role::Operand => true,
        _ => role == Role::UnaryMinus,
    }
}

fn ends_operand(kind: T) -> bool {
    kind.starts_type()
        || kind.closes_bracket()
        || matches!(kind, T::Identifier | T::SelfValue | T::Null | T::True | T::False)
        || matches!(kind, T::IntLiteral | T::LongLiteral | T::FloatLiteral | T::CharLiteral | T::StringLiteral)
}
