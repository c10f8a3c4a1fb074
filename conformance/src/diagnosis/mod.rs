//! From many failures to a few causes.
//!
//! An `inquiry` sorts failures by `symptom`. Its `agenda` picks one, which a `reduction` makes a small `witness`.
//! Among the witness's constructs, the `evidence` of all the programs tried points to a `suspect`, and that accounts
//! for the other failures which have it. `grouping` keeps the witnesses of one suspect together, and `fault` joins
//! such groups.

mod agenda;
mod cause;
mod controls;
mod evidence;
mod fault;
mod grouping;
mod inquiry;
mod laboratory;
mod message;
mod reduction;
mod search;
mod suspect;
mod symptom;
mod witness;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use self::cause::Cause;
pub(crate) use self::inquiry::{Blame, Inquiry};
pub(crate) use self::reduction::{Allowance, Reduced};
pub use self::search::{Attempt, Diagnosis};
pub(crate) use self::symptom::Failure;
pub(crate) use self::witness::Witness;

pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
