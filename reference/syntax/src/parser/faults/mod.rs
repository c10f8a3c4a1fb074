//! Finds the syntax errors of a program that does not parse.
//!
//! Statements end with their lines, so each line is parsed by itself (`line`, `lexical`), and the
//! well-formed ones are then checked against the blocks that they stand in (`outline`).

mod habits;
mod lexical;
mod line;
mod naming;
mod outline;
mod rewrites;

use boom_spec::Rule;

use crate::lexer::{self, Fault, Lexed, Token, TokenKind};
use crate::{Diagnostic, Edition, MAX_ERRORS, Source, Span};
use line::Line;
use naming::Misnamed;
use outline::Outline;

pub use habits::{split_operator, split_operator_help};

pub(super) const USE_TABS: &str = "indent with tabs; `boom-ref fmt FILE` converts a file that is indented with spaces";

/// At least one error, and at most [`MAX_ERRORS`].
pub(super) fn find(source: &Source, edition: Edition, lexed: &Lexed) -> Vec<Diagnostic> {
    if let Some(error) = runaway_string(source, edition, &lexed.tokens) {
        return vec![error];
    }
    let mut errors = Vec::new();
    let mut outline = Outline::new(&lexed.spaced);
    // Lines up to here go on a faulty one, so they have no errors of their own.
    let mut excused_until = None;
    let (mut misnamed, mut is_in_template, mut has_odd_indentation) = (Misnamed::default(), false, false);
    for tokens in lexer::lines(&lexed.tokens) {
        let layout = tokens.iter().take_while(|token| matches!(token.kind, TokenKind::Indent | TokenKind::Dedent));
        let (layout, tokens) = tokens.split_at(layout.count());
        let mut line = Line { source, edition, tokens, is_in_template };

        // Such a character hides the tabs after it, so the nesting is lost. A pasted file has one on most lines.
        let blanks = line.tokens.iter().take_while(|&&token| is_odd_blank(source, token)).count();
        if blanks > 0 {
            if !std::mem::replace(&mut has_odd_indentation, true) {
                errors.push(lexical::odd_indentation(source, line.tokens[0].span));
            }
            outline.lose_track();
            line.tokens = &line.tokens[blanks..];
            if line.tokens.len() == 1 {
                continue;
            }
        }
        if source.position(line.span().start).column == 1 {
            is_in_template = line.token(0).kind == TokenKind::Class && line.token(2).kind == TokenKind::OpenBracket;
        }

        let excused = excused_until.is_some_and(|end| line.span().start <= end);
        let parsed = line.parse().or_else(|error| match misnamed.as_meant(&line) {
            Some(tokens) => Line { tokens: &tokens, ..line }.parse(),
            None => Err(error),
        });
        let (content, malformed) = match parsed {
            _ if excused => (None, None),
            Ok(content) => (Some(content), None),
            Err(error) => {
                excused_until = continuation_end(&line, &lexed.tokens);
                (None, Some(misnamed.note(*error, source, &line, &lexed.tokens)))
            }
        };
        let misplaced = outline.add(layout, line.span(), content.as_ref());
        errors.extend(misplaced.into_iter().filter(|_| !excused).chain(malformed));
        errors.dedup_by_key(|error| source.line(error.span.start));
        if errors.len() >= MAX_ERRORS {
            break;
        }
    }
    errors.extend(outline.finish());
    errors.truncate(MAX_ERRORS);
    if errors.is_empty() {
        errors.push(Diagnostic::error(Rule::GrammarSyntax, Span::default(), "this is not a Boomslang program"));
    }
    errors
}

fn is_odd_blank(source: &Source, token: Token) -> bool {
    token.kind == TokenKind::Invalid(Fault::StrayCharacter) && source.slice(token.span).chars().all(lexer::is_blank)
}

/// Where a faulty line seems meant to end, if that is on a later line. `all` is the file.
fn continuation_end(line: &Line, all: &[Token]) -> Option<u32> {
    let java_comment = line.tokens.iter().find(|&&token| line.text(token).starts_with("/*"));
    let start = java_comment.unwrap_or(&line.tokens[0]).span.start;
    let text = &line.source.text()[start as usize..];
    for (open, close) in [("/*", "*/"), ("\"\"\"", "\"\"\""), ("'''", "'''")] {
        if let Some(inside) = text.strip_prefix(open) {
            return Some(start + (open.len() + inside.find(close)?) as u32);
        }
    }
    lexer::open_brackets(line.tokens).last()?;
    let mut open = 0;
    let closed = all.iter().skip_while(|token| token.span.start < line.span().start).find(|token| {
        open += i64::from(token.kind.opens_bracket()) - i64::from(token.kind.closes_bracket());
        token.kind == TokenKind::Newline && open <= 0
    });
    Some(closed?.span.start)
}

/// Where strings span lines, one missing quote turns all later code inside out. Say only that.
fn runaway_string(source: &Source, edition: Edition, tokens: &[Token]) -> Option<Diagnostic> {
    let open = tokens.iter().find(|token| token.kind == TokenKind::Invalid(Fault::OpenString));
    let open = open.filter(|_| edition == Edition::Final)?;
    let error = lexical::explain(source, edition, Fault::OpenString, open.span);
    let spans_lines =
        |token: &&Token| token.kind == TokenKind::StringLiteral && source.slice(token.span).contains('\n');
    Some(match tokens.iter().find(spans_lines) {
        Some(first) => error.with_related(first.span, "this string runs past its line: is its closing quote missing?"),
        None => error,
    })
}
