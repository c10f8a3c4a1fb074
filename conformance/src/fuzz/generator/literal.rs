//! Values that are made on the spot: literals, arrays and objects.

use super::code::Code;
use super::failure::Hazard;
use super::types::{Length, Presence, Ty};
use super::{Feature, Generator};

const INT_EDGES: &[i32] = &[i32::MAX, i32::MIN, i32::MAX - 1, i32::MIN + 1, 1 << 30, 65_536, 46_341, 16_777_217, -1];

/// The last would round to the wrong `float` if it were rounded to a double first.
const LONG_EDGES: &[i64] =
    &[i64::MAX, i64::MIN, i64::MAX - 1, 1 << 31, 1 << 32, -(1 << 31) - 1, 3_037_000_500, -1, (1 << 60) + (1 << 36) + 1];

/// Among them are ties of §conversion.float-text, the greatest `float` and one that is subnormal.
const FLOAT_EDGES: &[&str] = &[
    "-0.0",
    "0.0",
    "16777216.0",
    "2147483648.0",
    "0.03125",
    "0.09375",
    "0.99995",
    "-0.00001",
    "9223372036854775808.0",
    "340282346638528859811704183484516925440.0",
    "-100000000000000000000.0",
    "0.00000000000000000000000000000000000000001",
];

const STRINGS: &[&str] = &["", "a", "b", "ab", "abc", "Zoo", "né", "ÿ", "%d%s", "0", "true", " x", "fifteen letters"];

/// Stands for a line end inside a string until the program is complete, so that what follows is not indented.
pub const INNER_LINE_END: &str = "\0";

/// Some of their lines look like layout or code. None holds `#`, which would be taken for a test's directive.
const MULTILINE_STRINGS: &[&str] = &["a\nb", "\n", "a\n\tb", "if x:\n\n  y", "(\n\t\t", "a\\\nb", "\\\"\nelse:\n"];

impl Generator {
    pub fn fresh(&mut self, ty: &Ty) -> Code {
        match ty {
            Ty::Object(_, Presence::MayBeNull) if !self.context.is_calm && self.random.percent(30) => {
                self.traced(Code::atom("NULL"), ty)
            }
            Ty::Object(class, _) => self.construction(*class),
            Ty::Array(element, length) => self.fresh_array(element, *length),
            _ if ty.is_number() && self.random.percent(25) => {
                let literal = self.literal(ty);
                self.opaque(literal, ty)
            }
            _ => self.literal(ty),
        }
    }

    pub fn literal(&mut self, ty: &Ty) -> Code {
        let is_edge = self.sometimes(Feature::Boundaries, 25);
        match ty {
            // §edition.int-range
            Ty::Int if is_edge && self.is_final() && self.random.percent(10) => Code::number(self.random.bits()),
            Ty::Int | Ty::Long | Ty::Float if is_edge => self.edge(ty),
            Ty::Int => Code::number(self.integer()),
            Ty::Long => Code::number(format_args!("{}L", i64::from(self.integer()) << self.random.one_of(&[0, 0, 24]))),
            // §edition.leading-period
            Ty::Float if self.is_final() && self.random.percent(10) => {
                Code::number(format_args!(".{}", self.random.below(100)))
            }
            Ty::Float => Code::number(format_args!("{}.{}", self.integer(), self.random.below(100))),
            Ty::Boolean => Code::atom(self.random.percent(50)),
            Ty::Char => {
                Code::atom(format_args!("'{}'", self.random.one_of(&['a', 'b', 'Z', '0', '~', ' ', '\'', '\\'])))
            }
            // §edition.strings
            Ty::String if self.is_final() && self.sometimes(Feature::MultilineStrings, 12) => {
                Code::atom(format_args!("\"{}\"", self.random.one_of(MULTILINE_STRINGS).replace('\n', INNER_LINE_END)))
            }
            Ty::String if self.random.percent(5) => {
                Code::atom(if self.is_final() { r#""\"\n\\""# } else { r#""\n\""# })
            }
            Ty::String => Code::atom(format_args!("\"{}\"", self.random.one_of(STRINGS))),
            Ty::Object(..) | Ty::Array(..) => self.fresh(ty),
        }
    }

    /// A number at which arithmetic or conversion is likely to go wrong.
    pub fn edge(&mut self, ty: &Ty) -> Code {
        Code::number(match ty {
            Ty::Long => format!("{}L", self.random.one_of(LONG_EDGES)),
            Ty::Float => self.random.one_of(FLOAT_EDGES).to_owned(),
            _ => self.random.one_of(INT_EDGES).to_string(),
        })
    }

    fn integer(&mut self) -> i32 {
        let most = self.random.weighted(&[(6, 9), (2, 300), (1, 1_000_000)]);
        self.random.between(-most / 2, most)
    }

    /// An array of nothing but literals, if `ty` is that of an array of primitives.
    pub fn table(&mut self, ty: &Ty) -> Option<Code> {
        let Ty::Array(element, _) = ty else { return None };
        let count = ty.indexable().map_or(2, |(_, count)| count);
        element.is_primitive().then(|| Code::array(&(0..count).map(|_| self.literal(element)).collect::<Vec<_>>()))
    }

    fn computed(&mut self, ty: &Ty) -> Code {
        let leaf = self.leaf(ty);
        if ty.is_number() { self.opaque(leaf, ty) } else { leaf }
    }

    fn fresh_array(&mut self, element: &Ty, length: Length) -> Code {
        let count = match length {
            Length::Written(count) | Length::Known(count) => count,
            Length::Unknown => self.random.between(1, 3),
        };
        let (innermost, row) = element.indexable().map_or((element, None), |(inner, row)| (inner, Some(row)));
        let is_default = count >= 5 && !element.is_primitive() || self.random.percent(50);
        if innermost.has_safe_default() && is_default {
            let first = match length {
                Length::Written(_) => Code::number(count),
                _ if self.risks(Hazard::NegativeLength) => self.negative(),
                Length::Known(_) => self.known(count),
                Length::Unknown => self.below(4),
            };
            let row =
                row.map(|row| if self.risks(Hazard::NegativeRowLength) { self.negative() } else { self.known(row) });
            let lengths: Vec<_> = [first].into_iter().chain(row).collect();
            return Code::default_array(&self.spell(innermost), &lengths);
        }
        // One element that has the very type gives the literal its own (§array.untyped-literal).
        let typed = self.random.between(0, count - 1);
        let elements = (0..count).map(|at| match count {
            // A compiler may keep an array of nothing but literals among its constants.
            5.. if at == typed && self.random.percent(70) => self.computed(element),
            5.. => self.literal(element),
            _ if at == typed || row.is_some() => self.within(|at| at.height /= 2, |g| g.value(element)),
            _ => self.within(|at| at.height = 0, |g| g.fitting(element)),
        });
        Code::array(&elements.collect::<Vec<_>>())
    }
}
