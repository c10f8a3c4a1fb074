//! Runs each file of `spec-tests/` on the reference, as a test of its own.

mod reference;

use std::path::Path;

use boom_conformance::Test;

fn spec(path: &Path) -> datatest_stable::Result<()> {
    let test = Test::read(path).map_err(|error| error.to_string())?;
    if test.rules().is_empty() {
        return Err("the test cites no rule".into());
    }
    Ok(reference::check(&test)?)
}

datatest_stable::harness! {
    { test = spec, root = "../spec-tests", pattern = r"\.boom$" },
}
