//! A second copy of a counted loop, without the checks that can be made before it starts.
//!
//! LLVM neither vectorises nor unrolls a loop that may fail halfway. So a guard finds out whether
//! any access could fail. If one could, the ordinary loop runs, and fails when and where it must.

use boom_checker::program::{Expr, VariableId};
use boom_spec::Exception;
use boom_syntax::Span;
use inkwell::IntPredicate;
use inkwell::basic_block::BasicBlock;
use inkwell::values::IntValue;
use rustc_hash::FxHashMap;

use super::Body;
use super::check::Checks;
use super::value::Value;
use crate::analysis::{Access, CountedLoop, Counter, Linear};
use crate::error::Result;

/// What a guard has found out.
pub struct Proof<'ctx> {
    counter: VariableId,
    first: IntValue<'ctx>,
    /// By where the object, array or string is written: its value, and the offsets into it.
    accesses: FxHashMap<Span, (Value<'ctx>, Line<'ctx>)>,
}

/// `start + slope * travelled`
#[derive(Clone, Copy)]
struct Line<'ctx> {
    start: IntValue<'ctx>,
    slope: IntValue<'ctx>,
}

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    /// Builds the guard and the copy, which leaves to `end`. Goes on where the guard gives up.
    pub fn try_unchecked_loop(
        &mut self,
        CountedLoop { counter: counted, accesses }: CountedLoop<'_, 'p>,
        end: BasicBlock<'ctx>,
    ) -> Result<()> {
        let fallback = self.new_block("loop.checked");
        let counter = self.variable(counted.variable)?;
        let first = self.load(counter.clone())?.integer();
        let (bound, accesses) = self.with_checks(Checks::FallBack(fallback), |body| {
            let bound = body.expression(counted.bound)?.integer();
            let distance = body.guard_counter(counted, first, bound)?;
            let guard = |access: &Access<'p>| Ok((access.container.span, body.guard_access(access, first, distance)?));
            Ok((bound, accesses.iter().map(guard).collect::<Result<_>>()?))
        })?;

        let condition = |body: &mut Self| {
            let now = body.load(counter.clone())?.integer();
            Ok(body.builder.build_int_compare(continues(counted), now, bound, "")?)
        };
        let step = |body: &mut Self| body.step_without_wrapping(counted);
        let proof = Proof { counter: counted.variable, first, accesses };
        self.with_checks(Checks::Hoisted(proof), |body| body.build_loop(end, condition, counted.body, step))?;
        self.enter(fallback);
        Ok(())
    }

    /// Knowing that a counter does not wrap, LLVM can tell its range.
    pub fn step_without_wrapping(&mut self, counter: &Counter) -> Result<()> {
        let (slot, stride) = (self.variable(counter.variable)?, self.layout().int(counter.stride.cast_unsigned()));
        let now = self.load(slot.clone())?.integer();
        self.store(slot, self.builder.build_int_nsw_add(now, stride, "")?.into())
    }

    /// The value of `container` and the offset into it on this pass, if a guard has checked both.
    pub fn hoisted(&mut self, container: &Expr) -> Result<Option<(Value<'ctx>, IntValue<'ctx>)>> {
        let Checks::Hoisted(Proof { counter, first, ref accesses }) = self.checks else { return Ok(None) };
        let Some(&(value, line)) = accesses.get(&container.span) else { return Ok(None) };
        let counter = self.variable(counter)?;
        let now = self.load(counter)?.integer();
        let travelled = self.builder.build_int_nsw_sub(self.wide(now)?, self.wide(first)?, "")?;
        Ok(Some((value, self.along(line, travelled)?)))
    }

    /// Requires that the body runs and that the counter never wraps. Gives the farthest it can travel.
    fn guard_counter(&self, counted: &Counter, first: IntValue<'ctx>, bound: IntValue<'ctx>) -> Result<IntValue<'ctx>> {
        let builder = &self.builder;
        let constant = |number: i32| self.layout().long(i64::from(number).cast_unsigned());
        self.foresee(builder.build_int_compare(continues(counted), first, bound, "")?)?;
        let short_of_bound = if counted.inclusive { 0 } else { counted.stride.signum() };
        let last = builder.build_int_nsw_sub(self.wide(bound)?, constant(short_of_bound), "")?;
        let (within, extreme) =
            if counted.stride > 0 { (IntPredicate::SLE, i32::MAX) } else { (IntPredicate::SGE, i32::MIN) };
        self.foresee(builder.build_int_compare(within, last, constant(extreme - counted.stride), "")?)?;
        Ok(builder.build_int_nsw_sub(last, self.wide(first)?, "")?)
    }

    /// An index that is within bounds at both ends, reckoned without wrapping, is so in between.
    fn guard_access(
        &mut self,
        access: &Access<'p>,
        first: IntValue<'ctx>,
        distance: IntValue<'ctx>,
    ) -> Result<(Value<'ctx>, Line<'ctx>)> {
        let container = self.expression(access.container)?;
        let line = if let Some(index) = &access.index {
            let Line { start, slope } = self.line(index, first)?;
            let length = self.length(container, &access.container.ty)?;
            let line = Line { start: self.wide(start)?, slope: self.wide(slope)? };
            self.checked_index(start, length, access.container.span)?;
            let end = self.along(line, distance)?;
            self.foresee(self.builder.build_int_compare(IntPredicate::ULT, end, self.wide(length)?, "")?)?;
            line
        } else {
            self.foresee(self.builder.build_is_not_null(container.reference(), "")?)?;
            Line { start: self.layout().long(0), slope: self.layout().long(0) }
        };
        Ok((container, line))
    }

    /// An index as a line of `i32`s, which wrap just as its own arithmetic does.
    fn line(&mut self, index: &Linear<'p>, first: IntValue<'ctx>) -> Result<Line<'ctx>> {
        let (start, slope) = match index {
            Linear::Counter => (first, self.layout().int(1_u32)),
            Linear::Invariant(expr) => (self.expression(expr)?.integer(), self.layout().int(0_u32)),
            Linear::Sum(terms) | Linear::Difference(terms) => {
                let (left, right) = (self.line(&terms[0], first)?, self.line(&terms[1], first)?);
                let combine = |left, right| match index {
                    Linear::Sum(_) => self.builder.build_int_add(left, right, ""),
                    _ => self.builder.build_int_sub(left, right, ""),
                };
                (combine(left.start, right.start)?, combine(left.slope, right.slope)?)
            }
            Linear::Product(term, factor) => {
                let (term, factor) = (self.line(term, first)?, self.expression(factor)?.integer());
                (
                    self.builder.build_int_mul(term.start, factor, "")?,
                    self.builder.build_int_mul(term.slope, factor, "")?,
                )
            }
        };
        Ok(Line { start, slope })
    }

    /// With a start in [0, 2^31), a slope of at most 2^31 and a distance below 2^32, nothing overflows.
    fn along(&self, line: Line<'ctx>, distance: IntValue<'ctx>) -> Result<IntValue<'ctx>> {
        Ok(self.builder.build_int_nsw_add(line.start, self.builder.build_int_nsw_mul(line.slope, distance, "")?, "")?)
    }

    fn wide(&self, number: IntValue<'ctx>) -> Result<IntValue<'ctx>> {
        Ok(self.builder.build_int_s_extend(number, self.layout().long, "")?)
    }

    /// In a guard, where no check fails: goes to the ordinary loop unless `condition` holds.
    fn foresee(&self, condition: IntValue<'ctx>) -> Result<()> {
        self.require(condition, Exception::IndexOutOfBounds, Span::default())
    }
}

fn continues(counted: &Counter) -> IntPredicate {
    match (counted.stride > 0, counted.inclusive) {
        (true, false) => IntPredicate::SLT,
        (true, true) => IntPredicate::SLE,
        (false, false) => IntPredicate::SGT,
        (false, true) => IntPredicate::SGE,
    }
}
