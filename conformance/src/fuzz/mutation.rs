//! Near-valid programs: one small slip in a valid one. Whether each is legal is left for the front ends to say.

use std::ops::Range;

use boom_syntax::{Edition, LexemeKind, Source};

use super::Feature;
use super::random::Random;
use crate::outline::{Edit, apply, lines_with_starts};

const WORDS: &[&str] = &[
    "1",
    "true",
    "self",
    "println(1)",
    "int",
    "void",
    "not",
    "and",
    "or",
    "return",
    "+",
    "-",
    "%",
    "<",
    "==",
    "=",
    "+=",
    ",",
    ":",
    "(",
    ")",
];
const WORDS_OF_FEATURES: &[(Feature, &[&str])] = &[
    (Feature::Longs, &["1L", "long"]),
    (Feature::Floats, &["1.5", "float"]),
    (Feature::Chars, &["'a'"]),
    (Feature::Strings, &["\"a\"", "string"]),
    (Feature::Null, &["NULL"]),
    (Feature::Classes, &["."]),
    (Feature::Arrays, &["[]", "[1]", "default", "[", "]"]),
];
/// These should change nothing, or little.
const FILLERS: &[&str] = &[" ", "\t", "/# a #/", " /# a\nb #/ ", " # a\n", "\n", "\n\t\n"];

pub(super) fn mutate(code: &str, edition: Edition, without: &[Feature], random: &mut Random) -> String {
    let allowed = WORDS_OF_FEATURES.iter().filter(|(feature, _)| !without.contains(feature));
    let words: Vec<&str> = allowed.flat_map(|(_, words)| *words).chain(WORDS).copied().collect();
    let source = Source::new("", code);
    let tokens: Vec<_> = boom_syntax::lexemes(&source, edition).filter(|it| it.kind != LexemeKind::LineEnd).collect();
    let lines: Vec<_> = lines_with_starts(code).map(|(start, line)| start..start + line.len()).collect();
    let Some(token) = random.any_of(&tokens) else { return code.to_owned() };
    let alike: Vec<_> =
        tokens.iter().filter(|other| other.kind == token.kind).map(|other| other.span.range()).collect();
    let (token, line) = (token.span.range(), random.one_of(&lines));
    let next = tokens.iter().map(|it| it.span.range()).find(|next| next.start >= token.end).unwrap_or(token.clone());

    let put = |place: Range<usize>, text: &str| vec![(place, text.to_owned())];
    let before = |place: &Range<usize>| place.start..place.start;
    let edits: Vec<Edit> = match random.below(14) {
        0 => put(token, ""),
        1 => [put(token.clone(), &code[next.clone()]), put(next, &code[token])].concat(),
        2..5 => put(token, &code[random.one_of(&alike)]),
        5..8 => put(token, random.one_of(&words)),
        8 => put(before(&token), &format!("{} ", random.one_of(&words))),
        9 => put(token.end..token.end, random.one_of(FILLERS)),
        10 => put(line, ""),
        11 => put(before(&random.one_of(&lines)), &code[line]),
        12 => put(before(&line), random.one_of(&["\t", " "])),
        _ => put(line.clone(), code[line].replacen('\t', "", 1).as_str()),
    };
    apply(code, edits)
}
