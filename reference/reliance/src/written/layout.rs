//! Lines, their indentation, and where comments stand.

use boom_syntax::{Lexeme, LexemeKind, Source, Span};

use crate::notes::Notes;

const INNER_TAB: &str = "a tab after a space or a token";
const TOUCHING: &str = "a comment that opens right beside an operator character";

pub(super) fn study(source: &Source, lexemes: &[Lexeme], notes: &mut Notes) {
    let mut levels = vec![0];
    let mut start = 0;
    let mut is_after_blank = false;
    for line in lexemes.split_inclusive(|lexeme| lexeme.kind == LexemeKind::LineEnd) {
        let indentation = source.slice(Span::new(start, line[0].span.start));
        start = line[line.len() - 1].span.end;
        notes.always_at(line[0].span);
        let tabs = indentation.matches('\t').count();
        let level = levels[levels.len() - 1];
        let has_code = line.iter().any(is_token);
        comments(source, line, notes);
        if has_code {
            note!(notes, if indentation.contains(" \t") => LayoutInnerTab, "{INNER_TAB}");
            note!(notes, if indentation.contains(' ') => LayoutTabs, "spaces in the indentation");
            let first = line.iter().find(|it| is_token(it)).map_or("", |token| source.slice(token.span));
            // §grammar.class gives the empty line before a method.
            let is_inside = tabs > 0 && first != "def" || matches!(first, "elif" | "else");
            note!(notes, if is_after_blank && is_inside => LayoutBlankLines, "a line without code inside a block");
            note!(notes, if is_after_blank && tabs > level => LayoutBlankLines, "a line without code below a header");
            indent(&mut levels, tabs, notes);
            spacing(source, line, notes);
        } else if line[0].kind == LexemeKind::LineEnd {
            note!(notes, if !indentation.is_empty() => LayoutBlankLines, "a line of only white space");
        } else {
            note!(notes, if !indentation.is_empty() => LayoutBlankLines, "an indented comment");
            if tabs > level {
                note!(notes, LayoutBlankLines, "a comment that is indented further than the code above it");
            }
        }
        is_after_blank = !has_code;
    }
    let (_, last_line) = source.text().rsplit_once('\n').unwrap_or(("", source.text()));
    if !last_line.is_empty() {
        note!(notes, SourceLineEnds, "a last line without a line end");
        note!(notes, if last_line.trim().is_empty() => LayoutBlankLines, "a line of only white space");
    }
    note!(notes, if levels.len() > 1 => LayoutDedent, "a block that the end of the file closes");
}

fn is_operator_character(character: char) -> bool {
    "+-%&$@!#^*/~?><=:".contains(character)
}

fn is_token(lexeme: &Lexeme) -> bool {
    !matches!(lexeme.kind, LexemeKind::Comment | LexemeKind::LineEnd)
}

fn indent(levels: &mut Vec<usize>, tabs: usize, notes: &mut Notes) {
    const DEEP: usize = 100;
    let (open, level) = (levels.len(), levels[levels.len() - 1]);
    note!(notes, if tabs > level + 1 => LayoutIndent, "a block that is indented by several tabs");
    note!(notes, if open > DEEP => FailureLimits, "more than {DEEP} blocks inside each other");
    levels.retain(|&level| level < tabs);
    levels.push(tabs);
    note!(notes, if levels.len() + 1 < open => LayoutDedent, "a line that closes several blocks");
}

fn spacing(source: &Source, line: &[Lexeme], notes: &mut Notes) {
    const LONG: usize = 1000;
    note!(notes, if line.len() > LONG => FailureLimits, "a line of more than {LONG} tokens");
    for (before, after) in line.iter().zip(&line[1..]) {
        let gap = source.slice(Span::new(before.span.end, after.span.start));
        note!(notes, if gap.contains('\t') => LayoutInnerTab, "{INNER_TAB}");
        if !gap.is_empty() && after.kind == LexemeKind::LineEnd {
            note!(notes, SourceCharacters, "blanks at the end of a line");
        }
        if !gap.is_empty() {
            if source.slice(before.span) == "_" {
                note!(notes, GrammarFunction, "a space between `_` and its operator");
            }
            continue;
        }
        let is_operator = |it: &Lexeme| matches!(it.kind, LexemeKind::Operator | LexemeKind::ObjectOperator);
        let is_number = matches!(before.kind, LexemeKind::Int | LexemeKind::Long | LexemeKind::Float);
        if is_number && after.kind == LexemeKind::Keyword {
            note!(notes, SourceIntLiteral, "a keyword straight after a number");
        }
        if is_operator(before) && is_operator(after) {
            note!(notes, SourceObjectOperator, "two operators without a space between");
        }
        if after.kind == LexemeKind::Comment && (is_operator(before) || source.slice(before.span) == ":") {
            note!(notes, SourceCommentBesideOperator, "{TOUCHING}");
        }
    }
}

fn comments(source: &Source, line: &[Lexeme], notes: &mut Notes) {
    for (at, comment) in line.iter().enumerate().filter(|(_, lexeme)| lexeme.kind == LexemeKind::Comment) {
        let text = source.slice(comment.span);
        let (follows_code, precedes_code) = (line[..at].iter().any(is_token), line[at..].iter().any(is_token));
        if text.contains(|it: char| !it.is_ascii() && it != char::REPLACEMENT_CHARACTER) {
            note!(notes, SourceNonAscii, "a comment that is not ASCII");
        }
        if let Some(inside) = text.strip_prefix('#') {
            let touches = inside.starts_with(is_operator_character)
                && source.text()[..comment.span.range().start].ends_with(|it: char| !it.is_whitespace());
            note!(notes, if touches => SourceCommentBesideOperator, "{TOUCHING}");
            note!(notes, SourceLineComment, "a line comment {}", if follows_code { "after code" } else { "by itself" });
            continue;
        }
        note!(notes, SourceBlockComment, "a block comment");
        note!(notes, if text[2..].starts_with(is_operator_character) => SourceCommentBesideOperator, "{TOUCHING}");
        note!(notes, if text.contains('\n') => SourceBlockComment, "a block comment of several lines");
        match (follows_code, precedes_code) {
            (false, false) => note!(notes, SourceBlockComment, "a block comment by itself"),
            (false, true) => note!(notes, LayoutInnerSpace, "a block comment before the code of its line"),
            (true, _) if text.contains('\n') => {
                note!(notes, LayoutInnerSpace, "a block comment of several lines after code")
            }
            (true, false) => note!(notes, SourceBlockComment, "a block comment after the code of its line"),
            (true, true) => note!(notes, SourceBlockComment, "a block comment between tokens"),
        }
    }
}
