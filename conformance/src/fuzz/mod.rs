//! Differential fuzzing: programs from seeds, and a search among them for disagreements.
//!
//! ```
//! use boom_syntax::{Edition, Source};
//!
//! let program = boom_conformance::fuzz::program(7, Edition::Final);
//! assert!(boom_checker::check(&Source::new("seven.boom", program), Edition::Final).program.is_some());
//! ```

mod avoidance;
mod campaign;
mod check;
mod enumeration;
mod feature;
mod finding;
mod fuzzer;
mod generator;
mod lead;
mod mistake;
mod mutation;
mod random;
mod rewrite;
mod steering;

use std::time::Duration;

use boom_syntax::Edition;

pub use self::avoidance::Avoidance;
pub use self::campaign::{Campaign, Steering};
pub use self::enumeration::{Batch, Enumeration};
pub use self::feature::Feature;
pub use self::finding::Finding;
pub use self::fuzzer::Fuzzer;
pub use self::lead::{Discovery, Lead, Outcome, Provenance, SeedResult, Verdict};

/// A reduction keeps what it has by then.
const REDUCTION_TIME: Duration = Duration::from_secs(60);

/// The program for a seed. It is valid in `edition`, it ends, and it is the same on every machine.
pub fn program(seed: u64, edition: Edition) -> String {
    format!("# edition: {edition}\n{}", generator::generate(seed, edition, &[]))
}
