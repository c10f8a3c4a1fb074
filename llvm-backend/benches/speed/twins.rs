//! The sections that run programs against their twins in other languages.

use std::process::Command;

use anyhow::Result;

use crate::bench::{BOOMC, Bench, built, command, require_same_output};
use crate::measure::{in_turn, once};
use crate::programs::{self, Group, Language, Program};
use crate::table::{heading, mean_row, row};

/// A way to run a program, and so a column.
#[derive(Clone, Copy)]
enum Side {
    Boomc,
    C,
    Java,
    BoomRef,
    Python,
}

impl Side {
    fn label(self) -> &'static str {
        match self {
            Self::Boomc => "boomc -O2",
            Self::C => "C -O2",
            Self::Java => "Java",
            Self::BoomRef => "boom-ref",
            Self::Python => "Python",
        }
    }
}

impl Bench<'_> {
    pub fn compiled(&self) -> Result<()> {
        let (without_java, with_java) = ([Side::Boomc, Side::C], [Side::Boomc, Side::C, Side::Java]);
        self.against_twins("Compiled code that computes", without_java, &ungrouped(programs::COMPUTING))?;
        self.against_twins("Compiled code that allocates", with_java, &ungrouped(programs::ALLOCATING))?;
        self.against_twins("Compiled code that prints", without_java, &ungrouped(programs::PRINTING))
    }

    pub fn whole(&self) -> Result<()> {
        self.against_twins("Whole programs", [Side::Boomc, Side::C, Side::Java], &programs::WHOLE)
    }

    pub fn interpreted(&self) -> Result<()> {
        let programs: Vec<_> = programs::with_python_twins().collect();
        self.against_twins("The reference interpreter", [Side::BoomRef, Side::Python], &ungrouped(&programs))
    }

    /// One table of the chosen programs, with the mean of each group, and of all if there are several groups.
    fn against_twins<const N: usize>(&self, title: &str, sides: [Side; N], groups: &[Group]) -> Result<()> {
        let chosen = &self.options.program;
        let is_chosen = |program: &&Program| chosen.is_empty() || chosen.iter().any(|name| name == program.name);
        if groups.iter().flat_map(|group| group.programs).any(|program| is_chosen(&program)) {
            heading(title, "Program", sides.map(Side::label));
        }
        let mut measured = Vec::new();
        for group in groups {
            let mut rows = Vec::new();
            for &program in group.programs.iter().filter(is_chosen) {
                let commands: Vec<_> = sides.iter().map(|&side| self.prepare(side, program)).collect::<Result<_>>()?;
                let runs = in_turn::<N>(self.options.runs, commands.try_into().expect("one command for each side"))?;
                require_same_output(program.name, runs)?;
                rows.push(row(program.name, runs));
            }
            if !rows.is_empty() {
                mean_row::<N>(format!("geometric mean {}", group.name).trim_end(), &rows);
                measured.push(rows);
            }
        }
        if measured.len() > 1 {
            mean_row::<N>("geometric mean of all", &measured.concat());
        }
        Ok(())
    }

    /// Compiles what needs it, and gives the command to time.
    fn prepare(&self, side: Side, program: Program) -> Result<Command> {
        let source = |language, size| self.write(&program.file_name(language), &program.text(language, size)?);
        let full = Some(program.size);
        match side {
            Side::Boomc => built(BOOMC, "-O2", &source(Language::Boomslang, full)?),
            Side::C => built(&self.options.cc, "-O2", &source(Language::C, full)?),
            Side::Java => {
                let file = source(Language::Java, full)?;
                let classes = file.with_extension("classes");
                once(command(self.options.java.with_file_name("javac"), &["-d"], &classes).arg(file))?;
                let mut java = command(&self.options.java, &["-XX:+UseSerialGC", "-cp"], &classes);
                java.arg("Main");
                Ok(java)
            }
            Side::BoomRef => Ok(command(&self.boom_ref, &[], &source(Language::Boomslang, None)?)),
            Side::Python => Ok(command(&self.options.python, &[], &source(Language::Python, None)?)),
        }
    }
}

fn ungrouped(programs: &[Program]) -> [Group<'_>; 1] {
    [Group { name: "", programs }]
}
