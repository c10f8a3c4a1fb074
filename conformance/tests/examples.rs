//! Runs each program of `examples/` on the reference, as a test of its own.

mod reference;

use std::path::Path;

use boom_conformance::Test;

fn example(path: &Path) -> datatest_stable::Result<()> {
    let test = Test::read(path).map_err(|error| error.to_string())?;
    Ok(reference::check(&test)?)
}

datatest_stable::harness! {
    { test = example, root = "../examples", pattern = r"\.boom$" },
}
