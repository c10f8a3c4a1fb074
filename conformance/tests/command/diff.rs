use crate::workshop::Workshop;

const DIFF: &str = "diff plain.boom --impl ref --impl mock.toml";

fn comparing(program: &str, script: &str) -> Workshop {
    let workshop = Workshop::new();
    workshop.write("plain.boom", program);
    workshop.mock(script);
    workshop
}

#[test]
fn the_first_line_that_differs_is_shown() {
    (comparing("println(1)\nprintln(2)\n", "echo 1; echo 3").run(DIFF).exits(1))
        .says("line 2 of the output: expected \"2\", got \"3\"")
        .says("0 alike, 1 different");
}

#[test]
fn expectations_and_wording_do_not_count() {
    comparing("println(1)  # expect: 2\n", "echo 1").run(DIFF).exits(0).says("1 alike");
    comparing("int static = 3\n", "echo no >&2; exit 2").run(DIFF).exits(0);
}

#[test]
fn endings_are_compared() {
    let run = comparing("println(1 / 0)\n", "exit 2").run(DIFF);
    run.exits(1).says("- ref: DivideByZeroException at line 1").says("+ mock: a rejection");
}

#[test]
fn two_crashes_are_no_agreement() {
    let workshop = comparing("", "kill -KILL $$");
    workshop.run("diff plain.boom --impl mock.toml --impl mock.toml").exits(1).says("SIGKILL");
}

#[test]
fn a_program_runs_in_its_own_edition_or_else_in_both() {
    let script = "test $2 = manual && echo 1";
    comparing("println(1)\n", script).run(DIFF).exits(1).says("in final");
    comparing("println(1)\n", script).run(&format!("{DIFF} --edition manual")).exits(0);
    comparing("# edition: manual\nprintln(1)\n", script).run(DIFF).exits(0);
}

#[test]
fn one_implementation_is_wrong_usage() {
    Workshop::new().run("diff spec-tests --impl ref").exits(2).says("needs two");
}

#[test]
fn the_depth_of_a_stack_overflow_does_not_count() {
    let endless = "def f():\n\tprintln(1)\n\tf()\nf()\n";
    comparing(endless, "echo 1; echo StackOverflowException >&2; exit 1").run(DIFF).exits(0);
    comparing(endless, "echo 2; echo StackOverflowException >&2; exit 1").run(DIFF).exits(1);
    comparing(endless, "echo 1; echo OutOfMemoryException >&2; exit 1").run(DIFF).exits(1);
}
