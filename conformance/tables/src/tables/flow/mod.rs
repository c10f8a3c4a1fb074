//! Every shape of `if`, `elif`, `else`, loop and `return`, two deep.

pub mod accepted;
mod program;
pub mod rejected;
mod shape;
