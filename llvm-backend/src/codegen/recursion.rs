//! §failure.stack-overflow
//!
//! A recursive routine has one more parameter: how many further calls its cycle may make. A count
//! also ends a recursion that LLVM has made into a loop. Other calls need no check.

use boom_spec::Exception;
use boom_syntax::Span;
use inkwell::IntPredicate;
use inkwell::values::IntValue;

use super::Body;
use super::runtime::Runtime;
use crate::analysis::Cycle;
use crate::error::Result;

/// How deep one cycle of calls may go.
const MOST_CALLS: u64 = 250_000;

/// 100,000 frames of this size fit the stack that a program has under a `ulimit -v` of 1 GiB.
const SMALL_FRAME_BYTES: u64 = 2_800;

/// More than any frame of a small cycle takes, even if every value is kept on the stack.
fn small_frame_bytes(cycle: Cycle) -> Option<u64> {
    Some((cycle.size as u64).saturating_mul(24).saturating_add(128)).filter(|&bytes| bytes <= SMALL_FRAME_BYTES)
}

impl<'ctx> Body<'_, '_, 'ctx> {
    /// The count to pass to a routine of `cycle`, once it is sure that the call may be made.
    ///
    /// A small cycle is given no more calls than are sure to fit the stack. A large one, in which
    /// a second check costs little, looks at the stack before each call.
    pub fn calls_left_for(&self, cycle: Cycle, span: Span) -> Result<IntValue<'ctx>> {
        let (builder, layout) = (&self.builder, self.layout());
        let require_positive = |number: IntValue<'ctx>| {
            let positive = builder.build_int_compare(IntPredicate::SGT, number, number.get_type().const_zero(), "")?;
            self.require(positive, Exception::StackOverflow, span)
        };
        let frame_bytes = small_frame_bytes(cycle);
        if self.unit.analysis.reach(self.routine).cycle == Some(cycle) {
            let left = self.calls_left.expect("a recursive routine has a count");
            require_positive(left)?;
            if frame_bytes.is_none() {
                require_positive(self.stack_room()?)?;
            }
            return Ok(builder.build_int_nsw_sub(left, layout.long(1), "")?);
        }
        let most = layout.long(MOST_CALLS);
        let Some(frame_bytes) = frame_bytes else { return Ok(most) };
        let fitting = builder.build_int_signed_div(self.stack_room()?, layout.long(frame_bytes), "")?;
        let is_fewer = builder.build_int_compare(IntPredicate::SLT, fitting, most, "")?;
        Ok(builder.build_select(is_fewer, fitting, most, "")?.into_int_value())
    }

    /// The bytes from this frame down to the stack's limit, which are negative if it is past that.
    fn stack_room(&self) -> Result<IntValue<'ctx>> {
        let (builder, long) = (&self.builder, self.layout().long);
        let frame = self.call_runtime(Runtime::FrameAddress, &[])?.try_as_basic_value().unwrap_basic();
        let limit = builder
            .build_load(long, self.unit.runtime_global("boom_stack_limit").as_pointer_value(), "")?
            .into_int_value();
        Ok(builder.build_int_sub(builder.build_ptr_to_int(frame.into_pointer_value(), long, "")?, limit, "")?)
    }
}
