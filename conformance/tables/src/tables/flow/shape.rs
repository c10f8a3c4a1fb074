//! The shapes of compound statements, and the bodies that are made of them.

use crate::model::flow::{Block, Selector, Statement, Step};
use crate::tables::pairs;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    If,
    IfElse,
    IfElif,
    IfElifElse,
    Loop,
    LoopWithoutStep,
}

impl Kind {
    /// A loop without a step branches as one with a step does, so it is not nested.
    pub const NESTED: [Self; 5] = [Self::If, Self::IfElse, Self::IfElif, Self::IfElifElse, Self::Loop];

    /// The names of its blocks.
    fn blocks(self) -> &'static [&'static str] {
        match self {
            Self::If => &["if"],
            Self::IfElse => &["if", "else"],
            Self::IfElif => &["if", "elif"],
            Self::IfElifElse => &["if", "elif", "else"],
            Self::Loop | Self::LoopWithoutStep => &["loop"],
        }
    }

    pub fn slug(self) -> String {
        self.blocks().join("_")
    }

    pub fn is_loop(self) -> bool {
        matches!(self, Self::Loop | Self::LoopWithoutStep)
    }

    pub fn has_else(self) -> bool {
        matches!(self, Self::IfElse | Self::IfElifElse)
    }

    /// One for each choice of the blocks that return.
    pub fn shapes(self) -> Vec<Shape> {
        let extend = |shapes: Vec<Vec<Exit>>, _| {
            pairs(shapes, [Exit::Falls, Exit::Returns]).map(|(exits, next)| [exits, vec![next]].concat()).collect()
        };
        self.blocks()
            .iter()
            .fold(vec![Vec::new()], extend)
            .into_iter()
            .map(|exits| Shape { kind: self, exits })
            .collect()
    }
}

/// How a block ends.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Falls,
    Returns,
}

/// What follows a compound statement in its block.
#[derive(Clone, Copy)]
pub enum Tail {
    Nothing,
    Mark,
    MarkAndReturn,
}

impl Tail {
    pub const ALL: [Self; 3] = [Self::Nothing, Self::Mark, Self::MarkAndReturn];

    fn after(self, statement: Statement, selector: Selector) -> Block {
        let (_, letter) = letters(selector);
        let rest = match self {
            Self::Nothing => Vec::new(),
            Self::Mark => marked(letter, Exit::Falls),
            Self::MarkAndReturn => marked(letter, Exit::Returns),
        };
        [vec![statement], rest].concat()
    }
}

/// The marks of a statement's blocks, and that of its tail.
fn letters(selector: Selector) -> ([char; 3], char) {
    match selector {
        Selector::Outer => (['a', 'b', 'c'], 'e'),
        Selector::Inner => (['x', 'y', 'z'], 'n'),
    }
}

pub fn marked(letter: char, exit: Exit) -> Block {
    let end = (exit == Exit::Returns).then_some(Statement::Return(letter.to_ascii_uppercase()));
    [Statement::Mark(letter)].into_iter().chain(end).collect()
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape {
    pub kind: Kind,
    exits: Vec<Exit>,
}

impl Shape {
    pub fn nested() -> Vec<Self> {
        Kind::NESTED.into_iter().flat_map(Kind::shapes).collect()
    }

    /// How many of its blocks end in this way.
    pub fn count(&self, exit: Exit) -> usize {
        self.exits.iter().filter(|&&other| other == exit).count()
    }

    pub fn always_returns(&self) -> bool {
        self.block(Selector::Outer, Tail::Nothing)[0].always_returns()
    }

    /// Such as `if_returns_else`, for an `if` that returns and an `else` that does not.
    pub fn slug(&self) -> String {
        self.slug_with(None)
    }

    fn slug_with(&self, hole: Option<usize>) -> String {
        let word = |(index, (name, exit)): (usize, (&&str, &Exit))| match exit {
            _ if hole == Some(index) => format!("{name}_holds"),
            Exit::Falls => (*name).to_owned(),
            Exit::Returns => format!("{name}_returns"),
        };
        self.kind.blocks().iter().zip(&self.exits).enumerate().map(word).collect::<Vec<_>>().join("_")
    }

    /// The statement and its tail.
    pub fn block(&self, selector: Selector, tail: Tail) -> Block {
        tail.after(self.assemble(selector, self.blocks(selector)), selector)
    }

    fn blocks(&self, selector: Selector) -> Vec<Block> {
        letters(selector).0.into_iter().zip(&self.exits).map(|(letter, &exit)| marked(letter, exit)).collect()
    }

    fn assemble(&self, selector: Selector, mut blocks: Vec<Block>) -> Statement {
        match self.kind {
            Kind::Loop => Statement::Loop { selector, step: Step::InHeader, body: blocks.concat() },
            Kind::LoopWithoutStep => Statement::Loop { selector, step: Step::InBody, body: blocks.concat() },
            kind => {
                let otherwise = blocks.pop_if(|_| kind.has_else());
                Statement::If { selector, branches: blocks, otherwise }
            }
        }
    }
}

/// A shape with one block left open for other statements.
#[derive(Clone)]
pub struct Context {
    pub shape: Shape,
    hole: usize,
}

impl Context {
    /// Each block of each kind, with each choice of the other blocks that return.
    pub fn all() -> Vec<Self> {
        let places = pairs(Shape::nested(), 0..3).filter(|(shape, hole)| shape.exits.get(*hole) == Some(&Exit::Falls));
        places.map(|(shape, hole)| Self { shape, hole }).collect()
    }

    pub fn others_return(&self) -> bool {
        self.shape.count(Exit::Falls) == 1
    }

    /// Such as `if_returns_else_holds`.
    pub fn slug(&self) -> String {
        self.shape.slug_with(Some(self.hole))
    }

    /// The statement with `inner` in its open block, and its tail.
    pub fn block(&self, inner: Block, tail: Tail) -> Block {
        let mut blocks = self.shape.blocks(Selector::Outer);
        blocks[self.hole].extend(inner);
        tail.after(self.shape.assemble(Selector::Outer, blocks), Selector::Outer)
    }
}
