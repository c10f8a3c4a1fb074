//! The runs of free cells, through which generated code bumps a pointer (`src/native/fast_paths.ll`).

use core::cell::Cell;
use core::ptr::null_mut;

use super::shape::{SMALL_SHAPES, Shape};
use crate::Global;

/// Free cells in a row. Those of [`RUNS`] are zeroed.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Run {
    pub top: *mut u8,
    pub end: *mut u8,
}

impl Run {
    const EMPTY: Self = Self { top: null_mut(), end: null_mut() };

    pub fn bytes(self) -> usize {
        self.end.addr() - self.top.addr()
    }
}

/// By the words of a cell, and then by how many of them are traced.
#[unsafe(export_name = "boom_runs")]
static RUNS: [Global<Run>; SMALL_SHAPES] = [const { Global::new(Run::EMPTY) }; SMALL_SHAPES];

/// That of a small shape.
pub fn of(shape: Shape) -> &'static Cell<Run> {
    &RUNS[shape.list]
}

/// Empties them all, and gives the bytes that were left in them.
pub fn clear() -> usize {
    RUNS.iter().map(|run| run.replace(Run::EMPTY).bytes()).sum()
}
