//! The programs that have a `size`, and their twins in other languages.

use anyhow::{Context, Result};

use crate::sources::{LARGE, large_program, read};

#[derive(Clone, Copy)]
pub struct Program {
    pub name: &'static str,
    /// Under `benches`.
    folder: &'static str,
    /// For compiled runs. The files hold a smaller one, which suits interpreters.
    pub size: u32,
}

/// Programs that share a mean.
#[derive(Clone, Copy)]
pub struct Group<'a> {
    pub name: &'a str,
    pub programs: &'a [Program],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Boomslang,
    C,
    Java,
    Python,
}

const fn kernel(name: &'static str, size: u32) -> Program {
    Program { name, folder: "programs", size }
}

const fn whole(name: &'static str, size: u32) -> Program {
    Program { name, folder: "whole", size }
}

pub const COMPUTING: &[Program] = &[
    kernel("fibonacci", 41),
    kernel("takeuchi", 33),
    kernel("hanoi", 27),
    kernel("queens", 13),
    kernel("spectrum", 3_000),
    kernel("sieve", 50_000_000),
    kernel("quicksort", 4_000_000),
    kernel("matrix", 1_300),
    kernel("collatz", 2_000_000),
    kernel("distance", 15_000),
    kernel("knapsack", 70_000),
    kernel("coins", 25_000),
    kernel("table", 50_000_000),
];

/// These run long enough for Java's start-up to matter little.
pub const ALLOCATING: &[Program] =
    &[kernel("vectors", 160_000_000), kernel("trees", 3_000), kernel("churn", 30_000_000), kernel("strings", 64)];

pub const PRINTING: &[Program] = &[kernel("printing", 1_500_000)];

pub const CHESS_PERFT: Program = whole("chess_perft", 5);

pub const WHOLE: [Group; 2] = [
    Group {
        name: "where C has the same pointers",
        programs: &[
            whole("sched", 1_400),
            whole("gcbench", 45),
            whole("search_tree", 2_800_000),
            whole("evaluator", 120_000),
            whole("routes", 150),
            whole("word_count", 360),
        ],
    },
    Group { name: "where C holds values inline", programs: &[whole("nbody", 350_000), CHESS_PERFT] },
];

/// A large program without twins, at the size of the shorter of two long runs.
pub const LONG_RUN: Program = whole("boomerang_interpreter", 3_000);

const KERNELS: [&[Program]; 3] = [COMPUTING, ALLOCATING, PRINTING];

pub fn with_c_twins() -> impl Iterator<Item = Program> {
    KERNELS.into_iter().chain(WHOLE.map(|group| group.programs)).flatten().copied()
}

pub fn with_python_twins() -> impl Iterator<Item = Program> {
    KERNELS.into_iter().flatten().copied().chain([CHESS_PERFT])
}

/// In a large program, the line between its definitions and its test.
const EXAMPLES: &str = "\n# Examples\n";

impl Program {
    pub fn file_name(self, language: Language) -> String {
        let extension = match language {
            Language::Boomslang => "boom",
            Language::C => "c",
            Language::Java => "java",
            Language::Python => "py",
        };
        format!("{}.{extension}", self.name)
    }

    /// The source, with another `size` if one is given. The Boomslang of a large program is the suite's definitions,
    /// and its file in `benches/workloads`.
    pub fn text(self, language: Language, size: Option<u32>) -> Result<String> {
        let file = self.file_name(language);
        if language != Language::Boomslang || !LARGE.contains(&self.name) {
            return sized(&format!("benches/{}/{file}", self.folder), size);
        }
        let test = large_program(self.name)?;
        let (definitions, _) = test.split_once(EXAMPLES).with_context(|| format!("{file} has no examples"))?;
        Ok(format!("{definitions}\n{}", sized(&format!("benches/workloads/{file}"), size)?))
    }
}

fn sized(file: &str, size: Option<u32>) -> Result<String> {
    let text = read(file)?;
    let Some(size) = size else { return Ok(text) };
    let (before, after) = text.split_once("size = ").with_context(|| format!("{file} has no size"))?;
    Ok(format!("{before}size = {size}{}", after.trim_start_matches(|c: char| c.is_ascii_digit())))
}
