//! Dividing a long top level, because optimising a function takes more than linear time.

use std::ops::Range;

use boom_checker::program::Program;
use rustc_hash::FxHashMap;

use super::Global;
use super::uses::{self, Use};

/// A part takes no further statement once it has this many expressions.
const PART_SIZE: usize = 1_000;

/// The ranges of top-level statements, and the globals that more than one of them uses.
pub fn divide(program: &Program) -> (Vec<Range<usize>>, Vec<Global>) {
    let (mut parts, mut spanning) = (Vec::new(), Vec::new());
    let mut homes = FxHashMap::default();
    let (mut start, mut size) = (0, 0);
    for (index, statement) in program.body.iter().enumerate() {
        if size >= PART_SIZE {
            parts.push(start..index);
            (start, size) = (index, 0);
        }
        let summary = uses::of_block(program, std::slice::from_ref(statement));
        size += summary.size;
        for used in summary.uses {
            if let Use::Access(global) | Use::Initialise(global) = used
                && *homes.entry(global).or_insert(start) != start
            {
                spanning.push(global);
            }
        }
    }
    parts.push(start..program.body.len());
    (parts, spanning)
}
