//! The test format of the Boomslang conformance suite, and the means to run it on any implementation.
//!
//! A [`Test`] is a program with expectations. An [`Observation`] is what an implementation did with a
//! program: the reference in this process, or an [`Implementation`] in other processes. Judging one
//! against the other gives a [`Mismatch`] or nothing. A [`Diagnosis`] sorts many of those into [`Cause`]s.
//!
//! ```
//! use boom_conformance::{Observation, Test};
//!
//! let test = Test::parse("sum.boom", "println(1 + 2)  # expect: 4\n")?;
//! for edition in test.editions() {
//!     let observed = Observation::of_reference(test.source(), edition);
//!     let mismatch = test.judge(&observed).unwrap_err();
//!     assert_eq!(mismatch.summary, r#"line 1 of the output: expected "4", got "3""#);
//! }
//! # Ok::<(), boom_conformance::TestError>(())
//! ```

mod diagnosis;
mod format;
pub mod fuzz;
mod implementation;
mod mismatch;
mod observation;
mod outline;
mod reduce;
mod study;
mod suite;
mod twin;

pub use diagnosis::{Attempt, Cause, Diagnosis};
pub use format::writing::TestFile;
pub use format::{Test, TestError, find_programs};
pub use implementation::{Boomc, DescriptionError, Implementation, Limits, StartError, interrupt};
pub use mismatch::{Mismatch, MismatchKind};
pub use observation::{Breakdown, Ending, Fault, Observation};
pub use suite::suite_files;
