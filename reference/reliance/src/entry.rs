//! What the catalogue says of one kind of construct, and the macro in which it is written.

use boom_spec::Rule;

use crate::Nature;
use crate::arguments::Argument;
use crate::catalogue::Kind;
use crate::names::SEPARATOR;

/// One kind of construct. With an argument for each parameter, it gives a [`Construct`](crate::Construct).
#[derive(Debug)]
#[non_exhaustive]
pub struct Entry {
    /// It is permanent. A construct's id is this, and then the id of each argument after a colon.
    pub id: &'static str,
    /// They are permanent too.
    pub parameters: &'static [Parameter],
    /// `None` if it depends on the arguments.
    pub rule: Option<Rule>,
    /// Where it shows.
    pub nature: Nature,
    /// A noun phrase with `{name}` for a parameter. It may change in any release.
    pub wording: &'static str,
    /// From the ids of the arguments.
    pub(crate) build: fn(&[&str]) -> Option<Kind>,
}

impl Entry {
    /// How the ids of its constructs are written, as in `form:FORM:ROLE`.
    pub fn usage(&self) -> String {
        let slots = self.parameters.iter().map(|parameter| format!("{SEPARATOR}{}", parameter.name.to_uppercase()));
        self.id.to_owned() + &slots.collect::<String>()
    }
}

/// A parameter of an [`Entry`]. Those with the same name take the same arguments.
#[derive(Debug)]
#[non_exhaustive]
pub struct Parameter {
    /// What the wording calls it.
    pub name: &'static str,
    /// The name of its type.
    pub(crate) set: &'static str,
    arguments: fn() -> Vec<(&'static str, String)>,
}

impl Parameter {
    pub(crate) const fn of<A: Argument>(name: &'static str, set: &'static str) -> Self {
        Self { name, set, arguments: || A::ALL.iter().map(|it| (it.id(), it.to_string())).collect() }
    }

    /// The id and the wording of each argument that it takes. There are none if it takes any text.
    pub fn arguments(&self) -> Vec<(&'static str, String)> {
        (self.arguments)()
    }
}

/// Makes `Kind`, with a variant for each line, and `ENTRIES`. A rule is a name, or a block that uses the parameters.
macro_rules! catalogue {
    (@fixed $rule:ident) => { Some(Rule::$rule) };
    (@fixed $rule:block) => { None };
    (@rule $rule:ident) => { Rule::$rule };
    (@rule $rule:block) => { $rule };
    ($($nature:ident {$(
        $rule:tt => { $($name:ident $(($($parameter:ident: $set:ident),+))? $id:literal $wording:literal;)+ }
    )+})+) => {
        /// A kind of construct, with its arguments.
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Kind {
            $($($($name $(($($set),+))?,)+)+)+
        }

        /// A kind's place in `ENTRIES`.
        enum Position {
            $($($($name,)+)+)+
        }

        pub(crate) static ENTRIES: &[crate::Entry] = &[$($($(crate::Entry {
            id: $id,
            parameters: &[$($(crate::Parameter::of::<$set>(stringify!($parameter), stringify!($set))),+)?],
            rule: catalogue!(@fixed $rule),
            nature: crate::Nature::$nature,
            wording: $wording,
            build: |ids| match ids {
                [$($($parameter),+)?] => Some(Kind::$name $(($(<$set as Argument>::from_id($parameter)?),+))?),
                _ => None,
            },
        },)+)+)+];

        #[allow(unused_variables, reason = "a rule or a wording need not use every parameter")]
        impl Kind {
            pub fn entry(&self) -> &'static crate::Entry {
                &ENTRIES[match self {
                    $($($(Self::$name { .. } => Position::$name,)+)+)+
                } as usize]
            }

            pub fn rule(&self) -> Rule {
                match self {
                    $($($(Self::$name $(($($parameter),+))? => catalogue!(@rule $rule),)+)+)+
                }
            }

            pub fn argument_ids(&self) -> Vec<&str> {
                match self {
                    $($($(Self::$name $(($($parameter),+))? => vec![$($(Argument::id($parameter)),+)?],)+)+)+
                }
            }

            pub fn phrase(&self) -> String {
                match self {
                    $($($(Self::$name $(($($parameter),+))? => format!($wording),)+)+)+
                }
            }
        }
    };
}
