//! The arguments of constructs: types, operators, roles and the like. Each has a permanent id and a wording.

/// An enum of arguments. Each line has a variant, its id and its wording; one with no wording shows as its id.
macro_rules! arguments {
    ($(#[$doc:meta])* $set:ident { $($name:ident $id:literal $($wording:literal)?,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum $set {
            $($name,)+
        }

        impl super::Argument for $set {
            const ALL: &[Self] = &[$(Self::$name,)+];

            fn id(&self) -> &str {
                match self {
                    $(Self::$name => $id,)+
                }
            }
        }

        impl std::fmt::Display for $set {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(match self {
                    $(Self::$name => [$($wording,)? $id][0],)+
                })
            }
        }
    };
}

mod checked;
mod operation;
mod written;

use std::fmt;

use boom_spec::{Exception, Rule};

pub(crate) use self::checked::{Destination, Operand, PlaceKind, Returning, Scope, TypeGroup, ValueType};
pub(crate) use self::operation::{Operation, Symbol};
pub(crate) use self::written::{Character, Form, Holder, Keyword, Precedence, Primitive, Role, Routine, Token, Within};

/// What a construct can take as an argument. It shows as its wording.
pub(crate) trait Argument: Clone + fmt::Display + 'static {
    /// Every value, unless any text is one.
    const ALL: &[Self];

    fn id(&self) -> &str;

    fn from_id(id: &str) -> Option<Self> {
        Self::ALL.iter().find(|it| it.id() == id).cloned()
    }
}

/// A piece of a program, or of the checker's message. It may hold anything, so it is a construct's last argument.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Text(Box<str>);

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Argument for Text {
    const ALL: &[Self] = &[];

    fn id(&self) -> &str {
        &self.0
    }

    fn from_id(id: &str) -> Option<Self> {
        (!id.is_empty()).then(|| id.into())
    }
}

impl Argument for bool {
    const ALL: &[Self] = &[false, true];

    fn id(&self) -> &str {
        if *self { "true" } else { "false" }
    }
}

impl Argument for Rule {
    const ALL: &[Self] = Self::ALL;

    fn id(&self) -> &str {
        Self::id(*self)
    }
}

impl Argument for Exception {
    const ALL: &[Self] = Self::ALL;

    fn id(&self) -> &str {
        self.name()
    }
}
