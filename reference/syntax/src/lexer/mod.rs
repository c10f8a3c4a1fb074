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
pub(crate) use layout::depth_among;
use meter::Meter;
pub(crate) use token::{Fault, Token, TokenKind};

const LARGE_BYTES: usize = 4 << 20;
/// A file with this many invalid tokens is no program, and the rest of it is not read.
const MOST_FAULTS: usize = 10_000;

/// The tokens of a source, with layout applied.
#[derive(Default)]
pub(crate) struct Lexed {
    pub tokens: Vec<Token>,
    /// The indentation of each code line that has spaces in it.
    pub spaced: Vec<Span>,
    /// The tabs before each code line.
    pub tabs: Vec<u32>,
}

/// Fails only for a fault of the whole file. Any other becomes a [`TokenKind::Invalid`].
pub(crate) fn lex(source: &Source, edition: Edition) -> Result<Lexed, Box<Diagnostic>> {
    lex_cut(source, edition, &[])
}

/// The tokens that start at `cuts` are invalid, and end with their first lines.
pub(crate) fn lex_cut(source: &Source, edition: Edition, cuts: &[u32]) -> Result<Lexed, Box<Diagnostic>> {
    if let Some(defect) = source.defect() {
        return Err(Box::new(defect_error(source, defect)));
    }
    // A large file is measured first, so that refusing it takes no memory for its tokens.
    let mut count = 0;
    if source.text().len() > LARGE_BYTES {
        scan_file(source, raw_tokens_cut(source, edition, cuts), |_| count += 1)?;
    }
    let mut tokens = Vec::with_capacity(count);
    let Layout { spaced, tabs, .. } =
        scan_file(source, raw_tokens_cut(source, edition, cuts), |token| tokens.push(token))?;
    Ok(Lexed { tokens, spaced, tabs })
}

/// Lays out the raw tokens, and hands each of the result to `take`.
fn scan_file(
    source: &Source,
    raw: impl Iterator<Item = Token>,
    mut take: impl FnMut(Token),
) -> Result<Layout<'_>, Box<Diagnostic>> {
    let first_nul = source.text().find('\0');
    let mut layout = Layout::new(source);
    let mut meter = Meter::default();
    let mut faults = 0;
    for token in raw {
        layout.push(token);
        for token in layout.tokens.drain(..) {
            meter.measure(token)?;
            take(token);
        }
        if let TokenKind::Invalid(_) = token.kind {
            first_nul.map_or(Ok(()), |at| Err(Box::new(not_text_error(at))))?;
            faults += 1;
            if faults == MOST_FAULTS {
                break;
            }
        }
    }
    layout.finish();
    layout.tokens.drain(..).for_each(take);
    Ok(layout)
}

/// Every token of the text, before layout: comments and all line ends included.
pub(crate) fn raw_tokens(source: &Source, edition: Edition) -> impl Iterator<Item = Token> {
    raw_tokens_cut(source, edition, &[])
}

pub(crate) fn raw_tokens_cut(source: &Source, edition: Edition, cuts: &[u32]) -> impl Iterator<Item = Token> {
    let tokens_from = move |offset: usize| {
        let mut lexer = TokenKind::lexer_with_extras(source.text(), edition);
        lexer.bump(offset);
        lexer
            .spanned()
            .map(|(kind, range)| Token { kind: kind.unwrap_or_else(TokenKind::Invalid), span: Span::of(range) })
    };
    let mut tokens = tokens_from(0);
    std::iter::from_fn(move || {
        let Token { kind, span } = tokens.next()?;
        if cuts.contains(&span.start)
            && let Some(length) = source.slice(span).find('\n')
        {
            let cut = Span::new(span.start, span.start + length as u32);
            tokens = tokens_from(cut.end as usize);
            return Some(Token { kind: TokenKind::Invalid(Fault::OpenString), span: cut });
        }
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

/// The tokens of each line, up to and with its NEWLINE. The DEDENTs at the end of a file are in no line.
pub(crate) fn lines(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    let ends_line = |token: &Token| token.kind == TokenKind::Newline;
    tokens.split_inclusive(ends_line).filter(move |line| line.last().is_some_and(ends_line))
}

/// The brackets that are still open after these tokens, outermost first.
pub(crate) fn open_brackets(tokens: &[Token]) -> Vec<Token> {
    let mut open = Vec::new();
    for &token in tokens {
        if token.kind.opens_bracket() {
            open.push(token);
        } else if token.kind.closes_bracket() {
            open.pop();
        }
    }
    open
}

/// The length of the tokens that start within `span`, line ends aside.
pub(crate) fn token_bytes(tokens: &[Token], span: Span) -> usize {
    let first = tokens.partition_point(|token| token.span.start < span.start);
    let within = tokens[first..].iter().take_while(|token| token.span.start < span.end);
    within.filter(|token| token.kind != TokenKind::Newline).map(|token| token.span.range().len()).sum()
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

/// Whether a character looks like a space or like nothing. Text that is pasted from a page is indented with these.
pub(crate) fn is_blank(character: char) -> bool {
    (character.is_whitespace() && character != '\n') || is_invisible(character)
}

pub(crate) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
}
