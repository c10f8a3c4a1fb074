//! The ways to run our compiler, and their names.

use std::fmt;
use std::path::Path;

use super::Implementation;
use super::heap::Heap;

/// A way to run our compiler. Its name is `boomc` and then, in this order, any of: a level from `-O0` to `-O3`;
/// `-linked` or `-g`; `-small-heap` or `-stress`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Boomc {
    /// It is `-O2` if the name gives none.
    level: Option<&'static str>,
    form: Form,
    heap: Heap,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    InProcess,
    Linked,
    /// Linked, with `-g`.
    Debug,
}

/// Whether a way gets the program of a seed.
type Takes = fn(u64) -> bool;

impl Boomc {
    /// The way that has this name.
    pub fn named(name: &str) -> Option<Self> {
        let levels = [None, Some("-O0"), Some("-O1"), Some("-O2"), Some("-O3")];
        let forms = |level| [Form::InProcess, Form::Linked, Form::Debug].map(|form| (level, form));
        let heaps =
            |(level, form)| [Heap::Ordinary, Heap::Small, Heap::Stressed].map(|heap| Self { level, form, heap });
        levels.into_iter().flat_map(forms).flat_map(heaps).find(|way| way.to_string() == name)
    }

    /// Runs the executable `compiler` in this way.
    pub fn at(self, compiler: &Path) -> Implementation {
        let (name, level) = (self.to_string(), self.level.unwrap_or("-O2"));
        let implementation = match self.form {
            Form::InProcess => Implementation::ours(&name, compiler, &["-r", level]),
            Form::Linked => Implementation::ours_linked(&name, compiler, &[level]),
            Form::Debug => Implementation::ours_linked(&name, compiler, &[level, "-g"]),
        };
        Implementation { heap: self.heap, ..implementation }
    }

    /// The ways that the fuzzer takes when it is given this one, each with a test of the seeds that it gets.
    pub fn when_fuzzed(self) -> Vec<(Self, Takes)> {
        if self.heap != Heap::Ordinary {
            return vec![(self, |_| true)];
        }
        // Each way compiles the program again, so the others get only some seeds: pairs, with one in each edition.
        let stressed = Self { heap: Heap::Stressed, ..self };
        let mut ways: Vec<(Self, Takes)> =
            vec![(stressed, |_| true), (Self { heap: Heap::Small, ..self }, |seed| seed / 2 % 8 == 7)];
        if self.form == Form::InProcess {
            ways.push((Self { form: Form::Linked, ..stressed }, |seed| seed / 2 % 16 == 3));
            ways.push((Self { form: Form::Debug, ..stressed }, |seed| seed / 2 % 16 == 11));
        }
        ways
    }
}

impl fmt::Display for Boomc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let form = match self.form {
            Form::InProcess => "",
            Form::Linked => "-linked",
            Form::Debug => "-g",
        };
        let heap = match self.heap {
            Heap::Ordinary => "",
            Heap::Small => "-small-heap",
            Heap::Stressed => "-stress",
        };
        write!(f, "boomc{}{form}{heap}", self.level.unwrap_or_default())
    }
}
