//! Removes comments, blank lines and blanks at the ends of lines.

use std::ops::Range;

use boom_syntax::{LexemeKind, Source};

use super::Change;
use crate::outline::Outline;

/// All at once, and then one by one, in case one of them is what an implementation gets wrong.
pub fn remove(outline: &Outline) -> Vec<Change> {
    let singly: Vec<_> = trivia(outline).into_iter().map(|range| (range, String::new())).collect();
    [singly.clone()].into_iter().chain(singly.into_iter().map(|edit| vec![edit])).collect()
}

fn trivia(outline: &Outline) -> Vec<Range<usize>> {
    let source = Source::new("", outline.text);
    let mut found = Vec::new();
    // Only blanks and a line comment have come since this offset.
    let (mut since, mut is_blank_line) = (0, true);
    for lexeme in boom_syntax::lexemes(&source, outline.edition) {
        let Range { start, end } = lexeme.span.range();
        match lexeme.kind {
            LexemeKind::Comment if source.slice(lexeme.span).starts_with('#') => continue,
            // The blanks before a block comment may be indentation.
            LexemeKind::Comment => found.push(start..end),
            LexemeKind::LineEnd if is_blank_line => found.push(since..end),
            LexemeKind::LineEnd => found.push(since..start),
            _ => {}
        }
        (since, is_blank_line) = (end, lexeme.kind == LexemeKind::LineEnd);
    }
    found.push(since..outline.text.len());
    found.retain(|range| !range.is_empty());
    found
}

#[cfg(test)]
mod tests {
    use boom_syntax::Edition;

    use super::*;
    use crate::outline::apply;

    #[test]
    fn all_goes_but_indentation_and_marks_inside_tokens() {
        let text = "# above\nif true: \n\t\n\t/# before #/\"#\" +# '#'  # beside\n# last";
        let changes = Outline::with(text, Edition::Manual, remove).unwrap();
        assert_eq!(apply(text, changes[0].clone()), "if true:\n\t\"#\" +# '#'\n");
    }
}
