//! The receivers and arguments of calls.

use boom_spec::Rule;

use super::TAG;
use super::construct::Construct;
use super::usage::{Operand, Usage};
use crate::model::{Binary, Family, Type, Value};
use crate::test_file::{Edition, TestFile};

const PARAMETERS: &str = "int a, int b, int c";
/// Shows that each argument has reached its own parameter.
const DIGITS: &str = "a * 100 + b * 10 + c";

pub fn table() -> Vec<TestFile> {
    [defined(), operator_methods(), built_in()].iter().flatten().flat_map(Construct::files).collect()
}

fn receiver() -> Operand {
    Operand::new("receiver", Type::Object, "Tag(4)")
}

fn defined() -> Vec<Construct> {
    let arguments = [Operand::int("first", 1), Operand::int("second", 2), Operand::int("third", 3)];
    let with_receiver = [&[receiver()], &arguments[..]].concat();
    let routines =
        format!("def give({PARAMETERS}) returns int:\n\treturn {DIGITS}\ndef show({PARAMETERS}):\n\tprintln({DIGITS})");
    let made = |template: &str, operands: &[Operand], value: &str, text: &str| {
        Usage::new(&format!("Tag tag_@ = {template}\nprintln({value})"), operands, &[text])
    };
    let fields = "tag_@.a * 100 + tag_@.b * 10 + tag_@.c";
    vec![
        Construct::new(
            "call/function",
            "the call of a function",
            &[Rule::FunctionCall],
            ["println(give($0, $1, $2))", "show($0, $1, $2)"].map(|call| Usage::new(call, &arguments, &["123"])),
        )
        .after(&routines),
        Construct::new(
            "call/method",
            "the call of a method",
            &[Rule::ClassMethod],
            ["println($0.give($1, $2, $3))", "$0.show($1, $2, $3)"]
                .map(|call| Usage::new(call, &with_receiver, &["123"])),
        )
        .after(&format!("{TAG}\n\t{}", routines.replace('\n', "\n\t"))),
        Construct::new(
            "call/generated_constructor",
            "the call of a generated constructor",
            &[Rule::ClassObjects, Rule::ClassGeneratedConstructors],
            [made("Tag($0, $1)", &arguments[..2], fields, "129"), made("Tag($0, $1, $2)", &arguments, fields, "123")],
        )
        .with_detail(Some(Rule::ClassFullConstructor))
        .after("class Tag:\n\trequired:\n\t\tint a\n\t\tint b\n\toptional:\n\t\tint c = 9"),
        Construct::new(
            "call/construct",
            "the call of a constructor that the class defines",
            &[Rule::ClassObjects, Rule::ClassConstruct],
            [made("Tag($0, $1, $2)", &arguments, "tag_@.value", "123")],
        )
        .after(&format!("{TAG}\n\tdef construct({PARAMETERS}):\n\t\tself.value = {DIGITS}")),
    ]
}

fn operator_methods() -> Vec<Construct> {
    let operands = [receiver(), Operand::int("argument", 3)];
    let construct = |name: &str, subject: &str, rules: &[Rule], operators: &[Binary]| {
        // `!=` has no method of its own, and negates that of `==` (§class.equality).
        let methods = operators.iter().filter(|&&operator| operator != Binary::NotEqual);
        let methods = methods
            .map(|operator| format!("\n\tdef _{operator}(int other) returns boolean:\n\t\treturn self.value > other"));
        let usage = |&operator: &Binary| {
            Usage::printing(&format!("$0 {operator} $1"), &operands, &(operator != Binary::NotEqual).to_string())
        };
        Construct::new(name, subject, rules, operators.iter().map(usage))
            .after(&format!("{TAG}{}", methods.collect::<String>()))
    };
    let callers = Binary::ALL.into_iter().filter(|operator| operator.family() != Family::Logic);
    let (in_final, in_both): (Vec<Binary>, Vec<Binary>) = callers.partition(|operator| operator.method_needs_final());
    vec![
        construct("call/operator_method", "the call of an operator method", &[Rule::ClassOperatorCall], &in_both),
        construct(
            "call/comparison_method",
            "the call of an operator method with `=` in its name",
            &[Rule::ClassOperatorCall, Rule::ClassEquality, Rule::EditionOperatorCharacters],
            &in_final,
        )
        .only_in(Some(Edition::Final)),
    ]
}

fn built_in() -> Vec<Construct> {
    let call = |function: &str, value: &Value, text: &str| {
        Usage::printing(&format!("{function}($0)"), &[Operand::of("argument", value)], text)
    };
    let convertible = [
        ("int_to_string", Value::Int(7)),
        ("long_to_string", Value::Long(7)),
        ("float_to_string", Value::Float(7.5)),
        ("char_to_string", Value::Char(b'a')),
        ("bool_to_string", Value::Boolean(true)),
    ];
    let text = |value: &Value| value.printed().expect("the samples print plainly");
    let printable = convertible.iter().map(|(_, value)| value.clone()).chain([Value::string("ant")]);
    let strings = [Operand::of("first", &Value::string("ant")), Operand::of("second", &Value::string("bee"))];
    vec![
        Construct::new(
            "call/println",
            "`println`",
            &[Rule::BuiltinPrintln],
            printable.map(|value| Usage::printing("$0", &[Operand::of("argument", &value)], &text(&value))),
        ),
        Construct::new(
            "call/len_of_array",
            "`len` of an array",
            &[Rule::BuiltinLen],
            [call("len", &Value::Array(2), "2")],
        ),
        Construct::new(
            "call/len_of_string",
            "`len` of a string",
            &[Rule::BuiltinStringLen],
            [call("len", &Value::string("ant"), "3")],
        ),
        Construct::new(
            "call/to_string",
            "the built-ins that make a string",
            &[Rule::BuiltinToString],
            convertible.iter().map(|(function, value)| call(function, value, &text(value))),
        ),
        Construct::new(
            "call/widen",
            "the built-ins that widen",
            &[Rule::BuiltinWiden],
            [call("int_to_long", &Value::Int(7), "7"), call("int_to_float", &Value::Int(7), "7.0000")],
        ),
        Construct::new(
            "call/string_functions",
            "the built-ins on two strings",
            &[Rule::BuiltinStrings],
            [
                Usage::printing("concat_strings($0, $1)", &strings, "antbee"),
                Usage::printing("compare_strings($0, $1)", &strings, "false"),
            ],
        ),
    ]
}
