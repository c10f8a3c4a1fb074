//! Counted references to the fields of an object or the elements of an array.

use std::cell::{Cell, RefCell};
use std::hash::{Hash, Hasher};
use std::rc::{Rc, Weak};

use super::memory::{self, Charge, OutOfMemory};
use crate::evaluator::Value;

/// What a block takes beyond its values, with the allocator's own share.
const BLOCK_BYTES: usize = 80;

/// Leads to a fixed number of values, which are freed when no reference leads to them. A clone leads
/// to the same ones, and only such references are equal.
#[derive(Clone)]
pub(crate) struct Reference(Rc<Block>);

struct Block {
    values: RefCell<Box<[Value]>>,
    /// Links the blocks that wait to be emptied, so that freeing takes neither stack nor memory.
    next_to_free: Cell<Option<Reference>>,
    _charge: Charge,
}

impl Reference {
    /// A reference to a new block of these values.
    pub fn new(values: Vec<Value>) -> Result<Self, OutOfMemory> {
        Ok(Self::charged(charge_for(values.len())?, values))
    }

    /// A reference to a new block of `length` values, each made by a call of its own.
    pub fn filled<E: From<OutOfMemory>>(length: usize, make: impl Fn() -> Result<Value, E>) -> Result<Self, E> {
        let (charge, mut values) = (charge_for(length)?, memory::room_for(length)?);
        for _ in 0..length {
            values.push(make()?);
        }
        Ok(Self::charged(charge, values))
    }

    fn charged(charge: Charge, values: Vec<Value>) -> Self {
        Self(Rc::new(Block { values: RefCell::new(values.into()), next_to_free: Cell::new(None), _charge: charge }))
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.values.borrow().len()
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Value {
        self.0.values.borrow()[index].clone()
    }

    #[inline(always)]
    pub fn set(&self, index: usize, value: Value) -> Result<(), OutOfMemory> {
        // A new block leads only to older ones, so every cycle has a link that was made here.
        if matches!(value, Value::Object(_) | Value::Array(_)) {
            Cycles::suspect(self)?;
        }
        self.0.values.borrow_mut()[index] = value;
        Ok(())
    }

    pub fn identity(&self) -> Identity {
        // `set` takes any block with a weak reference for a suspect. Without room for one more, it only leaks.
        let _ = Cycles::suspect(self);
        Identity(Rc::downgrade(&self.0))
    }
}

fn charge_for(values: usize) -> Result<Charge, OutOfMemory> {
    Charge::new(values.saturating_mul(size_of::<Value>()).saturating_add(BLOCK_BYTES))
}

impl PartialEq for Reference {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Block {
    /// Drops the values. The blocks that only they lead to are added to `waiting` instead.
    fn empty(&self, waiting: &mut Option<Reference>) {
        for value in self.values.take() {
            if let Value::Object(last) | Value::Array(last) = value
                && Rc::strong_count(&last.0) == 1
            {
                last.0.next_to_free.set(waiting.take());
                *waiting = Some(last);
            }
        }
    }

    fn free(&self) {
        let mut waiting = None;
        self.empty(&mut waiting);
        while let Some(Reference(block)) = waiting {
            waiting = block.next_to_free.take();
            block.empty(&mut waiting);
        }
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        self.free();
    }
}

/// Tells a block from every other, even after it is freed, without keeping its values alive.
pub(crate) struct Identity(Weak<Block>);

impl PartialEq for Identity {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}

impl Eq for Identity {}

impl Hash for Identity {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.as_ptr().hash(state);
    }
}

thread_local! {
    static SUSPECTS: RefCell<Vec<Weak<Block>>> = const { RefCell::new(Vec::new()) };
}

/// Frees the cycles of one run when it is dropped, since a process may run many programs. It holds
/// the suspects of any outer run.
pub(super) struct Cycles(Vec<Weak<Block>>);

impl Cycles {
    pub fn watch() -> Self {
        Self(SUSPECTS.take())
    }

    fn suspect(Reference(block): &Reference) -> Result<(), OutOfMemory> {
        const LEAST_ROOM: usize = 1024;
        if Rc::weak_count(block) > 0 {
            return Ok(());
        }
        SUSPECTS.with_borrow_mut(|suspects| {
            if suspects.len() == suspects.capacity() {
                suspects.retain(|suspect| suspect.strong_count() > 0);
                let room = suspects.len().max(LEAST_ROOM);
                memory::ask_system(2 * room * size_of::<Weak<Block>>())?;
                suspects.try_reserve_exact(room).map_err(|_| OutOfMemory)?;
            }
            suspects.push(Rc::downgrade(block));
            Ok(())
        })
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
    use std::rc::Rc;

    use super::{Reference, SUSPECTS};
    use crate::HeapLimit;
    use crate::evaluator::Value;
    use crate::machine::{self, OutOfStack};

    #[test]
    fn cycles_are_freed_when_the_run_ends() {
        let rings = machine::run(HeapLimit::default(), || {
            let ring = |_| {
                let first = Reference::new(vec![Value::Null]).ok().unwrap();
                let second = Reference::new(vec![Value::Object(first.clone())]).ok().unwrap();
                assert!(first.set(0, Value::Array(second)).is_ok());
                Rc::downgrade(&first.0)
            };
            let rings: Vec<_> = (0..5000).map(ring).collect();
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

    #[test]
    fn a_new_block_never_has_the_identity_of_a_freed_one() {
        let distinct = machine::run(HeapLimit::default(), || {
            let identity = || Reference::new(Vec::new()).ok().unwrap().identity();
            let (first, second) = (identity(), identity());
            Ok::<_, OutOfStack>(first != second)
        });
        assert!(distinct.is_ok_and(|distinct| distinct));
    }
}
