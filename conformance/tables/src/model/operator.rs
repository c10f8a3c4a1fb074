//! The operators, with their spelling and their place in §grammar.precedence.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binary {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    Greater,
    AtMost,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    /// `<>`, which stands for every object operator.
    Object,
}

/// Binary operators that take the same operands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Logic,
    Equality,
    Ordering,
    Arithmetic,
    Object,
}

/// From loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Object,
    Negation,
}

impl Binary {
    pub const ALL: [Self; 14] = [
        Self::Or,
        Self::And,
        Self::Equal,
        Self::NotEqual,
        Self::Less,
        Self::Greater,
        Self::AtMost,
        Self::AtLeast,
        Self::Add,
        Self::Subtract,
        Self::Multiply,
        Self::Divide,
        Self::Remainder,
        Self::Object,
    ];

    /// Its name in a path.
    pub fn slug(self) -> &'static str {
        self.row().1
    }

    pub fn family(self) -> Family {
        self.row().2
    }

    pub fn level(self) -> Level {
        self.row().3
    }

    /// Whether only the `final` edition can spell its method (§edition.operator-characters).
    pub fn method_needs_final(self) -> bool {
        self.row().0.contains('=')
    }

    fn row(self) -> (&'static str, &'static str, Family, Level) {
        match self {
            Self::Or => ("or", "or", Family::Logic, Level::Or),
            Self::And => ("and", "and", Family::Logic, Level::And),
            Self::Equal => ("==", "equal", Family::Equality, Level::Comparison),
            Self::NotEqual => ("!=", "not_equal", Family::Equality, Level::Comparison),
            Self::Less => ("<", "less", Family::Ordering, Level::Comparison),
            Self::Greater => (">", "greater", Family::Ordering, Level::Comparison),
            Self::AtMost => ("<=", "at_most", Family::Ordering, Level::Comparison),
            Self::AtLeast => (">=", "at_least", Family::Ordering, Level::Comparison),
            Self::Add => ("+", "add", Family::Arithmetic, Level::Sum),
            Self::Subtract => ("-", "subtract", Family::Arithmetic, Level::Sum),
            Self::Multiply => ("*", "multiply", Family::Arithmetic, Level::Product),
            Self::Divide => ("/", "divide", Family::Arithmetic, Level::Product),
            Self::Remainder => ("%", "remainder", Family::Arithmetic, Level::Product),
            Self::Object => ("<>", "object_operator", Family::Object, Level::Object),
        }
    }
}

impl fmt::Display for Binary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.row().0)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prefix {
    Not,
    Negate,
}

impl Prefix {
    pub const ALL: [Self; 2] = [Self::Not, Self::Negate];

    pub fn slug(self) -> &'static str {
        match self {
            Self::Not => "not",
            Self::Negate => "negate",
        }
    }

    pub fn level(self) -> Level {
        match self {
            Self::Not => Level::Not,
            Self::Negate => Level::Negation,
        }
    }

    /// The operator written before `operand`.
    pub fn before(self, operand: &str) -> String {
        match self {
            Self::Not => format!("not {operand}"),
            // `--` would be one object operator.
            Self::Negate if operand.starts_with('-') => format!("- {operand}"),
            Self::Negate => format!("-{operand}"),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Assignment {
    Plain,
    Compound(Binary),
}

impl Assignment {
    /// The operators that have a compound assignment.
    pub const COMPOUNDS: [Binary; 4] = [Binary::Add, Binary::Subtract, Binary::Multiply, Binary::Divide];

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        [Self::Plain].into_iter().chain(Self::COMPOUNDS.map(Self::Compound))
    }

    pub fn slug(self) -> String {
        match self {
            Self::Plain => "assign".to_owned(),
            Self::Compound(operator) => format!("{}_assign", operator.slug()),
        }
    }
}

impl fmt::Display for Assignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain => f.write_str("="),
            Self::Compound(operator) => write!(f, "{operator}="),
        }
    }
}
