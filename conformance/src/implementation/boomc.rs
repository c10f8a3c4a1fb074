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

#[cfg(test)]
mod tests {
    use boom_spec::Exception;
    use boom_syntax::Edition;

    use super::{Boomc, Implementation};
    use crate::{Ending, Limits, Observation};

    /// A run on a compiler that prints its stress setting, and runs out of memory under any limit.
    fn leaking(name: &str, program: &str) -> Observation {
        let script =
            r#"echo "$BOOM_STRESS_HEAP"; test -z "$BOOM_MAX_HEAP" || { echo OutOfMemoryException >&2; exit 1; }"#;
        let heap = Boomc::named(name).unwrap().heap;
        let mock = Implementation { heap, ..Implementation::ours(name, "sh".as_ref(), &["-c", script]) };
        mock.observe(program.as_bytes(), Edition::Manual, Limits::default()).unwrap()
    }

    #[test]
    fn only_a_program_that_keeps_little_alive_is_held_to_the_small_heap() {
        let churn = |length| format!("int i = 0\nloop i += 1 while i < 500:\n\tlong[] a = default long[{length}]\n");
        for (name, stress) in [("boomc-stress", b"1\n"), ("boomc-O0-small-heap", b"0\n")] {
            let (little, much) = (leaking(name, &churn(50)), leaking(name, &churn(5000)));
            assert!(matches!(little.ending, Ending::Failed { exception: Exception::OutOfMemory, .. }), "{name}");
            assert_eq!(much.ending, Ending::Finished, "{name}");
            assert_eq!([little.output, much.output], [stress; 2], "{name}");
        }
        assert_eq!(leaking("boomc", &churn(50)).ending, Ending::Finished);
    }

    #[test]
    fn the_fuzzer_gives_every_seed_to_a_stressed_way_and_a_way_by_name_to_no_other() {
        let takers = |name, seed| {
            let ways = Boomc::named(name).unwrap().when_fuzzed().into_iter();
            ways.filter(|(_, takes)| takes(seed)).map(|(way, _)| way.to_string()).collect::<Vec<_>>()
        };
        assert_eq!(takers("boomc-O1", 0), ["boomc-O1-stress"]);
        assert_eq!(takers("boomc-O1", 6), ["boomc-O1-stress", "boomc-O1-linked-stress"]);
        assert_eq!(takers("boomc-g", 14), ["boomc-g-stress", "boomc-g-small-heap"]);
        assert_eq!(takers("boomc-small-heap", 6), ["boomc-small-heap"]);
        assert_eq!(Boomc::named("boomc-stress-O1"), None);
    }
}
