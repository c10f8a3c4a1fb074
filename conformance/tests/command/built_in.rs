//! The suite that the command carries.

use std::fs;
use std::path::Path;

use walkdir::WalkDir;

use crate::workshop::Workshop;

#[test]
fn it_runs_with_no_checkout_and_a_failure_can_be_run_again() {
    let workshop = Workshop::without_suite();
    workshop.run("run --impl ref --only builtin/ --edition final").exits(0).says("Built-in functions");
    workshop.mock("echo wrong");
    let report = workshop.json("run --impl mock.toml --shard 1/2000 --no-diagnosis");
    let again = report["tests"][0]["results"][0]["failures"][0]["reproduce"].as_str().unwrap();
    workshop.run(again.strip_prefix("boom-conformance ").unwrap()).exits(1).says("0 passed, 1 failed");
    workshop.run("run spec-tests/absent --impl ref").exits(2).says("here or in the built-in suite");
}

#[test]
fn export_writes_every_file_as_it_is_and_overwrites_nothing() {
    let files = |root: &Path| {
        let paths = WalkDir::new(root).sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
        let read = |path: std::path::PathBuf| (path.strip_prefix(root).unwrap().to_owned(), fs::read(&path).unwrap());
        paths.filter(|path| path.is_file()).map(read).collect::<Vec<_>>()
    };
    let workshop = Workshop::without_suite();
    workshop.run("export").exits(0).says("tests to spec-tests");
    assert!(files(&workshop.path("spec-tests")) == files("../spec-tests".as_ref()));
    workshop.write("mine/notes", "kept");
    workshop.run("export mine").exits(2).says("mine is already there");
    workshop.run("export mine/notes").exits(2).says("already there");
    assert_eq!(files(&workshop.path("mine")).len(), 1);
}
