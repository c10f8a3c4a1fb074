//! Freeing the cycles that a program has dropped, by trial deletion.
//!
//! A *suspect* is a block in which a reference has been stored. Every cycle has one. A collection examines the
//! suspects and all that they lead to, and counts the references among those blocks. A block that has more than
//! these is held from outside, as by a variable, so it is alive with all that it leads to. The rest is dead.
//!
//! So a collection needs no list of roots, and may happen at any allocation. It takes neither stack nor memory.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use super::block::{Block, Worklist};
use super::memory::{self, OutOfMemory};

thread_local! {
    static SUSPECTS: RefCell<Vec<Weak<Block>>> = const { RefCell::new(Vec::new()) };
}

/// What a collection knows of a block.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Mark {
    /// It has not been examined, or is known to be alive. Between collections, every block is so.
    #[default]
    Clear,
    /// It is on a worklist, and this many of its references are no proof that it is alive.
    Discounted(u32),
    /// Nothing has shown it to be alive so far.
    Unreached,
}

/// Frees all dead blocks. Returns how many bytes of live ones it examined, which is the work that was in vain.
pub(super) fn collect() -> usize {
    SUSPECTS.with_borrow_mut(|suspects| {
        let alive = clear_the_living(discount_inner_references(suspects));
        // This breaks every dead cycle, and then the counts free the other dead blocks.
        let blocks = suspects.iter().filter_map(Weak::upgrade);
        blocks.filter(|block| block.mark.get() == Mark::Unreached).for_each(|block| block.free());
        forget_the_freed(suspects);
        alive
    })
}

/// Lists all that the suspects lead to, and marks each block with how many references it has from the others.
fn discount_inner_references(suspects: &[Weak<Block>]) -> Worklist {
    let (mut waiting, mut examined) = (Worklist::default(), Worklist::default());
    for suspect in suspects.iter().filter_map(Weak::upgrade) {
        suspect.mark.set(Mark::Discounted(0));
        waiting.push(suspect);
    }
    while let Some(block) = waiting.pop() {
        block.for_each_target(|target| match target.mark.get() {
            // A count that is too low only keeps the block.
            Mark::Discounted(count) => target.mark.set(Mark::Discounted(count.saturating_add(1))),
            Mark::Clear | Mark::Unreached => {
                target.mark.set(Mark::Discounted(1));
                waiting.push(Rc::clone(target));
            }
        });
        examined.push(block);
    }
    examined
}

/// Leaves the live blocks clear and the dead ones unreached. Returns the bytes of the former.
fn clear_the_living(mut undecided: Worklist) -> usize {
    let mut alive = 0;
    while let Some(block) = undecided.pop() {
        let references_besides_ours = Rc::strong_count(&block) - 1;
        if matches!(block.mark.get(), Mark::Discounted(count) if count as usize == references_besides_ours) {
            block.mark.set(Mark::Unreached);
            continue;
        }
        block.mark.set(Mark::Clear);
        alive += block.bytes();
        // A reference from a live block is proof after all.
        block.for_each_target(|target| match target.mark.get() {
            Mark::Clear => {}
            Mark::Discounted(_) => target.mark.set(Mark::Discounted(0)),
            Mark::Unreached => {
                target.mark.set(Mark::Discounted(0));
                undecided.push(Rc::clone(target));
            }
        });
    }
    alive
}

/// Makes a suspect of a block, unless it has a weak reference, which shows that it is one.
pub(super) fn suspect(block: &Rc<Block>) -> Result<(), OutOfMemory> {
    if Rc::weak_count(block) > 0 {
        return Ok(());
    }
    if SUSPECTS.with_borrow(|suspects| suspects.len() == suspects.capacity()) {
        make_room()?;
    }
    SUSPECTS.with_borrow_mut(|suspects| suspects.push(Rc::downgrade(block)));
    Ok(())
}

#[cold]
fn make_room() -> Result<(), OutOfMemory> {
    const LEAST_ROOM: usize = 1024;
    let room = SUSPECTS.with_borrow_mut(|suspects| {
        forget_the_freed(suspects);
        let room = suspects.len().max(LEAST_ROOM);
        suspects.shrink_to(2 * room);
        room
    });
    // This may collect, so the list is not borrowed.
    memory::ask_system(2 * room * size_of::<Weak<Block>>())?;
    SUSPECTS.with_borrow_mut(|suspects| suspects.try_reserve_exact(room)).map_err(|_| OutOfMemory)
}

fn forget_the_freed(suspects: &mut Vec<Weak<Block>>) {
    suspects.retain(|suspect| suspect.strong_count() > 0);
}

/// Frees the cycles of one run when it is dropped, since a process may run many programs. It holds
/// the suspects of any outer run.
pub(super) struct Cycles(Vec<Weak<Block>>);

impl Cycles {
    pub fn watch() -> Self {
        Self(SUSPECTS.take())
    }
}

impl Drop for Cycles {
    fn drop(&mut self) {
        let suspects = SUSPECTS.replace(std::mem::take(&mut self.0));
        suspects.iter().filter_map(Weak::upgrade).for_each(|block| block.free());
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::rc::Rc;

    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::{Cycles, SUSPECTS, collect};
    use crate::HeapLimit;
    use crate::evaluator::Value;
    use crate::machine::{self, OutOfStack, Reference, memory};

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        /// Each step puts a new block in one of four variables, stores one variable's block in another's, or collects.
        #[test]
        fn a_collection_keeps_exactly_what_can_be_reached(steps in vec((0..5, 0..4_usize, 0..4_usize, 0..2_usize), 0..120)) {
            let _run = (Cycles::watch(), memory::Limit::set(HeapLimit::default()));
            let new = |first| Reference::new(vec![first, Value::Null]).ok().unwrap();
            let mut variables = [0, 1, 2, 3].map(|number| (number, new(Value::Null)));
            let mut blocks: Vec<_> = variables.iter().map(|(_, block)| (Rc::as_ptr(&block.0), [None; 2])).collect();
            for (action, target, source, field) in steps {
                let (number, value) = (variables[source].0, Value::Object(variables[source].1.clone()));
                match action {
                    0 | 1 => {
                        variables[target] = (blocks.len(), new(value));
                        blocks.push((Rc::as_ptr(&variables[target].1.0), [Some(number), None]));
                    }
                    2 | 3 => {
                        prop_assert!(variables[target].1.set(field, value).is_ok());
                        blocks[variables[target].0].1[field] = Some(number);
                    }
                    _ => {
                        collect();
                        let (mut reached, mut waiting) = (BTreeSet::new(), variables.to_vec());
                        while let Some((number, block)) = waiting.pop() {
                            prop_assert_eq!((Rc::as_ptr(&block.0), block.len()), (blocks[number].0, 2));
                            for field in (0..2).filter(|_| !reached.contains(&number)) {
                                if let (Some(number), Value::Object(block)) = (blocks[number].1[field], block.get(field)) {
                                    waiting.push((number, block));
                                }
                            }
                            reached.insert(number);
                        }
                        prop_assert_eq!(memory::used(), (reached.len() * variables[0].1.0.bytes()) as u64);
                    }
                }
            }
        }
    }

    #[test]
    fn cycles_are_freed_when_the_run_ends() {
        let rings = machine::run(HeapLimit::default(), || {
            let ring = |_| {
                let first = Reference::new(vec![Value::Null]).ok().unwrap();
                let second = Reference::new(vec![Value::Object(first.clone())]).ok().unwrap();
                assert!(first.set(0, Value::Array(second)).is_ok());
                Rc::downgrade(&first.0)
            };
            let rings: Vec<_> = (0..2000).map(ring).collect();
            assert!(rings.iter().all(|ring| ring.strong_count() == 1));
            Ok::<_, OutOfStack>(rings)
        });
        assert!(rings.ok().unwrap().iter().all(|ring| ring.strong_count() == 0));
    }

    #[test]
    fn the_list_of_suspects_does_not_grow_with_the_stores() {
        let room = machine::run(HeapLimit::default(), || {
            let new = || Reference::new(vec![Value::Null]).ok().unwrap();
            let (kept, stored) = (new(), new());
            for _ in 0..20_000 {
                assert!([&kept, &new()].iter().all(|block| block.set(0, Value::Object(stored.clone())).is_ok()));
            }
            Ok::<_, OutOfStack>(SUSPECTS.with_borrow(Vec::capacity))
        });
        assert!(room.is_ok_and(|room| room < 5000));
    }
}
