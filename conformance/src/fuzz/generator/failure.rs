//! The run-time error in which a program ends on purpose.

use boom_syntax::Edition;

use super::code::Code;
use super::idiom::{Pattern, only_in, pattern};
use super::number::constant;
use super::types::Ty;
use super::{Feature as F, Generator};

/// The operands may print, which shows whether each check comes at the right moment.
const FAILURES: &[Pattern] = &[
    pattern(&[], "println({n} / {zero})"),
    pattern(&[], "println({n} % {zero})"),
    pattern(&[], "{N} share = {n}\n{share /= {zero}|share {/|%} {zero}}"),
    pattern(&[F::Loops], "int rest = 3\nloop rest -= 1 while rest > -3:\n\tprintln({n} {/|%} rest)"),
    pattern(&[F::Arrays], "{T}[] row = [{t}, {t}]\n{println(row[{2|2|-1|-2147483648|2147483647}])|row[2]}"),
    pattern(&[F::Arrays], "{N}[] row = {default {N}[2]|[{n}, {n}]}\nrow[{2|2|-1|1073741824}] {=|+=} {n}"),
    pattern(&[F::Arrays], "{T}[] row = {[]|default {T}[0]}\nrow[0] = {t}"),
    pattern(&[F::Strings], "string word = \"ab\" + \"{c|}\"\nprintln(word[{len(word)|-1|3}])"),
    pattern(
        &[F::Arrays, F::Loops],
        "{N}[] row = default {N}[{3|20}]\nint spot = 0\n\
         loop spot += {1|1|2} while spot {<= len(row) + 1|< len(row) + 2|< 2147483647}:\n\
         \trow[spot] {=|+=} {n}\n\t{println(spot)|spot}",
    ),
    pattern(
        &[F::Arrays, F::Loops],
        "{N}[] row = default {N}[{3|20}]\nint spot = 0\nloop spot += 1 while spot {<|<=} len(row):\n\
         \tprintln(row[{spot + 1|spot * 2|len(row) - spot - 2}])",
    ),
    pattern(
        &[F::Arrays, F::Loops],
        "{N}[] row = default {N}[{3|20}]\nint spot = 0\nloop spot += 1 while spot <= len(row):\n\tprintln(row[spot])",
    ),
    pattern(&[F::Arrays], "println(len(default {T}[{-1|-2147483648|{int} % 2 - 2}]))"),
    only_in(Edition::Final, &[F::Arrays, F::NestedArrays], "println(len(default {T}[{0|2}][{int} % 2 - 2]))"),
    pattern(
        &[F::Classes, F::Null],
        "class Husk:\n\trequired:\n\t\t{T} first\n\t\t{N} second\nHusk husk = NULL\n\
         {println(husk.{first|second})|husk.first|husk.first = {t}|husk.second {=|+=} {n}}",
    ),
    pattern(
        &[F::Classes, F::Null],
        "class Husk:\n\trequired:\n\t\t{T} core\n\tdef open({T} given):\n\t\tprintln(given)\n\
         \t\t{self.core = given|println(self.core)}\nHusk husk = NULL\nhusk.open({t})",
    ),
];

/// It takes the reference far longer than all else, so it is rare.
const ENDLESS_RECURSION: &[Pattern] =
    &[pattern(&[], "def sink({N} level) returns {N}:\n\treturn sink(level + 1){| + level}\nprintln(sink({n}))")];

impl Generator {
    pub fn failure(&mut self) {
        let patterns = if self.sometimes(F::Recursion, 2) { ENDLESS_RECURSION } else { FAILURES };
        let code = self.instantiate(patterns);
        let has_definition = code.starts_with("class ") || code.starts_with("def ");
        if !has_definition && self.random.percent(40) {
            self.indented("def doomed()", |g| g.line(code));
            self.line("doomed()");
        } else {
            self.line(code);
        }
        self.line("println(false)");
    }

    pub fn zero(&mut self, ty: &Ty) -> Code {
        let zero = constant(0, ty);
        match self.random.below(3) {
            0 => zero,
            1 => zero.negated(),
            _ => self.opaque(zero, ty),
        }
    }
}
