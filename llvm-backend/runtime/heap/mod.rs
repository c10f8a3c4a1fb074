//! The heap: handing out cells.
//!
//! It is divided into [`span`]s, each of cells of one [`shape`]. Generated code bumps a pointer through
//! one of the [`runs`] of free cells, and comes here for the next. When [`pacing`] says so, it is
//! time to [`collect`]: to [`mark`] the cells that the [`roots`] lead to, and perhaps to [`compact`] them.
//!
//! So any allocation may move every block. The runtime holds its own references across one by [`roots::keeping`].

mod collect;
mod compact;
pub mod limit;
mod mark;
mod pacing;
mod pages;
pub mod roots;
mod runs;
mod shape;
mod span;
mod table;
#[cfg(test)]
mod tests;

pub use self::collect::Log;
use self::pacing::Census;
pub use self::pacing::Pace;
use self::pages::Pages;
use self::roots::Roots;
use self::runs::Run;
pub use self::shape::WORD;
use self::shape::{SHAPES, SMALL_WORDS, Shape};
use self::table::SpanId;
use crate::Global;
use crate::failure::{Place, boom_out_of_memory};

static SETTINGS: Global<Option<Settings>> = Global::new(None);
/// A program that allocates nothing never makes it.
static HEAP: Global<Option<Heap>> = Global::new(None);

#[derive(Clone, Copy)]
pub struct Settings {
    /// §failure.out-of-memory: the most bytes that may be alive.
    pub limit: usize,
    pub pace: Pace,
    pub log: Log,
    pub roots: Roots,
}

/// Whether new cells must be cleared.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fill {
    Zeros,
    Anything,
}

struct Heap {
    settings: Settings,
    pages: Pages,
    /// By shape, a list of the spans that may have free cells.
    open: [Option<SpanId>; SHAPES],
    /// What the last collection found, and the bytes that were handed out since.
    census: Census,
    handed_out: usize,
    /// How many may be handed out before the next.
    allowance: usize,
}

pub fn configure(settings: Settings) {
    SETTINGS.set(Some(settings));
}

/// Runs `work` on the heap, and fails at `place` if it gives nothing.
#[inline(always)]
fn with_heap<T>(place: Place, work: impl FnOnce(&mut Heap) -> Option<T>) -> T {
    // SAFETY: only this function reaches the heap, and no `work` calls it again.
    let heap = unsafe { &mut *HEAP.as_ptr() };
    if heap.is_none() {
        make(heap);
    }
    heap.as_mut().and_then(work).unwrap_or_else(|| boom_out_of_memory(place))
}

#[cold]
#[inline(never)]
fn make(heap: &mut Option<Heap>) {
    *heap = SETTINGS.get().and_then(Heap::new);
}

/// A zeroed block of `size` bytes, whose first `traced` bytes hold references. Both are whole words.
#[inline(always)]
pub fn allocate(size: usize, traced: usize, place: Place) -> *mut u8 {
    let shape = Shape::of(size, traced);
    if shape.is_small()
        && let Run { top, end } = runs::of(shape).get()
        && top != end
    {
        runs::of(shape).set(Run { top: top.wrapping_add(size), end });
        return top;
    }
    boom_allocate_slowly(size, traced, place)
}

/// The same, when a block is too large for a run or the run is used up. Generated code comes here too.
#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn boom_allocate_slowly(size: usize, traced: usize, place: Place) -> *mut u8 {
    let shape = Shape::of(size, traced);
    let Run { top, end } = with_heap(place, |heap| {
        // With two, a stressed program still takes both ways.
        let most = if heap.settings.pace == Pace::Stressed { 2 } else { usize::MAX };
        heap.take(shape, if shape.is_small() { most } else { 1 }, Fill::Zeros)
    });
    if shape.is_small() {
        runs::of(shape).set(Run { top: top.wrapping_add(size), end });
    }
    // SAFETY: it is a new cell of that shape.
    unsafe { shape.record(top.cast(), traced) };
    top
}

/// A block of any bytes and no references, and its size. That is at least `least`, and `spare` more if
/// there is room: spare bytes are a luxury, which must not be what exhausts the heap.
#[inline(always)]
pub fn allocate_bytes(least: usize, spare: usize, place: Place) -> (*mut u8, usize) {
    match (least + spare).next_multiple_of(WORD) {
        size if size <= SMALL_WORDS * WORD => (allocate(size, 0, place), size),
        _ => allocate_many_bytes(least, spare, place),
    }
}

#[inline(never)]
fn allocate_many_bytes(least: usize, spare: usize, place: Place) -> (*mut u8, usize) {
    let run = with_heap(place, |heap| {
        let spare = spare.min(heap.settings.limit.saturating_sub(heap.census.alive + least) / 2);
        for size in [least + spare, least] {
            if let Some(run) = heap.take(Shape::of(size.next_multiple_of(WORD), 0), 1, Fill::Anything) {
                return Some(run);
            }
        }
        None
    });
    (run.top, run.bytes())
}

/// Fails if this many bytes could not be alive at once, so that no time is spent on the first of them.
pub fn require_possible(bytes: usize, place: Place) {
    if SETTINGS.get().is_some_and(|settings| bytes > settings.limit) {
        boom_out_of_memory(place);
    }
}

impl Heap {
    /// Gives nothing if the system refuses the address space.
    fn new(settings: Settings) -> Option<Self> {
        let (mut pages, empty) = (Pages::reserve(settings.limit, settings.pace)?, Census::default());
        pages.set_ceiling(empty.ceiling(0));
        let allowance = empty.allowance(settings.pace, settings.limit);
        Some(Self { settings, pages, open: [None; SHAPES], census: empty, handed_out: 0, allowance })
    }

    /// At least one and at most `most` cells in a row.
    #[inline(always)]
    fn take(&mut self, shape: Shape, most: usize, fill: Fill) -> Option<Run> {
        if self.handed_out.saturating_add(shape.size) <= self.allowance
            && let Some(run) = self.find(shape, most, fill)
        {
            return Some(run);
        }
        self.collect_and_find(shape, most, fill)
    }

    #[cold]
    fn collect_and_find(&mut self, shape: Shape, most: usize, fill: Fill) -> Option<Run> {
        self.collect(shape)?;
        self.find(shape, most, fill).or_else(|| {
            // No hole is large enough, or the system grants less than the ceiling.
            self.compact(shape);
            self.find(shape, most, fill)
        })
    }

    #[inline(always)]
    fn find(&mut self, shape: Shape, most: usize, fill: Fill) -> Option<Run> {
        let (untouched, open) = (self.pages.untouched(), &mut self.open[shape.list]);
        let run = loop {
            let Some(id) = *open else {
                *open = Some(self.pages.new_span(shape)?);
                continue;
            };
            match self.pages.span_mut(id).take_free_cells(most) {
                Some(cells) => {
                    break Run { top: self.pages.cell(id, cells.start), end: self.pages.cell(id, cells.end) };
                }
                None => *open = self.pages.span(id).next,
            }
        };
        self.handed_out += run.bytes();
        if fill == Fill::Zeros {
            // SAFETY: these cells are in the span, and nothing uses them.
            unsafe { run.top.write_bytes(0, run.end.min(untouched).addr().saturating_sub(run.top.addr())) };
        }
        Some(run)
    }
}
