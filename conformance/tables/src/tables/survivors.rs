//! Values that stay alive amid much garbage, in each kind of place that can hold the only reference.
//!
//! In the programs, `make(n)` gives a new value of the type `$T`, from which `read` gets n back. `churn()` gives 0,
//! and drops 32 MiB, with values like those of `make` to take the room of one that was freed too early. So a file
//! takes some 300 MiB at most where nothing is ever freed.

use boom_spec::{Chapter, Rule};

use super::pairs;
use crate::test_file::{Code, Edition, TestFile};

#[derive(Clone, Copy)]
struct Item {
    slug: &'static str,
    ty: &'static str,
    /// What `$MANY` stands for: an array of 10,000 of them.
    many: &'static str,
    definitions: &'static str,
}

const ITEMS: [Item; 3] = [
    Item {
        slug: "object",
        ty: "Bead",
        many: "default Bead[10000]",
        definitions: "\
class Bead:
	required:
		int number
		Bead next
def make(int n) returns Bead:
	return Bead(2 * n, Bead(n, NULL))
def read(Bead item) returns int:
	return item.number - item.next.number",
    },
    Item {
        slug: "array",
        ty: "int[]",
        many: "default int[10000][0]",
        definitions: "\
def make(int n) returns int[]:
	return [2 * n, 0, 0, 0, n]
def read(int[] item) returns int:
	return item[0] - item[len(item) - 1]",
    },
    Item {
        slug: "string",
        ty: "string",
        many: "default string[10000]",
        definitions: "\
def make(int n) returns string:
	return \"the bead with the number \" + int_to_string(n)
def read(string item) returns int:
	int n = 0
	loop while n < 99 and item != make(n):
		n += 1
	return n",
    },
];

const CHURN: &str = "\
string ballast = \"x\"
loop while len(ballast) < 65536:
	ballast += ballast
string bulk = \"\"
$T litter = make(0)
def churn() returns int:
	int pass = 0
	loop pass += 1 while pass < 256:
		bulk = ballast + ballast
		litter = make(0)
	return read(litter) + len(bulk) - 131072";

/// Definitions, and then an expression that gives `$N` if the value made of `$N` has survived.
type Place = (&'static str, &'static str);

const VARIABLES: &[Place] = &[
    ("$T global = make($N)", "churn() + read(global)"),
    ("class Depot:\n\tstatic:\n\t\t$T item = make($N)\n\trequired:\n\t\tint id", "churn() + read(Depot.item)"),
    ("def in_local() returns int:\n\t$T item = make($N)\n\tchurn()\n\treturn read(item)", "in_local()"),
    ("def in_parameter($T item) returns int:\n\tchurn()\n\treturn read(item)", "in_parameter(make($N))"),
    (
        "def in_callers(int n) returns int:\n\tif n == 0:\n\t\treturn churn()\n\t$T item = make(1)\n\t\
         return in_callers(n - 1) + read(item)",
        "in_callers($N)",
    ),
    (
        "def in_either(int n) returns int:\n\t$T item = make(0)\n\tif n > 0:\n\t\t$T inner = make(n)\n\t\t\
         item = inner\n\tchurn()\n\treturn read(item)",
        "in_either($N)",
    ),
    (
        "def from_last_pass(int n) returns int:\n\t$T item = make(0)\n\tint total = 0\n\t\
         loop while total == 0:\n\t\ttotal += churn() + read(item)\n\t\titem = make(n)\n\treturn total",
        "from_last_pass($N)",
    ),
];

const FIELDS: &[Place] = &[
    (
        "class Case:\n\trequired:\n\t\tchar tag\n\t\t$T item\n\t\tlong weight\n\toptional:\n\t\tCase next = NULL\n\t\
         def open() returns int:\n\t\tchurn()\n\t\treturn read(self.item)\nCase old = Case('a', make($N), 1L)",
        "churn() + read(old.item)",
    ),
    ("old.item = make($N)", "churn() + read(old.item)"),
    ("old.next = Case('b', make($N), 1L)\nold.next.next = old\nold = old.next", "churn() + read(old.next.next.item)"),
    ("", "Case('c', make($N), 1L).open()"),
    (
        "class Built:\n\trequired:\n\t\t$T item\n\tdef construct():\n\t\tself.item = make($N)\n\t\tchurn()",
        "read(Built().item)",
    ),
    (
        "class Slow:\n\trequired:\n\t\t$T first\n\toptional:\n\t\t$T second = make(1)\n\t\tint pause = churn()\n\
         Slow slow = Slow(make($N - 1))",
        "read(slow.first) + read(slow.second)",
    ),
    (
        "class Slot[T]:\n\trequired:\n\t\tT item\nclass Numbered = Slot(long)\nclass Filled = Slot($T)\n\
         Numbered other = Numbered(4096L)\nFilled slot = Filled(make($N))",
        "churn() + read(slot.item)",
    ),
];

const ELEMENTS: &[Place] = &[
    ("$T[] few = [make(0), make($N)]", "churn() + read(few[1])"),
    ("few[0] = make($N)", "churn() + read(few[0])"),
    ("$T[] many = $MANY\nmany[9999] = make($N)", "churn() + read(many[9999])"),
    ("", "read([make($N), make(churn())][0])"),
    ("def row() returns $T[]:\n\treturn [make($N)]", "read(row()[churn()])"),
    (
        "def at_offset(int n) returns int:\n\t$T[] items = [make(0), make(n)]\n\tint total = 0\n\tint i = 900\n\t\
         loop i += 1 while i < 900 + len(items):\n\t\ttotal += churn() + read(items[i - 900])\n\treturn total",
        "at_offset($N)",
    ),
];

const OPERANDS: &[Place] = &[
    ("def first($T item, int other) returns int:\n\treturn read(item) + other", "first(make($N), churn())"),
    ("$T held = make($N)\ndef let_go() returns int:\n\theld = make(0)\n\treturn churn()", "first(held, let_go())"),
    (
        "class Case:\n\trequired:\n\t\t$T item\n\t\tint extra\n\t\
         def plus(int n) returns int:\n\t\treturn read(self.item) + n\n\t\
         def _+(int n) returns int:\n\t\treturn self.plus(n)",
        "read(Case(make($N), churn()).item)",
    ),
    ("", "Case(make($N), 0).plus(churn())"),
    ("", "Case(make($N), 0) + churn()"),
    ("def result() returns $T:\n\t$T item = make($N)\n\tchurn()\n\treturn item", "read(result())"),
    ("", "Case(make(0), $N).extra += churn()"),
];

pub fn table() -> Vec<TestFile> {
    let groups = [("variables", VARIABLES), ("fields", FIELDS), ("elements", ELEMENTS), ("operands", OPERANDS)];
    pairs(ITEMS, groups).map(|(item, (group, places))| file(item, group, places)).collect()
}

fn file(Item { slug, ty, many, definitions }: Item, group: &str, places: &[Place]) -> TestFile {
    let mut code = Code::default();
    code.add(definitions);
    code.add(CHURN.replace("$T", ty));
    for ((before, expression), number) in places.iter().zip(11..) {
        let filled = |text: &str| text.replace("$T", ty).replace("$MANY", many).replace("$N", &number.to_string());
        code.add(filled(before));
        code.print(&filled(expression), &number.to_string());
    }
    code.cite([Rule::FailureOutOfMemory]);
    let has_nested_arrays = ty.ends_with("[]") && group == "elements";
    let sentence = format!("No amount of garbage frees the {slug}s that {group} hold.");
    TestFile::new(Chapter::Failure, &format!("survivors/{slug}s_in_{group}"), &sentence, code)
        .only_in(has_nested_arrays.then_some(Edition::Final))
}
