//! Each vocabulary against a brute force, which writes everything and leaves it to the checker to say what is valid.

use std::collections::{BTreeSet, HashMap};

use boom_syntax::{Edition, Source};

use super::{Catalogue, Enumeration, NAMES, ONE, SUBJECTS, Subject, instance, references, scopes, text};
use crate::{Ending, Observation};

fn is_valid(subject: &Subject, pattern: &str, edition: Edition) -> bool {
    let program = [ONE, subject.prelude, &instance(pattern, 0)].concat();
    boom_checker::diagnose(&Source::new("", program), edition).iter().all(|it| !it.is_error())
}

/// The same for a program and its renaming.
fn canonical(lines: &str) -> String {
    lines.to_owned().min(lines.replace("a@", "\0").replace("b@", "a@").replace('\0', "b@"))
}

/// The brute force leaves out the lines that all programs start and end with, which `frame` counts.
#[track_caller]
fn assert_has_each_once(catalogue: &Catalogue, frame: (usize, usize), expected: &[String]) {
    let mut missing: BTreeSet<_> = expected.iter().map(|lines| canonical(lines)).collect();
    assert!(missing.len() > 100 && missing.len() < expected.len());
    for pattern in (0..catalogue.len()).map(|number| catalogue.pattern(number)) {
        let lines: Vec<_> = pattern.split_inclusive('\n').collect();
        let lines = lines[frame.0..lines.len() - frame.1].concat();
        assert!(missing.remove(&canonical(&lines)), "a repeat or a stranger:\n{pattern}");
    }
    assert_eq!(missing.first(), None);
}

/// Each way to put one of `fillers` for each `hole` of each form.
fn filled(forms: &[impl AsRef<str>], hole: char, fillers: &[impl AsRef<str>]) -> Vec<String> {
    let fill = |form: &str| match form.contains(hole) {
        true => filled(&Vec::from_iter(fillers.iter().map(|it| form.replacen(hole, it.as_ref(), 1))), hole, fillers),
        false => vec![form.to_owned()],
    };
    forms.iter().flat_map(|form| fill(form.as_ref())).collect()
}

/// Ends the blocks that are deeper than `depth`, each by printing what the checker lets it. `None` if one has nothing.
fn closed(mut text: String, open: usize, depth: usize) -> Option<String> {
    for tabs in (depth + 1..=open).rev().map(|depth| "\t".repeat(depth)) {
        text += &Some(prints(&text, &tabs)).filter(|lines| !lines.is_empty())?;
    }
    Some(text)
}

fn prints(text: &str, tabs: &str) -> String {
    let mut names = NAMES;
    names.sort_by_key(|name| text.find(name));
    let lines = names.iter().map(|name| format!("{tabs}println({name})\n"));
    lines.filter(|line| is_valid(&scopes::SUBJECT, &format!("{text}{line}"), Edition::Manual)).collect()
}

/// The text with one more line at this depth, and how many blocks are then open, if that is valid.
fn extended(text: &str, depth: usize, line: &str) -> Option<(String, usize)> {
    let last_item = text.lines().rfind(|line| !line.starts_with('\t'));
    let is_recursive = line.starts_with('f') && depth > 0 && last_item.is_some_and(|item| item.starts_with("def"));
    let is_second_function = line.starts_with("def") && text.contains("def");
    let indented: String = line.lines().map(|line| format!("{}{line}\n", "\t".repeat(depth))).collect();
    let text = text.to_owned() + &indented.replace('#', &depth.to_string());
    let open = depth + usize::from(line.ends_with(':'));
    let whole = format!("{text}{}0\n", "\t".repeat(open));
    (!is_recursive && !is_second_function && is_valid(&scopes::SUBJECT, &whole, Edition::Manual))
        .then_some((text, open))
}

#[test]
fn scopes_has_each_program_once() {
    const SIZE: u8 = 4;
    let statements = ["int ~ = ^ + $", "a@ = a@ + $", "b@ = b@ + $", "println(~)", "f@()", "f@(^)"];
    let repeat = "int pass#_@ = 0\nloop pass#_@ += 1 while pass#_@ <= one:";
    let forms = [&statements[..], &["if one > 0:", repeat, "def f@():", "def f@(int ~):"]].concat();
    let lines = filled(&filled(&forms, '~', &NAMES), '^', &["a@", "b@", "one"]);
    let (mut prefixes, mut programs) = (vec![(String::new(), 0)], Vec::new());
    for _ in 0..SIZE {
        for (prefix, open) in std::mem::take(&mut prefixes) {
            for (text, depth) in (0..=open).filter_map(|depth| Some((closed(prefix.clone(), open, depth)?, depth))) {
                prefixes.extend(lines.iter().filter_map(|line| extended(&text, depth, line)));
            }
        }
        let ended = prefixes.iter().filter_map(|(text, open)| closed(text.clone(), *open, 0));
        let has_idle_function = |text: &String| text.matches("f@(").count() == 1;
        programs.extend(ended.filter(|text| !has_idle_function(text)).map(|text| text.clone() + &prints(&text, "")));
    }
    assert_has_each_once(&(scopes::SUBJECT.common)(SIZE), (0, 0), &programs);
}

#[test]
fn references_has_each_program_once() {
    let mut programs = Vec::new();
    for (own, places, end) in [
        (
            ["^ = cell($)\n", "^.value += $\n"],
            &["a@", "b@", "a@.next", "b@.next", "row@[0]"][..],
            "Cell[] row@ = [cell(3)]\n",
        ),
        (["^ = array($)\n", "^[0] += $\n"], &["a@", "b@", "box@.item"], "Box box@ = Box(array(3))\n"),
    ] {
        let forms = [&own[..], &["^ = ^\n", "~ = rebind(^)\n", "change_both(~, ^)\n"]].concat();
        let statements = filled(&filled(&forms, '~', &NAMES), '^', places);
        programs.extend(filled(&[format!("{end}#"), format!("{end}##")], '#', &statements));
    }
    assert_has_each_once(&(references::SUBJECT.common)(2), (2, 1), &programs);
}

type Type = &'static str;

/// An expression of the text vocabulary.
#[derive(Clone)]
struct Term {
    text: String,
    ty: Type,
    needs_final: bool,
}

/// A value of each type, for asking the checker.
const SAMPLES: [(Type, &str); 5] =
    [("string", "a@"), ("char", "high"), ("boolean", "true"), ("int", "one"), ("float", "0.5")];

/// A form, and the types of its operands.
type Operation = (String, Vec<Type>);

/// For each operation, the type that the checker gives it, and whether only in `final`.
#[derive(Default)]
struct Types(HashMap<Operation, Option<(Type, bool)>>);

impl Types {
    /// `None` if it is invalid, or has nothing to do with text.
    fn apply(&mut self, form: &str, operands: &[&Term]) -> Option<Term> {
        let put = |form: String, operand: &str| form.replacen('^', operand, 1);
        let types: Vec<_> = operands.iter().map(|operand| operand.ty).collect();
        let ask = |(form, types): &Operation| {
            let probe = types.iter().map(|ty| HashMap::from(SAMPLES)[ty]).fold(form.clone(), put);
            let has = |ty, edition| {
                let program = format!("string a@ = \"\"\nstring b@ = a@\ndef f({ty} it):\n\tit\nf({probe})\n");
                is_valid(&text::SUBJECT, &program, edition)
            };
            let (ty, _) = SAMPLES.into_iter().find(|&(ty, _)| has(ty, Edition::Final))?;
            types.iter().chain([&ty]).any(|ty| ["string", "char"].contains(ty)).then(|| (ty, !has(ty, Edition::Manual)))
        };
        let (ty, needs_final) = (*self.0.entry((form.to_owned(), types)).or_insert_with_key(ask))?;
        let text = operands.iter().map(|operand| &operand.text[..]).fold(form.to_owned(), put);
        Some(Term { text, ty, needs_final: needs_final || operands.iter().any(|operand| operand.needs_final) })
    }
}

#[test]
fn text_has_each_program_once() {
    let leaves = [("string", "a@"), ("string", "b@"), ("string", "\"\""), ("string", "\"12\"")];
    let leaves = [&leaves[..], &[("char", "'1'"), ("char", "high"), ("int", "one"), ("float", "0.5")]].concat();
    let leaves: Vec<_> =
        leaves.iter().map(|&(ty, text)| Term { text: text.to_owned(), ty, needs_final: false }).collect();
    let unary = filled(&["#_to_string(^)", "len(^)", "(^ + '.')[0]"], '#', &["char", "bool", "int", "float"]);
    let operators = ["+", "-", "*", "/", "%", "==", "!=", "<", "<=", ">", ">=", "and", "or"];
    let binary = filled(&["(^ # ^)", "concat_strings(^, ^)", "compare_strings(^, ^)"], '#', &operators);

    let (mut types, mut operations) = (Types::default(), Vec::new());
    for left in &leaves {
        // Only a string is given an end and indexed.
        let forms = unary.iter().filter(|form| left.ty == "string" || !form.ends_with(']'));
        operations.extend(forms.filter_map(|form| types.apply(form, &[left])));
        for right in &leaves {
            operations.extend(binary.iter().filter_map(|form| types.apply(form, &[left, right])));
        }
    }
    let assignments = filled(&["~ = ^", "~ += ^"], '~', &NAMES);
    let mut statements = |term: &Term| {
        let mut all = Vec::from_iter(assignments.iter().filter_map(|form| types.apply(form, &[term])));
        all.push(Term { text: format!("println({})", term.text), ..term.clone() });
        all.into_iter().map(|statement| (statement.text + "\n", statement.needs_final))
    };
    let short: Vec<_> = leaves.iter().flat_map(&mut statements).collect();
    let mut programs: Vec<_> = operations.iter().flat_map(&mut statements).chain(short.clone()).collect();
    for (first, needs_final) in short.iter().filter(|(first, _)| !first.starts_with("println")) {
        programs.extend(short.iter().map(|second| (first.clone() + &second.0, *needs_final || second.1)));
    }
    for (catalogue, needs_final) in [(text::SUBJECT.common, false), (text::SUBJECT.final_only.unwrap(), true)] {
        let expected = programs.iter().filter(|program| program.1 == needs_final).map(|program| program.0.clone());
        assert_has_each_once(&catalogue(2), (2, 2), &expected.collect::<Vec<_>>());
    }
}

#[test]
fn the_files_hold_each_program_once_and_end_normally() {
    let enumeration: Enumeration = "scopes=3,references=1,text=2".parse().unwrap();
    let batches = Vec::from_iter((0..).map_while(|seed| enumeration.batch(seed)));
    assert_eq!(batches.len() as u64, enumeration.files(&Edition::ALL));
    let numbers: Vec<_> = batches.iter().flat_map(|batch| batch.numbers.clone()).collect();
    assert_eq!(numbers, Vec::from_iter(enumeration.series.iter().flat_map(|series| 0..series.catalogue.len())));
    for (seed, batch) in (0..).zip(batches) {
        let ending = |edition| Observation::of_reference(&Source::new("", batch.text()), edition).ending;
        assert_eq!(ending(Edition::Final), Ending::Finished);
        assert_eq!(ending(Edition::Manual) == Ending::Finished, seed < enumeration.files(&[Edition::Manual]));
    }
}

/// The documents give these.
#[test]
fn the_numbers_of_programs_at_the_usual_sizes() {
    let count =
        |it: &Subject| [Some(it.common), it.final_only].map(|all| all.map_or(0, |all| all(it.usual_size).len()));
    assert_eq!(SUBJECTS.each_ref().map(count), [[34_141, 0], [94_986, 0], [20_085, 36_918]]);
}
