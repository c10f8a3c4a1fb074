//! Cycles that a program drops are freed, and those that it keeps are not.

use crate::Folder;

/// `ring(n)` gives one of n nodes that are linked both ways, and `sum` adds up their numbers.
const RINGS: &str = "\
class Node:
	required:
		int number
		Node before
		Node after
	optional:
		string label = \"\"
		int[] cells = []
def ring(int n) returns Node:
	Node first = Node(1, NULL, NULL)
	Node last = first
	loop while last.number < n:
		last.after = Node(last.number + 1, last, NULL)
		last = last.after
	last.after = first
	first.before = last
	return first
def sum(Node first) returns long:
	long total = 1L
	Node node = first.after
	loop node = node.after while node.number > 1:
		total += node.before.after.number
	return total
int pass = 0
";

fn with_rings(program: &str) -> Folder {
    Folder::with(format!("{RINGS}{program}"))
}

#[test]
fn dropped_lists_with_links_both_ways_are_freed() {
    let program = "long total = 0L\nloop pass += 1 while pass < 200:\n\ttotal += sum(ring(500))\nprintln(total)\n";
    with_rings(program).sh("BOOM_MAX_HEAP=256K boom-ref main.boom").prints("25050000\n");
}

#[test]
fn dropped_trees_with_links_to_parents_are_freed() {
    let program = "\
class Tree:
	required:
		Tree parent
		Tree[] children
def grow(Tree parent, int depth) returns Tree:
	Tree tree = Tree(parent, [])
	if depth > 0:
		tree.children = [grow(tree, depth - 1), grow(tree, depth - 1)]
	return tree
int pass = 0
int steps = 0
loop pass += 1 while pass < 200:
	Tree tree = grow(NULL, 7).children[1].children[0].children[1]
	grow(NULL, 7)
	loop tree = tree.parent while tree != NULL:
		steps += 1
println(steps)
";
    Folder::with(program).sh("BOOM_MAX_HEAP=256K boom-ref main.boom").prints("800\n");
}

#[test]
fn what_dead_cycles_hold_is_freed_before_the_heap_runs_out() {
    let program = "\
string text = \"x\"
loop while len(text) < 100000:
	text += text
loop pass += 1 while pass < 50:
	ring(2).label = text + text
	ring(2).cells = default int[40000]
println(len(default int[45000]))
";
    with_rings(program).sh("BOOM_MAX_HEAP=1M boom-ref main.boom").prints("45000\n");
}

#[test]
fn a_long_ring_outlives_collections_and_is_then_freed() {
    let program = "\
Node kept = ring(200000)
loop pass += 1 while pass < 100:
	ring(1000).before = kept
println(sum(kept))
kept = NULL
println(sum(ring(200000)))
";
    with_rings(program).sh("BOOM_MAX_HEAP=48M boom-ref main.boom").prints("20000100000\n20000100000\n");
}

#[test]
fn live_cycles_still_exhaust_the_heap() {
    with_rings("ring(100000)\n").sh("BOOM_MAX_HEAP=1M boom-ref main.boom").fails(1, "OutOfMemoryException\n");
}

#[test]
#[cfg(target_os = "linux")]
fn cycles_are_freed_when_the_system_refuses_memory() {
    // This keeps 240 MB, so the heap could grow to twice that before a collection is due.
    let program = "\
int[] kept = default int[15000000]
loop pass += 1 while pass < 200:
	ring(2).cells = default int[100000]
println(pass)
";
    with_rings(program).sh("ulimit -v 450000; boom-ref main.boom").prints("200\n");
}

#[test]
fn a_trace_is_the_same_with_and_without_collections() {
    let folder = with_rings("loop pass += 1 while pass < 30:\n\tsum(ring(3))\n");
    let traced = folder.sh("BOOM_MAX_HEAP=2K boom-ref --trace main.boom");
    assert_eq!((traced.code, &traced), (0, &folder.sh("boom-ref --trace main.boom")));
}
