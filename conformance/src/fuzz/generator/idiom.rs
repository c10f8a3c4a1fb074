//! Patterns that chance would hardly ever produce. Their holes are filled with random expressions.

use boom_syntax::Edition;

use super::types::Ty;
use super::{Feature as F, Generator};

/// Code in which `{T}` is some primitive type and `{N}` some number type. `{t}`, `{n}` and `{int}` are
/// values, `{literal}` is a literal `{T}`, `{zero}` a zero `{N}`, and `{a|b}` is `a` or `b`.
pub struct Pattern {
    pub needs: &'static [F],
    pub only_in: Option<Edition>,
    pub code: &'static str,
}

pub const fn pattern(needs: &'static [F], code: &'static str) -> Pattern {
    Pattern { needs, only_in: None, code }
}

pub const fn only_in(edition: Edition, needs: &'static [F], code: &'static str) -> Pattern {
    Pattern { needs, only_in: Some(edition), code }
}

const IDIOMS: &[Pattern] = &[
    // §scope.early-read
    pattern(
        &[F::EarlyReads, F::Classes],
        "println(Scout().peek())\nprintln(Scout().peek())\n{T} late = {t}\nprintln(Scout().peek())\n\
         class Scout:\n\tdef peek() returns {T}:\n\t\t{T} seen = late\n\t\t{late = seen|seen|late = {literal}}\n\t\tprintln(late)\n\t\treturn seen",
    ),
    pattern(
        &[F::EarlyReads, F::Classes, F::Statics, F::Arrays],
        "println(Depot.stock)\nprintln(len(Depot.shelf))\nprintln(Depot.shelf == Depot.shelf)\n\
         class Depot:\n\tstatic:\n\t\t{T} stock = {t}\n\t\t{T}[] shelf = [Depot.stock]\nprintln(Depot.shelf[0])",
    ),
    only_in(
        Edition::Manual,
        &[F::EarlyReads, F::Classes, F::Arrays, F::SizedArrays],
        "Scout().poke({t})\nScout().poke({t})\n{T}[2] late = [{t}, {t}]\nScout().poke({t})\nprintln(late[0])\n\
         class Scout:\n\tdef poke({T} next):\n\t\tprintln(late[1])\n\t\tlate[1] = next\n\t\tprintln(late[1])",
    ),
    // §function.best-match
    only_in(
        Edition::Manual,
        &[F::Overloads, F::Arrays, F::SizedArrays],
        "def pick({T}[] any):\n\tprintln(len(any))\ndef pick({T}[2] pair):\n\tprintln(pair[0])\n\tprintln(pair[1])\n\
         {T}[] loose = [{t}, {t}]\npick(loose)\npick([{t}, {t}])\npick([])\nprintln(loose[0])\nprintln(loose[1])",
    ),
    // §builtin.hiding. Generated code never gives these arguments to a built-in.
    pattern(&[F::Overloads], "def len({N} size) returns {N}:\n\treturn size * size\nprintln(len({n}))"),
    pattern(&[F::Overloads], "def println({T} a, {N} b):\n\tprintln(b)\n\tprintln(a)\nprintln({t}, {n})"),
    // §class.optional-initialisers
    pattern(
        &[F::Classes, F::Optionals, F::Arrays],
        "class Tray:\n\toptional:\n\t\t{T}[] slots = {[{literal}]|default {T}[1]}\n\
         Tray upper = Tray()\nTray lower = Tray()\nupper.slots[0] = {t}\n\
         println(upper.slots[0])\nprintln(lower.slots[0])\nprintln(upper.slots == lower.slots)",
    ),
    // §class.construct
    pattern(
        &[F::Classes, F::Constructors, F::Arrays],
        "class Tally:\n\trequired:\n\t\t{N} sum\n\t\t{T}[] marks\n\
         \tdef construct({N} more):\n\t\tprintln(len(self.marks))\n\t\tself.sum += more\n\
         Tally tally = Tally({n})\ntally.construct({n})\nprintln(tally)",
    ),
    // A list, which is built and then walked.
    pattern(
        &[F::Classes, F::Null, F::Loops],
        "class Node:\n\trequired:\n\t\t{T} item\n\t\tNode next\nNode node = Node({t}, Node({t}, NULL))\n\
         node.next.next = Node({t}, NULL)\nloop node = node.next while node != NULL:\n\tprintln(node{|.item})",
    ),
    // Recursion through two methods, deep enough to be a loop but not to be a burden.
    pattern(
        &[F::Classes, F::Recursion],
        "class Pair:\n\tdef ping(int left, {N} sum) returns {N}:\n\t\tif left <= 0:\n\t\t\treturn sum\n\
         \t\treturn self.pong(left - 1, sum {+|-|*} 3)\n\
         \tdef pong(int left, {N} sum) returns {N}:\n\t\treturn self.ping(left, sum {+|-} left){| - left}\n\
         println(Pair().ping({int} % 200, {n}))",
    ),
    // §edition.call-before-def
    only_in(Edition::Final, &[], "println(below({t}))\ndef below({T} given) returns {T}:\n\treturn given"),
    // §array.untyped-literal, §array.rows
    pattern(
        &[F::Arrays, F::Null, F::Classes],
        "class Peg:\n\trequired:\n\t\t{T} mark\nPeg[] pegs = [NULL, NULL]\npegs[{0|1}] = Peg({t})\n\
         println(pegs[0])\nprintln(pegs[1])\nprintln(len([]) + len([NULL]))\nprintln([NULL][0])\nprintln(NULL == NULL)",
    ),
    only_in(
        Edition::Final,
        &[F::Arrays, F::NestedArrays],
        "{T}[][] rows = {[[], []]|default {T}[2][0]|default {T}[2][3]}\nprintln(rows[0] == rows[1])\n\
         rows[0] = [{t}]\nprintln(rows[0][0])\nprintln(len(rows[1]))\nrows[1] = rows[0]\nrows[1][0] = {t}\nprintln(rows[0][0])",
    ),
    // Checks that would fail, were it not for the test before them.
    pattern(
        &[F::Arrays, F::Loops],
        "{N}[] few = [{n}, {n}, {n}]\nint at = {0|-2}\nloop at += 1 while at {<|<=} {3|5}:\n\
         \tif at >= 0 and at < len(few):\n\t\tfew[at] += at\nprintln(few[0])\nprintln(few[1])\nprintln(few[2])",
    ),
    pattern(&[], "{N} divisor = {zero}\nprintln(divisor == 0 or {n} {/|%} divisor > 0)"),
    // Two names for one array or object, in a loop that reads through one and writes through the other.
    pattern(
        &[F::Arrays, F::Loops],
        "def shift({N}[] to, {N}[] from):\n\tint at = 1\n\tloop at += 1 while at < len(to):\n\
         \t\tto[at] = from[{at - 1|0|at}] {+|-|*} to[at] + at\n\
         {N}[] lane = default {N}[{9|37}]\nlane[0] = {n}\nshift(lane, lane)\n\
         int cell = 0\nloop cell += 1 while cell < len(lane):\n\tprintln(lane[cell])",
    ),
    pattern(
        &[F::Classes, F::Arrays, F::Loops],
        "class Bin:\n\trequired:\n\t\t{N} sum\n\t\t{N}[] parts\nBin bin = Bin({n}, [{n}, {n}, {n}])\nBin twin = bin\n\
         println(bin.parts[1])\nprintln(bin.parts[2])\n\
         int at = 0\nloop at += 1 while at < len(bin.parts):\n\ttwin.sum += bin.parts[at] - bin.sum * 3\n\
         \t{at|twin.parts = [bin.sum, bin.sum]}\nprintln(bin.sum)",
    ),
    // §scope.loop-body, §scope.declaration-expression
    pattern(
        &[F::Loops, F::Shadowing, F::SideEffects],
        "int left = 3\n{N} kept = {n}\nloop {N} kept = kept + (left -= 1) while (int twice = left * 2) > 0:\n\
         \t{N} kept = kept + twice\n\tprintln(kept)\nprintln(kept + twice)",
    ),
    // A string that is built up, and one that is joined to itself.
    pattern(
        &[F::Strings, F::Loops],
        "string rope = int_to_string({int})\nstring half = \"\"\nint at = 0\nloop at += 1 while at < {3|7}:\n\
         \thalf = rope\n\trope += {rope|half + \"-\"|int_to_string(at)}\n\thalf += \"!\"\n\
         \tprintln(half)\nprintln(rope + half)",
    ),
];

impl Generator {
    pub fn idiom(&mut self) {
        let code = self.instantiate(IDIOMS);
        self.line(code);
    }

    pub fn allows(&self, pattern: &Pattern) -> bool {
        pattern.needs.iter().all(|&feature| self.on(feature)) && pattern.only_in.is_none_or(|it| it == self.edition)
    }

    /// One of the patterns that this program may use, with its holes filled.
    pub fn instantiate(&mut self, patterns: &[Pattern]) -> String {
        let allowed: Vec<_> = patterns.iter().filter(|pattern| self.allows(pattern)).collect();
        let mut code = self.random.one_of(&allowed).code.to_owned();
        let primitive = self.primitive_type();
        // The patterns mix `{N}` with `int`.
        let number = if self.on(F::Conversions) { self.number_type() } else { Ty::Int };
        // The innermost hole is the one that closes first.
        while let Some((start, end)) = code.find('}').and_then(|end| Some((code[..end].rfind('{')?, end))) {
            let filling = match &code[start + 1..end] {
                "T" => self.spell(&primitive),
                "N" => self.spell(&number),
                "t" => self.hole(&primitive),
                "n" => self.hole(&number),
                "int" => self.hole(&Ty::Int),
                "literal" => self.literal(&primitive).to_string(),
                "zero" => self.zero(&number).as_postfix(),
                choices => self.random.one_of(&choices.split('|').collect::<Vec<_>>()).to_owned(),
            };
            code.replace_range(start..=end, &filling);
        }
        code
    }

    /// A value that declares nothing for later code, since a pattern's scopes are not known here.
    fn hole(&mut self, ty: &Ty) -> String {
        let is_traced = self.may_have_effects() && self.random.percent(40);
        let value = self.within(|at| (at.height, at.is_calm) = (1, true), |g| g.value(ty));
        if is_traced { self.traced(value, ty) } else { value }.as_postfix()
    }
}
