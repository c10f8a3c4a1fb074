//! Values, how a program writes them, and how it prints them.

use super::{Type, float};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Int(i32),
    Long(i64),
    Float(f32),
    Boolean(bool),
    Char(u8),
    String(Vec<u8>),
    /// An object whose `to_string` gives this name.
    Object(&'static str),
    /// An `int[]` of this length.
    Array(usize),
    Null,
}

/// The source of the chars that have no literal.
const NON_ASCII: &str = "é";

impl Value {
    pub fn string(text: &str) -> Self {
        Self::String(text.into())
    }

    pub fn kind(&self) -> Type {
        match self {
            Self::Int(_) => Type::Int,
            Self::Long(_) => Type::Long,
            Self::Float(_) => Type::Float,
            Self::Boolean(_) => Type::Boolean,
            Self::Char(_) => Type::Char,
            Self::String(_) => Type::String,
            Self::Object(_) => Type::Object,
            Self::Array(_) => Type::Array,
            Self::Null => Type::Null,
        }
    }

    /// Whether it is the very same value: unlike with `==`, a NaN is itself and the two zeros differ.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Float(a), Self::Float(b)) => a.to_bits() == b.to_bits(),
            _ => self == other,
        }
    }

    /// §conversion.text
    pub fn text(&self) -> Vec<u8> {
        match self {
            Self::Int(number) => number.to_string().into(),
            Self::Long(number) => number.to_string().into(),
            Self::Float(number) => float::text(*number).into(),
            Self::Boolean(truth) => truth.to_string().into(),
            Self::Char(byte) => vec![*byte],
            Self::String(bytes) => bytes.clone(),
            Self::Object(name) => (*name).into(),
            Self::Array(_) => "Array".into(),
            Self::Null => "NULL".into(),
        }
    }

    /// Its text, if an `# expect:` comment can hold that.
    pub fn printed(&self) -> Option<String> {
        String::from_utf8(self.text()).ok().filter(|text| text.trim() == text && !text.contains(char::is_control))
    }

    /// An operand that gives the value in both editions, after its [`Self::prelude`].
    pub fn source(&self) -> String {
        match self {
            // As literals these two are special cases (§source.literal-range, §edition.int-range).
            Self::Int(i32::MIN) => format!("({} - 1)", i32::MIN + 1),
            Self::Long(i64::MIN) => format!("({}L - 1L)", i64::MIN + 1),
            Self::Long(number) => format!("{number}L"),
            // The prelude names its variables `inf` and `nan`, after their text.
            Self::Float(number) if !number.is_finite() => float::text(*number),
            Self::Float(number) if number.fract() == 0.0 => float::text(*number).replace(".0000", ".0"),
            Self::Float(number) => number.to_string(),
            Self::Char(0) => "(default char[1])[0]".to_owned(),
            Self::Char(byte @ b' '..=b'~') => format!("'{}'", char::from(*byte)),
            Self::Char(byte) => {
                let index = NON_ASCII.bytes().position(|other| other == *byte);
                format!("\"{NON_ASCII}\"[{}]", index.expect("the tables use no other chars"))
            }
            Self::String(bytes) => format!("\"{}\"", String::from_utf8_lossy(bytes)),
            Self::Object(name) => format!("{}(\"{name}\")", Type::Object),
            // `[]` would have no type of its own (§array.untyped-literal).
            Self::Array(0) => "(default int[0])".to_owned(),
            Self::Array(length) => format!("[{}]", vec!["1"; *length].join(", ")),
            Self::Int(_) | Self::Boolean(_) | Self::Null => String::from_utf8_lossy(&self.text()).into_owned(),
        }
    }

    /// The definitions that its source needs.
    pub fn prelude(&self) -> Option<&'static str> {
        match self {
            Self::Float(number) if !number.is_finite() => {
                Some("float inf = 100000000000000000000.0 * 100000000000000000000.0\nfloat nan = inf - inf")
            }
            Self::Object(_) => Some(
                "class Tag:\n\trequired:\n\t\tstring name\n\tdef to_string() returns string:\n\t\treturn self.name",
            ),
            _ => None,
        }
    }
}
