//! The native stack, on which the evaluator recurses as deeply as the program does.

use std::{panic, thread};

/// Address space only: memory is taken as the stack is used.
const LARGEST: usize = 4 << 30;
const SMALLEST: usize = 4 << 20;
/// Kept for the frames between one check and the next.
const MARGIN: usize = 1 << 20;

/// §failure.stack-overflow asks for 100,000, and leaves the rest open. With a bound, endless
/// recursion ends long before it has filled the largest stack.
const MOST_CALLS: usize = 250_000;
/// Room for a thousand in each of those 100,000 calls.
const MOST_VARIABLES: usize = 128_000_000;

/// How far the stack of the current thread may be used. It grows downward.
pub(crate) struct Stack {
    lowest: usize,
    calls: usize,
}

/// There is no room for another call.
pub(crate) struct Overflow;

impl Stack {
    #[inline]
    pub fn is_used_up(&self) -> bool {
        current_address() < self.lowest
    }

    /// Counts one more nested call, while the program has this many variables.
    #[inline]
    pub fn enter_call(&mut self, variables: usize) -> Result<(), Overflow> {
        if self.calls == MOST_CALLS || variables > MOST_VARIABLES || self.is_used_up() {
            return Err(Overflow);
        }
        self.calls += 1;
        Ok(())
    }

    #[inline]
    pub fn leave_call(&mut self) {
        self.calls -= 1;
    }
}

#[inline]
fn current_address() -> usize {
    let marker = 0_u8;
    (&raw const marker).addr()
}

/// Runs `work` on the largest stack that the system grants, or gives `None` if it grants none.
pub(crate) fn run_on_large_stack<T: Send>(mut work: impl FnMut(Stack) -> T + Send) -> Option<T> {
    let mut sizes = std::iter::successors(Some(LARGEST), |size| Some(size / 2)).take_while(|&size| size >= SMALLEST);
    sizes.find_map(|size| {
        thread::scope(|scope| {
            let start = || work(Stack { lowest: current_address() - size + MARGIN, calls: 0 });
            let thread = thread::Builder::new().stack_size(size).spawn_scoped(scope, start).ok()?;
            Some(thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
        })
    })
}
