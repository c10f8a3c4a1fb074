//! The operands of operators.

use boom_spec::Rule;

use super::TAG;
use super::construct::{Aspect, Construct};
use super::usage::{Event, Operand, Usage};
use crate::model::{Binary, Family, Prefix, Type, Value, evaluate, typing};
use crate::tables::{pairs, permission};
use crate::test_file::{Edition, TestFile};

pub fn table() -> Vec<TestFile> {
    let constructs = [on_other_primitives(), on_references(), logic(), prefix()];
    on_numbers().into_iter().chain(constructs.iter().flatten().flat_map(Construct::files)).collect()
}

/// A left and a right operand.
fn samples(kind: Type) -> [Value; 2] {
    match kind {
        Type::Int => [20, 8].map(Value::Int),
        Type::Long => [20, 8].map(Value::Long),
        Type::Float => [20.0, 8.0].map(Value::Float),
        Type::Boolean => [true, false].map(Value::Boolean),
        Type::Char => b"ab".map(Value::Char),
        Type::String => ["ant", "bee"].map(Value::string),
        _ => unreachable!("{kind} is not primitive"),
    }
}

fn of_family(family: Family) -> Vec<Binary> {
    Binary::ALL.into_iter().filter(|operator| operator.family() == family).collect()
}

fn text(value: &Value) -> String {
    value.printed().expect("the samples print plainly")
}

/// `operators` and pairs of `types` take turns until each has been used.
fn binary(name: &str, subject: &str, operators: &[Binary], types: &[(Type, Type)]) -> Construct {
    let turns = operators.iter().cycle().zip(types.iter().cycle()).take(operators.len().max(types.len()));
    let (mut rules, mut usages, mut edition) = (Vec::new(), Vec::new(), None);
    for (&operator, &(left, right)) in turns {
        let (rule, needed) = permission(typing::binary(operator, left, right)).expect("the operation is legal");
        let ([left, _], [_, right]) = (samples(left), samples(right));
        let result = evaluate::binary(operator, &left, &right).expect("no sample is zero");
        let operands = [Operand::of("left", &left), Operand::of("right", &right)];
        usages.push(Usage::printing(&format!("$0 {operator} $1"), &operands, &text(&result)));
        rules.push(rule);
        edition = edition.or(needed);
    }
    Construct::new(name, subject, &rules, usages).only_in(edition)
}

fn on_numbers() -> Vec<TestFile> {
    let all: Vec<(Type, Type)> = pairs(Type::NUMBERS, Type::NUMBERS).collect();
    let mixed: Vec<(Type, Type)> = all.iter().copied().filter(|(left, right)| left != right).collect();
    let families = [(Family::Arithmetic, "arithmetic"), (Family::Ordering, "ordering"), (Family::Equality, "equality")];
    let mut files = Vec::new();
    for (family, slug) in families {
        let on = |name: &str, types: &[(Type, Type)]| {
            let subject = format!("the {slug} of {}", name.replace('_', " "));
            binary(&format!("operator/{slug}_of_{name}"), &subject, &of_family(family), types)
        };
        files.extend(Type::NUMBERS.map(|kind| on(&format!("{kind}s"), &[(kind, kind)]).file(Aspect::Once)));
        files.push(on("mixed_numbers", &mixed).file(Aspect::Once));
        files.push(on("numbers", &all).file(Aspect::InOrder));
    }
    files
}

fn on_other_primitives() -> Vec<Construct> {
    use Type::{Boolean, Char, Int, String};
    let texts: Vec<(Type, Type)> = pairs(Type::TEXTS, Type::TEXTS).collect();
    let (ordering, equality) = (of_family(Family::Ordering), of_family(Family::Equality));
    let converted = [(String, Int), (Int, String)];
    vec![
        binary("operator/concatenation", "a concatenation", &[Binary::Add], &texts),
        binary("operator/ordering_of_chars", "the ordering of chars", &ordering, &[(Char, Char)]),
        binary("operator/ordering_of_strings", "the ordering of strings", &ordering, &[(String, String)]),
        binary("operator/equality_of_booleans", "the equality of booleans", &equality, &[(Boolean, Boolean)]),
        binary("operator/equality_of_texts", "the equality of chars and strings", &equality, &texts),
        binary("operator/converting_add", "a `+` that converts to string", &[Binary::Add], &converted),
        binary("operator/converting_equality", "an equality that converts to string", &equality, &converted),
    ]
}

/// `==` and `!=` in `template`, on operands that are not equal.
fn unequal(template: &str, operands: &[Operand]) -> [Usage; 2] {
    [(Binary::Equal, "false"), (Binary::NotEqual, "true")]
        .map(|(operator, text)| Usage::printing(&template.replace("OP", &operator.to_string()), operands, text))
}

fn on_references() -> Vec<Construct> {
    let objects = [Operand::new("left", Type::Object, "Tag(1)"), Operand::new("right", Type::Object, "Tag(2)")];
    let arrays = [Operand::new("left", Type::Array, "[1]"), Operand::new("right", Type::Array, "[2]")];
    let beside_null =
        |operand: Operand| ["$0 OP NULL", "NULL OP $0"].map(|t| unequal(t, std::slice::from_ref(&operand)));
    vec![
        Construct::new(
            "operator/equality_of_objects",
            "the equality of objects",
            &[Rule::ClassEquality],
            unequal("$0 OP $1", &objects).into_iter().chain(beside_null(objects[0].clone()).concat()),
        )
        .after(TAG),
        Construct::new(
            "operator/equality_of_arrays",
            "the equality of arrays",
            &[Rule::ArrayIdentity],
            unequal("$0 OP $1", &arrays),
        ),
        Construct::new(
            "operator/null_comparison",
            "the comparison of a primitive value with `NULL`",
            &[Rule::EditionNullComparison],
            beside_null(Operand::int("operand", 1)).concat(),
        )
        .only_in(Some(Edition::Final)),
    ]
}

fn logic() -> Vec<Construct> {
    let construct = |(operator, decisive): (Binary, bool)| {
        let usage = |(left, right): (bool, bool)| {
            let skipped = left == decisive;
            let result = Event::Prints(if skipped { left } else { right }.to_string());
            let events = (0..if skipped { 1 } else { 2 }).map(Event::Evaluates).chain([result]).collect();
            let operands = [Operand::boolean("left", left), Operand::boolean("right", right)];
            Usage::with_events(&format!("println($0 {operator} $1)"), &operands, events)
        };
        let rules = [Rule::ExpressionLogic, Rule::ExpressionShortCircuit];
        let usages = pairs([false, true], [false, true]).map(usage);
        Construct::new(&format!("operator/{operator}"), &format!("an `{operator}`"), &rules, usages)
    };
    [(Binary::And, false), (Binary::Or, true)].map(construct).into()
}

fn prefix() -> Vec<Construct> {
    let construct = |operator: Prefix, rule: Rule, values: &[Value]| {
        let usage = |value: &Value| {
            let result = evaluate::prefix(operator, value);
            Usage::printing(&operator.before("$0"), &[Operand::of("operand", value)], &text(&result))
        };
        let (name, subject) = (format!("operator/{}", operator.slug()), format!("`{}`", operator.before("x")));
        Construct::new(&name, &subject, &[rule], values.iter().map(usage))
    };
    vec![
        construct(Prefix::Not, Rule::ExpressionLogic, &samples(Type::Boolean)),
        construct(Prefix::Negate, Rule::ExpressionNegation, Type::NUMBERS.map(samples).as_flattened()),
    ]
}
