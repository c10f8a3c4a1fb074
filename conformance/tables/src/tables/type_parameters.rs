//! A type parameter that stands for each kind of type, in each position where a type or a class name can stand.

use boom_spec::{Chapter, Rule};

use super::{REQUIRED, faulty, pairs};
use crate::test_file::{Code, Edition, TestFile};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Primitive,
    Class,
    Array,
}

/// A type argument.
#[derive(Clone, Copy)]
struct Argument {
    slug: &'static str,
    kind: Kind,
    ty: &'static str,
    /// The edition in which alone it can be written.
    edition: Option<Edition>,
    value: &'static str,
    /// An expression in `it` that tells the value from the type's default, and the text that it has for each.
    probe: [&'static str; 3],
}

const fn primitive(ty: &'static str, value: &'static str, text: &'static str, default: &'static str) -> Argument {
    Argument { slug: ty, kind: Kind::Primitive, ty, edition: None, value, probe: ["it", text, default] }
}

const fn class(slug: &'static str, ty: &'static str, value: &'static str) -> Argument {
    Argument { slug, kind: Kind::Class, ty, edition: None, value, probe: ["it == NULL", "false", "true"] }
}

const fn array(slug: &'static str, ty: &'static str, value: &'static str) -> Argument {
    Argument { slug, kind: Kind::Array, ty, edition: None, value, probe: ["len(it)", "2", "0"] }
}

const ARGUMENTS: [Argument; 13] = [
    primitive("int", "7", "7", "0"),
    primitive("long", "5000000000L", "5000000000", "0"),
    primitive("float", "1.5", "1.5000", "0.0000"),
    primitive("boolean", "true", "true", "false"),
    Argument { probe: ["it == 'k'", "true", "false"], ..primitive("char", "'k'", "", "") },
    Argument { probe: ["it + \"!\"", "fern!", "!"], ..primitive("string", "\"fern\"", "", "") },
    class("class", "Jar", "Jar(1)"),
    class("other_instance", "IntBox", "IntBox(1)"),
    class("same_instance", "Made", "Made(1)"),
    array("array", "int[]", "[3, 4]"),
    array("array_of_objects", "Jar[]", "[Jar(3), Jar(4)]"),
    Argument { edition: Some(Edition::Manual), probe: ["it[1]", "4", "0"], ..array("sized_array", "int[2]", "[3, 4]") },
    Argument { edition: Some(Edition::Final), ..array("nested_array", "int[][]", "[[3], [4]]") },
];

/// What every class here starts with, so that `T(1)` and `T.made` are legal for each.
const MEMBERS: &str = "\tstatic:\n\t\tint made = 5\n\trequired:\n\t\tint id\n";

const AS_TYPE: &str = "\
class Host[T]:
	static:
		T shared = sample()
	required:
		int id
	optional:
		T spare = sample()
	def construct(T item, int id):
		self.spare = item
	def construct(int id, int other, int third):
		self.id = id
	def pass(T item) returns T:
		T local = item
		return local
	def assign() returns T:
		return (T inner = self.spare)
	def _<>(T item) returns T:
		return item
	def which(T item) returns int:
		return 1
	def which(Pair item) returns int:
		return 2
class Couple[S, T]:
	required:
		S first
		T second
";

const AS_ELEMENT: &str = "\
class Host[T]:
	required:
		T[] items
	def last(T[] items) returns T:
		return items[len(items) - 1]
	def wrap(T item) returns T[]:
		T[] both = [item, item]
		return both
	def fresh(int n) returns T[]:
		return default T[n]
";

const AS_CLASS_NAME: &str = "\
\tdef make() returns T:
		return T(3)
	def read() returns int:
		return T.made
	def write():
		T.made = 8
		T.made += 1
";

impl Argument {
    /// The classes that its type names, other than the one being made.
    fn classes(self) -> String {
        match self.ty.trim_end_matches("[]") {
            "Jar" => format!("class Jar:\n{MEMBERS}"),
            "IntBox" => format!("class Box[T]:\n{MEMBERS}class IntBox = Box(int)\n"),
            _ => String::new(),
        }
    }

    /// `sample()` gives its value, and `show` prints the probe.
    fn functions(self, value: &str) -> String {
        let Self { ty, probe: [probe, ..], .. } = self;
        format!("def sample() returns {ty}:\n\treturn {value}\ndef show({ty} it):\n\tprintln({probe})\n")
    }

    fn file(self, position: &str, words: &str, mut code: Code) -> TestFile {
        code.cite([Rule::ClassInstance]);
        let sentence = format!("A type parameter that stands for `{}` serves as {words}.", self.ty);
        TestFile::new(Chapter::Class, &format!("type_parameter/{}_as_{position}", self.slug), &sentence, code)
            .only_in(self.edition)
    }

    fn as_type(self) -> TestFile {
        let Self { ty, probe: [_, text, default], .. } = self;
        // `Made(1)` would run the initialiser that calls `sample`.
        let value = if ty == "Made" { "Made(1, 2, 3)" } else { self.value };
        let mut code = Code::default();
        code.add(self.classes() + &self.functions(value) + AS_TYPE);
        code.add(format!("class Made = Host({ty})\nclass Pair = Couple(char, {ty})"));
        code.add("Made host = Made(1)\nPair pair = Pair('a', sample())");
        let uses = ["Made.shared", "host.spare", "Made(sample(), 1).spare", "host.pass(sample())", "host.assign()"];
        for expression in uses.into_iter().chain(["host <> sample()", "pair.second"]) {
            code.expect(format!("show({expression})"), text);
        }
        code.expect("show(Made(1, 2, 3).spare)", default);
        code.print("host.which(sample())", "1");
        code.print("host.which(pair)", "2");
        self.file("type", "the type of a field, a variable, a parameter and a result", code)
    }

    /// An array of arrays needs `final`, which has no sized arrays.
    fn as_element(self) -> Option<TestFile> {
        let Self { ty, probe: [_, text, default], .. } = self;
        let edition = match (self.kind, self.edition) {
            (_, Some(Edition::Manual)) => return None,
            (Kind::Array, _) => Some(Edition::Final),
            _ => None,
        };
        let value = if ty == "Made" { "Made([])" } else { self.value };
        let mut code = Code::default();
        code.add(self.classes() + &self.functions(value) + AS_ELEMENT);
        code.add(format!("class Made = Host({ty})\nMade host = Made([sample()])"));
        code.expect("show(host.last(host.items))", text);
        code.expect("show(host.last(host.wrap(sample())))", text);
        code.expect("show(host.last(host.fresh(3)))", default);
        code.print("len(host.fresh(3))", "3");
        Some(self.file("element", "the type of an array's elements", code).only_in(edition))
    }

    fn as_class_name(self) -> TestFile {
        let mut code = Code::default();
        code.add(format!("{}class Host[T]:\n{MEMBERS}{AS_CLASS_NAME}", self.classes()));
        code.add(format!("class Made = Host({})\nMade host = Made(1)", self.ty));
        code.print("host.make().id", "3");
        code.print("host.read()", "5");
        code.add("host.write()");
        code.print(&format!("{}.made", self.ty), "9");
        self.file("class_name", "a constructor, and to reach a static field", code)
    }

    /// A template whose one method has this statement. The twin's type argument is the class `Jar`.
    fn rejected(self, position: &str, statement: &str, rule: Rule) -> TestFile {
        // The fault is reported at the template's line, so that comes last.
        let text = format!(
            "class Jar:\n{MEMBERS}class Made = Host(«{}|Jar»)\nclass Host[T]:\n{REQUIRED}\n\tdef act():\n\t\t{statement}«|»\n",
            self.ty
        );
        let name = format!("type_parameter/{}_as_{position}_rejected", self.slug);
        let sentence = format!("`{statement}` is rejected when `T` stands for `{}`.", self.ty);
        faulty::test(&name, &sentence, &text, rule, &[Rule::ClassInstance]).only_in(self.edition)
    }
}

/// `T[N]` and `T[][]` each exist in one edition only, so all the arguments share a file for each.
fn in_one_edition(edition: Edition) -> TestFile {
    let (slug, ty, made, last) = match edition {
        Edition::Manual => ("sized_array", "T[2]", "default T[2]", "made[1]"),
        Edition::Final => ("nested_array", "T[][]", "default T[2][3]", "made[1][2]"),
    };
    let mut code = Code::default();
    code.add(format!("class Jar:\n{MEMBERS}class Host[T]:\n{REQUIRED}"));
    code.add(format!("\tdef last() returns T:\n\t\t{ty} made = {made}\n\t\treturn {last}"));
    let is_tried = |it: &Argument| it.kind == Kind::Primitive || it.ty == "Jar";
    for (Argument { ty, probe: [probe, _, default], .. }, letter) in ARGUMENTS.into_iter().filter(is_tried).zip('A'..) {
        code.add(format!("class Made{letter} = Host({ty})\nif true:\n\t{ty} it = Made{letter}(1).last()"));
        code.expect(format!("\tprintln({probe})"), default);
    }
    code.cite([Rule::ClassInstance]);
    let sentence = format!("A type parameter serves in `{ty}`, and in the `default` that makes one.");
    TestFile::new(Chapter::Class, &format!("type_parameter/in_{slug}"), &sentence, code).only_in(Some(edition))
}

pub fn accepted() -> Vec<TestFile> {
    let mut files = Vec::from([Edition::Manual, Edition::Final].map(in_one_edition));
    for argument in ARGUMENTS {
        files.push(argument.as_type());
        files.extend(argument.as_element());
        files.extend((argument.kind == Kind::Class).then(|| argument.as_class_name()));
    }
    files
}

pub fn rejected() -> Vec<TestFile> {
    let class_names = [("constructor", "T(1)"), ("receiver", "println(T.made)"), ("target", "T.made = 1")];
    let not_classes = ARGUMENTS.into_iter().filter(|it| it.kind != Kind::Class && it.edition.is_none());
    let as_class_names =
        pairs(not_classes, class_names).map(|(it, (position, code))| it.rejected(position, code, Rule::TypeKnown));

    let elements = [
        ("element", "T[] items = []"),
        ("sized_element", "T[0] items = []"),
        ("default", "println(len(default T[1]))"),
    ];
    let arrays = ARGUMENTS.into_iter().filter(|it| it.ty == "int[]" || it.ty == "int[2]");
    let as_elements = pairs(arrays, elements).map(|(it, (position, code))| {
        it.rejected(position, code, Rule::EditionNestedArrays).only_in(Some(Edition::Manual))
    });
    as_class_names.chain(as_elements).collect()
}
