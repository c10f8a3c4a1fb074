//! The heap: what to hand out, and when to collect.
//!
//! It is divided into [`span`]s, each of cells of one [`shape`]. Generated code bumps a pointer through
//! a run of free cells (`src/native/fast_paths.ll`), and comes here for the next run. A collection
//! marks the cells that can be reached, and the others are free. Nothing moves.

pub mod limit;
mod mark;
mod pages;
pub mod roots;
mod shape;
mod span;

use core::ptr::null_mut;

use self::pages::Pages;
use self::roots::{Roots, entry};
pub use self::shape::WORD;
use self::shape::{SHAPES, SMALL_WORDS, Shape};
use self::span::Span;
use crate::Global;
use crate::failure::{Place, boom_out_of_memory};

/// Less than this between collections would save no memory worth the time.
const LEAST_ALLOWANCE: usize = 4 << 20;

/// Free, zeroed cells for generated code.
#[repr(C)]
#[derive(Clone, Copy)]
struct Run {
    top: *mut u8,
    end: *mut u8,
}

/// By the words of a cell, and then by how many of them are traced.
type Runs = [[Run; SMALL_WORDS + 1]; SMALL_WORDS + 1];

const fn no_runs() -> Runs {
    [[Run { top: null_mut(), end: null_mut() }; SMALL_WORDS + 1]; SMALL_WORDS + 1]
}

#[unsafe(export_name = "boom_runs")]
static RUNS: Global<Runs> = Global::new(no_runs());
static SETTINGS: Global<Settings> = Global::new(Settings { limit: 0, pace: Pace::Ordinary, roots: Roots::NONE });
/// A program that allocates nothing never makes it.
static HEAP: Global<Option<Heap>> = Global::new(None);

#[derive(Clone, Copy)]
pub struct Settings {
    /// §failure.out-of-memory: the most bytes that may be alive.
    pub limit: usize,
    pub pace: Pace,
    pub roots: Roots,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    Ordinary,
    /// Collects at nearly every allocation and poisons what is freed, so that a missed root shows.
    Stressed,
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
    open: [*mut Span; SHAPES],
    /// The bytes that the last collection found, and those that were handed out since.
    alive: usize,
    handed_out: usize,
    /// How many may be handed out before the next.
    allowance: usize,
}

pub fn configure(settings: Settings) {
    SETTINGS.set(settings);
}

/// Runs `work` on the heap, and fails at `place` if it gives nothing. Only what an [`entry`] calls may do this.
#[inline(always)]
fn with_heap<T>(place: Place, work: impl FnOnce(&mut Heap) -> Option<T>) -> T {
    // SAFETY: only this function reaches the heap, and no `work` calls it again.
    let heap = unsafe { &mut *HEAP.as_ptr() };
    if heap.is_none() {
        Heap::make(heap);
    }
    heap.as_mut().and_then(work).unwrap_or_else(|| boom_out_of_memory(place))
}

/// A zeroed block of `size` bytes, whose first `traced` bytes hold references. Both are whole words.
pub fn allocate(size: usize, traced: usize, place: Place) -> *mut u8 {
    with_heap(place, |heap| Some(heap.take(Shape::of(size, traced), 1, Fill::Zeros)?.top))
}

entry!(boom_allocate_slowly => allocate_slowly);

/// For generated code, when a block is too large for a run or the run is used up.
extern "C" fn allocate_slowly(size: usize, traced: usize, place: Place) -> *mut u8 {
    // SAFETY: generated code does not run meanwhile, and a collection is over before this is written.
    let runs = || unsafe { &mut *RUNS.as_ptr() };
    if size > SMALL_WORDS * WORD {
        return allocate(size, traced, place);
    }
    let Run { top, end } = with_heap(place, |heap| {
        // With two, a stressed program still takes both ways.
        let most = if heap.settings.pace == Pace::Stressed { 2 } else { usize::MAX };
        heap.take(Shape::of(size, traced), most, Fill::Zeros)
    });
    runs()[size / WORD][traced / WORD] = Run { top: top.wrapping_add(size), end };
    top
}

/// A block of any bytes and no references, and its size. That is at least `least`, and `spare` more if
/// there is room: spare bytes are a luxury, which must not be what exhausts the heap.
pub fn allocate_bytes(least: usize, spare: usize, place: Place) -> (*mut u8, usize) {
    let Run { top, end } = with_heap(place, |heap| {
        let spare = spare.min(heap.settings.limit.saturating_sub(heap.alive + least) / 2);
        for size in [least + spare, least] {
            if let Some(run) = heap.take(Shape::of(size.next_multiple_of(WORD), 0), 1, Fill::Anything) {
                return Some(run);
            }
        }
        None
    });
    (top, end.addr() - top.addr())
}

/// Fails if this many bytes could not be alive at once, so that no time is spent on the first of them.
pub fn require_possible(bytes: usize, place: Place) {
    if bytes > SETTINGS.get().limit {
        boom_out_of_memory(place);
    }
}

impl Heap {
    #[cold]
    #[inline(never)]
    fn make(heap: &mut Option<Self>) {
        let settings = SETTINGS.get();
        let Some(pages) = Pages::reserve(settings.limit) else { return };
        let open = [null_mut(); SHAPES];
        heap.insert(Self { settings, pages, open, alive: 0, handed_out: 0, allowance: 0 }).set_allowance(0);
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
        self.collect()?;
        if self.alive.saturating_add(shape.size) > self.settings.limit { None } else { self.find(shape, most, fill) }
    }

    #[inline(always)]
    fn find(&mut self, shape: Shape, most: usize, fill: Fill) -> Option<Run> {
        // No cell from here on has ever been used.
        let untouched = self.pages.end();
        let open = &mut self.open[shape.list];
        let run = loop {
            // SAFETY: a list holds only spans that are in use.
            match unsafe { open.as_mut() } {
                None => *open = self.pages.new_span(shape)?,
                Some(span) => match span.take_free_cells(most) {
                    Some(run) => break run,
                    None => *open = span.next,
                },
            }
        };
        self.handed_out += run.end.addr() - run.top.addr();
        if fill == Fill::Zeros {
            // SAFETY: these cells are in the span, and nothing uses them.
            unsafe { run.top.write_bytes(0, run.end.min(untouched).addr().saturating_sub(run.top.addr())) };
        }
        Some(run)
    }

    /// Gives nothing if the system refuses the memory that marking needs.
    fn collect(&mut self) -> Option<()> {
        RUNS.set(no_runs());
        self.open = [null_mut(); SHAPES];
        self.pages.for_each_span(|_, span| span.clear_marks());
        let scanned = mark::from(self.settings.roots, &mut self.pages)?;

        (self.alive, self.handed_out) = (0, 0);
        self.pages.for_each_span(|pages, span| {
            if self.settings.pace == Pace::Stressed {
                span.poison_unmarked();
            }
            self.alive += span.marked_bytes();
            if span.marked_bytes() == 0 {
                pages.free(span);
            } else {
                span.next = core::mem::replace(&mut self.open[span.shape.list], span);
            }
        });
        self.pages.start_over();
        self.set_allowance(scanned);
        Some(())
    }

    /// An allowance in step with the work of a collection gives each allocation a constant share of it.
    fn set_allowance(&mut self, scanned: usize) {
        let Settings { limit, pace, .. } = self.settings;
        let wanted = match pace {
            // Sweeping passes every page, however little is alive.
            Pace::Ordinary => ((scanned + self.alive) / 2 + self.pages.bytes() / 16).max(LEAST_ALLOWANCE),
            Pace::Stressed => (scanned + self.alive) / 256,
        };
        // Close to the limit, collections would otherwise come ever faster.
        self.allowance = wanted.min(limit.saturating_sub(self.alive).max(limit / 16));
    }
}
