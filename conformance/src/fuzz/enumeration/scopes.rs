//! Declarations, assignments and reads of two names, among blocks, loops and one function. The size is the number of
//! statements and headers.
//!
//! Each block, and the program, ends by printing the variables in sight. A block needs no other statement, but it must
//! have such a variable. The function must be called, and does not call itself.

use super::catalogue::{Catalogue, Step};
use super::{NAMES, Subject};

pub const SUBJECT: Subject = Subject {
    name: "scopes",
    usual_size: 5,
    prelude: "",
    common: |largest| Catalogue::new(Prefix::default(), Prefix::steps, largest),
    final_only: None,
};

/// An index of [`NAMES`].
type Name = usize;

/// What the lines so far allow.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Prefix {
    /// For each name in sight, the depth of the outermost scope that declares it.
    depths: [Option<usize>; 2],
    /// How many blocks are open.
    depth: usize,
    has_named: bool,
    function: Option<Function>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Function {
    has_parameter: bool,
    stage: Stage,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stage {
    Open,
    Defined,
    Called,
}

impl Prefix {
    fn steps(&self) -> Vec<Step<Self>> {
        let mut steps = Vec::from_iter(self.end_of_scope());
        let tabs = "\t".repeat(self.depth);
        let mut line =
            |text: String, next| steps.push(Step { text: format!("{tabs}{text}\n"), size: 1, next: Some(next) });
        let operands = || self.in_sight().chain(["one"]);
        let declarable = || 0..=Name::from(self.has_named);

        for name in declarable() {
            operands().for_each(|it| line(format!("int {} = {it} + $", NAMES[name]), self.clone().declaring(name)));
        }
        for name in self.in_sight() {
            line(format!("{name} = {name} + $"), self.clone());
            line(format!("println({name})"), self.clone());
        }

        let (inside, pass) = (Self { depth: self.depth + 1, ..self.clone() }, format!("pass{}_@", self.depth));
        line("if one > 0:".to_owned(), inside.clone());
        line(format!("int {pass} = 0\n{tabs}loop {pass} += 1 while {pass} <= one:"), inside.clone());

        match self.function {
            None if self.depth == 0 => {
                let body = |has_parameter| Self {
                    function: Some(Function { has_parameter, stage: Stage::Open }),
                    ..inside.clone()
                };
                line("def f@():".to_owned(), body(false));
                declarable().for_each(|name| line(format!("def f@(int {}):", NAMES[name]), body(true).declaring(name)));
            }
            Some(Function { has_parameter, stage: Stage::Defined | Stage::Called }) => {
                let called = Self { function: Some(Function { has_parameter, stage: Stage::Called }), ..self.clone() };
                let arguments = if has_parameter { operands().collect() } else { vec![""] };
                arguments.into_iter().for_each(|argument| line(format!("f@({argument})"), called.clone()));
            }
            _ => {}
        }
        steps
    }

    fn end_of_scope(&self) -> Option<Step<Self>> {
        let tabs = "\t".repeat(self.depth);
        let text: String = self.in_sight().map(|name| format!("{tabs}println({name})\n")).collect();
        let Some(depth) = self.depth.checked_sub(1) else {
            let is_complete = self.function.is_none_or(|function| function.stage == Stage::Called);
            return is_complete.then_some(Step { text, size: 0, next: None });
        };
        let mut outside = Self { depth, depths: self.depths.map(|it| it.filter(|&it| it <= depth)), ..self.clone() };
        if let (Some(Function { stage: stage @ Stage::Open, .. }), 0) = (&mut outside.function, depth) {
            *stage = Stage::Defined;
        }
        (!text.is_empty()).then_some(Step { text, size: 0, next: Some(outside) })
    }

    fn in_sight(&self) -> impl Iterator<Item = &'static str> {
        NAMES.into_iter().zip(self.depths).filter_map(|(name, depth)| depth.and(Some(name)))
    }

    fn declaring(mut self, name: Name) -> Self {
        self.depths[name].get_or_insert(self.depth);
        Self { has_named: true, ..self }
    }
}
