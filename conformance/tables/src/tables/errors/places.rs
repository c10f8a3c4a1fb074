//! The type of a value by the type that its place wants.
//!
//! Templates mark the faulty line with `!`, and hold `TYPE` for the wanted type and `START` for a value of that type.
//! The value under test is `VALUE`, a variable that a `DECLARE` line declares in the same scope, or else `LITERAL`.
//! `REQUIRED` is the section of a class that needs no field.

use boom_spec::Rule;

use super::{Draft, sample};
use crate::model::Type;
use crate::model::typing::{self, Verdict};
use crate::tables::{REQUIRED, pairs};
use crate::test_file::TestFile;

/// Somewhere that a value can stand.
struct Place {
    folder: &'static str,
    slug: &'static str,
    phrase: &'static str,
    template: &'static str,
}

const fn place(folder: &'static str, slug: &'static str, phrase: &'static str, template: &'static str) -> Place {
    Place { folder, slug, phrase, template }
}

impl Place {
    fn file(&self, value: Type, target: Type, verdict: Verdict) -> Option<TestFile> {
        let mut draft = Draft::new(verdict);
        if target.is_class() {
            draft.define(target);
        }
        if value == Type::Null {
            draft.cite(Rule::TypeNull);
        }
        let is_inexact = match verdict.fault()? {
            Rule::FunctionArguments | Rule::FunctionReturnValue => typing::converts(value, target),
            Rule::ArrayIndex => (value, target) == (Type::Long, Type::Int),
            _ => false,
        };
        draft.code.cite_details(is_inexact.then_some(Rule::ConversionExactType));
        draft.code.cite_details(self.template.contains("!targets[0] =").then_some(Rule::ArrayElementAssignment));
        let (declaration, operand) = draft.variable("value", value);
        // A legal twin must keep the array literal somewhere, and a class has no place for a statement.
        if self.template.contains("LITERAL") && value == Type::Array {
            draft.code.add(declaration.as_deref().unwrap_or_default());
        }
        let lines = self.template.lines().filter(|line| declaration.is_some() || line.trim() != "DECLARE");
        let lines = lines
            .collect::<Vec<_>>()
            .join("\n")
            .replace("REQUIRED", REQUIRED)
            .replace("DECLARE", &declaration.unwrap_or_default())
            .replace("LITERAL", sample(value))
            .replace("TYPE[]", &draft.array_of("TYPE", 1))
            .replace("TYPE", &target.to_string())
            .replace("START", sample(target))
            .replace("VALUE", &operand);
        let name = format!("{}/{}_as_{}", self.folder, value.slug(), self.slug.replace("TYPE", target.slug()));
        let subject = format!("Using {} as {}", value.phrase(), self.phrase.replace("TYPE", &format!("`{target}`")));
        draft.rejected(&lines, &name, &subject)
    }
}

/// Each type of value with each type of target.
fn matrix() -> impl Iterator<Item = (Type, Type)> {
    pairs(Type::of_expressions(), Type::DECLARABLE)
        .chain([(Type::OtherObject, Type::Object), (Type::OtherArray, Type::Array)])
}

/// The cells of the matrix take turns at `places`, except that those in which the editions differ go to them all.
fn spread(places: &[Place], verdict: impl Fn(Type, Type) -> Verdict) -> Vec<TestFile> {
    let mut files = Vec::new();
    for (value, target) in matrix() {
        let verdict = verdict(value, target);
        // The manual edition has no arrays of arrays.
        let places = places.iter().filter(|place| target != Type::Array || !place.template.contains("TYPE[]"));
        let (turn, count) = match verdict {
            Verdict::FinalOnly(..) => (0, places.clone().count()),
            _ => (files.len(), 1),
        };
        files.extend(places.cycle().skip(turn).take(count).filter_map(|place| place.file(value, target, verdict)));
    }
    files
}

pub fn assignments() -> Vec<TestFile> {
    let target = |slug, phrase, template| place("assignment", slug, phrase, template);
    let places = [
        target("TYPE_declaration", "the first value of a variable of type TYPE", "DECLARE\n!TYPE target = VALUE"),
        target(
            "TYPE_variable",
            "the new value of a variable of type TYPE",
            "TYPE target = START\nDECLARE\n!target = VALUE",
        ),
        target(
            "TYPE_field",
            "the new value of a field of type TYPE",
            "class Store:\n\trequired:\n\t\tTYPE target\nStore store = Store(START)\nDECLARE\n!store.target = VALUE",
        ),
        target(
            "TYPE_static",
            "the new value of a static field of type TYPE",
            "class Store:\n\tstatic:\n\t\tTYPE target = START\nREQUIRED\nDECLARE\n!Store.target = VALUE",
        ),
        target(
            "TYPE_element",
            "the new value of an element of type TYPE",
            "TYPE[] targets = [START]\nDECLARE\n!targets[0] = VALUE",
        ),
        target(
            "TYPE_optional_initialiser",
            "the initialiser of an optional field of type TYPE",
            "class Store:\nREQUIRED\n\toptional:\n!\t\tTYPE target = LITERAL",
        ),
        target(
            "TYPE_static_initialiser",
            "the initialiser of a static field of type TYPE",
            "class Store:\n\tstatic:\n!\t\tTYPE target = LITERAL\nREQUIRED",
        ),
    ];
    spread(&places, typing::assignment)
}

pub fn arguments() -> Vec<TestFile> {
    let callee = |slug, phrase, template| place("argument", slug, phrase, template);
    let places = [
        callee(
            "TYPE_of_function",
            "a function's argument of type TYPE",
            "def take(TYPE item):\n\tprintln(0)\nDECLARE\n!take(VALUE)",
        ),
        callee(
            "TYPE_of_method",
            "a method's argument of type TYPE",
            "class Store:\nREQUIRED\n\tdef take(TYPE item):\n\t\tprintln(0)\nStore store = Store(1)\nDECLARE\n!store.take(VALUE)",
        ),
        callee(
            "TYPE_of_constructor",
            "a constructor's argument of type TYPE",
            "class Store:\n\trequired:\n\t\tTYPE item\nDECLARE\n!Store(VALUE)",
        ),
    ];
    spread(&places, |value, target| typing::fit(value, target, Rule::FunctionArguments))
}

pub fn returns() -> Vec<TestFile> {
    let places = [
        place(
            "return",
            "TYPE_of_function",
            "the result of a function that returns TYPE",
            "def give() returns TYPE:\n\tDECLARE\n!\treturn VALUE",
        ),
        place(
            "return",
            "TYPE_of_method",
            "the result of a method that returns TYPE",
            "class Store:\nREQUIRED\n\tdef give() returns TYPE:\n\t\tDECLARE\n!\t\treturn VALUE",
        ),
    ];
    let verdict = |value, target| typing::fit(value, target, Rule::FunctionReturnValue);
    let mut files = spread(&places, verdict);
    files.extend(Type::of_values().filter_map(|value| places[0].file(value, Type::Void, verdict(value, Type::Void))));
    files
}

/// Places that always want the same types.
pub fn fixed() -> Vec<TestFile> {
    let condition = |slug, phrase, template| {
        (place("condition", slug, phrase, template), &[Type::Boolean][..], Rule::StatementCondition)
    };
    let index = |slug, phrase, template| (place("index", slug, phrase, template), &[Type::Int][..], Rule::ArrayIndex);
    let places = [
        condition("if_condition", "the condition of an `if`", "DECLARE\n!if VALUE:\n\tprintln(1)"),
        condition(
            "elif_condition",
            "the condition of an `elif`",
            "DECLARE\nif true:\n\tprintln(1)\n!elif VALUE:\n\tprintln(2)",
        ),
        condition(
            "loop_condition",
            "the condition of a `loop`",
            "def never_called():\n\tDECLARE\n!\tloop while VALUE:\n\t\tprintln(1)",
        ),
        index("array_index", "the index of an array", "int[] items = [4, 5]\nDECLARE\n!println(items[VALUE])"),
        index("string_index", "the index of a string", "string word = \"ab\"\nDECLARE\n!println(word[VALUE])"),
        (
            place("index", "indexed", "something to index", "DECLARE\n!println(VALUE[0])"),
            &[Type::Array, Type::String][..],
            Rule::ArrayIndex,
        ),
        (
            place("length", "length", "the length in a `default`", "DECLARE\n!println(len(default int[VALUE]))"),
            &[Type::Int][..],
            Rule::ArrayDefaultLength,
        ),
    ];
    let file = |((place, wanted, rule), value): (&(Place, &[Type], Rule), Type)| {
        let target = if wanted.contains(&value) { value } else { wanted[0] };
        place.file(value, target, typing::fit(value, target, *rule))
    };
    pairs(&places, Type::of_expressions()).filter_map(file).collect()
}
