//! The promises of the program generator, held against the reference.

use boom_conformance::{Ending, Observation, fuzz};
use boom_spec::Exception;
use boom_syntax::{Edition, Source};

/// The line that follows a failure that is meant.
const AFTER_A_FAILURE: &str = "println(false)\n";

fn programs(count: u64) -> impl Iterator<Item = (u64, Edition, String)> {
    let seeds = (0..count).map(|seed| (seed, Edition::ALL[seed as usize % 2]));
    seeds.map(|(seed, edition)| (seed, edition, fuzz::program(seed, edition)))
}

#[test]
fn programs_are_valid_and_about_one_in_ten_fails_on_purpose() {
    let mut failures = Vec::new();
    for (seed, edition, program) in programs(600) {
        let run = Observation::of_reference(&Source::new("", &program), edition);
        assert!(!run.output.is_empty(), "seed {seed} prints nothing:\n{}", run.log);
        match run.ending {
            Ending::Finished => {}
            Ending::Failed { exception, .. } if program.ends_with(AFTER_A_FAILURE) => failures.push(exception),
            ending => panic!("seed {seed} ends in {ending}:\n{program}{}", run.log),
        }
    }
    assert!((40..=80).contains(&failures.len()), "{} of 600 fail", failures.len());
    use Exception::*;
    for exception in [DivideByZero, ModByZero, NullPointer, IndexOutOfBounds, NegativeArraySize] {
        assert!(failures.contains(&exception), "no program ends in {exception}");
    }
}

fn output(program: &str, edition: Edition) -> Vec<u8> {
    Observation::of_reference(&Source::new("", program), edition).output
}

/// The target, the operator and the value of a line that only assigns or declares.
fn store(line: &str) -> Option<(&str, &str, &str)> {
    let operators = [" = ", " += ", " -= ", " *= ", " /= "];
    let (at, operator) = operators.into_iter().filter_map(|it| Some((line.find(it)?, it))).min()?;
    let (target, value) = (line[..at].trim_start(), &line[at + operator.len()..]);
    let is_whole = target.matches('(').count() == target.matches(')').count() && !line.ends_with(':');
    (is_whole && !line.contains('"') && !target.starts_with("return")).then_some((target, operator.trim(), value))
}

#[test]
fn changing_a_stored_int_changes_the_output() {
    let (mut tried, mut unseen) = (0, Vec::new());
    for (seed, edition, program) in programs(150).filter(|(.., program)| !program.ends_with(AFTER_A_FAILURE)) {
        let expected = output(&program, edition);
        let lines: Vec<_> = program.lines().collect();
        for (at, line) in lines.iter().enumerate() {
            let Some((target, ..)) = store(line) else { continue };
            let name = target.trim_start_matches("int ");
            let is_counter = program.contains(&format!("while {name} "));
            if !name.starts_with('v') || !program.contains(&format!("int {name} = ")) || is_counter {
                continue;
            }
            let followed_by = |code: &str| {
                let tabs = &line[..line.len() - line.trim_start().len()];
                output(&format!("{}\n{tabs}{code}\n{}\n", lines[..=at].join("\n"), lines[at + 1..].join("\n")), edition)
            };
            // The line must run, and the name must mean an `int` there.
            let probed = followed_by(&format!("println(int_to_string({name}))"));
            if probed.len() > expected.len() {
                tried += 1;
                if followed_by(&format!("{name} += 1")) == expected {
                    unseen.push(format!("seed {seed}: {line}"));
                }
            }
        }
    }
    assert!(tried > 100 && unseen.is_empty(), "of {tried}: {unseen:#?}");
}

/// Asserts that, on average, one program in `seeds_for_one` passes `test`.
fn assert_common(what: &str, seeds_for_one: usize, test: impl Fn(&str) -> bool) {
    let count = programs(1200).filter(|(.., program)| test(program)).count();
    println!("{what}: {count} of 1200");
    assert!(count * seeds_for_one >= 1200, "only {count} of 1200 programs have {what}");
}

#[test]
fn the_operands_of_every_kind_of_store_are_often_traced() {
    let kind = |target: &str, program: &str| match target.rsplit_once('.') {
        _ if target.ends_with(']') => "element",
        Some((_, field)) => {
            let mut statics = program.split("static:\n").skip(1).filter_map(|rest| rest.lines().next());
            if statics.any(|line| line.contains(&format!(" {field} = "))) { "static" } else { "field" }
        }
        None if target.contains(' ') => "declaration",
        None => "variable",
    };
    for wanted in ["variable", "field", "static", "element"] {
        for (is_plain, in_target) in [(true, false), (false, false), (true, true), (false, true)] {
            let is_traced = |program: &str| {
                program.lines().filter_map(store).any(|(target, operator, value)| {
                    let operand = if in_target { target } else { value };
                    operand.contains("trace") && (operator == "=") == is_plain && kind(target, program) == wanted
                })
            };
            if wanted != "variable" || !in_target {
                assert_common(&format!("a traced {wanted} (plain: {is_plain}, in target: {in_target})"), 36, is_traced);
            }
        }
    }
}

/// The keywords of each routine's body, each after a `>` for every block that it is in.
fn shapes(program: &str, is_void: bool) -> Vec<String> {
    let depth = |line: &str| line.len() - line.trim_start_matches('\t').len();
    let lines: Vec<_> = program.lines().collect();
    let is_header = |line: &str| line.trim_start().starts_with("def ") && line.contains(" returns ") != is_void;
    let shape = |at: usize| {
        let body = lines[at + 1..].iter().take_while(|line| depth(line) > depth(lines[at]));
        let keyword = |line: &&str| {
            let word = line.trim_start().split([' ', ':']).next()?;
            let blocks = ">".repeat(depth(line) - depth(lines[at]) - 1);
            ["if", "elif", "else", "loop", "return"].contains(&word).then(|| format!(" {blocks}{word}"))
        };
        body.filter_map(keyword).collect()
    };
    (0..lines.len()).filter(|&at| is_header(lines[at])).map(shape).collect()
}

#[test]
fn routines_return_from_blocks_of_every_shape() {
    for is_void in [true, false] {
        let has =
            |shape: &'static str| move |program: &str| shapes(program, is_void).iter().any(|it| it.contains(shape));
        assert_common("an `if` and `else` that return", 48, has(" if >return else >return"));
        for shape in
            [" elif >return", " loop >return", " loop >if >>return", " >loop >>return", " else >if", " >else >>return"]
        {
            assert_common(shape, 600, has(shape));
        }
    }
}

#[test]
fn strings_span_lines_only_in_final() {
    let spans_lines = |program: &str| {
        program.replace(r"\\", "").replace(r#"\""#, "").lines().any(|line| line.matches('"').count() % 2 == 1)
    };
    assert_common("a string that spans lines", 24, |program| program.contains("\"a\n") || program.contains("x:\n\n"));
    for (seed, edition, program) in programs(400) {
        assert!(!program.lines().skip(1).any(|line| line.contains(['#', '\0'])), "seed {seed}");
        assert!(edition == Edition::Final || !spans_lines(&program.replace(r#""\n\""#, "")), "seed {seed}");
    }
}

#[test]
fn programs_stay_short() {
    let lines: usize = programs(1000).map(|(.., program)| program.lines().skip(1).count()).sum();
    println!("{lines} lines in 1000 programs");
    assert!(lines <= 70_000, "1000 programs have {lines} lines");
}

/// A change to the generator changes this sum. A change of machine or of a library must not.
#[test]
fn a_seed_gives_the_same_program_everywhere() {
    let text: String = programs(200).map(|(_, _, program)| program).collect();
    let fnv1a = text.bytes().fold(0x811C_9DC5_u32, |sum, byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    assert_eq!(fnv1a, 1648737181);
}
