//! From tokens to a syntax tree, or to the reasons why there is none.

mod faults;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, reason = "generated code")]
    grammar,
    "/parser/grammar.rs"
);

use boom_spec::Rule;

use crate::ast::Module;
use crate::edition;
use crate::lexer::{self, Lexed, Token, TokenKind};
use crate::{Diagnostic, Edition, Source};

pub use faults::{split_operator, split_operator_help};

/// The result of [`parse`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Parsed<'s> {
    /// The tree, unless there is an error.
    pub module: Option<Module<'s>>,
    /// Errors and warnings, in the order of the source.
    pub diagnostics: Vec<Diagnostic>,
}

/// Parses a program. It reports at most one error for each line.
pub fn parse(source: &Source, edition: Edition) -> Parsed<'_> {
    let lexed = match lexer::lex(source, edition) {
        Ok(lexed) => lexed,
        Err(error) => return Parsed { module: None, diagnostics: vec![*error] },
    };
    let module =
        grammar::ProgramParser::new().parse(source.text(), edition, &lexed.tokens, triples(&lexed.tokens)).ok();
    let mut diagnostics = match module {
        Some(_) => Vec::new(),
        None => faults::find(source, edition, &lexed),
    };
    // Beside errors, spaces are worth a word only if they may be a cause that no error names.
    let has = |rule| diagnostics.iter().any(|error| error.rule == rule);
    if module.is_some() || !has(Rule::LayoutTabs) && (has(Rule::LayoutIndent) || has(Rule::LayoutDedent)) {
        diagnostics.extend(space_warning(&lexed));
    }
    diagnostics.extend(edition::comment_warning(source, edition));
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    Parsed { module, diagnostics }
}

/// Tokens in the form that lalrpop reads.
fn triples(tokens: &[Token]) -> impl Iterator<Item = (u32, TokenKind, u32)> {
    tokens.iter().map(|token| (token.span.start, token.kind, token.span.end))
}

fn space_warning(lexed: &Lexed) -> Option<Diagnostic> {
    let (&first, later) = lexed.spaced.split_first()?;
    let label = match later.len() {
        0 => "only tabs count here".to_owned(),
        1 => "only tabs count here, and on one later line".to_owned(),
        count => format!("only tabs count here, and on {count} later lines"),
    };
    let warning = Diagnostic::warning(Rule::LayoutSpaceWarning, first, "spaces in indentation count for nothing");
    Some(warning.with_label(label).with_help(faults::USE_TABS))
}
