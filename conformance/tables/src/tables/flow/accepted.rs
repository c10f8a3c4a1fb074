//! The legal bodies, each called along every path.

use std::collections::{BTreeMap, BTreeSet};

use boom_spec::{Chapter, Rule};

use super::program::{CALL_MARK, Callable};
use super::shape::{Context, Exit, Kind, Shape, Tail};
use crate::model::flow::{self, Block, Returns, SELECTOR_VALUES, Selector};
use crate::tables::pairs;
use crate::test_file::{Code, TestFile};

const NOTE: &str = "string trace = \"\"\ndef note(string mark):\n\ttrace = trace + mark";

/// The bodies that share a file.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    NeverReturns,
    MayReturn,
    AlwaysReturns,
    Loop,
    /// Two deep, with this inner shape.
    Around(Shape),
    /// Two deep, and the outer statement always returns.
    AlwaysReturnsNested(Kind),
}

impl Group {
    /// Its name in a path, and in a sentence.
    fn names(&self) -> (String, String) {
        let flat = |slug: &str, phrase: &str| (format!("flat/{slug}"), phrase.to_owned());
        match self {
            Self::NeverReturns => flat("if_never_returns", "an `if` in which no block returns"),
            Self::MayReturn => flat("if_may_return", "an `if` that returns on some paths"),
            Self::AlwaysReturns => flat("if_always_returns", "an `if` that always returns"),
            Self::Loop => flat("loop", "a loop"),
            Self::Around(inner) => {
                (format!("nested/{}", inner.slug()), format!("the shape `{}` inside another", inner.slug()))
            }
            Self::AlwaysReturnsNested(outer) => (
                format!("nested/outer_{}_always_returns", outer.slug()),
                format!("an `{}` that always returns and holds another shape", outer.slug()),
            ),
        }
    }
}

/// Each shape with each legal tail, in each kind of callable.
pub fn flat() -> Vec<TestFile> {
    let mut files = Vec::new();
    for (returns, owner) in pairs(Callable::RETURNS, Callable::OWNERS) {
        let mut groups: BTreeMap<Group, Vec<Block>> = BTreeMap::new();
        for shape in [Shape::nested(), Kind::LoopWithoutStep.shapes()].concat() {
            let group = match shape.count(Exit::Returns) {
                _ if shape.kind.is_loop() => Group::Loop,
                _ if shape.always_returns() => Group::AlwaysReturns,
                0 => Group::NeverReturns,
                _ => Group::MayReturn,
            };
            let bodies = Tail::ALL.map(|tail| shape.block(Selector::Outer, tail));
            groups.entry(group).or_default().extend(legal(bodies, returns));
        }
        files.extend(groups.iter().map(|(group, bodies)| file(group, Callable { returns, owner }, bodies)));
    }
    files
}

/// Each shape in each context, void and not. The legal tails take turns, as do functions and methods.
pub fn nested() -> Vec<TestFile> {
    let mut files = Vec::new();
    for (offset, returns) in Callable::RETURNS.into_iter().enumerate() {
        let mut groups: BTreeMap<Group, Vec<Block>> = BTreeMap::new();
        for (row, inner) in Shape::nested().into_iter().enumerate() {
            for (column, context) in Context::all().into_iter().enumerate() {
                let tails = pairs(Tail::ALL, Tail::ALL);
                let bodies = tails.map(|(near, far)| context.block(inner.block(Selector::Inner, near), far));
                let mut bodies = legal(bodies, returns);
                let body = bodies.swap_remove((row + column) % bodies.len());
                let group = if body[0].always_returns() {
                    Group::AlwaysReturnsNested(context.shape.kind)
                } else {
                    Group::Around(inner.clone())
                };
                groups.entry(group).or_default().push(body);
            }
        }
        let turns = groups.iter().zip(offset..);
        files.extend(turns.map(|((group, bodies), turn)| file(group, Callable::on_turn(returns, turn), bodies)));
    }
    files
}

fn legal(bodies: impl IntoIterator<Item = Block>, returns: Returns) -> Vec<Block> {
    bodies.into_iter().filter(|body| flow::faults(body, returns).is_empty()).collect()
}

fn file(group: &Group, callable: Callable, bodies: &[Block]) -> TestFile {
    let mut code = Code::default();
    code.note(&format!("Each line of output is one shape, with a `{CALL_MARK}` before the trace of each call."));
    code.add(NOTE);
    code.cite([Rule::ScopeTopLevel]);
    code.cite((callable.returns == Returns::Value).then_some(Rule::FunctionMustReturn));
    callable.define(bodies, &mut code);
    for (number, body) in bodies.iter().enumerate() {
        let mut line = format!("shape{number}");
        code.add(format!("trace = \"{line}\""));
        let mut seen = BTreeSet::new();
        for selectors in pairs(SELECTOR_VALUES, SELECTOR_VALUES).map(<[usize; 2]>::from) {
            let trace = flow::trace(body, callable.returns, selectors);
            if seen.insert(trace.clone()) {
                code.add(callable.call(number, selectors));
                line = format!("{line}{CALL_MARK}{trace}");
            }
        }
        code.print("trace", &line);
    }
    let (slug, phrase) = group.names();
    let sentence = format!("Every path through {phrase}, in a {}.", callable.phrase());
    TestFile::new(Chapter::Statement, &format!("flow/{slug}_in_{}", callable.slug()), &sentence, code)
}
