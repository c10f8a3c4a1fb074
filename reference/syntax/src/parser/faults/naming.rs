//! A name of the wrong form is one fault, however often it is used.

use std::collections::HashMap;

use boom_spec::Rule;

use super::line::Line;
use crate::lexer::{Fault, Token, TokenKind};
use crate::{Diagnostic, Edit, Source};

/// The words that have been reported, and the kind of name that each was meant as.
#[derive(Default)]
pub(super) struct Misnamed<'s>(HashMap<&'s str, TokenKind>);

impl<'s> Misnamed<'s> {
    /// The line's tokens as they were meant, if it uses such a word.
    pub fn as_meant(&self, line: &Line) -> Option<Vec<Token>> {
        let meant = |&token: &Token| Some(Token { kind: *self.0.get(line.text(token))?, ..token });
        let any = line.tokens.iter().any(|token| meant(token).is_some());
        any.then(|| line.tokens.iter().map(|token| meant(token).unwrap_or(*token)).collect())
    }

    /// If `error` is about the form of a name, this notes the name and says what to call it. `all` is the file.
    pub fn note(&mut self, error: Diagnostic, source: &'s Source, line: &Line, all: &[Token]) -> Diagnostic {
        let Some(at) = line.tokens.iter().position(|token| token.span == error.span) else { return error };
        let (kind, before, word) = (line.token(at).kind, line.before(at).kind, source.slice(error.span));
        let is_capitalised = matches!(kind, TokenKind::ClassName | TokenKind::Invalid(Fault::ClassName));
        if !matches!(error.rule, Rule::SourceIdentifier | Rule::SourceClassName) {
            return error;
        }
        let is_class =
            all.windows(2).any(|pair| pair[0].kind == TokenKind::Class && source.slice(pair[1].span) == word);
        let is_named_here = matches!(before, TokenKind::Def | TokenKind::CloseBracket) || before.starts_type();
        let (meant, better, message, rule) = match (is_capitalised, is_class) {
            (true, true) if kind != TokenKind::ClassName => {
                (TokenKind::ClassName, class_name(word), "cannot name a class", "a class name holds only letters")
            }
            (false, true) if kind == TokenKind::Identifier => (
                TokenKind::ClassName,
                class_name(word),
                "cannot name a class",
                "a class name starts with a capital and holds only letters",
            ),
            (true, false) if is_named_here => (
                TokenKind::Identifier,
                identifier(word),
                "cannot name a variable, field or function",
                "only a class name starts with a capital",
            ),
            _ => return error,
        };
        self.0.insert(word, meant);

        let error = Diagnostic::error(error.rule, error.span, format!("`{word}` {message}"));
        let help = format!("{rule}: write `{better}`, here and wherever it is used");
        let uses = |word| all.iter().filter(move |token| source.slice(token.span) == word);
        let is_free = uses(&*better).next().is_none() && TokenKind::of_word(&better) == Some(meant);
        match (is_free, is_capitalised) {
            (true, true) => error.with_fix(help, uses(word).map(|token| Edit::new(token.span, &better)).collect()),
            // A variable may have the same name.
            (true, false) => error.with_help(help),
            (false, _) => error.with_help(rule),
        }
    }
}

/// `WIDTH` as `width`, `MAX_SIZE` as `max_size` and `TotalCost` as `totalCost`.
fn identifier(word: &str) -> String {
    match word.contains(char::is_lowercase) {
        true => word[..1].to_lowercase() + &word[1..],
        false => word.to_lowercase(),
    }
}

/// `Vec2` as `VecTwo`, and `linked_list` as `LinkedList`.
fn class_name(word: &str) -> String {
    const DIGITS: [&str; 10] = ["Zero", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine"];
    let mut name = String::new();
    for (before, character) in "_".chars().chain(word.chars()).zip(word.chars()) {
        match character.to_digit(10) {
            Some(digit) => name += DIGITS[digit as usize],
            None if character == '_' => {}
            None if before == '_' => name.push(character.to_ascii_uppercase()),
            None => name.push(character),
        }
    }
    name
}
