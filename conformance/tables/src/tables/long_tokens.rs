//! Legal tokens that are longer than a fixed buffer, or than a library will convert.

use boom_spec::{Chapter, Rule};

use super::REQUIRED;
use crate::test_file::{Code, Edition, TestFile};

const DIGITS: usize = 20_000;
const LETTERS: usize = 5_000;
const ELEMENTS: usize = 5_000;
/// More than 16 bits can count.
const BYTES: usize = 70_000;

pub fn table() -> Vec<TestFile> {
    let (zeros, nines) = ("0".repeat(DIGITS), "9".repeat(DIGITS));
    let wrapped = |digits: &str| {
        digits
            .bytes()
            .fold(0_i32, |value, digit| value.wrapping_mul(10).wrapping_add((digit - b'0').into()))
            .to_string()
    };
    let pattern = "1234567".repeat(DIGITS / 7);
    vec![
        printing(
            "int",
            Rule::SourceIntLiteral,
            [
                (format!("{zeros}2147483647"), "2147483647"),
                (zeros.clone(), "0"),
                (format!("len(default int[{zeros}3])"), "3"),
            ],
        ),
        printing("long", Rule::SourceLongLiteral, [(format!("{zeros}9223372036854775807L"), "9223372036854775807")]),
        // 16777217 lies midway between two floats, so the last digit decides.
        printing(
            "float",
            Rule::SourceFloatLiteral,
            [
                (format!("{zeros}1.5{zeros}"), "1.5000"),
                (format!("16777217.{zeros}"), "16777216.0000"),
                (format!("16777217.{zeros}1"), "16777218.0000"),
                (format!("16777218.{nines}"), "16777218.0000"),
                (format!("0.{zeros}1 == 0.0"), "true"),
            ],
        ),
        printing(
            "wrapping_int",
            Rule::EditionFinalIntRange,
            [(nines.clone(), &*wrapped(&nines)), (pattern.clone(), &*wrapped(&pattern))],
        )
        .only_in(Some(Edition::Final)),
        array_length(&zeros),
        string(),
        array(),
        comments(),
        names(),
        operators(),
    ]
}

fn file(name: &str, what: &str, rules: &[Rule], mut code: Code) -> TestFile {
    code.cite(rules.iter().copied());
    TestFile::new(Chapter::Source, &format!("long/{name}"), &format!("Nothing limits the length of {what}."), code)
}

fn printing<const N: usize>(name: &str, rule: Rule, cases: [(String, &str); N]) -> TestFile {
    let mut code = Code::default();
    cases.iter().for_each(|(expression, text)| code.print(expression, text));
    file(name, "a number's literal", &[rule], code)
}

fn array_length(zeros: &str) -> TestFile {
    let mut code = Code::default();
    code.add(format!("int[{zeros}2] pair = [3, 4]\nint[2] same = pair"));
    code.print("same[1]", "4");
    file("int_in_type", "the literal in a type", &[Rule::SourceIntLiteral], code).only_in(Some(Edition::Manual))
}

fn string() -> TestFile {
    let mut code = Code::default();
    code.add(format!("string text = \"a{}z\"", "-".repeat(BYTES - 2)));
    code.print("len(text)", &BYTES.to_string());
    code.print(&format!("text[0] + text[{}]", BYTES - 1), "az");
    file("string", "a string literal", &[Rule::SourceStringLiteral], code)
}

fn array() -> TestFile {
    let elements: Vec<String> = (0..ELEMENTS).map(|number| number.to_string()).collect();
    let mut code = Code::default();
    code.add(format!("int[] numbers = [{}]", elements.join(", ")));
    code.print("len(numbers)", &ELEMENTS.to_string());
    code.print(&format!("numbers[{}]", ELEMENTS - 1), &elements[ELEMENTS - 1]);
    file("array", "an array literal", &[Rule::ArrayLiteral], code)
}

fn comments() -> TestFile {
    let filler = "x ".repeat(BYTES / 2);
    let mut code = Code::default();
    code.note(&format!("{filler}println(0)"));
    code.print(&format!("1 /# {filler}#/ + 2"), "3");
    file("comments", "a comment", &[Rule::SourceLineComment, Rule::SourceBlockComment], code)
}

fn names() -> TestFile {
    let (name, class) = ("n".repeat(LETTERS), "C".repeat(LETTERS));
    let mut code = Code::default();
    for (last, value) in [('a', 1), ('b', 2)] {
        code.add(format!("int {name}{last} = {value}\ndef {name}{last}() returns int:\n\treturn {value}0"));
        code.add(format!("class {class}{last}:\n\trequired:\n\t\tint {name}a\n\t\tint {name}b"));
    }
    code.add(format!("{class}a it = {class}a(3, 4)"));
    code.print(&format!("{name}a + {name}a()"), "11");
    code.print(&format!("it.{name}b"), "4");
    file("names", "a name, and its last letter counts", &[Rule::SourceIdentifier, Rule::SourceClassName], code)
}

fn operators() -> TestFile {
    let run = "<>".repeat(LETTERS / 2);
    let mut code = Code::default();
    code.add(format!("class Dial:\n{REQUIRED}"));
    for last in ['+', '*'] {
        code.add(format!("\tdef _{run}{last}(int n) returns int:\n\t\treturn self.id {last} n"));
    }
    code.print(&format!("Dial(3) {run}+ 4"), "7");
    code.print(&format!("Dial(3) {run}* 4"), "12");
    file("operators", "an object operator, and its last character counts", &[Rule::SourceObjectOperator], code)
}
