//! Control characters and characters beyond ASCII, in each kind of token and in comments.

use boom_spec::{Chapter, Rule};

use super::{faulty, pairs};
use crate::test_file::{Code, TestFile};

/// Characters that some library takes for a line end, a space, a mark of encoding or an error; and one of four bytes.
const UNICODE: [char; 8] = ['\u{85}', '\u{a0}', '\u{ff}', '\u{2028}', '\u{feff}', '\u{fffd}', '\u{ffff}', '\u{10ffff}'];

/// In order, without the line ends.
fn controls() -> impl Iterator<Item = char> {
    ('\0'..='\x7f').filter(|c| c.is_ascii_control() && !"\n\r".contains(*c))
}

pub fn accepted() -> Vec<TestFile> {
    vec![in_chars(), in_strings(), in_comments()]
}

fn file(name: &str, sentence: &str, rules: &[Rule], mut code: Code) -> TestFile {
    code.cite(rules.iter().copied());
    TestFile::new(Chapter::Source, &format!("odd_bytes/{name}"), sentence, code)
}

fn in_chars() -> TestFile {
    let literals: Vec<String> = controls().skip(1).map(|control| format!("'{control}'")).collect();
    let mut code = Code::default();
    for pair in literals.windows(2) {
        code.print(&format!("{} < {}", pair[0], pair[1]), "true");
    }
    let sentence = "Each control character but byte 0 and the line ends makes a char literal of its own.";
    file("in_chars", sentence, &[Rule::SourceCharLiteral, Rule::SourcePrintableChar], code)
}

fn in_strings() -> TestFile {
    let mut code = Code::default();
    for odd in controls().chain(UNICODE) {
        code.print(&format!("len(\"a{odd}z\")"), &(odd.len_utf8() + 2).to_string());
    }
    file("in_strings", "A string literal keeps each of these characters.", &[Rule::SourceNonAscii], code)
}

fn in_comments() -> TestFile {
    let mut code = Code::default();
    code.add("int total = 0");
    for odd in controls().chain(UNICODE) {
        code.add(format!("total += 1 /# #{odd}/ #/ + 1  # {odd}total = 0"));
    }
    code.print("total", &(2 * (controls().count() + UNICODE.len())).to_string());
    file("in_comments", "None of these characters ends a comment, or is passed over.", &[Rule::SourceNonAscii], code)
}

/// The character stands at the end of a token, where the program is legal both to a compiler that skips it and to one
/// that takes it for a part of the token.
pub fn rejected() -> Vec<TestFile> {
    let tokens = [
        ("identifier", "int total¤ = 1"),
        ("class_name", "class Jar¤:\n\trequired:\n\t\tint beans"),
        ("keyword", "if¤ true:\n\tprintln(1)"),
        ("int", "println(12¤)"),
        ("long", "println(12L¤)"),
        ("float", "println(1.5¤)"),
        ("operator", "println(1 +¤ 2)"),
        ("indentation", "if true:\n\t¤println(1)"),
        ("char", "println('a¤')"),
    ];
    let characters = [("zero_byte", '\0'), ("control_z", '\x1a'), ("arabic_digit", '\u{663}')];
    let file = |((token, text), (slug, odd)): ((&str, &str), (&str, char))| {
        let rule = match (token, odd) {
            (_, '\0') => Rule::SourceEncoding,
            ("char", _) => Rule::SourceCharLiteral,
            _ => Rule::SourceCharacters,
        };
        let sentence = format!("U+{:04X} cannot stand in this {}.", u32::from(odd), token.replace('_', " "));
        let text = text.replace('¤', &format!("«{odd}|»"));
        faulty::test(&format!("odd_bytes/{slug}_in_{token}"), &sentence, &text, rule, &[])
    };
    let sentence = "Byte 0 is no char literal.";
    let alone = "println('«\0|a»')";
    let alone = faulty::test(
        "odd_bytes/zero_byte_as_char",
        sentence,
        alone,
        Rule::SourceEncoding,
        &[Rule::SourcePrintableChar],
    );
    pairs(tokens, characters).map(file).chain([alone]).collect()
}
