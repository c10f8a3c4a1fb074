//! A second copy of a counted loop, without the checks that can be made before it starts.
//!
//! LLVM neither vectorises nor unrolls a loop that may fail halfway. So a guard finds out whether
//! any access could fail. If one could, the ordinary loop runs, and fails when and where it must.

use boom_checker::program::Expr;
use inkwell::IntPredicate;
use inkwell::basic_block::BasicBlock;
use inkwell::values::IntValue;
use rustc_hash::FxHashMap;

use super::Body;
use super::value::Value;
use crate::analysis::{Access, CountedLoop, Linear};
use crate::error::Result;

#[derive(Default)]
pub struct Hoisting<'ctx> {
    /// While a guard is being built, a check that does not hold goes here instead of failing.
    pub fallback: Option<BasicBlock<'ctx>>,
    /// While the copy is being built, how far its counter is from its first value, as an `i64`.
    travelled: Option<IntValue<'ctx>>,
    /// What the guard has proved, by the expression of the object, array or string.
    proven: FxHashMap<*const Expr, (Value<'ctx>, Line<'ctx>)>,
}

/// `start + slope * travelled`
#[derive(Clone, Copy)]
struct Line<'ctx> {
    start: IntValue<'ctx>,
    slope: IntValue<'ctx>,
}

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    /// Builds the guard and the copy, which leaves to `end`. Goes on where the guard gives up.
    pub fn try_unchecked_loop(&mut self, counted: &CountedLoop<'p>, end: BasicBlock<'ctx>) -> Result<()> {
        let fallback = self.new_block("loop.checked");
        self.hoisting.fallback = Some(fallback);
        let counter = self.variable(counted.counter)?;
        let first = self.load(counter.clone())?.integer();
        let bound = self.expression(counted.bound)?.integer();
        let distance = self.guard_counter(counted, first, bound)?;
        for access in &counted.accesses {
            self.guard_access(access, first, distance)?;
        }
        self.hoisting.fallback = None;

        self.build_loop(
            end,
            |body| {
                let now = body.load(counter.clone())?.integer();
                body.hoisting.travelled =
                    Some(body.builder.build_int_nsw_sub(body.wide(now)?, body.wide(first)?, "")?);
                Ok(body.builder.build_int_compare(continues(counted), now, bound, "")?)
            },
            counted.body,
            |body| {
                let (now, stride) = (body.load(counter.clone())?, body.layout().int(counted.stride.cast_unsigned()));
                body.store(counter.clone(), body.builder.build_int_nsw_add(now.integer(), stride, "")?.into())
            },
        )?;
        self.hoisting = Hoisting::default();
        self.enter(fallback);
        Ok(())
    }

    /// The value of `container` and the offset into it on this pass, if the guard has checked both.
    pub fn hoisted(&self, container: &Expr) -> Result<Option<(Value<'ctx>, IntValue<'ctx>)>> {
        match (self.hoisting.travelled, self.hoisting.proven.get(&std::ptr::from_ref(container))) {
            (Some(travelled), Some(&(value, line))) => Ok(Some((value, self.along(line, travelled)?))),
            _ => Ok(None),
        }
    }

    /// Requires that the body runs and that the counter never wraps. Gives the farthest it can travel.
    fn guard_counter(
        &self,
        counted: &CountedLoop,
        first: IntValue<'ctx>,
        bound: IntValue<'ctx>,
    ) -> Result<IntValue<'ctx>> {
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
    fn guard_access(&mut self, access: &Access<'p>, first: IntValue<'ctx>, distance: IntValue<'ctx>) -> Result<()> {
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
        self.hoisting.proven.insert(access.container, (container, line));
        Ok(())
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

    /// Goes to the ordinary loop unless `condition` holds.
    fn foresee(&self, condition: IntValue<'ctx>) -> Result<()> {
        self.enter_if(condition, "foreseen", self.hoisting.fallback.expect("a guard is being built"))
    }
}

fn continues(counted: &CountedLoop) -> IntPredicate {
    match (counted.stride > 0, counted.inclusive) {
        (true, false) => IntPredicate::SLT,
        (true, true) => IntPredicate::SLE,
        (false, false) => IntPredicate::SGT,
        (false, true) => IntPredicate::SGE,
    }
}
