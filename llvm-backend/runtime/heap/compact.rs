//! Closing the gaps in a marked heap, with no memory besides.
//!
//! First the cells of each shape are gathered in as few spans as will hold them. Then the spans slide together.

use super::pacing::Pace;
use super::pages::Pages;
use super::roots::Roots;
use super::span::Fate;
use super::table::SpanId;

/// `lists` has the spans that may have free cells, by shape.
pub fn compact(roots: Roots, pages: &mut Pages, lists: &[Option<SpanId>], pace: Pace) {
    lists.iter().flatten().for_each(|&first| gather(pages, first));
    let mut next = match pace {
        Pace::Ordinary => SpanId::FIRST,
        Pace::Stressed => pages.place_apart(),
    };
    pages.for_each_span(|pages, id| {
        let span = pages.span_mut(id);
        if span.fate != Fate::Emptied {
            span.fate = Fate::SlidesTo(next);
            next = next.after(span.pages);
        }
    });

    roots.update(|reference| forward(pages, reference));
    pages.for_each_span(|pages, id| update_cells(pages, id));

    // All the emptied spans go first, since others may slide over them.
    pages.for_each_span(|pages, id| {
        if pages.span(id).fate == Fate::Emptied {
            pages.free(id);
        }
    });
    pages.for_each_span(|pages, id| {
        if let Fate::SlidesTo(place) = core::mem::replace(&mut pages.span_mut(id).fate, Fate::Stays) {
            pages.slide(id, place);
        }
    });
}

/// Moves the cells of a list's last spans into the free cells of its first. Each leaves its new address behind.
fn gather(pages: &mut Pages, first: SpanId) {
    let list = || core::iter::successors(Some(first), |&id| pages.span(id).next);
    let alive: usize = list().map(|id| pages.span(id).marked_cells()).sum();
    let (mut source, mut target) = (list().nth(alive.div_ceil(pages.span(first).cells)), first);
    while let Some(id) = source {
        let size = pages.span(id).shape.size;
        for index in pages.span(id).marks() {
            let place = loop {
                match pages.span_mut(target).claim_cell() {
                    Some(place) => break pages.cell(target, place),
                    None => target = pages.span(target).next.expect("the first spans have room for all"),
                }
            };
            let cell = pages.cell(id, index);
            // SAFETY: these are two cells of that size, which is at least a word.
            unsafe {
                cell.copy_to_nonoverlapping(place, size);
                cell.cast::<usize>().write(place.addr());
            }
        }
        pages.span_mut(id).fate = Fate::Emptied;
        source = pages.span(id).next;
    }
}

fn update_cells(pages: &Pages, id: SpanId) {
    let span = pages.span(id);
    if span.fate == Fate::Emptied || !span.shape.has_references() {
        return;
    }
    for cell in span.marks().map(|index| pages.cell(id, index).cast::<usize>()) {
        // SAFETY: it is a cell of that shape, and these words are in it.
        unsafe {
            for word in (0..span.shape.traced_words(cell)).map(|index| cell.add(index)) {
                word.write(forward(pages, word.read()));
            }
        }
    }
}

/// Where a reference will lead. Any other traced word stays as it is.
fn forward(pages: &Pages, reference: usize) -> usize {
    let Some((id, index)) = pages.cell_at(reference) else { return reference };
    let (span, cell) = (pages.span(id), pages.cell(id, index));
    match span.fate {
        Fate::Stays => reference,
        Fate::SlidesTo(place) => reference - cell.addr() + pages.address(place, span.offset_of(index)).addr(),
        // SAFETY: the cell is marked, so `gather` has left its new address there.
        Fate::Emptied => forward(pages, reference - cell.addr() + unsafe { cell.cast::<usize>().read() }),
    }
}
