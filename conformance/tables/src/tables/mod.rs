//! The tables. Each is a function from nothing to its test files.

mod errors;
mod limits;
mod precedence;
mod values;

use crate::test_file::TestFile;

type Table = fn() -> Vec<TestFile>;

pub const ALL: &[(&str, Table)] = &[
    ("values: binary operators", values::operators::binary),
    ("values: prefix operators", values::operators::prefix),
    ("values: compound assignments", values::assignments::compound),
    ("values: widening", values::assignments::widening),
    ("values: zero divisors", values::zero_divisors::table),
    ("type errors: binary operators", errors::operators::binary),
    ("type errors: prefix operators", errors::operators::prefix),
    ("type errors: compound assignments", errors::operators::compound),
    ("type errors: assignments", errors::places::assignments),
    ("type errors: arguments", errors::places::arguments),
    ("type errors: returned values", errors::places::returns),
    ("type errors: conditions, indices and lengths", errors::places::fixed),
    ("precedence: two binary operators", precedence::binary),
    ("precedence: prefix operators", precedence::prefix),
    ("precedence: assignments", precedence::assignments),
    ("limits", limits::table),
];

/// Each item of `left` with each item of `right`.
fn pairs<A: Clone, B>(
    left: impl IntoIterator<Item = A>,
    right: impl IntoIterator<Item = B> + Clone,
) -> impl Iterator<Item = (A, B)> {
    left.into_iter().flat_map(move |a| right.clone().into_iter().map(move |b| (a.clone(), b)))
}
