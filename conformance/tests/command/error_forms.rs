//! Run-time errors in another form than the specification's.

use crate::workshop::{FAILS, Run, Workshop};

fn run(script: &str, form: &str) -> Run {
    let workshop = Workshop::mocking(script);
    workshop.write("mock.toml", &format!("{}\n{form}", workshop.read("mock.toml")));
    workshop.run(&format!("run {FAILS} --impl mock.toml"))
}

#[test]
fn what_is_missing_is_named_and_the_advice_works() {
    for (script, missing) in [
        ("echo Error: IndexOutOfBoundsException >&2; exit 1", "must stand alone on its line;"),
        ("echo 'a.boom:2: IndexOutOfBoundsException (1 of 1)' >&2; exit 1", "must stand alone on its line;"),
        ("echo IndexOutOfBoundsException >&2; exit 70", "must come with exit code 1, not 70;"),
        ("echo IndexOutOfBoundsException; echo at 2; exit 1", "must be on standard error;"),
        ("echo Oops IndexOutOfBoundsException", "and be on standard error and come with exit code 1, not 0;"),
    ] {
        let told = run(script, "");
        told.exits(1).says(missing).says("failure.run-time");
        let advice = told.text.split('`').find(|quoted| quoted.starts_with("runtime-error")).unwrap();
        run(script, advice).exits(0);
    }
}

#[test]
fn errors_may_have_other_names_but_must_be_the_right_ones() {
    let form = r#"runtime-error = { line = "panic: {name}", names.IndexOutOfBoundsException = "out of range" }"#;
    run("echo panic: out of range >&2; exit 1", form).exits(0);
    run("echo panic: NullPointerException >&2; exit 1", form).exits(1).says("got NullPointerException");
    run("echo panic: out of range, maybe >&2; exit 1", form).exits(1);
}

#[test]
fn a_wrong_form_is_refused() {
    for (form, cause) in [
        (r#"runtime-error.line = "Error""#, "must hold `{name}`"),
        ("runtime-error.exit-codes = []", "one or more codes"),
        (r#"runtime-error.names.Oops = "x""#, "there is no run-time error \"Oops\""),
        (r#"runtime-error.stream = "log""#, "expected `stderr` or `stdout`"),
    ] {
        run("", form).exits(2).says(cause);
    }
}
