//! `boom-conformance fuzz` and `reduce`, tried on implementations with known faults.

#[allow(dead_code, reason = "it also serves the tests of the other subcommands")]
#[path = "command/workshop.rs"]
mod workshop;

use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use boom_conformance::fuzz::{Fuzzer, program};
use boom_conformance::{Ending, Implementation, Limits};
use boom_syntax::Edition;
use rustix::process::{Pid, Signal, kill_process};
use workshop::{Workshop, misreading};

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
    workshop.run("fuzz --impl mock.toml --count 12 -j 1").exits(1).says("repeats");
    for test in findings(&workshop) {
        assert!(test.starts_with("# UNCHECKED") && test.contains(" % ") && code_of(&test).len() <= 15, "{test}");
    }
    workshop.run("run findings --impl ref").exits(0);
    assert_eq!(workshop.tests_that("passed", "run findings --impl mock.toml"), [""; 0]);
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
        let found = (0..40).find_map(|seed| fuzzer.try_seed(seed, Edition::Manual, &[]).unwrap());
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
    workshop.run("run findings --impl mock.toml").exits(1);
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
    assert_eq!(reduced(program, &misreading("s/ % / + /")), "println(0 % 1)");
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
fn a_program_that_is_wrongly_accepted_stays_rejected() {
    assert_eq!(reduced("println(1)\nint static = 3\n", "true"), "int static = 3  # expect-error: source.keywords");
}

#[test]
fn output_that_comments_cannot_hold_goes_in_a_file() {
    let script = "grep -q 'println(\"a \")' \"$1\" && echo a && exit; ".to_owned() + &misreading("");
    assert_eq!(reduced("println(1)\nprintln(\"a \")\n", &script), "println(\"a \")");
}
