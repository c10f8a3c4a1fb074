//! From text to the tokens that the parser reads.

mod layout;
mod meter;
pub(crate) mod scan;
mod token;

use boom_spec::Rule;
use logos::Logos;

use crate::source::Defect;
use crate::{Diagnostic, Edition, Source, Span, limits};
use layout::Layout;
use meter::Meter;
pub(crate) use token::{Fault, Token, TokenKind};

/// The tokens of a source, with layout applied.
pub(crate) struct Lexed {
    pub tokens: Vec<Token>,
    /// The indentation of each code line that has spaces in it.
    pub spaced: Vec<Span>,
}

/// Fails only for a fault of the whole file. Any other becomes a [`TokenKind::Invalid`].
pub(crate) fn lex(source: &Source, edition: Edition) -> Result<Lexed, Box<Diagnostic>> {
    if let Some(defect) = source.defect() {
        return Err(Box::new(defect_error(source, defect)));
    }
    let first_nul = source.text().find('\0');
    let mut layout = Layout::new(source);
    let mut meter = Meter::default();
    for token in raw_tokens(source, edition) {
        if let (TokenKind::Invalid(_), Some(at)) = (token.kind, first_nul) {
            return Err(Box::new(not_text_error(at)));
        }
        let measured = layout.tokens.len();
        layout.push(token);
        layout.tokens[measured..].iter().try_for_each(|&token| meter.measure(token))?;
    }
    layout.finish();
    Ok(Lexed { tokens: layout.tokens, spaced: layout.spaced })
}

/// Every token of the text, before layout: comments and all line ends included.
pub(crate) fn raw_tokens(source: &Source, edition: Edition) -> impl Iterator<Item = Token> {
    let mut tokens = TokenKind::lexer_with_extras(source.text(), edition)
        .spanned()
        .map(|(kind, range)| Token { kind: kind.unwrap_or_else(TokenKind::Invalid), span: Span::of(range) });
    std::iter::from_fn(move || {
        let Token { kind, span } = tokens.next()?;
        let kind = match kind {
            // §source.encoding: other tokens are ASCII, and a comment may hold any bytes.
            TokenKind::StringLiteral | TokenKind::Invalid(Fault::StrayCharacter | Fault::CharLiteral)
                if source.undecodable_in(span).is_some() =>
            {
                TokenKind::Invalid(Fault::NotUtf8)
            }
            // §source.default-word
            TokenKind::Identifier if source.slice(span) == "default" => {
                match tokens.clone().find(|next| next.kind != TokenKind::Comment) {
                    Some(next) if next.kind.starts_type() => TokenKind::Default,
                    _ => kind,
                }
            }
            _ => kind,
        };
        Some(Token { kind, span })
    })
}

fn defect_error(source: &Source, defect: Defect) -> Diagnostic {
    let end = Span::of(source.text().len()..source.text().len());
    match defect {
        Defect::TooLarge => {
            let message = format!("this file is larger than {} MiB", limits::SOURCE_BYTES >> 20);
            Diagnostic::error(Rule::FailureLimits, end, message).with_label("not read")
        }
        Defect::BrokenUtf16 => {
            Diagnostic::error(Rule::SourceEncoding, end, "this file is marked as UTF-16, but is not valid UTF-16")
                .with_label("the encoding breaks here")
                .with_help("save it as UTF-8")
        }
    }
}

fn not_text_error(nul: usize) -> Diagnostic {
    let message = "this is a binary file, or UTF-16 text without a byte-order mark";
    Diagnostic::error(Rule::SourceEncoding, Span::of(nul..nul + 1), message)
        .with_label("a zero byte")
        .with_help("if it is a program, save it in the UTF-8 encoding")
}
