//! What shows in the text, without knowing what it means.

mod definitions;
mod expressions;
mod layout;
mod statements;
mod tokens;

use boom_syntax::ast::Item;
use boom_syntax::{Edition, Lexeme, Source, Span};

use crate::arguments::{Routine, Scope, Within};
use crate::catalogue::Kind;
use crate::notes::Notes;

pub(crate) fn study(contents: &[u8], source: &Source, edition: Edition, notes: &mut Notes) {
    notes.always_at(Span::default());
    encoding(contents, notes);
    let lexemes: Vec<Lexeme> = boom_syntax::lexemes(source, edition).collect();
    layout::study(source, &lexemes, notes);
    tokens::study(source, edition, &lexemes, notes);

    let Some(module) = boom_syntax::parse(source, edition).module else { return };
    let mut tree = Tree { source, edition, notes, conditional: None };
    note!(tree.notes, if module.items.is_empty() => EmptyProgram);
    for item in &module.items {
        match item {
            Item::Statement(statement) => tree.statement(statement, Within::TopLevel),
            Item::Function(function) => tree.function(function, Routine::Function),
            Item::Class(class) => tree.class(class),
            Item::Instance(instance) => tree.instance(instance),
        }
    }
}

/// A walk over the syntax tree.
struct Tree<'a> {
    source: &'a Source,
    edition: Edition,
    notes: &'a mut Notes,
    /// The innermost code around this point that might not run.
    conditional: Option<Scope>,
}

fn encoding(contents: &[u8], notes: &mut Notes) {
    if matches!(contents, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
        return note!(notes, Utf16File);
    }
    note!(notes, if contents.starts_with(b"\xEF\xBB\xBF") => ByteOrderMark);
    note!(notes, if str::from_utf8(contents).is_err() => InvalidUtf8);
    for after_cr in contents.split(|&byte| byte == b'\r').skip(1) {
        note!(notes, CarriageReturn);
        notes.add(if after_cr.starts_with(b"\n") { Kind::Crlf } else { Kind::LoneCr });
    }
}
