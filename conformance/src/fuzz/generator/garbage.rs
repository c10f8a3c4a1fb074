//! Programs that drop much and keep some. Each keeps its survivors in another kind of place, and prints them
//! after much else has been made, so a collector that misses that kind of root prints something wrong.

use boom_syntax::Edition;

use super::idiom::{Pattern, only_in, pattern};
use super::{Feature as F, Generator};

const PATTERNS: &[Pattern] = &[
    // Every so many nodes stay on a list, which a local variable or a global holds.
    pattern(
        &[F::Classes, F::Null, F::Loops],
        "class Bead:\n\trequired:\n\t\t{T} item\n\t\tint number\n\t\tBead next\nBead beads = NULL\n\
         {def peek_bead():\n\tprintln(beads == NULL)\n|}int made = 0\nloop made += 1 while made < {20|70}:\n\
         \tBead bead = Bead({literal}, made, Bead({literal}, -made, beads))\n\tif made % {7|13} == 3:\n\t\tbeads = bead{|.next}\n\
         loop beads = beads.next while beads != NULL:\n\tprintln(beads.item)\n\tprintln(beads.number)",
    ),
    // A ring of slots, whose old contents are cycles.
    pattern(
        &[F::Classes, F::Null, F::Loops, F::Arrays],
        "class Knot:\n\trequired:\n\t\t{N}[] parts\n\t\tKnot other\nKnot[] knots = default Knot[{3|40}]\nint tied = 0\n\
         loop tied += 1 while tied < {45|90}:\n\tKnot knot = Knot(default {N}[{1|tied + 1|tied * 60 + 1}], NULL)\n\
         \tknot.other = Knot([{zero}, {zero} + tied], knot)\n\tknot.parts[len(knot.parts) - 1] -= tied\n\
         \tknots[tied % len(knots)] = knot{|.other}\n\
         loop tied -= 1 while tied > 42:\n\tKnot seen = knots[tied % 3]{|.other|.other.other}\n\tprintln(seen.parts[len(seen.parts) - 1])",
    ),
    // Trees, of which a half-built one is held only by the calls in progress.
    pattern(
        &[F::Classes, F::Null, F::Recursion],
        "class Fork:\n\trequired:\n\t\tFork left\n\t\t{N} weight\n\t\tFork right\n\tdef total() returns {N}:\n\
         \t\tif self.left == NULL:\n\t\t\treturn self.weight\n\t\treturn self.left.total() - self.right.total() * 2 + self.weight\n\
         def sprout(int depth, {N} weight) returns Fork:\n\tif depth == 0:\n\t\treturn Fork(NULL, weight, NULL)\n\
         \treturn Fork(sprout(depth - 1, weight + 1), weight, sprout({depth - 1|depth / 2}, weight * 3))\n\
         Fork stump = sprout({2|4}, {n})\nprintln(sprout(5, {n}){|.left}.total())\nprintln(stump.total())",
    ),
    // Prefixes of a growing string, and a static field.
    pattern(
        &[F::Strings, F::Loops, F::Arrays, F::Classes, F::Statics],
        "class Shelf:\n\tstatic:\n\t\tstring label = int_to_string({int})\n\t\tstring[] tapes = default string[3]\n\
         string tape = Shelf.label\nint wound = 0\nloop wound += 1 while wound < {12|50}:\n\
         \ttape = {tape + int_to_string(wound)|int_to_string(wound) + tape|tape + \"-\"}\n\tif wound % 5 == 1:\n\
         \t\tShelf.tapes[wound % 3] = tape\n\t\ttape = {tape|Shelf.label + \"+\"}\n\
         println(Shelf.label + Shelf.tapes[0])\nprintln(Shelf.tapes[1] + Shelf.tapes[2])",
    ),
    // An array that a loop walks from afar while it allocates, and that nothing names afterwards.
    pattern(
        &[F::Arrays, F::Loops],
        "{N}[] spill = []\ndef walk({N}[] trail, int from) returns {N}:\n\t{N} sum = {zero}\n\tint at = from\n\
         \tloop at += 1 while at < from + {4|len(trail)}:\n\t\tspill = [sum, sum, sum, sum]\n\
         \t\tsum = sum * 2 + trail[{at - from|from + 3 - at}]\n\treturn sum + spill[1]\n\
         println(walk([{n}, {n}, {n}, {n}], {0|50000|-9000}))\nprintln(walk([{n}, {n}, {n}, {n}], 777))",
    ),
    // One row of each grid survives.
    only_in(
        Edition::Final,
        &[F::Arrays, F::NestedArrays, F::Loops],
        "{T}[][] saved = default {T}[4][0]\nint drawn = 0\nloop drawn += 1 while drawn < {9|30}:\n\
         \t{T}[][] sheet = {default {T}[3][2]|default {T}[3][40]|[[{literal}, {literal}], [{literal}, {literal}], [{literal}, {literal}]]}\n\
         \tsheet[drawn % 3][1] = {literal}\n\tif drawn % 2 == 0:\n\t\tsaved[drawn / 2 % 4] = sheet[{drawn % 3|1}]\n\
         loop drawn -= 1 while drawn > 5 and drawn % 8 > 0:\n\tprintln(saved[drawn % 4][1])\nprintln(saved[2][0])",
    ),
];

impl Generator {
    pub fn garbage(&mut self) {
        if PATTERNS.iter().any(|pattern| self.allows(pattern)) {
            let code = self.instantiate(PATTERNS);
            self.line(code);
        }
    }
}
