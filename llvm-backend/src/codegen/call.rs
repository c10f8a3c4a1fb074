//! Calls of the program's routines and of built-ins.

use boom_checker::Type;
use boom_checker::program::{Builtin, Expr};
use boom_spec::Exception;
use boom_syntax::Span;
use inkwell::IntPredicate;
use inkwell::values::{BasicValueEnum, IntValue};

use super::Body;
use super::memory::{Region, Slot};
use super::runtime::Runtime;
use super::value::{Str, Value};
use crate::analysis::Routine;
use crate::error::Result;

/// How deep one cycle of calls may go. §failure.stack-overflow asks for 100,000.
const MOST_RECURSIVE_CALLS: u32 = 250_000;

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    /// §function.call
    pub fn call(&mut self, callee: Routine, arguments: &[Value<'ctx>], span: Span) -> Result<Value<'ctx>> {
        let mut registers = Value::registers(arguments);
        if self.unit.analysis.recurs(self.routine, callee) {
            registers.push(self.go_deeper(span)?.into());
        } else if self.unit.analysis.is_recursive(callee) {
            registers.push(self.layout().int(MOST_RECURSIVE_CALLS).into());
        }
        let call = self.builder.build_call(self.unit.function(callee), &registers, "")?;
        Ok(match call.try_as_basic_value().basic() {
            None => Value::Void,
            Some(BasicValueEnum::StructValue(string)) => Value::String(Str {
                bytes: self.builder.build_extract_value(string, 0, "")?.into_pointer_value(),
                length: self.builder.build_extract_value(string, 1, "")?.into_int_value(),
            }),
            Some(register) => register.into(),
        })
    }

    /// Checks that a recursive call may be made, and gives the number left after it.
    ///
    /// The count ends a recursion that LLVM has made into a loop. The address ends one whose
    /// frames fill the stack first.
    fn go_deeper(&mut self, span: Span) -> Result<IntValue<'ctx>> {
        let left = self.function.get_last_param().expect("a recursive routine has a count").into_int_value();
        let frame = self.call_runtime(Runtime::FrameAddress, &[])?.try_as_basic_value().unwrap_basic();
        let address = self.unit.stack_limit();
        let limit = self.load(Slot { address, ty: &Type::Null, region: Region::Variable })?.reference();

        let builder = &self.builder;
        let left = builder.build_int_sub(left, self.layout().int(1_u32), "")?;
        let has_calls = builder.build_int_compare(IntPredicate::NE, left, self.layout().int(0_u32), "")?;
        self.require(has_calls, Exception::StackOverflow, span)?;
        let has_room = builder.build_int_compare(IntPredicate::UGT, frame.into_pointer_value(), limit, "")?;
        self.require(has_room, Exception::StackOverflow, span)?;
        Ok(left)
    }

    pub fn builtin(&mut self, builtin: Builtin, arguments: &'p [Expr], span: Span) -> Result<Value<'ctx>> {
        let first = &arguments[0];
        Ok(match builtin {
            Builtin::Println => {
                let text = self.text(first, span)?;
                self.print_line(text, span)?;
                Value::Void
            }
            Builtin::Len => {
                let sequence = self.expression(first)?;
                self.length(sequence, &first.ty)?.into()
            }
            Builtin::IntToLong => self.converted(first, &Type::Long)?,
            Builtin::IntToFloat => self.converted(first, &Type::Float)?,
            Builtin::CompareStrings => {
                let strings = self.expressions(arguments)?;
                self.equal(strings[0], strings[1], [&Type::String; 2], span)?.into()
            }
            Builtin::IntToString
            | Builtin::LongToString
            | Builtin::FloatToString
            | Builtin::CharToString
            | Builtin::BoolToString
            | Builtin::ConcatStrings => unreachable!("{builtin:?} builds text"),
        })
    }
}
