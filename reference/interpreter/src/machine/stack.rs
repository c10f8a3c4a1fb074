//! The native stack, on which the evaluator recurses as deeply as the program does.

use std::{panic, thread};

/// Address space only: memory is taken as the stack is used.
const LARGEST: usize = 4 << 30;
const SMALLEST: usize = 4 << 20;
/// Kept for the frames between one check and the next.
const MARGIN: usize = 1 << 20;

/// How far the stack of the current thread may be used. It grows downward.
#[derive(Clone, Copy)]
pub(crate) struct Stack {
    lowest: usize,
}

impl Stack {
    #[inline]
    pub fn is_used_up(self) -> bool {
        current_address() < self.lowest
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
            let start = || work(Stack { lowest: current_address() - size + MARGIN });
            let thread = thread::Builder::new().stack_size(size).spawn_scoped(scope, start).ok()?;
            Some(thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
        })
    })
}
