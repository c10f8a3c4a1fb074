//! Calls of the program's routines and of built-ins.

use boom_checker::Type;
use boom_checker::program::{Builtin, Expr};
use boom_syntax::Span;
use inkwell::attributes::AttributeLoc;
use inkwell::values::{BasicMetadataValueEnum, BasicValue, FunctionValue};

use super::memory::Region;
use super::value::{Str, Value};
use super::{Body, Unit};
use crate::analysis::{BaseCases, Division, Routine};
use crate::error::{Error, Result};

impl<'p, 'ctx> Body<'_, 'p, 'ctx> {
    /// §function.call
    pub fn call(&mut self, callee: Routine, arguments: &[Value<'ctx>], span: Span) -> Result<Value<'ctx>> {
        // Which calls recur, and what they may change, is worked out beforehand. A call that was missed there
        // must not become wrong code.
        if !self.unit.analysis.foresees_call(self.routine, callee) {
            return Err(Error::Internal(format!("the analysis missed a call of {callee:?} in {:?}", self.routine)));
        }
        let mut registers = Value::registers(arguments);
        let reach = self.unit.analysis.reach(callee);
        if let Some(cycle) = reach.cycle {
            registers.push(self.calls_left_for(cycle, span)?.into());
        }
        let returns_string = callee.returns_string(self.program);
        let length = returns_string.then(|| self.stack_slot(self.layout().int, "returned.length")).transpose()?;
        registers.extend(length.map(BasicMetadataValueEnum::from));
        let shortcut = self.shortcuts.pop_if(|_| callee == self.routine);
        let function = shortcut.unwrap_or_else(|| self.unit.function(callee));
        let call = self.builder.build_call(function, &registers, "")?;
        if self.runs_once() && (reach.has_loop || reach.cycle.is_some()) {
            // Inlining would save one call, and make a function so large that it is slow to compile.
            call.add_attribute(AttributeLoc::Function, self.unit.attribute("noinline", 0));
        }
        Ok(match (call.try_as_basic_value().basic(), length) {
            (None, _) => Value::Void,
            (Some(register), None) => register.into(),
            (Some(bytes), Some(length)) => {
                Str { bytes: bytes.into_pointer_value(), length: self.load_length(length, &Region::Variable)? }.into()
            }
        })
    }

    /// A function that runs the base cases of a routine and otherwise calls it, once for each call that is to use it.
    pub fn define_shortcut(
        unit: &mut Unit<'p, 'ctx>,
        routine: Routine,
        cases: &BaseCases<'p>,
    ) -> Result<Vec<FunctionValue<'ctx>>> {
        let Routine::Defined(id) = routine else { unreachable!("only a defined function has base cases") };
        let (whole, signature, undivided) = (unit.function(routine), unit.signature(routine), Division::default());
        let shortcut = unit.add_function(&format!("{}.base", signature.name), whole.get_type());
        shortcut.add_attribute(AttributeLoc::Function, unit.attribute("alwaysinline", 0));
        let mut body = Body::begin(unit, routine, &undivided, shortcut, &signature.name, signature.span);
        let arguments = body.arguments(&signature);
        body.bind(id, arguments)?;
        body.block(cases.statements)?;
        let registers: Vec<_> = shortcut.get_param_iter().map(Into::into).collect();
        let result = body.builder.build_call(whole, &registers, "")?.try_as_basic_value().basic();
        body.builder.build_return(result.as_ref().map(|result| result as &dyn BasicValue))?;
        body.finish(undivided.cost, signature.span)?;
        Ok(vec![shortcut; cases.calls])
    }

    /// Calls a method. A generated `to_string` begins with no text.
    pub fn call_method(&mut self, method: Routine, mut arguments: Vec<Value<'ctx>>, span: Span) -> Result<Value<'ctx>> {
        if let Routine::ToString(_) = method {
            arguments.push(self.unit.string("").into());
        }
        self.call(method, &arguments, span)
    }

    pub fn builtin(&mut self, builtin: Builtin, arguments: &'p [Expr], span: Span) -> Result<Value<'ctx>> {
        let first = &arguments[0];
        Ok(match builtin {
            Builtin::Println => {
                let text = self.text(first, span)?;
                self.print_line(text)?;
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
