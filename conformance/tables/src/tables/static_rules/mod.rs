//! Each rule that forbids something, in each place where it holds or is waived.

mod faults;
mod place;

use boom_spec::{Chapter, Rule};

use self::faults::{ASSIGNMENT_TARGET, Fault, OF_MEANING, OF_SYNTAX};
use self::place::Place;
use super::{faulty, pairs};
use crate::test_file::{Code, Edition, TestFile};

/// What a fault may name, and its declaration. One may name those above it.
const DECLARATIONS: [(&str, &str); 10] = [
    ("count", "int count = 1\n"),
    ("word", "string word = \"a\"\n"),
    ("letters", "char[] letters = ['a']\n"),
    ("Jar", "class Jar:\n\trequired:\n\t\tint beans\n\tdef weigh() returns int:\n\t\treturn 1\n"),
    ("jar", "Jar jar = Jar(1)\n"),
    ("Lid", "class Lid:\n\trequired:\n\t\tint size\n\tdef _<>(int n) returns int:\n\t\treturn n\n"),
    ("Box", "class Box[T]:\n\trequired:\n\t\tT item\n"),
    ("rest", "def rest():\n\tprintln(0)\n"),
    ("twice", "def twice(int n) returns int:\n\treturn 2 * n\n"),
    ("pick", "def pick(Jar it) returns int:\n\treturn 1\ndef pick(Lid it) returns int:\n\treturn 2\n"),
];
const LATER: &str = "def later(int n) returns int:\n\treturn n\n";

pub fn holding() -> Vec<TestFile> {
    let everywhere = pairs(OF_MEANING.iter().chain([&ASSIGNMENT_TARGET]).enumerate(), Place::CHECKED);
    let even_in_templates = pairs(OF_SYNTAX.iter().enumerate(), [Place::UnusedTemplate]);
    everywhere.chain(even_in_templates).filter_map(|((turn, &fault), place)| rejected(fault, place, turn)).collect()
}

fn rejected(fault: Fault, place: Place, turn: usize) -> Option<TestFile> {
    let (slug, words) = place.names();
    let details: &[Rule] = match place {
        Place::UnusedTemplate => &[Rule::ClassTemplate],
        Place::Instance => &[Rule::ClassInstance],
        _ => &[Rule::FailureRejection],
    };
    let (_, rule_name) = fault.rule.id().split_once('.').expect("an id starts with its chapter");
    let name = format!("places/{}_in_{slug}", rule_name.replace('-', "_")).replace("in_beside", "beside");
    let sentence = format!("`{}` holds in {words}.", fault.rule.id());
    let text = with_declarations(place.around(fault, turn)?);
    Some(faulty::test(&name, &sentence, &text, fault.rule, details).only_in(fault.edition()))
}

/// One file for the faults of each chapter and edition, each in a template of its own.
pub fn waived() -> Vec<TestFile> {
    let editions = [(None, ""), (Some(Edition::Manual), "_in_manual"), (Some(Edition::Final), "_in_final")];
    let file = |(chapter, (edition, suffix)): (Chapter, (Option<Edition>, &str))| {
        let faults = OF_MEANING.iter().filter(|fault| fault.rule.chapter() == chapter && fault.edition() == edition);
        let templates = faults.zip('A'..).enumerate().map(|(turn, (&fault, letter))| {
            format!("# Against `{}`:\n{}", fault.rule.id(), place::template(&format!("Draft{letter}"), fault, turn))
        });
        let templates = Some(templates.collect::<String>()).filter(|templates| !templates.is_empty())?;
        let mut code = Code::default();
        code.add(with_declarations(faulty::wrong(&templates)));
        code.print("1", "1");
        code.cite([Rule::ClassTemplate]);
        let name = format!("unused_template/waives_{}_rules{suffix}", chapter.id());
        let sentence = "These rules do not hold in a template of which no class is made.";
        Some(TestFile::new(Chapter::Class, &name, sentence, code).only_in(edition))
    };
    pairs(Chapter::ALL.iter().copied(), editions).filter_map(file).collect()
}

/// The code with the declarations of what it names.
fn with_declarations(mut code: String) -> String {
    let names = |code: &str, name| code.split(|c: char| !c.is_ascii_alphabetic()).any(|word| word == name);
    if names(&code, "later") {
        code += LATER;
    }
    for (name, declaration) in DECLARATIONS.into_iter().rev() {
        if names(&code, name) {
            code.insert_str(0, declaration);
        }
    }
    code
}
