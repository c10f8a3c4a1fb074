//! Random graphs of blocks, held against a model after every few changes.

use std::collections::HashMap;
use std::ptr::null_mut;

use super::{Fill, Heap, Log, Pace, Roots, Settings, Shape, WORD};

const ROOTS: usize = 64;

/// A block has its references, and then words that are not traced. The first of those is its number in the model.
/// The others hold its first address, which looks like a reference and must not be changed or followed.
struct Block {
    references: Vec<Option<usize>>,
    words: usize,
    first_address: usize,
}

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}

/// Compares all that the roots lead to with the model, and gives the bytes of its cells.
fn compare(roots: impl Iterator<Item = (usize, Option<usize>)>, model: &[Block]) -> usize {
    let (mut pending, mut seen, mut bytes) = (roots.collect::<Vec<_>>(), HashMap::new(), 0);
    while let Some((address, number)) = pending.pop() {
        let Some(number) = number else {
            assert_eq!(address, 0);
            continue;
        };
        if let Some(earlier) = seen.insert(number, address) {
            assert_eq!(earlier, address);
            continue;
        }
        let Block { references, words, first_address } = &model[number];
        // SAFETY: if the collector is right, the block is there.
        let block = unsafe { std::slice::from_raw_parts(std::ptr::with_exposed_provenance::<usize>(address), *words) };
        let (links, numbers) = block.split_at(references.len());
        assert!(numbers[0] == number && numbers[1..].iter().all(|word| word == first_address));
        pending.extend(links.iter().copied().zip(references.iter().copied()));
        bytes += Shape::of(words * WORD, links.len() * WORD).size;
    }
    bytes
}

fn agrees_with_the_model(pace: Pace, steps: usize) {
    let mut slots = [0_usize; ROOTS];
    let slots = slots.as_mut_ptr();
    let globals: Vec<_> = (0..ROOTS).map(|root| slots.wrapping_add(root)).chain([null_mut()]).collect();
    let settings = Settings { limit: 1 << 30, pace, log: Log::Silent, roots: Roots { globals: globals.as_ptr() } };
    let (mut heap, mut random) = (Heap::new(settings).unwrap(), Random(1));
    let (mut model, mut held) = (Vec::<Block>::new(), [None; ROOTS]);
    for step in 1..=steps {
        let most_words = [4, 4, 4, 40, 40, 400, 4000][random.below(7)];
        let words = 1 + random.below(most_words);
        let traced = random.below(words.min(4));
        let shape = Shape::of(words * WORD, traced * WORD);
        let cell = heap.take(shape, 1, Fill::Zeros).unwrap().top.cast::<usize>();
        let targets: Vec<_> = (0..traced).map(|_| random.below(ROOTS)).collect();
        // SAFETY: the cell has this many words, and the roots are as many as the slots.
        unsafe {
            shape.record(cell, traced * WORD);
            let block = std::slice::from_raw_parts_mut(cell, words);
            assert!(block.iter().all(|&word| word == 0));
            block.fill(cell.addr());
            block[traced] = model.len();
            block.iter_mut().zip(&targets).for_each(|(link, &root)| *link = slots.add(root).read());
            let references = targets.iter().map(|&root| held[root]).collect();
            let root = random.below(ROOTS);
            slots.add(root).write(cell.expose_provenance());
            held[root] = Some(model.len());
            model.push(Block { references, words, first_address: cell.addr() });
        }
        if step % (steps / 20) == 0 {
            heap.collect(shape).unwrap();
            heap.compact(shape);
            // SAFETY: as above.
            let roots = (0..ROOTS).map(|root| (unsafe { slots.add(root).read() }, held[root]));
            assert_eq!(compare(roots, &model), heap.census.alive);
        }
    }
}

#[test]
fn exactly_what_can_be_reached_survives_collection_and_compaction() {
    agrees_with_the_model(Pace::Ordinary, 40_000);
    agrees_with_the_model(Pace::Stressed, 1_000);
}
