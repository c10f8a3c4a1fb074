//! Binary operators. No instruction here has a flag that would make an overflow undefined, or
//! would let LLVM fuse or reorder float operations (§expression.wrapping, §type.float).

use boom_checker::Type;
use boom_checker::program::{Arithmetic, Expr, Operator, Ordering};
use boom_spec::Exception;
use boom_syntax::Span;
use inkwell::values::{FloatValue, IntValue};
use inkwell::{FloatPredicate, IntPredicate};

use super::Body;
use super::value::Value;
use crate::analysis::Routine;
use crate::error::Result;

/// Two numbers, booleans or chars of one type.
enum Pair<'ctx> {
    Integers(IntValue<'ctx>, IntValue<'ctx>),
    Floats(FloatValue<'ctx>, FloatValue<'ctx>),
}

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    /// Evaluates `right`, and applies the operator to `left` and that.
    pub fn operate(
        &mut self,
        operator: Operator,
        left: Value<'ctx>,
        left_ty: &Type,
        right: &'p Expr,
        span: Span,
    ) -> Result<Value<'ctx>> {
        if *left_ty == Type::String && matches!(operator, Operator::Arithmetic(_)) {
            let text = self.text_of(left, left_ty, span)?;
            let text = self.concatenate(text, right, span)?;
            return Ok(self.build_string(text, span)?.into());
        }
        let (types, right) = ([left_ty, &right.ty], self.expression(right)?);
        Ok(match operator {
            Operator::Arithmetic(operator) => match self.pair(left, right, types)? {
                Pair::Integers(left, right) => self.integer_arithmetic(operator, left, right, span)?.into(),
                Pair::Floats(left, right) => self.float_arithmetic(operator, left, right, span)?.into(),
            },
            Operator::Ordering(operator) => self.order(operator, left, right, types)?.into(),
            Operator::Equal => self.equal(left, right, types, span)?.into(),
            Operator::NotEqual => {
                let equal = self.equal(left, right, types, span)?;
                self.not(equal)?
            }
            Operator::Method(_) | Operator::NotMethod(_) => {
                let method = Routine::for_operator(operator).expect("it is a method");
                let result = self.call(method, &[left, right], span)?;
                if let Operator::NotMethod(_) = operator { self.not(result.integer())? } else { result }
            }
        })
    }

    /// Converts a narrower number to `ty`, and leaves any other value as it is.
    pub fn widen(&self, value: Value<'ctx>, ty: &Type) -> Result<Value<'ctx>> {
        let (builder, layout) = (&self.builder, self.layout());
        Ok(match (value, ty) {
            (Value::Integer(number), Type::Long) => {
                builder.build_int_s_extend_or_bit_cast(number, layout.long, "")?.into()
            }
            (Value::Integer(number), Type::Float) => {
                builder.build_signed_int_to_float(number, layout.float, "")?.into()
            }
            _ => value,
        })
    }

    /// §conversion.numbers
    fn pair(&self, left: Value<'ctx>, right: Value<'ctx>, types: [&Type; 2]) -> Result<Pair<'ctx>> {
        let common = [&Type::Float, &Type::Long].into_iter().find(|wide| types.contains(wide)).unwrap_or(types[0]);
        Ok(match (self.widen(left, common)?, self.widen(right, common)?) {
            (Value::Float(left), Value::Float(right)) => Pair::Floats(left, right),
            (left, right) => Pair::Integers(left.integer(), right.integer()),
        })
    }

    fn integer_arithmetic(
        &mut self,
        operator: Arithmetic,
        left: IntValue<'ctx>,
        right: IntValue<'ctx>,
        span: Span,
    ) -> Result<IntValue<'ctx>> {
        let builder = &self.builder;
        let exception = match operator {
            Arithmetic::Add => return Ok(builder.build_int_add(left, right, "")?),
            Arithmetic::Subtract => return Ok(builder.build_int_sub(left, right, "")?),
            Arithmetic::Multiply => return Ok(builder.build_int_mul(left, right, "")?),
            Arithmetic::Divide => Exception::DivideByZero,
            Arithmetic::Remainder => Exception::ModByZero,
        };
        let ty = right.get_type();
        self.require(builder.build_int_compare(IntPredicate::NE, right, ty.const_zero(), "")?, exception, span)?;

        // §expression.division-overflow: the processor would trap, so `a / -1` is done as `-a / 1`.
        let by_minus_one = builder.build_int_compare(IntPredicate::EQ, right, ty.const_all_ones(), "")?;
        let may_overflow = by_minus_one != self.layout().boolean(false);
        let (mut dividend, mut divisor) = (left, right);
        if may_overflow {
            divisor = builder.build_select(by_minus_one, ty.const_int(1, false), right, "")?.into_int_value();
        }
        if operator == Arithmetic::Remainder {
            return Ok(builder.build_int_signed_rem(dividend, divisor, "")?);
        }
        if may_overflow {
            dividend = builder.build_select(by_minus_one, builder.build_int_neg(left, "")?, left, "")?.into_int_value();
        }
        Ok(builder.build_int_signed_div(dividend, divisor, "")?)
    }

    fn float_arithmetic(
        &self,
        operator: Arithmetic,
        left: FloatValue<'ctx>,
        right: FloatValue<'ctx>,
        span: Span,
    ) -> Result<FloatValue<'ctx>> {
        let builder = &self.builder;
        let require_divisor = |exception| {
            let zero = self.layout().float.const_zero();
            self.require(builder.build_float_compare(FloatPredicate::UNE, right, zero, "")?, exception, span)
        };
        Ok(match operator {
            Arithmetic::Add => builder.build_float_add(left, right, "")?,
            Arithmetic::Subtract => builder.build_float_sub(left, right, "")?,
            Arithmetic::Multiply => builder.build_float_mul(left, right, "")?,
            Arithmetic::Divide => {
                require_divisor(Exception::DivideByZero)?;
                builder.build_float_div(left, right, "")?
            }
            Arithmetic::Remainder => {
                require_divisor(Exception::ModByZero)?;
                builder.build_float_rem(left, right, "")?
            }
        })
    }

    /// §expression.ordering, §expression.text-ordering
    fn order(
        &mut self,
        operator: Ordering,
        left: Value<'ctx>,
        right: Value<'ctx>,
        types: [&Type; 2],
    ) -> Result<IntValue<'ctx>> {
        let (signed, unsigned, float) = match operator {
            Ordering::Less => (IntPredicate::SLT, IntPredicate::ULT, FloatPredicate::OLT),
            Ordering::LessOrEqual => (IntPredicate::SLE, IntPredicate::ULE, FloatPredicate::OLE),
            Ordering::Greater => (IntPredicate::SGT, IntPredicate::UGT, FloatPredicate::OGT),
            Ordering::GreaterOrEqual => (IntPredicate::SGE, IntPredicate::UGE, FloatPredicate::OGE),
        };
        let pair = match (left, right) {
            (Value::String(left), Value::String(right)) => {
                Pair::Integers(self.compare_strings(left, right)?, self.layout().int.const_zero())
            }
            _ => self.pair(left, right, types)?,
        };
        self.compare(pair, if *types[0] == Type::Char { unsigned } else { signed }, float)
    }

    /// §expression.equality
    pub fn equal(
        &mut self,
        left: Value<'ctx>,
        right: Value<'ctx>,
        types: [&Type; 2],
        span: Span,
    ) -> Result<IntValue<'ctx>> {
        match (left, right) {
            // §class.equality, §array.identity
            (Value::Reference(left), Value::Reference(right)) => {
                Ok(self.builder.build_int_compare(IntPredicate::EQ, left, right, "")?)
            }
            // §edition.final-null-comparison
            _ if types.contains(&&Type::Null) => Ok(self.layout().boolean(false)),
            (Value::String(string), other) => self.has_text(string, other, types[1], span),
            (other, Value::String(string)) => self.has_text(string, other, types[0], span),
            _ => self.compare(self.pair(left, right, types)?, IntPredicate::EQ, FloatPredicate::OEQ),
        }
    }

    fn compare(&self, pair: Pair<'ctx>, integers: IntPredicate, floats: FloatPredicate) -> Result<IntValue<'ctx>> {
        Ok(match pair {
            Pair::Integers(left, right) => self.builder.build_int_compare(integers, left, right, "")?,
            Pair::Floats(left, right) => self.builder.build_float_compare(floats, left, right, "")?,
        })
    }
}
