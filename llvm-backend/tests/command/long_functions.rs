//! Functions that are long enough to be divided into parts.

use crate::Folder;

/// Statements that cost about three parts, and add 400 to `n`.
fn filler(depth: usize) -> String {
    format!("{}n = n + 3 * 1 - 2\n", "\t".repeat(depth)).repeat(400)
}

#[track_caller]
fn prints(program: &str, expected: &str) {
    let folder = Folder::with(&format!("# edition: final\n{program}\n"));
    assert!(folder.output("boomc -O0 p.boom --emit llvm-ir -o -").contains(".part"));
    for flags in ["-O0", "-O2 -g"] {
        assert_eq!(folder.output(&format!("export BOOM_STRESS_HEAP=1; boomc -r {flags} p.boom")), expected);
    }
}

#[test]
fn variables_of_every_type_pass_from_part_to_part() {
    let before = "\tstring s = \"a\" + n\n\tint[] cells = [n]\n\tboolean b = true\n\tchar c = 'c'\n\tlong l = 5L\n";
    let between = "\ts += n\n\tcells = [cells[0] + n]\n\tb = not b\n\tl += n\n";
    let fill = filler(1);
    let program = format!(
        "def f(int n, float x):\n{before}{fill}{between}{fill}\tprintln(s + cells[0] + b + c + l + x + n)\nf(1, 0.5)"
    );
    prints(&program, "a1401402falsec4060.5000801\n");
}

#[test]
fn a_return_in_a_part_leaves_the_function() {
    let (outer, inner) = (filler(1), filler(2));
    let text = format!(
        "def f(int n) returns string:\n\tloop while n < 2000:\n{inner}\t\tif n == 801:\n\t\t\treturn \"in\" + n\n\
         {inner}{outer}\treturn \"after\" + n\n"
    );
    let void = format!("def g(int n):\n{outer}\tif n == 400:\n\t\treturn\n{outer}\tprintln(n)\n");
    prints(&format!("{text}{void}println(f(401) + f(0))\ng(0)\ng(1)"), "in801after2800\n801\n");
}

#[test]
fn a_part_has_self_and_may_recur() {
    let fill = filler(2);
    let class = format!(
        "class Well:\n\trequired:\n\t\tint step\n\tdef down(int depth) returns int:\n\t\tint n = 0\n{fill}\
         \t\tif depth == 0:\n\t\t\treturn n\n\t\treturn self.down(depth - self.step) + 1\n"
    );
    prints(&format!("{class}println(Well(1).down(1000))"), "1400\n");
    Folder::with(&format!("{class}println(Well(0).down(1))")).refuses(
        "boomc -r p.boom",
        1,
        "StackOverflowException\n  at p.boom:408:10",
    );
}

#[test]
fn a_part_does_not_keep_what_its_variable_first_held() {
    let queue = "class Node:\n\trequired:\n\t\tNode next\ndef first() returns Node:\n\treturn Node(NULL)\nint n = 0\nNode last = first()\n";
    let advance = "loop n += 1 while n < 3000000:\n\tlast.next = Node(NULL)\n\tlast = last.next\n";
    let folder = Folder::with(&format!("{queue}{0}{advance}{0}println(last.next == NULL)\n", filler(0)));
    assert_eq!(folder.output("export BOOM_MAX_HEAP=1M; boomc -r p.boom"), "true\n");
}

#[test]
fn a_variable_that_parts_share_keeps_nothing_once_its_block_has_ended() {
    let (outer, inner) = (filler(0), filler(1));
    let start = "class Node:\n\trequired:\n\t\tNode next\nint n = 0\nNode last = NULL\n";
    let block = format!("if n == 0:\n\tNode first = Node(NULL)\n{inner}\tlast = first\n");
    let advance = "loop n += 1 while n < 300000:\n\tlast.next = Node(NULL)\n\tlast = last.next\n";
    let folder = Folder::with(&format!("{start}{block}{advance}{outer}println(last.next == NULL)\n"));
    for level in ["-O0", "-O2"] {
        assert_eq!(folder.output(&format!("export BOOM_MAX_HEAP=1M; boomc -r {level} p.boom")), "true\n");
    }
}
