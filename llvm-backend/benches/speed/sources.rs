//! The programs that are measured without twins on file: read as they are, or generated.

use std::iter::once;

use anyhow::{Context, Result};

/// The longest programs in `spec-tests/programs`.
pub const LARGE: [&str; 4] = ["boomerang_interpreter", "smudge_operators", "chess_perft", "compressor"];

/// Programs in `benches/memory`, whose shapes are hard on a collector.
pub const HARD_ON_THE_HEAP: [&str; 3] = ["queue", "scattered", "phases"];

pub fn read(path: &str) -> Result<String> {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR")))
        .with_context(|| format!("cannot read {path}"))
}

pub fn hard_on_the_heap(name: &str) -> Result<String> {
    read(&format!("benches/memory/{name}.boom"))
}

pub fn large_program(name: &str) -> Result<String> {
    read(&format!("../spec-tests/programs/{name}.boom"))
}

/// Copies of `unit` that make up `lines` lines, each with its own number in place of `$`. Class names
/// hold only letters, so `@` is the number spelt with `a` to `j`.
fn repeated(unit: &str, lines: usize) -> impl Iterator<Item = String> {
    let copy = |number: usize| {
        let digits = number.to_string();
        let letters: String = digits.bytes().map(|digit| char::from(digit - b'0' + b'a')).collect();
        unit.replace('$', &digits).replace('@', &letters)
    };
    (1..=lines / unit.lines().count()).map(copy)
}

/// The same program of about 1,000 lines, in Boomslang and in C.
pub fn thousand_lines() -> [String; 2] {
    const UNITS: usize = 25;
    let copies = |unit: &str| repeated(unit, UNITS * unit.lines().count()).collect::<String>();
    [
        format!("int seed = 100\n{}", copies(include_str!("unit.boom.in"))),
        format!(
            "#include <stdio.h>\n#include <stdlib.h>\n{}int main(void) {{\n    int seed = 100;\n{}}}\n",
            copies(include_str!("unit.c.in")),
            copies("    seed = run$(seed);\n"),
        ),
    ]
}

/// Ways for a program to be long: a name, and the lines that are repeated.
pub const SHAPES: [(&str, &str); 3] = [
    (
        "many functions",
        "def step$(int n) returns int:\n\tif n % 2 == 0:\n\t\treturn n / 2 + $\n\treturn n * 3\n\
         total = step$(total)\n",
    ),
    (
        "many classes",
        "class Box@:\n\trequired:\n\t\tint item\n\tdef more(int n) returns int:\n\t\treturn self.item + n\n\
         total = Box@($).more(total)\n",
    ),
    (
        "one long block",
        "int value$ = total % 7 + $\ncells[value$ % 8] += value$\nif value$ > total:\n\ttotal += cells[3]\n\
         println(total)\n",
    ),
];

/// It comes in pieces, because memory that this process has used would count for every later child.
pub fn long_program(unit: &str, lines: usize) -> impl Iterator<Item = String> {
    once("int total = 1\nint[] cells = default int[8]\n".to_owned()).chain(repeated(unit, lines))
}

/// Ways for a program to be dense: a name, and its start, the part that is repeated, and its end.
pub const DENSE: [(&str, [&str; 3]); 6] = [
    ("lines of one digit", ["", "1\n", ""]),
    ("sums in one function", ["def f():\n", "\t1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1\n", ""]),
    ("tiny functions", ["", "def f$():\n\t1\n", ""]),
    ("tiny classes", ["", "class A@:\n\tdef f():\n\t\t1\n", ""]),
    ("one array literal", ["[1", ",1", "]\n"]),
    ("blank lines", ["", "\n", ""]),
];

pub fn dense_program([start, unit, end]: [&str; 3], bytes: usize) -> impl Iterator<Item = String> {
    let mut written = 0;
    let middle = repeated(unit, bytes).take_while(move |copy| {
        written += copy.len();
        written <= bytes
    });
    once(start.to_owned()).chain(middle).chain([end.to_owned()])
}

pub fn appending(times: usize) -> String {
    format!("string s = \"\"\nloop while len(s) < {times}:\n\ts += 'c'\nprintln(s)\n")
}
