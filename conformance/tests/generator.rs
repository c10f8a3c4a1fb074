//! The promises of the program generator, held against the reference.

use std::collections::HashSet;
use std::sync::LazyLock;

use boom_conformance::{Ending, Observation, fuzz};
use boom_spec::Exception;
use boom_syntax::{Edition, Source};

/// The line that follows a failure that is meant.
const AFTER_A_FAILURE: &str = "println(false)\n";

const SEEDS: usize = 1000;

static PROGRAMS: LazyLock<Vec<(u64, Edition, String)>> = LazyLock::new(|| {
    let seeds = (0..SEEDS).map(|seed| (seed as u64, Edition::ALL[seed % 2]));
    seeds.map(|(seed, edition)| (seed, edition, fuzz::program(seed, edition))).collect()
});

fn programs(count: usize) -> impl Iterator<Item = (u64, Edition, String)> {
    PROGRAMS[..count].iter().cloned()
}

#[test]
fn programs_are_valid_and_about_one_in_four_fails_on_purpose() {
    let mut failures = Vec::new();
    for (seed, edition, program) in programs(400) {
        let run = Observation::of_reference(&Source::new("", &program), edition);
        assert!(!run.output.is_empty(), "seed {seed} prints nothing:\n{}", run.log);
        match run.ending {
            Ending::Finished => {}
            Ending::Failed { exception, .. } if program.ends_with(AFTER_A_FAILURE) => failures.push(exception),
            ending => panic!("seed {seed} ends in {ending}:\n{program}{}", run.log),
        }
    }
    assert!((80..=120).contains(&failures.len()), "{} of 400 fail", failures.len());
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
    let (mut tried, mut cancelled, mut unseen) = (0, 0, Vec::new());
    for (seed, edition, program) in programs(100).filter(|(.., program)| !program.ends_with(AFTER_A_FAILURE)) {
        let expected = output(&program, edition);
        let lines: Vec<_> = program.lines().collect();
        for (at, line) in lines.iter().enumerate() {
            let Some((target, ..)) = store(line) else { continue };
            let name = target.trim_start_matches("int ");
            let is_counter = ["while", "and"].iter().any(|word| program.contains(&format!("{word} {name} ")));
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
                let is_summed = |line: &&str| line.trim_start().starts_with("sum") && line.ends_with(name);
                match followed_by(&format!("{name} += 1")) == expected {
                    true if lines.iter().any(is_summed) => cancelled += 1,
                    true => unseen.push(format!("seed {seed}: {line}")),
                    false => {}
                }
            }
        }
    }
    assert!(tried > 50 && unseen.is_empty(), "of {tried}: {unseen:#?}");
    assert!(cancelled * 20 <= tried, "checksums cancel {cancelled} of {tried}");
}

/// Asserts that, on average, one program in `seeds_for_one` passes `test`.
fn assert_common(what: &str, seeds_for_one: usize, test: impl Fn(&str) -> bool) {
    let count = PROGRAMS.iter().filter(|(.., program)| test(program)).count();
    println!("{what}: {count} of {SEEDS}");
    assert!(count * seeds_for_one >= SEEDS, "only {count} of {SEEDS} programs have {what}");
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

fn depth(line: &str) -> usize {
    line.len() - line.trim_start_matches('\t').len()
}

/// The lines of each block whose header passes `test`, and that header's depth.
fn blocks(program: &str, test: impl Fn(&str) -> bool) -> Vec<(usize, Vec<&str>)> {
    let lines: Vec<_> = program.lines().collect();
    let body = |at: usize| lines[at + 1..].iter().copied().take_while(|line| depth(line) > depth(lines[at])).collect();
    (0..lines.len()).filter(|&at| test(lines[at].trim_start())).map(|at| (depth(lines[at]), body(at))).collect()
}

/// What stands in each pair of square brackets after a generated name.
fn indexes(line: &str) -> impl Iterator<Item = &str> {
    let starts = line.match_indices('[').filter(|&(at, _)| line[..at].ends_with(|it: char| it.is_ascii_digit()));
    let is_whole = |index: &&str| index.matches('[').count() == index.matches(']').count();
    starts.filter_map(move |(at, _)| {
        let rest = &line[at + 1..];
        rest.match_indices(']').map(|(end, _)| &rest[..end]).find(is_whole)
    })
}

#[test]
fn features_occur_inside_loops_conditions_and_indexes() {
    let [mut in_loops, mut conditions, mut in_indexes] = [const { Vec::new() }; 3];
    for (.., program) in PROGRAMS.iter() {
        // The loops that only show an array or a list count with `i`.
        in_loops.extend(blocks(program, |header| header.contains("while v")).into_iter().flat_map(|(_, body)| body));
        conditions.extend(program.lines().filter(|line| line.contains("if ") && line.ends_with(':')));
        in_indexes.extend(program.lines().flat_map(indexes));
    }
    for (place, texts) in [("loop", in_loops), ("condition", conditions), ("index", in_indexes)] {
        // A new array, a new object, a call, an element, a store and two ways to make a string.
        for sign in ["default ", "Ant(", "run", "[v", " += ", " + \"", "_to_string("] {
            assert!(texts.iter().any(|text| text.contains(sign)), "no {place} has {sign:?}");
        }
    }
}

#[test]
fn a_loop_often_allocates_and_branches_among_arrays() {
    assert_common("such a loop", 10, |program| {
        blocks(program, |header| header.starts_with("loop ")).iter().any(|(_, body)| {
            let arrays: HashSet<_> =
                body.iter().filter_map(|line| line.split_once("[v")?.0.rsplit(' ').next()).collect();
            arrays.len() > 1 && ["default ", "else:"].iter().all(|sign| body.iter().any(|line| line.contains(sign)))
        })
    });
}

/// The keywords of each routine's body, each after a `>` for every block that it is in.
fn shapes(program: &str, is_void: bool) -> Vec<String> {
    let is_header = |line: &str| line.starts_with("def ") && line.contains(" returns ") != is_void;
    let shape = |(outer, body): (usize, Vec<&str>)| {
        let keyword = |line: &str| {
            let word = line.trim_start().split([' ', ':']).next()?;
            let blocks = ">".repeat(depth(line) - outer - 1);
            ["if", "elif", "else", "loop", "return"].contains(&word).then(|| format!(" {blocks}{word}"))
        };
        body.into_iter().filter_map(keyword).collect()
    };
    blocks(program, is_header).into_iter().map(shape).collect()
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
            assert_common(shape, SEEDS, has(shape));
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
    let lines: usize = programs(SEEDS).map(|(.., program)| program.lines().skip(1).count()).sum();
    assert!(lines <= 150 * SEEDS, "{SEEDS} programs have {lines} lines");
}

/// A change to the generator changes this sum. A change of machine or of a library must not.
#[test]
fn a_seed_gives_the_same_program_everywhere() {
    let text: String = programs(200).map(|(_, _, program)| program).collect();
    let fnv1a = text.bytes().fold(0x811C_9DC5_u32, |sum, byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    assert_eq!(fnv1a, 1115437472);
}
