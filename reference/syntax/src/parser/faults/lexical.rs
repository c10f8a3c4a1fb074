//! The errors for text that is no token.

use boom_spec::Rule;

use crate::lexer::{self, Fault};
use crate::{Diagnostic, Edition, Source, Span};

pub(super) fn explain(source: &Source, edition: Edition, fault: Fault, span: Span) -> Diagnostic {
    let text = source.slice(span);
    let error = |rule, message: &str| Diagnostic::error(rule, span, message);
    match fault {
        Fault::StrayCharacter => stray_character(source, span),
        Fault::NotUtf8 => {
            let span = source.undecodable_in(span).unwrap_or(span);
            Diagnostic::error(Rule::SourceEncoding, span, "this file's encoding is not UTF-8")
                .with_label("these bytes are not valid UTF-8")
                .with_help("save the file as UTF-8")
        }
        Fault::LeadingUnderscore => {
            error(Rule::SourceIdentifier, "a name cannot start with `_`").with_help(match text {
                "__init__" => "a constructor is a method named `construct`",
                "__str__" => "define `to_string() returns string`",
                _ => "start it with a lower-case letter",
            })
        }
        Fault::ClassName => error(Rule::SourceClassName, &format!("`{text}` is not a legal name"))
            .with_label("a capital starts a class name, which holds letters only")
            .with_help("other names start with a lower-case letter, and may hold digits and `_`"),
        Fault::IntegerSuffix => error(Rule::SourceIntLiteral, &format!("`{text}` is not a number"))
            .with_help("write decimal digits only, with a capital `L` after them for a long"),
        Fault::FloatSuffix => error(Rule::SourceFloatLiteral, &format!("`{text}` is not a number"))
            .with_help("a float is digits, a period and digits, with no exponent or suffix"),
        Fault::TrailingPeriod => error(Rule::SourceFloatLiteral, "a float needs digits after its period")
            .with_help(format!("write `{text}0`")),
        Fault::LeadingPeriod => error(Rule::EditionLeadingPeriod, "a float needs digits before its period")
            .with_help(format!("write `0{text}`")),
        Fault::CharLiteral => error(Rule::SourceCharLiteral, "a char is one ASCII character in single quotes")
            .with_help(if text.starts_with("'\\") {
                "there are no escapes: `'''` is a quote and `'\\'` a backslash"
            } else {
                "a string takes double quotes"
            }),
        Fault::OpenString => {
            let message = match edition {
                Edition::Manual => "this string is not closed on its line",
                Edition::Final => "this string is never closed",
            };
            error(Rule::SourceStringLiteral, message).with_label("it needs a closing `\"`")
        }
        Fault::OpenComment => {
            error(Rule::SourceBlockComment, "this comment is never closed").with_label("it needs a closing `#/`")
        }
        Fault::Dedent => error(Rule::LayoutDedent, "no open block has this indentation")
            .with_help("indent this line with as many tabs as an earlier line of its block"),
    }
}

/// For a character that looks like indentation.
pub(super) fn odd_indentation(source: &Source, span: Span) -> Diagnostic {
    let mut error = stray_character(source, span).with_label("in this indentation, and perhaps in later ones");
    error.help = vec!["indent with tabs; `boom-ref fmt FILE` repairs such indentation".to_owned()];
    error
}

fn stray_character(source: &Source, span: Span) -> Diagnostic {
    let stray = source.slice(span).chars().next().unwrap_or_default();
    let code = format!("U+{:04X}", u32::from(stray));
    let (what, help) = match stray {
        ';' => ("`;`".to_owned(), "a statement ends with its line: leave out the `;`"),
        '{' | '}' => (
            format!("`{stray}`"),
            "a block starts after `:` and is indented with tabs; an array is `[1, 2]`, and there are no dictionaries",
        ),
        '|' => ("`|`".to_owned(), "write `or` for `||`"),
        '\\' => ("`\\`".to_owned(), "a statement cannot go on in the next line; keep a part of it in a variable"),
        '“' | '”' | '„' => (format!("the curly quote `{stray}`"), "write a straight `\"`"),
        '‘' | '’' | '`' | '´' => (format!("the curly quote or accent `{stray}`"), "write a straight `'`"),
        '–' | '—' | '−' => (format!("the dash `{stray}` ({code})"), "write a plain `-`"),
        '\u{A0}' | '\u{2007}' | '\u{202F}' => {
            (format!("a non-breaking space ({code})"), "write a plain space, or tabs to indent")
        }
        _ if lexer::is_invisible(stray) => (format!("an invisible character ({code})"), "delete it"),
        _ if stray.is_control() => (format!("a control character ({code})"), "delete it"),
        _ if stray.is_whitespace() => (format!("an unusual space ({code})"), "write a plain space, or tabs to indent"),
        _ => (format!("`{stray}` ({code})"), "code is written in ASCII"),
    };
    Diagnostic::error(Rule::SourceCharacters, span, format!("{what} cannot stand outside a string or comment"))
        .with_help(help)
}
