//! The part of the specification that the tables need: which operations are legal, and what they give.

pub mod evaluate;
mod float;
pub mod flow;
mod operator;
mod types;
pub mod typing;
mod value;

pub use operator::{Assignment, Binary, Family, Prefix};
pub use types::Type;
pub use value::Value;
