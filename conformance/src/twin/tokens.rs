//! Repairs that delete, replace or insert a few tokens.

use std::ops::Range;

use boom_syntax::{Diagnostic, LexemeKind, Span};

use super::Repair;
use super::vocabulary::{Cost, Phrase, Vocabulary};
use crate::outline::{indent, indentation, lines};

pub(super) const TYPES: [&str; 6] = ["int", "string", "boolean", "float", "long", "char"];
pub(super) const VALUES: [&str; 6] = ["1", "\"a\"", "true", "1.0", "1L", "'a'"];
const OTHER_VALUES: [&str; 4] = ["0", "NULL", "[1]", "[\"a\"]"];
const OPERATORS: [&str; 8] = ["+", "==", "<", "=", "and", "not", ",", "+-"];
const KEYWORDS: [&str; 6] = ["if true", "elif", "void", "static", "required", "optional"];
const FRESH_NAMES: [&str; 3] = ["other", "Other", "println"];
const INSERTIONS: [&str; 19] = [
    ")",
    "]",
    ":",
    ",",
    "(",
    "[",
    "()",
    "[]",
    "[0]",
    "[1]",
    "self.",
    "_",
    "-",
    "not",
    "while",
    "== 1",
    ", 1",
    "other",
    "int other",
];

/// Tokens further than this from the error's ends are left alone.
const REACH: usize = 10;
const LONGEST_RUN: usize = 9;
/// Added for an edit beside the error's own tokens, and twice for one on another line.
const DISTANCE: usize = 2;
/// Added for a statement that keeps what an edit takes out.
const KEEPING: usize = 3;

pub(super) fn repairs(program: &Vocabulary, fault: &Diagnostic) -> Vec<Repair> {
    let mut repairs = Repairs::new(program, fault.span);
    repairs.around(fault.span, 0);
    if let Some((related, _)) = fault.related {
        repairs.around(related, DISTANCE);
    }
    repairs.found
}

struct Repairs<'a> {
    program: &'a Vocabulary<'a>,
    fault: Span,
    values: Vec<Phrase>,
    words: Vec<Phrase>,
    insertions: Vec<Phrase>,
    found: Vec<Repair>,
}

impl<'a> Repairs<'a> {
    fn new(program: &'a Vocabulary<'a>, fault: Span) -> Self {
        let (names, classes) = (program.words(LexemeKind::Name), program.words(LexemeKind::ClassName));
        let phrases =
            |texts: &[&[&str]]| texts.concat().into_iter().map(|text| program.phrase(text)).collect::<Vec<_>>();
        let mut values = phrases(&[&VALUES, &names, &OTHER_VALUES]);
        values.extend(
            classes.iter().flat_map(|class| [format!("{class}()"), format!("{class}(1)")]).map(|it| program.phrase(it)),
        );
        let words = phrases(&[
            &TYPES,
            &classes,
            &OPERATORS,
            &program.words(LexemeKind::ObjectOperator),
            &KEYWORDS,
            &FRESH_NAMES,
        ]);
        let mut insertions = phrases(&[&INSERTIONS, &TYPES, &VALUES]);
        insertions.extend(VALUES.iter().chain(&OTHER_VALUES).map(|value| program.phrase(format!("= {value}"))));
        insertions.extend(TYPES.map(|ty| program.phrase(format!("returns {ty}"))));
        insertions.extend(names.iter().map(|name| program.phrase(format!(".{name}"))));
        Self { program, fault, values, words, insertions, found: Vec::new() }
    }

    fn around(&mut self, span: Span, distance: usize) {
        let (program, text) = (self.program, self.program.source.text());
        let (line, marked) = (program.within(&lines(text, span)), program.within(&span.range()));
        let is_near = |at: &usize| at.abs_diff(marked.start).min(at.abs_diff(marked.end)) <= REACH;
        // Among equals the last wins, since a left operand decides what an operator means.
        for start in line.clone().filter(is_near).rev() {
            let distance = distance + if marked.contains(&start) { 0 } else { DISTANCE };
            for end in start + 1..=line.end.min(start + LONGEST_RUN) {
                self.replace(start..end, distance);
            }
            let token = program.tokens[start].span.range();
            self.insert(token.end, distance);
            if start == line.start {
                self.insert(token.start, distance);
            }
            self.respell(start, distance);
            if program.text(start + 1) == "," && start + 2 < line.end {
                let swapped = [(start, start + 2), (start + 2, start)];
                let edits = swapped.map(|(to, from)| (program.tokens[to].span.range(), program.text(from).to_owned()));
                self.found.push(Repair { edits: edits.into(), cost: Cost::default().plus(distance + DISTANCE) });
            }
        }
    }

    fn replace(&mut self, run: Range<usize>, distance: usize) {
        let (program, text) = (self.program, self.program.source.text());
        let span = program.tokens[run.start].span.to(program.tokens[run.end - 1].span);
        let cost = program.cost_of_replacing(run.clone());
        let mut add = |phrase: &Phrase, extra| {
            let edit = (span.range(), spaced(text, span.range(), &phrase.text));
            self.found.push(Repair { edits: vec![edit], cost: cost(phrase).plus(distance + extra) });
        };
        // Taking a thing out leaves less of the test than putting another in its place.
        add(&program.phrase(""), DISTANCE + run.len());
        if run.len() == 1 {
            add(&program.phrase(format!("\n{}", indentation(text, span))), 2 * DISTANCE);
            self.words.iter().for_each(|word| add(word, 1));
        }
        if !self.may_be_expression(&run) {
            return;
        }
        let (line, margin) = (lines(text, span), indentation(text, span));
        let above = |code: &str| (line.start..line.start, indent(code, margin));
        // What would be lost can stand above the line, whole, as its literals or as its operands.
        let is_literal =
            |&at: &usize| program.tokens[at].kind != LexemeKind::Name && self.may_be_expression(&(at..at + 1));
        let literals: Vec<_> = run.clone().filter(is_literal).map(|at| program.text(at)).collect();
        let mut keepsakes = vec![text[span.range()].to_owned(), literals.join("\n")];
        let slice = |part: Range<usize>| {
            program.source.slice(program.tokens[part.start].span.to(program.tokens[part.end - 1].span))
        };
        let operators: Vec<_> = (run.start + 1..run.end - 1).filter(|&at| is_binary(program.text(at))).collect();
        keepsakes.extend(operators.iter().map(|&at| format!("{}\n{}", slice(run.start..at), slice(at + 1..run.end))));
        keepsakes.dedup();
        keepsakes.retain(|code| !code.is_empty() && line.contains(&self.fault.range().start));

        // Where both operands are wrong, the operator still stays.
        let operators = operators.into_iter().map(|at| program.text(at));
        let operations =
            operators.flat_map(|operator| ["1", "true"].map(|value| format!("{value} {operator} {value}")));
        let operations: Vec<_> = operations.map(|operation| program.phrase(operation)).collect();
        for value in self.values.iter().chain(&operations) {
            let edit = (span.range(), spaced(text, span.range(), &value.text));
            for code in keepsakes.iter().filter(|_| cost(value).loses_something()) {
                let cost = cost(&program.phrase(format!("{code} {}", value.text))).plus(distance + KEEPING);
                self.found.push(Repair { edits: vec![above(code), edit.clone()], cost });
            }
            self.found.push(Repair { edits: vec![edit], cost: cost(value).plus(distance) });
        }
        if let Some(operator) = run.map(|at| program.text(at)).find(|it| ["+=", "-=", "*=", "/="].contains(it)) {
            let (declaration, update) = ("int other = 1", format!("other {operator} 1"));
            let cost = cost(&program.phrase(format!("{declaration} {update}"))).plus(distance);
            self.found.push(Repair { edits: vec![above(declaration), (span.range(), update)], cost });
        }
    }

    /// Spares the checker most runs that cannot be one.
    fn may_be_expression(&self, run: &Range<usize>) -> bool {
        let program = self.program;
        let depth = run.clone().try_fold(0_usize, |depth, at| match program.text(at) {
            "(" | "[" => Some(depth + 1),
            ")" | "]" => depth.checked_sub(1),
            "," | ":" if depth == 0 => None,
            _ => Some(depth),
        });
        let is_operand = |at: usize, marks: &[&str]| match program.tokens[at].kind {
            LexemeKind::Keyword => {
                ["true", "false", "NULL", "self", "void"].contains(&program.text(at))
                    || marks.contains(&program.text(at))
            }
            LexemeKind::Operator | LexemeKind::ObjectOperator | LexemeKind::Punctuation => {
                marks.contains(&program.text(at))
            }
            _ => true,
        };
        depth == Some(0)
            && is_operand(run.start, &["(", "[", "-", "not", "default"])
            && is_operand(run.end - 1, &[")", "]"])
    }

    fn insert(&mut self, at: usize, distance: usize) {
        let text = self.program.source.text();
        for phrase in &self.insertions {
            let edit = (at..at, spaced(text, at..at, &phrase.text));
            self.found.push(Repair {
                edits: vec![edit],
                cost: self.program.cost_of_adding(phrase).plus(distance + DISTANCE),
            });
        }
    }

    /// Changes inside one token, and to every token that is spelt like it.
    fn respell(&mut self, index: usize, distance: usize) {
        let (program, old) = (self.program, self.program.text(index));
        let first = old.chars().next().map_or(0, char::len_utf8);
        let letters: String = old.chars().filter(char::is_ascii_alphabetic).collect();
        let spellings = match program.tokens[index].kind {
            LexemeKind::ObjectOperator => vec![format!("{} {}", &old[..1], &old[1..]), old.replace(['=', ':'], "+")],
            LexemeKind::Invalid => {
                let opening = old.split_inclusive([')', '\n']).next().unwrap_or(old).trim_end_matches([')', '\n']);
                let closed = |mark| format!("{opening}{mark}{}", &old[opening.len()..]);
                vec![
                    format!("0{old}"),
                    format!("{old}0"),
                    old.replace('\n', " "),
                    letters,
                    closed("\""),
                    closed("#/"),
                    format!("\"{}\"", old.trim_matches('\'')),
                ]
            }
            LexemeKind::Name | LexemeKind::ClassName | LexemeKind::Keyword => {
                vec![format!("{old}x"), old.to_lowercase(), old[..first].to_uppercase() + &old[first..]]
            }
            _ => Vec::new(),
        };
        let alike = program.tokens.iter().filter(|token| program.source.slice(token.span) == old);
        let places: Vec<_> = alike.map(|token| token.span.range()).collect();
        for spelling in spellings.into_iter().filter(|spelling| spelling != old) {
            let cost = program.cost_of_replacing(index..index + 1)(&program.phrase(&*spelling)).plus(distance);
            self.found.push(Repair { edits: vec![(program.tokens[index].span.range(), spelling.clone())], cost });
            if places.len() > 1 {
                let edits = places.iter().map(|place| (place.clone(), spelling.clone())).collect();
                self.found.push(Repair { edits, cost: cost.plus(1) });
            }
        }
    }
}

fn is_binary(token: &str) -> bool {
    ["+", "-", "*", "/", "%", "<", ">", "<=", ">=", "==", "!=", "and", "or"].contains(&token)
}

/// `new`, with a space wherever it would run into its neighbour.
fn spaced(text: &str, place: Range<usize>, new: &str) -> String {
    let joins = |before: Option<char>, after: Option<char>| {
        let is_separate = |it: char| it.is_whitespace() || "()[].,_".contains(it);
        before.zip(after).is_some_and(|(before, after)| !is_separate(before) && !is_separate(after) && after != ':')
    };
    let space = |is_needed| if is_needed { " " } else { "" };
    let (before, after) = (text[..place.start].chars().next_back(), text[place.end..].chars().next());
    format!(
        "{}{new}{}",
        space(joins(before, new.chars().next())),
        space(joins(new.chars().next_back().or(before), after))
    )
}
