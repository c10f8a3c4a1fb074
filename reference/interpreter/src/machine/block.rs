//! The fields of an object or the elements of an array, and freeing them without recursion.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::cycles::Mark;
use super::memory::{self, Charge, OutOfMemory};
use super::reference::Reference;
use crate::evaluator::Value;

/// What a block takes beyond its values, with the allocator's own share.
const BLOCK_BYTES: usize = 80;

/// It has no [`Charge`], which would make it 16 bytes larger. Its length tells what to give back.
pub(super) struct Block {
    pub values: RefCell<Box<[Value]>>,
    pub mark: Cell<Mark>,
    /// The block below this one, while it is on a [`Worklist`].
    below: Cell<Option<Rc<Block>>>,
}

impl Block {
    /// A block of the `length` values that `make` gives, which is called once there is room for them.
    pub fn new<E: From<OutOfMemory>>(length: usize, make: impl FnOnce() -> Result<Vec<Value>, E>) -> Result<Self, E> {
        let charge = Charge::new(bytes_for(length))?;
        let values = RefCell::new(make()?.into());
        charge.keep();
        Ok(Self { values, mark: Cell::default(), below: Cell::default() })
    }

    pub fn bytes(&self) -> usize {
        bytes_for(self.values.borrow().len())
    }

    /// Visits the block that each of the values leads to.
    pub fn for_each_target(&self, mut visit: impl FnMut(&Rc<Self>)) {
        for value in self.values.borrow().iter() {
            if let Value::Object(Reference(target)) | Value::Array(Reference(target)) = value {
                visit(target);
            }
        }
    }

    /// Drops the values, and all that only they lead to.
    pub fn free(&self) {
        let mut waiting = Worklist::default();
        self.empty(&mut waiting);
        while let Some(block) = waiting.pop() {
            block.empty(&mut waiting);
        }
    }

    /// Drops the values. The blocks that only they lead to are added to `waiting` instead.
    fn empty(&self, waiting: &mut Worklist) {
        let values = self.values.take();
        if values.is_empty() {
            return;
        }
        memory::give_back(size_of_val(&*values));
        for value in values {
            if let Value::Object(Reference(target)) | Value::Array(Reference(target)) = value
                && Rc::strong_count(&target) == 1
            {
                waiting.push(target);
            }
        }
    }
}

fn bytes_for(length: usize) -> usize {
    length.saturating_mul(size_of::<Value>()).saturating_add(BLOCK_BYTES)
}

impl Drop for Block {
    fn drop(&mut self) {
        self.free();
        memory::give_back(BLOCK_BYTES);
    }
}

/// A stack that is linked through its blocks, so it works when no memory is left. A block is on at most one.
#[derive(Default)]
pub(super) struct Worklist(Option<Rc<Block>>);

impl Worklist {
    pub fn push(&mut self, block: Rc<Block>) {
        block.below.set(self.0.take());
        self.0 = Some(block);
    }

    pub fn pop(&mut self) -> Option<Rc<Block>> {
        let block = self.0.take()?;
        self.0 = block.below.take();
        Some(block)
    }
}
