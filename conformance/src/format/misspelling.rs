//! Telling a misspelt directive from prose. One that went unnoticed would weaken its test in silence.

use super::directive::Keyword;

/// No attempt at a keyword is longer, and the bound keeps a line full of `#` cheap.
const LONGEST_HEAD: usize = 32;

/// The directive that a comment was meant to be, given the text after its `#`.
pub(super) fn intended(comment: &str) -> Option<Keyword> {
    let comment = comment.trim_start();
    let ends = comment.char_indices().chain([(comment.len(), ' ')]).take(LONGEST_HEAD);
    // From a later `#` on, the text is that comment's to answer for.
    let mut heads = ends.take_while(|&(_, next)| next != '#').filter_map(|(at, next)| match next {
        ':' => Some((&comment[..at], Colon::Present, &comment[at + 1..])),
        ' ' | '\t' | ';' | '=' => Some((&comment[..at], Colon::Missing, comment.get(at + 1..).unwrap_or(""))),
        _ => None,
    });
    heads.find_map(|(head, colon, rest)| resembled(head, colon, rest.trim()))
}

#[derive(Clone, Copy)]
enum Colon {
    Present,
    Missing,
}

fn resembled(head: &str, colon: Colon, rest: &str) -> Option<Keyword> {
    let head = head.trim_end().to_lowercase();
    let is_one_word = !head.contains([' ', '\t']);
    let head = head.replace([' ', '\t', '_'], "-");
    Keyword::ALL.into_iter().find(|&keyword| {
        let name = keyword.name();
        let within = |edits| head.len().abs_diff(name.len()) <= edits && strsim::osa_distance(&head, name) <= edits;
        let rest_fits = || keyword.parse(&format!(" {rest}")).is_ok();
        match (keyword, colon) {
            (Keyword::Expect, Colon::Present) => within(1) || is_one_word && head.starts_with(name),
            // `# expect 3` is a slip, and `# expect the loop to end` is a sentence.
            (Keyword::Expect, Colon::Missing) => head == name && !is_sentence(rest),
            (Keyword::ExpectError | Keyword::ExpectRuntimeError, Colon::Present) => {
                within(3) || head.ends_with("error") && rest_fits()
            }
            (Keyword::ExpectError | Keyword::ExpectRuntimeError, Colon::Missing) => {
                within(3) && (is_one_word || rest_fits())
            }
            // `role` and `addition` are near too, so there the rest must fit.
            (Keyword::Rule | Keyword::Edition, Colon::Present) => {
                head.trim_end_matches('s') == name || within(2) && rest_fits()
            }
            (Keyword::Rule | Keyword::Edition, Colon::Missing) => within(1) && rest_fits(),
        }
    })
}

fn is_sentence(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.contains(' ')
}
