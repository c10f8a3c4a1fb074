//! `boom-conformance fuzz` and `reduce`, tried on implementations with known faults.
//!
//! Loops are half of a program, so the tests that reduce many programs leave them out.

use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use boom_conformance::fuzz::{Feature, Fuzzer, program};
use boom_conformance::{Ending, Implementation, Limits};
use boom_syntax::Edition;
use rustix::process::{Pid, Signal, kill_process};

use crate::workshop::{EXECUTABLE, Run, Workshop, misreading};

fn findings(workshop: &Workshop) -> Vec<String> {
    let entries = fs::read_dir(workshop.path("findings")).unwrap().map(|entry| entry.unwrap().path());
    let tests = entries.filter(|path| path.extension().is_some_and(|ending| ending == "boom"));
    tests.map(|path| fs::read_to_string(path).unwrap()).collect()
}

fn code_of(test: &str) -> Vec<&str> {
    test.lines().filter(|line| !line.starts_with('#')).collect()
}

#[test]
fn the_front_end_passes_its_checks_on_the_fixed_seeds() {
    let workshop = Workshop::new();
    workshop.run("fuzz --impl ref --count 200").exits(0).says("200 programs from seed 0").says("0 findings");
    assert!(!workshop.path("findings").exists());
}

#[test]
fn a_fault_is_found_reduced_grouped_and_written_as_a_test() {
    let workshop = Workshop::mocking(&misreading("s/ % / * /g"));
    workshop.run("fuzz --impl mock.toml --count 12 -j 1 --no-steering --without loops").exits(1).says("repeats");
    for test in findings(&workshop) {
        assert!(test.starts_with("# UNCHECKED") && test.contains(" % ") && code_of(&test).len() <= 15, "{test}");
    }
    workshop.run("run findings --impl ref").exits(0);
    assert_eq!(workshop.tests_that("passed", "run findings --impl mock.toml --no-diagnosis"), [""; 0]);
}

/// Three faults with a message, one crash and one that is silent.
fn with_five_faults() -> Workshop {
    Workshop::mocking(&format!(
        r#"has() {{ sed 's/"[^"]*"//g' "$1" | grep -aqE "$2"; }}
        has "$1" ' % ' && {{ echo 'error: unknown operator' >&2; exit 2; }}
        has "$1" '^class' && {{ echo 'error: classes unsupported' >&2; exit 2; }}
        has "$1" '\belif\b' && {{ echo 'error: unexpected elif' >&2; exit 2; }}
        has "$1" '\bdefault [a-z]' && kill -SEGV $$
        {}"#,
        misreading("s/ -= / += /g")
    ))
}

#[test]
fn steering_gets_past_each_fault_and_each_has_one_finding() {
    let workshop = with_five_faults();
    let run = workshop.run("fuzz --impl mock.toml --edition manual --count 40 -j 1 --timeout 5 --without loops");
    run.exits(1).says("Switched off:").says("  `elif` (for finding ").says("> error: classes unsupported");
    let found = findings(&workshop);
    assert!(found.len() <= 7 && found.iter().all(|test| code_of(test).len() <= 15), "{}", run.text);
    let marks = [" % ", "class ", "elif ", "default ", " -= "];
    for mark in marks {
        let is_its_own =
            |test: &String| marks.iter().all(|other| code_of(test).concat().contains(other) == (*other == mark));
        assert!(found.iter().any(is_its_own), "nothing shows {mark:?} alone:\n{}", run.text);
    }
    // A seed of which steering leaves nothing is not among them.
    let agreed = run.text.lines().find_map(|line| line.split_once(" of the last ")).unwrap().0;
    assert!(agreed.parse::<usize>().unwrap() >= 20, "{}", run.text);

    // The last finding needed earlier ones to be steered around, and its own command must do that too.
    let last = found.iter().max_by_key(|test| test.matches("--avoid").count()).unwrap();
    let command = last.lines().find_map(|line| line.strip_prefix("# To find it again: boom-conformance ")).unwrap();
    let words = shlex::split(command).unwrap();
    assert!(command.contains("--avoid") && !command.contains('`'), "{command}");
    let again = Run::of(workshop.command("fuzz --out again").args(&words[1..]));
    let name = format!("unreduced/seed_{}_manual.boom", words[2]);
    again.exits(1);
    assert_eq!(code_of(&workshop.read(&format!("again/{name}"))), code_of(&workshop.read(&format!("findings/{name}"))));
}

#[test]
fn the_causes_of_a_run_are_avoided_from_the_start() {
    let workshop = Workshop::mocking(&format!("grep -q ' % ' \"$1\" && exit 2\n{}", misreading("")));
    workshop.write("t/a.boom", "println(7 % 4)  # expect: 3\n");
    workshop.run("run t --impl mock.toml --json run.json").exits(1);
    let fuzz = "fuzz --impl mock.toml --count 6 --no-steering --without operators,strings";
    workshop.run(&format!("{fuzz} --causes run.json")).exits(0).says("`%` (as given)");
    workshop.run(&format!("{fuzz} --avoid utf16-file")).exits(1).says("UTF-16 (as given, but it changed no program)");
    workshop.run("fuzz --impl ref --causes t/a.boom").exits(2).says("no JSON report");
}

#[test]
fn a_failure_that_does_not_recur_is_kept_apart_and_unreduced() {
    let once = "test -e \"$3/ran\" || { touch \"$3/ran\"; echo junk; }\n".to_owned() + &misreading("");
    let workshop = Workshop::mocking(&once);
    workshop.run("fuzz --impl mock.toml --count 2 -j 1").exits(1).says("seed 0 is unsteady").says("0 findings");
    assert!(findings(&workshop).is_empty());
    assert_eq!(code_of(&workshop.read("findings/unsteady/seed_0_manual.boom")), code_of(&program(0, Edition::Manual)));

    fs::remove_file(workshop.path("ran")).unwrap();
    workshop.write("big.boom", "println(1)\nprintln(2)\n");
    workshop.run("reduce big.boom --impl mock.toml").exits(1).says("unsteady/big.boom unreduced");
}

#[test]
fn near_valid_programs_find_a_front_end_that_accepts_too_much() {
    let lax =
        format!("'{EXECUTABLE}' internal-reference --edition \"$2\" \"$1\" 2>&1 | grep -qx layout.indent && exit\n");
    let workshop = Workshop::mocking(&(lax + &misreading("")));
    workshop.run("fuzz --impl mock.toml --count 60 --without loops").exits(1).says("accepts").says("1 finding");
    assert!(findings(&workshop)[0].contains("# expect-error: layout.indent"));
}

#[test]
fn a_tool_chain_that_cannot_start_is_no_finding() {
    let workshop = Workshop::mocking("no-such-compiler");
    workshop.run("fuzz --impl mock.toml --count 4").exits(2).says("mock cannot start");
    assert!(!workshop.path("findings").exists());
}

#[test]
fn a_feature_can_be_left_out() {
    for (feature, sign) in [
        ("floats", r"float\|[0-9]\.[0-9]"),
        ("longs", r"long \|_long\|[0-9]L"),
        ("classes", "^class"),
        ("arrays", r"\[]\|default"),
        ("null", "NULL"),
    ] {
        // An implementation that crashes on the feature.
        let crash = format!("grep -v '\"long\"' \"$1\" | grep -q '{sign}' && exit 9");
        let workshop = Workshop::mocking(&format!("{crash}\n{}", misreading("")));
        workshop.run(&format!("fuzz --impl mock.toml --count 30 --without {feature}")).exits(0);
        // With the feature, one of the same seeds crashes it.
        let mock = Implementation::read(&workshop.path("mock.toml")).unwrap();
        let run = |seed| mock.observe(program(seed, Edition::Manual).as_bytes(), Edition::Manual, Limits::default());
        let crashes = |seed| matches!(run(seed).unwrap().ending, Ending::Broke { .. });
        assert!((0..30).step_by(2).any(crashes), "{feature}");
    }
}

#[test]
fn a_wrong_front_end_is_found_without_a_second_implementation() {
    let summaries = |sed: &str| {
        // `Implementation::ours` gives `--edition EDITION FILE`.
        let script = format!("set -- \"$3\" \"$2\"; {}", misreading(sed));
        let reference = Implementation::ours("ref", "sh".as_ref(), &["-c", &script, "sh"]);
        let fuzzer = Fuzzer::new(reference, Vec::new(), Limits::default());
        let found = (0..40).find_map(|seed| fuzzer.try_seed(seed, Edition::Manual, &[Feature::Loops]).unwrap());
        let reduced = fuzzer.reduce(found.unwrap_or_else(|| panic!("{sed} goes unnoticed")));
        assert!(reduced.lines() <= 15, "{reduced:?}");
        reduced.summary().to_owned()
    };
    assert!(summaries("s/^println/printline/").contains("made to be valid"));
    assert!(summaries("s/if true:/if false:/").contains("after wrapping"));
    assert!(summaries("s/boolean twice/boolean again/").contains("expected a rejection (scope.redeclaration"));
}

#[test]
fn an_interrupt_keeps_the_finding() {
    // The first run disagrees, and every later one, which belongs to the reduction, hangs.
    let workshop = Workshop::mocking("test -e \"$3/ran\" && sleep 100; touch \"$3/ran\"");
    let mut child = workshop.command("fuzz --impl mock.toml --time 1h -j 1").stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.next().unwrap().unwrap().starts_with("seed 0 in manual, mock:"));
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    assert!(lines.any(|line| line.unwrap().contains("1 finding")));
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
    workshop.run("run findings/seed_0_manual.boom --impl ref").exits(0);
}

#[test]
fn a_time_ends_the_search() {
    Workshop::new().run("fuzz --impl ref --time 0.3 --seed 18446744073709551615").exits(0).says("0 findings");
}

#[test]
fn a_fault_in_small_programs_is_narrowed_reduced_and_found_again() {
    let workshop = Workshop::mocking(&misreading("s/ >= / > /g"));
    let run = workshop.run("fuzz --impl mock.toml --small text=2 --edition manual -j 1");
    run.exits(1).says("Switched off:").says("1 finding");
    let [test] = &findings(&workshop)[..] else { panic!("{}", run.text) };
    assert!(test.contains(" >= ") && code_of(test).len() == 1, "{test}");

    let command = test.lines().find_map(|line| line.strip_prefix("# To find it again: boom-conformance ")).unwrap();
    workshop.run(command).exits(1).says("in 1 file");
    let whole = fs::read_dir(workshop.path("findings/unreduced")).unwrap().next().unwrap().unwrap().path();
    assert_eq!(
        fs::read_to_string(whole.with_extension("boom")).unwrap().matches("int_to_string(one)\nstring").count(),
        1
    );
}

#[test]
fn small_programs_keep_to_the_editions_of_the_implementation() {
    let workshop = Workshop::mocking(&format!("test $2 = manual || exit 9\n{}", misreading("")));
    workshop.write("mock.toml", &workshop.read("mock.toml").replace(", \"final\"", ""));
    workshop.run("fuzz --impl mock.toml --small text=1").exits(0).says("17 programs in 1 file");
    workshop.run("fuzz --impl mock.toml --small text=1 --seed 1").exits(2).says("end at seed 0");
    workshop.run("fuzz --impl ref --small text=1 --count 9").exits(0).says("19 programs in 2 files");
}

#[test]
fn each_program_can_be_saved_as_a_test() {
    let workshop = Workshop::new();
    workshop.run("fuzz --impl ref --seed 4 --count 2 --save corpus").exits(0);
    assert_eq!(code_of(&workshop.read("corpus/seed_4_manual.boom")).len(), code_of(&program(4, Edition::Manual)).len());
    workshop.run("fuzz --impl ref --small scopes=2 --save corpus").exits(0);
    workshop.run("run corpus --impl ref").exits(0).says("3 passed");
}

#[test]
fn progress_shows_seconds_and_goes_on_during_a_reduction() {
    // The first run disagrees, and the second hangs.
    let workshop = Workshop::mocking("test -e \"$3/ran\" && sleep 100; touch \"$3/ran\"");
    let mut command = workshop.command("fuzz --impl mock.toml --time 1h --timeout 100 -j 1");
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let line = BufReader::new(child.stderr.take().unwrap()).lines().next().unwrap().unwrap();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    child.wait().unwrap();
    let seconds = line.strip_suffix(" of 3600 s, 1 program, reducing seed 0");
    assert!(seconds.is_some_and(|seconds| seconds.parse::<u32>().unwrap() >= 5), "{line}");
}

#[test]
fn wrong_usage_is_named_before_any_work() {
    let workshop = Workshop::new();
    workshop.write("taken", "");
    workshop.write(
        "old.toml",
        "format = 1\neditions = [\"final\"]\n[run]\ncommand = [\"true\"]\nrejection.exit-codes = [2]",
    );
    workshop.run("fuzz --impl ref --out taken/below").exits(2).says("cannot write in taken/below");
    workshop.run("fuzz --impl old.toml --edition manual").exits(2).says("does not implement the manual edition");
    workshop.run("fuzz --impl ref --time soon").exits(2).says("give a time");
    workshop.run("fuzz --impl ref --time 1 --count 1").exits(2);
    workshop.run("fuzz --impl ref --without goto").exits(2).says("floats");
    workshop.run("fuzz --impl ref --save taken/below").exits(2).says("cannot write in taken/below");
    workshop.run("fuzz --impl ref --small loops").exits(2).says("the subjects are scopes, references, text");
    workshop.run("fuzz --impl ref --small text=6").exits(2).says("give text a size from 1 to 5");
    workshop.run("fuzz --impl ref --small text,text=1").exits(2).says("text is given twice");
    workshop.run("fuzz --impl ref --small --without classes").exits(2);
    workshop.run("reduce taken --impl ref").exits(2).says("agrees with the reference");
    workshop.run("reduce missing.boom --impl ref").exits(2).says("missing.boom");
}

/// The code that `reduce` leaves. Its test must hold for the reference and fail for the mock.
fn reduced(program: &str, script: &str) -> String {
    let workshop = Workshop::mocking(script);
    workshop.write("big.boom", program);
    workshop.run("reduce big.boom --impl mock.toml").exits(0);
    assert_eq!(workshop.read("big.boom"), program);
    workshop.run("run findings --impl ref").exits(0);
    workshop.run("run findings --impl mock.toml --no-diagnosis").exits(1);
    code_of(&workshop.read("findings/big_reduced.boom")).join("\n")
}

#[test]
fn reduction_sees_through_classes_calls_and_loops_that_it_makes_endless() {
    let program = "\
# Comments go, and so do expectations.
class Meter:
	required:
		string label
		int count
	def rest(int by, boolean unused) returns int:
		return self.count % by  /# here #/
Meter meter = Meter(\"#1\", 17)
int pass = 0
loop pass += 1 while pass < 2:
	if pass == 1:
		println(meter.rest(5, true))  # expect: 2
";
    let code = reduced(program, &misreading("s/ % / + /"));
    assert!(code.starts_with("println(") && code.contains(" % ") && code.len() <= "println(17 % 5)".len(), "{code}");
}

#[test]
fn a_division_is_lifted_out_of_code_that_never_runs() {
    let program = "class A:\n\tdef f(int n) returns int:\n\t\treturn n % (n + 70)\nprintln(1)\n";
    let code = reduced(program, &format!("grep -q ' % ' \"$1\" && exit 2\n{}", misreading("")));
    assert_eq!(code.lines().count(), 1, "{code}");
}

#[test]
fn a_field_loses_a_type_that_does_not_matter() {
    let program = "int one = 1\nclass A:\n\toptional:\n\t\tlong[] f = default long[one]\nprintln(1)\n";
    let refuses = format!("grep -q optional \"$1\" && exit 2\n{}", misreading(""));
    assert!(reduced(&format!("# edition: final\n{program}"), &refuses).ends_with("int f = 0"));
}

#[test]
fn a_long_run_is_reduced_like_any_other() {
    let long = "int n = 0\nloop n += 1 while n < 1100000:\n\tn\nprintln(7 % 4)\n";
    assert!(!reduced(long, &misreading("s/ % / * /")).contains("loop"));
}

#[test]
fn a_large_heap_is_no_disagreement() {
    let workshop = Workshop::new();
    workshop.write("big.boom", "long[] a = default long[40000000]\nprintln(len(a))\n");
    workshop.run("reduce big.boom --impl ref --edition final").exits(2).says("agrees with the reference");
}

#[test]
fn a_slow_tool_chain_that_stalls_once_has_no_hang() {
    let stalls = "test -e \"$3/ran\" || { touch \"$3/ran\"; sleep 600; }\ngrep -q 41 \"$1\" && sleep 2.2\n";
    let workshop = Workshop::mocking(&(stalls.to_owned() + &misreading("")));
    workshop.write("big.boom", "41\n");
    workshop.run("reduce big.boom --impl mock.toml --edition final --timeout 5").exits(1).says("it is unsteady");
}

#[test]
fn reduction_keeps_the_kind_of_failure() {
    // Dropping the first line would leave a disagreement too, but one about the output.
    let script = "grep -q 7 \"$1\" && kill -SEGV $$; echo wrong";
    assert!(reduced("println(7)\nprintln(8)\n", script).contains('7'));
    let failing = reduced("println(2)\nprintln(5 / 0)\n", "true");
    assert_eq!(failing, "5 / 0  # expect-runtime-error: DivideByZeroException");
}

#[test]
fn reduction_does_not_slip_to_another_fault() {
    let program = "int a = 17\nint b = 5\nprintln(a + b)\nprintln(a % b)\n";
    let loud = "grep -q println \"$1\" || { echo main is empty >&2; exit 3; }\n\
                grep -q ' % ' \"$1\" && { echo no lowering for rem >&2; exit 3; }\n";
    let code = reduced(program, &(loud.to_owned() + &misreading("")));
    assert!(code.starts_with("println(") && code.contains(" % "), "{code}");
    // It divides for `%`, and prints nothing for 0.
    let silent = misreading("s/ % / \\/ /").replace("exec ", "") + " | sed 's/^0$//'";
    assert_eq!(reduced(program, &silent), "println(17 % 5)");
}

#[test]
fn a_program_that_is_wrongly_accepted_stays_rejected() {
    assert_eq!(reduced("println(1)\nint static = 3\n", "true"), "int static = 3  # expect-error: source.keywords");
}

#[test]
fn output_that_comments_cannot_hold_goes_in_a_file() {
    let script = "grep -q 'println(\"a \")' \"$1\" && echo a && exit; ".to_owned() + &misreading("");
    assert_eq!(reduced("println(1)\nprintln(\"a \")\n", &script), "println(\"a \")");
}
