//! The sections that measure the tools themselves, and the heap.

use std::process::Command;

use anyhow::Result;

use crate::bench::{BOOMC, Bench, built, command, compiler, executable, require_same_output};
use crate::cliffs::CLIFFS;
use crate::editor::Editor;
use crate::measure::{Measurement, in_turn, once};
use crate::programs::{self, Language, Program};
use crate::table::{heading, row};
use crate::{heap, profile, sources};

/// A run of a few milliseconds needs this many times as many tries to find a quiet moment.
const SHORT_RUNS: u32 = 30;

impl Bench<'_> {
    pub fn start_up(&self) -> Result<()> {
        let file = self.write("line.boom", "println(1)\n")?;
        let [nothing, rest @ ..] = in_turn(
            self.options.runs * SHORT_RUNS,
            [
                Command::new("/bin/true"),
                command(&self.boom_ref, &[], &file),
                built(BOOMC, "-O2", &file)?,
                command(BOOMC, &["-r", "-O0"], &file),
                command(BOOMC, &["-r", "-O2"], &file),
            ],
        )?;
        heading("A one-line program", "Command", ["Itself", "/bin/true"]);
        for (name, run) in ["boom-ref", "compiled", "boomc -r -O0", "boomc -r -O2"].into_iter().zip(rest) {
            row(name, [run, nothing]);
        }
        Ok(())
    }

    pub fn compile_time(&self) -> Result<()> {
        heading("Compile time", "Source", ["boomc -O2", "C -O2"]);
        self.compile_twins("1,000 lines", sources::thousand_lines())?;
        let [boom, c] = [Language::Boomslang, Language::C].map(|language| programs::CHESS_PERFT.text(language, None));
        self.compile_twins("chess_perft, as in the benchmark", [boom?, c?])?;

        heading("Compile time of the large programs", "Program", ["boomc -O2", "boomc -O0"]);
        for name in sources::LARGE {
            let file = self.write("large.boom", &sources::large_program(name)?)?;
            row(name, in_turn(self.options.runs, ["-O2", "-O0"].map(|level| compiler(BOOMC, level, &file)))?);
        }
        Ok(())
    }

    pub fn cliffs(&self) -> Result<()> {
        heading("Hard shapes", "Source", ["boomc -O2", "C -O2"]);
        let ordinary = CLIFFS.iter().map(|&(name, size, twins)| self.compile_twins(name, twins(size)));
        let ordinary: Vec<_> = ordinary.collect::<Result<_>>()?;
        heading("Hard shapes, ten times as large", "Source", ["Larger", "As above"]);
        for ((name, size, twins), ordinary) in CLIFFS.into_iter().zip(ordinary) {
            let larger = self.write("larger.boom", &twins(10 * size)[0])?;
            row(name, [once(&mut compiler(BOOMC, "-O2", &larger))?, ordinary]);
        }
        Ok(())
    }

    /// Prints a row for compiling each, and gives that of Boomslang.
    fn compile_twins(&self, name: &str, [boom, c]: [String; 2]) -> Result<Measurement> {
        let (boom, c) = (self.write("long.boom", &boom)?, self.write("long.c", &c)?);
        let compilers = [compiler(BOOMC, "-O2", &boom), compiler(&self.options.cc, "-O2", &c)];
        let sides = in_turn(self.options.runs, compilers)?;
        require_same_output(name, in_turn(1, [boom, c].map(|file| Command::new(executable(&file))))?)?;
        row(name, sides);
        Ok(sides[0])
    }

    pub fn scaling(&self) -> Result<()> {
        heading("Long programs", "Command", ["100,000 lines", "10,000 lines"]);
        for (shape, unit) in sources::SHAPES {
            let files = [
                self.write_all("longer.boom", sources::long_program(unit, 100_000))?,
                self.write_all("shorter.boom", sources::long_program(unit, 10_000))?,
            ];
            let checks = files.each_ref().map(|file| command(&self.boom_ref, &["check"], file));
            row(&format!("boom-ref check, {shape}"), in_turn(self.options.runs, checks)?);
            let compilers = files.each_ref().map(|file| compiler(BOOMC, "-O0", file));
            row(&format!("boomc -O0, {shape}"), in_turn(self.options.runs, compilers)?);
        }
        Ok(())
    }

    pub fn dense_code(&self) -> Result<()> {
        const BYTES: usize = 8 << 20;
        println!("\n### Bytes of memory for each byte of source\n");
        println!("| 8 MiB of | boom-ref check | boom-ref FILE | boom-ref fmt |\n|---|--:|--:|--:|");
        for (shape, parts) in sources::DENSE {
            let file = self.write_all("dense.boom", sources::dense_program(parts, BYTES))?;
            print!("| {shape} |");
            for tool in [&["check"][..], &[], &["fmt"]] {
                print!(" {:.0} |", once(&mut command(&self.boom_ref, tool, &file))?.peak_bytes / BYTES as f64);
            }
            println!();
        }
        Ok(())
    }

    pub fn append(&self) -> Result<()> {
        let more = self.write("more.boom", &sources::appending(1_000_000))?;
        let fewer = self.write("fewer.boom", &sources::appending(100_000))?;
        let runs = self.options.runs * 3;
        heading("`s += c`", "Command", ["1,000,000 times", "100,000 times"]);
        let interpreted = in_turn(runs, [&more, &fewer].map(|file| command(&self.boom_ref, &[], file)))?;
        row("boom-ref", interpreted);
        for level in ["-O0", "-O2"] {
            let compiled = in_turn(runs, [built(BOOMC, level, &more)?, built(BOOMC, level, &fewer)?])?;
            require_same_output("s += c", [interpreted[0], compiled[0]])?;
            row(&format!("compiled at {level}"), compiled);
        }
        Ok(())
    }

    pub fn long_run(&self) -> Result<()> {
        let program @ Program { name, size, .. } = programs::LONG_RUN;
        let file = |copy: &str, size| self.write(copy, &program.text(Language::Boomslang, Some(size))?);
        let (longer, shorter) = (file("longer.boom", 10 * size)?, file("shorter.boom", size)?);
        heading("A long run", "Program", ["Ten times as long", "A few seconds"]);
        row(name, [once(&mut built(BOOMC, "-O2", &longer)?)?, once(&mut built(BOOMC, "-O2", &shorter)?)?]);
        println!("\nThe collector takes {:.0}% of the shorter run.", profile::share_of_heap(&executable(&shorter))?);
        Ok(())
    }

    pub fn memory(&self) -> Result<()> {
        let hard = sources::HARD_ON_THE_HEAP.map(|name| (name, sources::hard_on_the_heap(name)));
        let others = programs::with_c_twins().chain([programs::LONG_RUN]);
        let others = others.map(|program| (program.name, program.text(Language::Boomslang, Some(program.size))));
        heap::heading();
        for (name, text) in hard.into_iter().chain(others) {
            heap::row(name, built(BOOMC, "-O2", &self.write("heap.boom", &text?)?)?)?;
        }
        Ok(())
    }

    pub fn editing(&self) -> Result<()> {
        let server = self.boom_ref.with_file_name("boom-lsp");
        let text = |unit| sources::long_program(unit, 10_000).collect::<String>();
        let quickest = |a: Measurement, b: Measurement| if a.seconds <= b.seconds { a } else { b };
        heading("From an edit to its diagnostics", "10,000 lines", ["boom-lsp", "boom-ref check"]);
        for (shape, unit) in sources::SHAPES {
            let mut check = command(&self.boom_ref, &["check"], &self.write("long.boom", &text(unit))?);
            let mut editor = Editor::open(&server, &text(unit))?;
            let mut best = [editor.edit()?, once(&mut check)?];
            for _ in 1..self.options.runs * 5 {
                best = [quickest(best[0], editor.edit()?), quickest(best[1], once(&mut check)?)];
            }
            row(shape, best);
        }

        heading("Many edits", "10,000 lines", ["The 1,000th", "The 100th"]);
        let (shape, unit) = sources::SHAPES[0];
        let (mut editor, mut edits) = (Editor::open(&server, &text(unit))?, Vec::new());
        while edits.len() < 1000 {
            edits.push(editor.edit()?);
            if edits.len() % 10 == 0 {
                editor.hover()?;
            }
        }
        row(&format!("{shape}, with a hover after each tenth"), [edits[999], edits[99]]);
        Ok(())
    }
}
