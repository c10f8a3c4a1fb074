//! The operands of what makes or reads arrays, strings and objects.

use boom_spec::Rule;

use super::construct::Construct;
use super::usage::{Operand, Usage};
use super::{STATIC_TAG, TAG};
use crate::model::Type;
use crate::tables::REQUIRED;
use crate::test_file::{Edition, TestFile};

pub fn table() -> Vec<TestFile> {
    [arrays(), fields()].iter().flatten().flat_map(Construct::files).collect()
}

fn arrays() -> Vec<Construct> {
    let elements = [Operand::int("first", 4), Operand::int("second", 5), Operand::int("third", 6)];
    let lengths = [Operand::int("rows", 2), Operand::int("columns", 3)];
    let indexing = |label, kind, source, text| {
        [Usage::printing("$0[$1]", &[Operand::new(label, kind, source), Operand::int("index", 1)], text)]
    };
    vec![
        Construct::new(
            "array/literal",
            "an array literal",
            &[Rule::ArrayLiteral],
            [Usage::new("int[] items_@ = [$0, $1, $2]\nprintln(items_@[2])", &elements, &["6"])],
        ),
        Construct::new(
            "array/default",
            "a `default`",
            &[Rule::ArrayDefaultLength],
            [Usage::printing("len(default int[$0])", &[Operand::int("length", 3)], "3")],
        ),
        Construct::new(
            "array/nested_default",
            "a `default` with two lengths",
            &[Rule::ArrayDefaultLength, Rule::EditionNestedArrays],
            [Usage::new("int[][] grid_@ = default int[$0][$1]\nprintln(len(grid_@[1]))", &lengths, &["3"])],
        )
        .only_in(Some(Edition::Final)),
        Construct::new(
            "array/index",
            "the reading of an element",
            &[Rule::ArrayIndex],
            indexing("array", Type::Array, "items", "5"),
        )
        .after("int[] items = [4, 5]"),
        Construct::new(
            "array/string_index",
            "the indexing of a string",
            &[Rule::ArrayStringIndex],
            indexing("string", Type::String, "word", "n"),
        )
        .after("string word = \"ant\""),
    ]
}

fn fields() -> Vec<Construct> {
    let read = |source| [Usage::printing("$0.value", &[Operand::new("receiver", Type::Object, source)], "7")];
    let initialisers = |above: &str, below: &str| {
        let class = format!("class Box@:\n{above}\n\t\tint a = $0\n\t\tint b = $1\n{below}");
        [Usage::new(&class, &[Operand::int("first", 4), Operand::int("second", 5)], &["9"])]
    };
    vec![
        Construct::new("field/read", "the reading of a field", &[Rule::ClassField], read("Tag(7)")).after(TAG),
        Construct::new(
            "field/static_read",
            "the reading of a static field through an object",
            &[Rule::ClassStaticField],
            read("Tag(1)"),
        )
        .after(STATIC_TAG),
        Construct::new(
            "field/static_initialisers",
            "the initialisers of static fields",
            &[Rule::ClassStaticInitialisers],
            initialisers("\tstatic:", &format!("{REQUIRED}\nprintln(Box@.a + Box@.b)")),
        ),
        Construct::new(
            "field/optional_initialisers",
            "the initialisers of optional fields",
            &[Rule::ClassOptionalInitialisers],
            initialisers(&format!("{REQUIRED}\n\toptional:"), "Box@ box_@ = Box@(1)\nprintln(box_@.a + box_@.b)"),
        ),
    ]
}
