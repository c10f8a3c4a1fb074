//! An implementation's message, without what belongs to one program.

use std::collections::HashSet;

use boom_syntax::{Edition, LexemeKind, Source};

const ALARMS: [&str; 7] = ["error", "exception", "fatal", "panic", "assert", "fail", "abort"];
const TYPES: [&str; 7] = ["int", "long", "float", "boolean", "bool", "char", "string"];
const MOST_LINES: usize = 200;
const MOST_WORDS: usize = 40;

#[derive(Clone, Debug, Default)]
pub(crate) struct Message(Vec<Word>);

#[derive(Clone, Debug)]
struct Word {
    text: String,
    /// It may be a name, a type or a number of the program. Or it is plain English that the program uses too.
    may_vary: bool,
}

impl Message {
    pub fn new(log: &str, program: &Source, edition: Edition) -> Self {
        let code = boom_syntax::lexemes(program, edition).filter(|lexeme| {
            use LexemeKind::{Char, ClassName, Invalid, Name, ObjectOperator, String};
            matches!(lexeme.kind, Name | ClassName | Char | String | ObjectOperator | Invalid)
        });
        let names: HashSet<&str> = code.flat_map(|lexeme| words(program.slice(lexeme.span))).chain(TYPES).collect();
        let mut message: Vec<Word> = Vec::new();
        for text in headline(log, program.text()).into_iter().flat_map(words) {
            let may_vary =
                text.contains(char::is_numeric) || text.split('_').chain([text]).any(|it| names.contains(it));
            match message.last_mut() {
                // A name may have several parts, and a list any length.
                Some(last) if last.may_vary && may_vary => last.text += text,
                _ => message.push(Word { text: text.to_owned(), may_vary }),
            }
        }
        message.truncate(MOST_WORDS);
        Self(message)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn resembles(&self, other: &Self) -> bool {
        let is_alike = |(a, b): (&Word, &Word)| a.may_vary && b.may_vary || a.text == b.text;
        self.0.len() == other.0.len() && self.0.iter().zip(&other.0).all(is_alike)
    }
}

/// Runs of letters, digits and `_`.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric() && it != '_').filter(|word| !word.is_empty())
}

/// The first line that says anything, and the first that sounds an alarm. Warnings and quoted code say nothing.
pub(crate) fn headline<'a>(log: &'a str, program: &str) -> Vec<&'a str> {
    const SHORTEST_QUOTE: usize = 12;
    let code: Vec<_> =
        program.lines().map(str::trim).filter(|line| line.len() >= SHORTEST_QUOTE).take(MOST_LINES).collect();
    let is_alarm = |line: &&str| ALARMS.iter().any(|word| line.to_lowercase().contains(word));
    let is_quote = |line: &str| {
        let before = code.iter().find_map(|code| line.trim_end().strip_suffix(code));
        before.is_some_and(|before| !before.contains(char::is_alphabetic))
    };
    let lines = log.lines().take(MOST_LINES).filter(|line| {
        line.contains(char::is_alphabetic) && !line.to_lowercase().contains("warning") && !is_quote(line)
    });
    let mut chosen: Vec<_> = lines.clone().take(1).chain(lines.filter(is_alarm).take(1)).collect();
    chosen.dedup();
    chosen
}

#[cfg(test)]
mod tests {
    use super::*;

    fn alike((first, first_program): (&str, &str), (second, second_program): (&str, &str)) -> bool {
        let message = |log, program| Message::new(log, &Source::new("", program), Edition::Final);
        message(first, first_program).resembles(&message(second, second_program))
    }

    #[test]
    fn names_types_and_numbers_do_not_count() {
        assert!(alike(("3:1: no `x` of int", "x"), ("12:7: no `Pot.lid` of Array_char_", "Pot.lid")));
    }

    #[test]
    fn a_word_of_the_message_may_be_a_name_of_the_program() {
        assert!(alike(("bad value here", "int value = 1"), ("bad value here", "int x = 1")));
    }

    #[test]
    fn keywords_and_other_words_count() {
        assert!(!alike(("unexpected elif", "elif static"), ("unexpected static", "elif static")));
        assert!(!alike(("no lowering for rem", "1 % 2"), ("main is empty", "1 % 2")));
    }

    #[test]
    fn warnings_and_quoted_code_are_passed_over() {
        let log = "warning: odd\n 1 | println(total + 1)\nin main:\n  more\nerror: no\nerror: again\n";
        assert_eq!(headline(log, "println(total + 1)\n"), ["in main:", "error: no"]);
    }
}
