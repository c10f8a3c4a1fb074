//! Tokens and syntax trees as text, for compiler writers to compare with their own.

mod outline;

use crate::ast::Module;
use crate::lexer::{self, TokenKind};
use crate::{Diagnostic, Edition, LexemeKind, Position, Source, parse, printable};

/// Deeper nodes show their depth as a number, so that a long chain does not take quadratic space.
const DEEPEST_INDENT: usize = 60;

/// One line for each token: `LINE:COLUMN`, its kind and its text. Comments are left out.
///
/// A program that lexes need not parse. One that does not lex gives its syntax errors.
pub fn tokens(source: &Source, edition: Edition) -> Result<String, Vec<Diagnostic>> {
    let lexed = lexer::lex(source, edition).map_err(|error| vec![*error])?;
    let line = |token: &lexer::Token| {
        let (place, kind) = (place(source, token.span.start), kind_name(token.kind)?);
        Some(match token.kind {
            TokenKind::Newline | TokenKind::Indent | TokenKind::Dedent => format!("{place}\t{kind}\n"),
            _ => format!("{place}\t{kind}\t{}\n", printable(source.slice(token.span))),
        })
    };
    lexed.tokens.iter().map(line).collect::<Option<_>>().ok_or_else(|| parse(source, edition).diagnostics)
}

fn kind_name(kind: TokenKind) -> Option<&'static str> {
    Some(match LexemeKind::of(kind) {
        _ if kind == TokenKind::Indent => "INDENT",
        _ if kind == TokenKind::Dedent => "DEDENT",
        LexemeKind::Invalid | LexemeKind::Comment => return None,
        LexemeKind::LineEnd => "NEWLINE",
        LexemeKind::Name => "NAME",
        LexemeKind::ClassName => "CLASS",
        LexemeKind::Int => "INT",
        LexemeKind::Long => "LONG",
        LexemeKind::Float => "FLOAT",
        LexemeKind::Char => "CHAR",
        LexemeKind::String => "STRING",
        LexemeKind::ObjectOperator => "OBJECT-OPERATOR",
        LexemeKind::Keyword => "KEYWORD",
        LexemeKind::Operator => "OPERATOR",
        LexemeKind::Punctuation => "PUNCTUATION",
    })
}

/// One line for each node, indented below its parent, with its `LINE:COLUMN`.
pub fn tree(source: &Source, module: &Module) -> String {
    let line = |node: outline::Node| {
        let indent = "  ".repeat(node.depth.min(DEEPEST_INDENT));
        let depth = if node.depth > DEEPEST_INDENT { format!("({}) ", node.depth) } else { String::new() };
        format!("{indent}{depth}{}  @{}\n", printable(&node.label), place(source, node.start))
    };
    outline::of(source, module).into_iter().map(line).collect()
}

/// The same tree in Graphviz's DOT language.
pub fn dot(source: &Source, module: &Module) -> String {
    let mut text = "digraph program {\n  ordering=out;\n  node [shape=box, fontname=monospace];\n".to_owned();
    let mut ancestors = Vec::new();
    for (id, node) in outline::of(source, module).into_iter().enumerate() {
        let label = printable(&node.label).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        text += &format!("  n{id} [label=\"{label}\"];\n");
        ancestors.truncate(node.depth);
        if let Some(parent) = ancestors.last() {
            text += &format!("  n{parent} -> n{id};\n");
        }
        ancestors.push(id);
    }
    text + "}\n"
}

fn place(source: &Source, offset: u32) -> String {
    let Position { line, column } = source.position(offset);
    format!("{line}:{column}")
}
