//! Lines, their indentation, and where comments stand.

use boom_syntax::{Lexeme, LexemeKind, Source, Span};

use crate::catalogue::Kind;
use crate::notes::Notes;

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
            note!(notes, if indentation.contains(" \t") => InnerTab);
            note!(notes, if indentation.contains(' ') => SpacesInIndentation);
            let first = line.iter().find(|it| is_token(it)).map_or("", |token| source.slice(token.span));
            // §grammar.class gives the empty line before a method.
            let is_inside = tabs > 0 && first != "def" || matches!(first, "elif" | "else");
            note!(notes, if is_after_blank && is_inside => BlankLineInBlock);
            note!(notes, if is_after_blank && tabs > level => BlankLineBelowHeader);
            indent(&mut levels, tabs, notes);
            spacing(source, line, notes);
        } else if line[0].kind == LexemeKind::LineEnd {
            note!(notes, if !indentation.is_empty() => WhiteSpaceLine);
        } else {
            note!(notes, if !indentation.is_empty() => IndentedComment);
            note!(notes, if tabs > level => OverindentedComment);
        }
        is_after_blank = !has_code;
    }
    let (_, last_line) = source.text().rsplit_once('\n').unwrap_or(("", source.text()));
    if !last_line.is_empty() {
        note!(notes, UnendedLastLine);
        note!(notes, if last_line.trim().is_empty() => WhiteSpaceLine);
    }
    note!(notes, if levels.len() > 1 => BlockAtEndOfFile);
}

fn is_operator_character(character: char) -> bool {
    "+-%&$@!#^*/~?><=:".contains(character)
}

fn is_token(lexeme: &Lexeme) -> bool {
    !matches!(lexeme.kind, LexemeKind::Comment | LexemeKind::LineEnd)
}

fn indent(levels: &mut Vec<usize>, tabs: usize, notes: &mut Notes) {
    let (open, level) = (levels.len(), levels[levels.len() - 1]);
    note!(notes, if tabs > level + 1 => IndentOfSeveralTabs);
    note!(notes, if open > 100 => Over100NestedBlocks);
    levels.retain(|&level| level < tabs);
    levels.push(tabs);
    note!(notes, if levels.len() + 1 < open => DedentOfSeveralBlocks);
}

fn spacing(source: &Source, line: &[Lexeme], notes: &mut Notes) {
    note!(notes, if line.len() > 1000 => LineOver1000Tokens);
    for (before, after) in line.iter().zip(&line[1..]) {
        let gap = source.slice(Span::new(before.span.end, after.span.start));
        note!(notes, if gap.contains('\t') => InnerTab);
        note!(notes, if !gap.is_empty() && after.kind == LexemeKind::LineEnd => TrailingBlanks);
        if !gap.is_empty() {
            note!(notes, if source.slice(before.span) == "_" => SpaceInOperatorName);
            continue;
        }
        let is_operator = |it: &Lexeme| matches!(it.kind, LexemeKind::Operator | LexemeKind::ObjectOperator);
        let is_number = matches!(before.kind, LexemeKind::Int | LexemeKind::Long | LexemeKind::Float);
        note!(notes, if is_number && after.kind == LexemeKind::Keyword => KeywordAfterNumber);
        note!(notes, if is_operator(before) && is_operator(after) => AdjacentOperators);
        if after.kind == LexemeKind::Comment && (is_operator(before) || source.slice(before.span) == ":") {
            note!(notes, CommentBesideOperator);
        }
    }
}

fn comments(source: &Source, line: &[Lexeme], notes: &mut Notes) {
    for (at, comment) in line.iter().enumerate().filter(|(_, lexeme)| lexeme.kind == LexemeKind::Comment) {
        let text = source.slice(comment.span);
        let (follows_code, precedes_code) = (line[..at].iter().any(is_token), line[at..].iter().any(is_token));
        if text.contains(|it: char| !it.is_ascii() && it != char::REPLACEMENT_CHARACTER) {
            note!(notes, NonAsciiComment);
        }
        if let Some(inside) = text.strip_prefix('#') {
            let touches = inside.starts_with(is_operator_character)
                && source.text()[..comment.span.range().start].ends_with(|it: char| !it.is_whitespace());
            note!(notes, if touches => CommentBesideOperator);
            notes.add(if follows_code { Kind::LineCommentAfterCode } else { Kind::LineCommentAlone });
            continue;
        }
        note!(notes, BlockComment);
        note!(notes, if text[2..].starts_with(is_operator_character) => CommentBesideOperator);
        note!(notes, if text.contains('\n') => MultilineBlockComment);
        match (follows_code, precedes_code) {
            (false, false) => note!(notes, BlockCommentAlone),
            (false, true) => note!(notes, BlockCommentBeforeCode),
            (true, _) if text.contains('\n') => note!(notes, MultilineCommentAfterCode),
            (true, false) => note!(notes, BlockCommentAfterCode),
            (true, true) => note!(notes, BlockCommentBetweenTokens),
        }
    }
}
