//! The built-in functions, as the checker knows them.

use std::sync::LazyLock;

use boom_checker::index::{Index, Origin};
use boom_spec::Rule;
use boom_syntax::{Edition, Source};

/// An empty program has no other definitions.
static BUILTINS: LazyLock<Index> = LazyLock::new(|| Index::of(&Source::new("", ""), Edition::Final));

/// The rule of the built-in with this name, if there is one.
pub(crate) fn rule(name: &str) -> Option<Rule> {
    match BUILTINS.definitions.iter().find(|builtin| builtin.name == name)?.origin {
        Origin::Given(rule) => Some(rule),
        _ => None,
    }
}
