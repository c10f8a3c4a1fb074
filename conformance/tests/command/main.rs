//! The `boom-conformance` command, tried on small suites and on shell scripts that act as implementations.

mod built_in;
mod causes;
mod constructs;
mod coverage;
mod descriptions;
mod diff;
mod error_forms;
mod fuzzing;
mod known_failures;
mod merge;
mod proof;
mod reports;
mod selection;
mod signals;
mod starting;
mod workshop;
mod wrong_implementations;
