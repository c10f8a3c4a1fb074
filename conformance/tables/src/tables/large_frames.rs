//! The 100,000 nested calls that §failure.stack-overflow promises, of functions with large frames.
//!
//! The many values are needed in one call of a thousand. That is enough to make each compiled frame large, and keeps
//! the test quick on an interpreter.

use boom_spec::{Chapter, Rule};

use super::{REQUIRED, indented};
use crate::test_file::{Code, TestFile};

const CALLS: usize = 100_000;
const RARITY: usize = 1_000;
/// At 8 bytes each, the frames come to more than 256 MiB.
const VALUES: usize = 400;

pub fn table() -> Vec<TestFile> {
    let locals: String = (0..VALUES).map(|at| format!("\tlong v{at} = cells[{at}]\n")).collect();
    let sum: String = (0..VALUES).map(|at| format!(" + v{at}")).collect();
    let function =
        format!("def dive(int n) returns long:\n{}{locals}\treturn dive(n - 1){sum}", usual_cases(1, "dive(n - 1)"));

    let operands: String = (0..VALUES).map(|at| format!("cells[{at}] + (")).collect();
    let method = format!(
        "class Diver:\n{REQUIRED}\n\tdef dive(int n) returns long:\n{}\t\treturn {operands}self.dive(n - 1){}",
        usual_cases(2, "self.dive(n - 1)"),
        ")".repeat(VALUES)
    );
    vec![file("variables", &function, "dive"), file("operands", &method, "Diver(1).dive")]
}

/// The innermost call replaces the cells, so what was read from them before must have been kept.
fn usual_cases(depth: usize, call: &str) -> String {
    let innermost = format!("if n == 1:\n\tcells = default long[{VALUES}]\n\treturn 0L");
    indented(&format!("{innermost}\nif n % {RARITY} != 0:\n\treturn {call} + 1L"), depth)
}

fn file(what: &str, definition: &str, callee: &str) -> TestFile {
    let rare_calls = CALLS / RARITY;
    let total = rare_calls * (0..VALUES).sum::<usize>() + (CALLS - 1 - rare_calls);
    let mut code = Code::default();
    code.add(format!("long[] cells = default long[{VALUES}]\nint i = 0"));
    code.add(format!("loop i += 1 while i < {VALUES}:\n\tcells[i] = int_to_long(i)\n{definition}"));
    code.print(&format!("{callee}({CALLS})"), &total.to_string());
    code.cite([Rule::FailureStackOverflow]);
    let sentence = format!("100,000 nested calls work, though a call may keep {VALUES} {what} meanwhile.");
    TestFile::new(Chapter::Failure, &format!("large_frames/many_{what}"), &sentence, code)
}
