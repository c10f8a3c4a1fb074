//! The bodies that just miss being legal, each by one fault.

use boom_spec::Rule;

use super::program::Callable;
use super::shape::{Context, Exit, Kind, Shape, Tail, marked};
use crate::model::flow::{self, Block, Returns, Selector};
use crate::tables::pairs;
use crate::test_file::{Code, TestFile};

/// A body and its name.
type Named = (String, Block);

pub fn unreachable() -> Vec<TestFile> {
    let dead_end = [marked('x', Exit::Returns), marked('n', Exit::Falls)].concat();
    let mut bodies = vec![("after_return".to_owned(), dead_end.clone())];
    bodies
        .extend(complete().map(|shape| (format!("after_{}", shape.slug()), shape.block(Selector::Outer, Tail::Mark))));
    for (context, inner) in closing().zip(complete().cycle()) {
        let (name, body) = nest(&context, &inner, Tail::Nothing, Tail::Mark);
        bodies.push((format!("after_{name}"), body));
    }
    // Inside another statement: once for each kind of block.
    let last_blocks = [Kind::If, Kind::IfElif, Kind::IfElse, Kind::Loop].map(last_block);
    for context in &last_blocks {
        let body = context.block(dead_end.clone(), Tail::MarkAndReturn);
        bodies.push((format!("inside_{}", context.slug()), body));
    }
    for (context, inner) in last_blocks.iter().rev().zip(complete()) {
        let (name, body) = nest(context, &inner, Tail::Mark, Tail::MarkAndReturn);
        bodies.push((format!("inside_{name}"), body));
    }
    let callables = pairs(Callable::RETURNS, Callable::OWNERS).map(|(returns, owner)| Callable { returns, owner });
    let callables: Vec<Callable> = callables.collect();
    let turns = bodies.into_iter().zip(callables.into_iter().cycle());
    turns
        .map(|(body, callable)| file(Rule::StatementUnreachable, "has a statement that cannot run", callable, body))
        .collect()
}

pub fn must_return() -> Vec<TestFile> {
    let flat = near_misses().map(|shape| (shape.slug(), shape.block(Selector::Outer, Tail::Nothing)));
    let inner_misses = closing().cycle().zip(near_misses());
    let open = Context::all().into_iter().filter(|context| context.others_return() && !context.shape.kind.has_else());
    let nested = inner_misses.chain(open.zip(complete().cycle()));
    let nested = nested.map(|(context, inner)| nest(&context, &inner, Tail::Nothing, Tail::Nothing));
    let file = |(turn, body)| {
        file(Rule::FunctionMustReturn, "may reach its end", Callable::on_turn(Returns::Value, turn), body)
    };
    flat.chain(nested).enumerate().map(file).collect()
}

/// The shapes that always return.
fn complete() -> impl Iterator<Item = Shape> + Clone {
    Shape::nested().into_iter().filter(Shape::always_returns)
}

/// The shapes that would always return but for one block, for the lack of an `else`, or for being a loop.
fn near_misses() -> impl Iterator<Item = Shape> {
    Shape::nested().into_iter().filter(|shape| shape.count(Exit::Falls) == usize::from(shape.kind.has_else()))
}

/// The contexts that always return if their open block does.
fn closing() -> impl Iterator<Item = Context> + Clone {
    Context::all().into_iter().filter(|context| context.others_return() && context.shape.kind.has_else())
}

/// The last block of a statement whose other blocks do not return.
fn last_block(kind: Kind) -> Context {
    let fits = |context: &Context| context.shape.kind == kind && context.shape.count(Exit::Returns) == 0;
    Context::all().into_iter().rfind(fits).expect("each kind has such a shape")
}

fn nest(context: &Context, inner: &Shape, near: Tail, far: Tail) -> Named {
    (format!("{}/{}", context.slug(), inner.slug()), context.block(inner.block(Selector::Inner, near), far))
}

fn file(rule: Rule, fault: &str, callable: Callable, (name, body): Named) -> TestFile {
    assert_eq!(flow::faults(&body, callable.returns), [rule], "{name} must have one fault");
    let mut code = Code::default();
    code.add("def note(string mark):\n\tprintln(mark)");
    callable.define(&[body], &mut code);
    let sentence = format!("A {} that {fault} is rejected.", callable.phrase());
    TestFile::new(rule.chapter(), &format!("flow/{name}_rejected"), &sentence, code)
}
