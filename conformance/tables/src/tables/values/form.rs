//! The two ways to write an operation with two operands.

use std::fmt;

use super::storage::Storage;
use crate::model::{Assignment, Binary};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Operator(Binary),
    Compound(Binary),
}

impl Form {
    pub fn operator(self) -> Binary {
        match self {
            Self::Operator(operator) | Self::Compound(operator) => operator,
        }
    }

    /// Where its left operand can be.
    pub fn storages(self) -> &'static [Storage] {
        match self {
            Self::Operator(_) => Storage::ALL,
            Self::Compound(_) => Storage::ASSIGNABLE,
        }
    }

    pub fn slug(self) -> String {
        match self {
            Self::Operator(operator) => operator.slug().to_owned(),
            Self::Compound(operator) => Assignment::Compound(operator).slug(),
        }
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Operator(operator) => operator.fmt(f),
            Self::Compound(operator) => Assignment::Compound(operator).fmt(f),
        }
    }
}
