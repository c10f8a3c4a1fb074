//! The heap and the stack: their limits, and that what a program drops is freed.

use crate::{Folder, run};

const ENDLESS_LIST: &str =
    "class Link:\n\trequired:\n\t\tLink next\nLink last = NULL\nloop while true:\n\tlast = Link(last)\n";

#[test]
fn the_heap_has_the_limit_that_is_asked_for() {
    let folder = Folder::with(ENDLESS_LIST).and("array.boom", "println(len(default long[500000]))");
    folder.sh("BOOM_MAX_HEAP=8M boom-ref main.boom").fails(1, "OutOfMemoryException\n  at main.boom:6:");
    folder.sh("BOOM_MAX_HEAP=100k boom-ref array.boom").fails(1, "OutOfMemoryException\n");
    folder.sh("BOOM_MAX_HEAP=1G boom-ref array.boom").prints("500000\n");
}

#[test]
#[cfg(target_os = "linux")]
fn memory_that_the_system_refuses_is_a_named_error() {
    let doubling = "string s = \"ab\"\nloop while true:\n\ts = s + s\n";
    let small_strings =
        "string[] all = default string[5000000]\nint i = 0\nloop i += 1 while true:\n\tall[i] = int_to_string(i)\n";
    for program in [ENDLESS_LIST, doubling, small_strings] {
        Folder::with(program).sh("ulimit -v 200000; boom-ref main.boom").fails(1, "OutOfMemoryException\n");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn deep_calls_work_with_a_small_stack_and_little_memory() {
    let program = "def depth(int n) returns int:\n\tif n == 0:\n\t\treturn 0\n\treturn 1 + depth(n - 1)\nprintln(depth(100000))\n";
    Folder::with(program).sh("ulimit -s 1024; ulimit -v 1048576; boom-ref main.boom").prints("100000\n");
}

#[test]
fn dropping_a_list_of_ten_million_nodes_is_harmless() {
    let program = "class Link:\n\trequired:\n\t\tLink next\nLink last = NULL\nint n = 0\n\
                   loop n += 1 while n < 10000000:\n\tlast = Link(last)\nlast = NULL\nprintln(n)\n";
    run(program).prints("10000000\n");
}

#[test]
fn the_generated_text_of_a_list_takes_linear_memory_within_the_limit() {
    let pair =
        "class Pair:\n\trequired:\n\t\tPair a\n\t\tPair b\nPair p = NULL\nint n = 0\nloop n += 1 while n < 30000:\n";
    let folder = Folder::with(format!("{pair}\tp = Pair(NULL, p)\nprintln(len(p.to_string()))"))
        .and("doubling.boom", format!("{pair}\tp = Pair(p, p)\nprintln(p)"));
    folder
        .sh("BOOM_MAX_HEAP=8M boom-ref main.boom")
        .prints(&format!("{}\n", 30000 * "Pair:\na:NULL\nb:\n".len() + "NULL".len()));
    folder.sh("BOOM_MAX_HEAP=8M boom-ref doubling.boom").fails(1, "OutOfMemoryException\n");
}

#[test]
fn appending_to_two_strings_in_turn_takes_linear_memory() {
    let program =
        "string a = \"\"\nstring b = \"\"\nloop while len(a) < 200000:\n\ta += 'x'\n\tb += \"yz\"\nprintln(len(b))\n";
    Folder::with(program).sh("BOOM_MAX_HEAP=2M boom-ref main.boom").prints("400000\n");
}

/// The program takes many times the limit in all, and has little alive at once.
#[track_caller]
fn runs_in_a_megabyte(program: &str, output: &str) {
    Folder::with(program).sh("ulimit -v 262144 2> /dev/null; BOOM_MAX_HEAP=1M boom-ref main.boom").prints(output);
}

#[test]
fn what_an_assignment_replaces_is_freed() {
    let program = "def next(int[] cells) returns int[]:\n\tint[] moved = default int[len(cells)]\n\tmoved[0] = cells[0] + 1\n\t\
                   return moved\nint[] cells = default int[10000]\nloop while cells[0] < 2000:\n\tcells = next(cells)\nprintln(cells[0])\n";
    runs_in_a_megabyte(program, "2000\n");
}

#[test]
fn what_a_block_a_call_or_a_field_held_is_freed() {
    let program = "class Bag:\n\trequired:\n\t\tint[] items\ndef take(int[] items):\n\titems[0] = 1\n\
                   if true:\n\tint[] local = default int[40000]\ntake(default int[40000])\n\
                   Bag bag = Bag(default int[40000])\nbag.items = []\nprintln(len(default int[40000]))\n";
    runs_in_a_megabyte(program, "40000\n");
    let both = "int[] first = default int[40000]\nprintln(len(default int[40000]))\n";
    Folder::with(both).sh("BOOM_MAX_HEAP=1M boom-ref main.boom").fails(1, "OutOfMemoryException\n  at main.boom:2:13");
}

#[test]
fn prepending_frees_the_shorter_strings() {
    runs_in_a_megabyte("string s = \"\"\nloop while len(s) < 50000:\n\ts = \"x\" + s\nprintln(len(s))\n", "50000\n");
}

#[test]
fn a_look_at_a_longer_string_keeps_nothing() {
    let program = "string s = \"\"\nloop while len(s) < 50000:\n\ts += \"x\"\n\tif s + \"!\" == \"done!\":\n\t\tprintln(s)\nprintln(len(s))\n";
    runs_in_a_megabyte(program, "50000\n");
}

#[test]
fn a_short_string_does_not_keep_the_long_one_that_grew_from_it() {
    let program = "string[] seeds = default string[100]\nint i = 0\nloop i += 1 while i < 100:\n\t\
                   seeds[i] = \"a seed of some length \" + int_to_string(i)\n\tstring grown = seeds[i]\n\t\
                   loop while len(grown) < 50000:\n\t\tgrown += \"0123456789012345678901234567890123456789\"\nprintln(seeds[99])\n";
    runs_in_a_megabyte(program, "a seed of some length 99\n");
}

#[test]
fn calls_do_not_count_against_the_heap() {
    let program = "def depth(int n) returns int:\n\tif n == 0:\n\t\treturn 0\n\treturn 1 + depth(n - 1)\nprintln(depth(100000))\n";
    Folder::with(program).sh("BOOM_MAX_HEAP=1K boom-ref main.boom").prints("100000\n");
}

fn call_in_a_chain(terms: usize, calls: usize) -> String {
    let chain = " + 1".repeat(terms);
    format!("def f(int n) returns int:\n\tif n == 0:\n\t\treturn 0\n\treturn f(n - 1){chain}\nprintln(f({calls}))\n")
}

#[test]
fn the_stack_grows_for_calls_deep_inside_an_expression() {
    run(call_in_a_chain(350, 3000)).prints("1050000\n");
}

#[test]
#[cfg(target_os = "linux")]
fn stack_that_the_system_refuses_is_a_named_error() {
    let locals: String = (0..2000).map(|number| format!("\tint v{number} = 0\n")).collect();
    for program in [call_in_a_chain(350, 99_999), format!("def f():\n{locals}\tf()\nf()\n")] {
        let ran = Folder::with(program).sh("ulimit -v 200000; boom-ref main.boom");
        ran.fails(1, "StackOverflowException\n");
        ran.fails(1, "the system has no more memory");
    }
}
