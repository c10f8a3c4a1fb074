//! The run-time checks. Each failure is a cold block that never returns.

use boom_spec::Exception;
use boom_syntax::Span;
use inkwell::IntPredicate;
use inkwell::basic_block::BasicBlock;
use inkwell::values::IntValue;

use super::Body;
use super::hoist::Proof;
use super::runtime::Runtime;
use crate::error::Result;

/// What becomes of the checks in the code being built. Only [`Body::with_checks`] changes it.
pub enum Checks<'ctx> {
    /// One that does not hold ends the program.
    Fail,
    /// In the guard of a counted loop: one that does not hold goes to the ordinary copy of the loop.
    FallBack(BasicBlock<'ctx>),
    /// In the other copy: those that the guard has made are left out, and the rest fail.
    Hoisted(Proof<'ctx>),
}

impl<'ctx> Body<'_, '_, 'ctx> {
    pub fn with_checks<T>(&mut self, checks: Checks<'ctx>, build: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = std::mem::replace(&mut self.checks, checks);
        let built = build(self);
        self.checks = outer;
        built
    }

    /// Fails with `exception` at `span` unless `condition` holds.
    pub fn require(&self, condition: IntValue<'ctx>, exception: Exception, span: Span) -> Result<()> {
        if condition == self.layout().boolean(true) {
            return Ok(());
        }
        if let Checks::FallBack(fallback) = self.checks {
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
