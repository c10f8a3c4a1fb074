//! What the evaluator runs on. Nothing here knows the rules of the language.

pub(crate) mod heap;
pub(crate) mod stack;
pub(crate) mod value;

/// The heap's limit is reached, or the system refuses memory.
pub(crate) struct OutOfMemory;

/// Makes room for `more` items, without aborting if there is none.
#[inline]
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<(), OutOfMemory> {
    if items.capacity() - items.len() < more {
        return grow(items, more);
    }
    Ok(())
}

#[cold]
fn grow<T>(items: &mut Vec<T>, more: usize) -> Result<(), OutOfMemory> {
    // Where doubling is refused, a smaller step may still be granted.
    items.try_reserve(more).or_else(|_| items.try_reserve_exact(more + items.len() / 16)).map_err(|_| OutOfMemory)
}

/// Adds an item, without aborting if there is no room.
#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<(), OutOfMemory> {
    reserve(items, 1)?;
    items.push(item);
    Ok(())
}
