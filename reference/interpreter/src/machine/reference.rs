//! Counted references to the fields of an object or the elements of an array.

use std::hash::{Hash, Hasher};
use std::rc::{Rc, Weak};

use super::block::Block;
use super::cycles;
use super::memory::{self, OutOfMemory};
use crate::evaluator::Value;

/// Leads to a fixed number of values, which are freed when the program can no longer reach them. A clone
/// leads to the same ones, and only such references are equal.
#[derive(Clone)]
pub(crate) struct Reference(pub(super) Rc<Block>);

impl Reference {
    /// A reference to a new block of these values.
    pub fn new(values: Vec<Value>) -> Result<Self, OutOfMemory> {
        Ok(Self(Rc::new(Block::new(values.len(), || Ok(values))?)))
    }

    /// A reference to a new block of `length` values, each made by a call of its own.
    pub fn filled<E: From<OutOfMemory>>(length: usize, make: impl Fn() -> Result<Value, E>) -> Result<Self, E> {
        let block = Block::new::<E>(length, || {
            let mut values = memory::room_for(length)?;
            for _ in 0..length {
                values.push(make()?);
            }
            Ok(values)
        })?;
        Ok(Self(Rc::new(block)))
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
            cycles::suspect(&self.0)?;
        }
        self.0.values.borrow_mut()[index] = value;
        Ok(())
    }

    pub fn identity(&self) -> Identity {
        // Any block with a weak reference is taken for a suspect. Without room for one more, it only leaks.
        let _ = cycles::suspect(&self.0);
        Identity(Rc::downgrade(&self.0))
    }
}

impl PartialEq for Reference {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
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

#[cfg(test)]
mod tests {
    use super::Reference;
    use crate::HeapLimit;
    use crate::machine::{self, OutOfStack};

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
