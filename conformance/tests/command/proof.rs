//! A rejection counts as proven only if a legal twin is accepted.

use serde_json::{Value, json};

use crate::workshop::{REJECTED, Workshop, misreading};

fn invalid_score(workshop: &Workshop) -> Value {
    workshop.json("run --impl mock.toml --no-diagnosis")["total"][0]["invalid"].clone()
}

#[test]
fn rejecting_everything_proves_nothing() {
    let workshop = Workshop::mocking("exit 2");
    assert_eq!(invalid_score(&workshop), json!({"passed": 1, "proven": 0, "total": 1}));
    workshop.run(&format!("run {REJECTED} --impl mock.toml")).exits(0).says("1 rejection not proven");
    workshop.mock(&misreading(""));
    assert_eq!(invalid_score(&workshop), json!({"passed": 1, "proven": 1, "total": 1}));
}

#[test]
fn a_compiler_without_arrays_earns_nothing_from_the_errors_of_arrays() {
    let workshop = Workshop::without_suite();
    workshop.mock(&format!("sed 's/#.*//' \"$1\" | grep -q '\\[' && exit 2\n{}", misreading("")));
    let report = workshop.json("run spec-tests/array --impl mock.toml --programs invalid --edition final");
    let suite = std::path::Path::new("..");
    let with_arrays = report["tests"].as_array().unwrap().iter().filter(|test| {
        let text = std::fs::read_to_string(suite.join(test["name"].as_str().unwrap())).unwrap();
        text.lines().any(|line| line.split('#').next().unwrap().contains('['))
    });
    let proofs: Vec<_> = with_arrays.map(|test| &test["results"][0]["proven"]).collect();
    assert!(proofs.len() > 50 && proofs.iter().all(|&proven| *proven == json!(false)), "{proofs:?}");
}

#[test]
fn a_stated_twin_is_the_one_that_is_tried() {
    let workshop = Workshop::mocking("grep -q stated \"$1\" || exit 2");
    assert_eq!(invalid_score(&workshop)["proven"], 0);
    workshop.write(&REJECTED.replace(".boom", ".twin"), "int stated = 3\n");
    assert_eq!(invalid_score(&workshop)["proven"], 1);
    workshop.write(&REJECTED.replace(".boom", ".twin"), "int stated = \n");
    assert_eq!(invalid_score(&workshop)["proven"], 0);
}
