//! The run-time checks. Each failure is a cold block that never returns.

use boom_spec::Exception;
use boom_syntax::Span;
use inkwell::IntPredicate;
use inkwell::values::IntValue;

use super::Body;
use super::runtime::Runtime;
use crate::error::Result;

impl<'ctx> Body<'_, '_, 'ctx> {
    /// Fails with `exception` at `span` unless `condition` holds.
    pub fn require(&self, condition: IntValue<'ctx>, exception: Exception, span: Span) -> Result<()> {
        if condition == self.layout().boolean(true) {
            return Ok(());
        }
        if let Some(fallback) = self.hoisting.fallback {
            return self.enter_if(condition, "foreseen", fallback);
        }
        let (failed, passed) = (self.new_block(exception.name()), self.new_block("checked"));
        self.builder.build_conditional_branch(condition, passed, failed)?;
        self.enter(failed);
        self.call_runtime_at(Runtime::Fail(exception), &[], span)?;
        self.builder.build_unreachable()?;
        self.enter(passed);
        Ok(())
    }

    /// Checks an index (§failure.index), and widens it for use in an address.
    pub fn checked_index(&self, index: IntValue<'ctx>, length: IntValue<'ctx>, span: Span) -> Result<IntValue<'ctx>> {
        // Taken as unsigned, a negative index is above every length.
        let inside = self.builder.build_int_compare(IntPredicate::ULT, index, length, "")?;
        self.require(inside, Exception::IndexOutOfBounds, span)?;
        Ok(self.builder.build_int_z_extend(index, self.layout().long, "")?)
    }
}
