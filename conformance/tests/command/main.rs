//! The `boom-conformance` command, tried on small suites and on shell scripts that act as implementations.

mod coverage;
mod descriptions;
mod diff;
mod known_failures;
mod reports;
mod selection;
mod workshop;
mod wrong_implementations;
