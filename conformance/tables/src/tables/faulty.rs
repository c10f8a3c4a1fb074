//! A rejected program and its legal twin, written as one text.
//!
//! `«wrong|right»` marks where they differ. The program is rejected at the last line that has such a mark.

use boom_spec::Rule;

use crate::test_file::{Code, TestFile};

/// The text with the first side of each mark.
pub fn wrong(text: &str) -> String {
    resolved(text, |wrong, _| wrong)
}

fn resolved(text: &str, choose: impl for<'a> Fn(&'a str, &'a str) -> &'a str) -> String {
    let mut parts = text.split('«');
    let mut result = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (mark, after) = part.split_once('»').expect("a mark is closed on its line");
        let (wrong, right) = mark.split_once('|').expect("a mark has two sides");
        result.extend([choose(wrong, right), after]);
    }
    result
}

/// A test that `rule` rejects, filed under that rule's chapter. It cites `details` too.
pub fn test(name: &str, sentence: &str, text: &str, rule: Rule, details: &[Rule]) -> TestFile {
    let last_mark = text.rfind('»').expect("the text has a fault");
    let (through_fault, after) =
        text.split_at(text[last_mark..].find('\n').map_or(text.len(), |at| last_mark + at + 1));
    let mut code = Code::default();
    code.reject(wrong(through_fault), rule);
    code.add(after);
    code.cite_details(details.iter().copied());
    let twin = resolved(text, |_, right| right);
    TestFile::new(rule.chapter(), name, sentence, code).with_twin(format!("{}\n", twin.trim()))
}
