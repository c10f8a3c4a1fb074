//! A collection: mark what the roots lead to, free the spans that hold none of it, and compact if the rest is spread
//! too far.

use super::pacing::{Census, Pace};
use super::shape::{SHAPES, Shape};
use super::{Heap, compact, mark, runs};
use crate::failure;
use crate::number::Digits;

/// Whether each collection writes what it has found to standard error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Log {
    Silent,
    EachCollection,
}

impl Heap {
    /// Makes room for a cell of this shape. Gives nothing if that would pass the limit, or if the system refuses the
    /// memory that marking needs.
    pub(super) fn collect(&mut self, wanted: Shape) -> Option<()> {
        // If marking fails, no span stays open, since its marks no longer tell which cells are free.
        let unused = runs::clear();
        self.open = [None; SHAPES];
        self.pages.for_each_span(|pages, id| pages.span_mut(id).clear_marks());
        let marked = mark::from(self.settings.roots, &mut self.pages)?;
        let census = Census { alive: self.sweep(), extent: self.pages.extent(), unused, ..marked };
        if census.alive.saturating_add(wanted.size) > self.settings.limit {
            return None;
        }

        // The heap has run out of room early if its free cells are of other shapes, or its holes are too small.
        let is_fragmented = self.handed_out + wanted.size <= self.allowance.min(census.least_room());
        (self.census, self.handed_out) = (census, 0);
        if self.settings.pace == Pace::Stressed || is_fragmented || census.extent > census.ceiling(wanted.size) {
            self.compact(wanted);
        } else {
            self.pages.set_ceiling(census.ceiling(wanted.size));
        }
        if self.settings.pace == Pace::Stressed {
            // New cells then go to new spans, so that even a small heap has cells to gather.
            self.open = [None; SHAPES];
        }
        self.pages.mark_stack.shrink(census.alive / 2);
        self.allowance = census.allowance(self.settings.pace, self.settings.limit);
        if self.settings.log == Log::EachCollection {
            let [alive, extent] =
                [census.alive + wanted.size, self.pages.extent()].map(|bytes| Digits::of_integer(bytes as i64));
            failure::say(&[b"heap: ", alive.text(), b" bytes alive, spread over ", extent.text(), b"\n"]);
        }
        Some(())
    }

    /// Makes room for a cell of this shape. None may have been handed out since the last marking.
    pub(super) fn compact(&mut self, wanted: Shape) {
        compact::compact(self.settings.roots, &mut self.pages, &self.open, self.settings.pace);
        self.sweep();
        // Only a program that has a few cells each of hundreds of shapes needs more than the ceiling.
        let needed = self.pages.extent() + wanted.size + self.census.least_room();
        self.pages.set_ceiling(self.census.ceiling(wanted.size).max(needed));
    }

    /// Frees the spans that have no marked cell, and lists the others. Gives the bytes of the marked cells.
    fn sweep(&mut self) -> usize {
        let mut alive = 0;
        self.open = [None; SHAPES];
        self.pages.for_each_span(|pages, id| {
            let span = pages.span_mut(id);
            match span.marked_cells() {
                0 => pages.free(id),
                cells => {
                    alive += cells * span.shape.size;
                    span.reopen(self.open[span.shape.list].replace(id));
                }
            }
        });
        self.pages.start_over();
        alive
    }
}
