//! Edits that mend a malformed line. One is offered only if the line then parses.

use super::habits::split_operator;
use super::line::Line;
use crate::lexer::{self, Fault, Token, TokenKind as T};
use crate::parser::{self, Keep};
use crate::{Diagnostic, Edit, Source, Span};

/// Adds the edit for a line that the parser gave up on at token `at`, if there is one.
pub(super) fn offer(mut error: Diagnostic, line: &Line, at: usize) -> Diagnostic {
    if let Some((help, edits)) = candidate(line, at).filter(|(_, edits)| parses_after(line, edits)) {
        // Where a habit has been recognised, its words say more.
        let help = if error.help.is_empty() { help } else { error.help.remove(0) };
        return error.with_fix(help, edits);
    }
    error
}

fn parses_after(line: &Line, edits: &[Edit]) -> bool {
    let span = line.span();
    // A token that an edit looks for beside the fault may be missing, at either end of the line.
    let bounds = edits.iter().flat_map(|edit| [edit.span.start, edit.span.end]);
    if ![span.start].into_iter().chain(bounds).chain([span.end]).is_sorted() {
        return false;
    }
    let shifted =
        |edit: &Edit| Edit::new(Span::new(edit.span.start - span.start, edit.span.end - span.start), &edit.text);
    let source = Source::new("", Edit::apply(line.source.slice(span), &edits.iter().map(shifted).collect::<Vec<_>>()));
    lexer::lex(&source, line.edition).is_ok_and(|lexed| {
        lexed.tokens.len() > 1 && parser::line(&source, line.edition, &lexed.tokens, Keep::Nothing).is_ok()
    })
}

/// Some edits, and the words for them in case the error has none.
fn candidate(line: &Line, at: usize) -> Option<(String, Vec<Edit>)> {
    let (first, before, found, next) = (line.token(0), line.before(at), line.token(at), line.token(at + 1));
    let write = |span: Span, text: &str| Some((format!("write `{}`", text.trim()), vec![Edit::new(span, text)]));
    let remove = |span: Span| Some(("leave this out".to_owned(), vec![Edit::new(span, "")]));
    let text = line.text(found);
    if let Some((token, word)) =
        line.tokens[..=at].iter().rev().take(3).find_map(|&token| Some((token, our_word(line.text(token))?)))
    {
        return write(token.span, word);
    }
    match (before.kind, found.kind) {
        (_, T::While) if at == 0 => write(found.span, "loop while"),
        (T::Else, T::If) => write(before.span.to(found.span), "elif"),
        (T::OpenParen, T::SelfValue) if next.kind == T::Comma => {
            remove(Span::new(found.span.start, line.token(at + 2).span.start))
        }
        (T::OpenParen, T::SelfValue) => remove(found.span),
        (T::Identifier, T::ClassName) if line.text(before) == "new" => {
            remove(Span::new(before.span.start, found.span.start))
        }
        (T::Identifier, T::OpenBracket) if first.kind.starts_type() && next.kind == T::CloseBracket && at > 1 => {
            let edits = vec![Edit::after(line.before(at - 1).span, "[]"), Edit::new(found.span.to(next.span), "")];
            Some((String::new(), edits))
        }
        (T::Comma, T::CloseParen | T::CloseBracket) => remove(before.span),
        (T::ObjectOperator, T::Newline) if matches!(line.text(before), "++" | "--") && at > 1 => {
            write(Span::new(line.before(at - 1).span.end, before.span.end), &format!(" {}= 1", &line.text(before)[1..]))
        }
        (_, T::Newline) => Some(("end the line with `:`".to_owned(), vec![Edit::after(before.span, ":")])),
        (T::Assign, T::Greater | T::Less) => write(before.span.to(found.span), &format!("{text}=")),
        (_, T::ObjectOperator) => match text {
            "!" => write(found.span, "not "),
            "->" => Some((String::new(), vec![between(before, next, " returns ")])),
            _ => split_operator(text).and_then(|apart| write(found.span, &apart)),
        },
        (_, T::Identifier) if text == "is" && next.kind != T::Not => write(found.span, "=="),
        (_, T::Invalid(Fault::TrailingPeriod)) => write(found.span, &format!("{text}0")),
        (_, T::Invalid(Fault::LeadingPeriod)) => write(found.span, &format!("0{text}")),
        (_, T::Invalid(Fault::CharLiteral)) if !text.contains(['\\', '"']) => {
            write(found.span, &text.replace('\'', "\""))
        }
        (_, T::Invalid(Fault::StrayCharacter)) => match text {
            ";" => remove(found.span),
            "|" if line.text(next) == "|" => Some((String::new(), vec![between(before, line.token(at + 2), " or ")])),
            "“" | "”" | "„" => {
                let quotes = line.source.slice(line.span()).match_indices(['“', '”', '„']);
                let span = |at: usize, quote: &str| Span::of(at..at + quote.len());
                let start = line.span().start as usize;
                Some((String::new(), quotes.map(|(at, quote)| Edit::new(span(start + at, quote), "\"")).collect()))
            }
            _ => None,
        },
        _ => None,
    }
}

/// Puts `text` in the place of all that stands between two tokens.
fn between(left: Token, right: Token, text: &str) -> Edit {
    Edit::new(Span::new(left.span.end, right.span.start), text)
}

fn our_word(foreign: &str) -> Option<&'static str> {
    Some(match foreign {
        "True" | "TRUE" => "true",
        "False" | "FALSE" => "false",
        "None" | "Null" => "NULL",
        "bool" => "boolean",
        "str" => "string",
        "double" => "float",
        "elseif" | "elsif" => "elif",
        _ => return None,
    })
}
