//! One function under construction: its frame, its blocks and its ends.

use boom_checker::Type;
use boom_checker::program::{Program, VariableId};
use boom_syntax::Span;
use inkwell::attributes::AttributeLoc;
use inkwell::basic_block::BasicBlock;
use inkwell::builder::Builder;
use inkwell::types::BasicType;
use inkwell::values::{FunctionValue, IntValue, PointerValue};
use rustc_hash::FxHashMap;

use super::Unit;
use super::hoist::Hoisting;
use super::layout::Layout;
use super::unit::Signature;
use super::value::{Str, Value};
use crate::analysis::Routine;
use crate::error::Result;

/// Several of LLVM's passes take quadratic time. A function with more expressions than this is
/// left as it is, so that programs at §failure.limits still compile in seconds.
const MOST_OPTIMISED_EXPRESSIONS: usize = 15_000;
/// So is one with more divisions by a variable, or with loops nested deeper. These cost far more.
const MOST_OPTIMISED_DIVISIONS: usize = 500;
const MOST_OPTIMISED_LOOP_DEPTH: usize = 64;

/// Even at -O0, the time that a block takes is quadratic in its length. So none holds more than this.
const BLOCK_EXPRESSIONS: usize = 500;

pub struct Body<'u, 'p, 'ctx> {
    pub unit: &'u mut Unit<'p, 'ctx>,
    pub program: &'p Program,
    pub builder: Builder<'ctx>,
    pub routine: Routine,
    pub function: FunctionValue<'ctx>,
    /// `self`, in a method.
    pub receiver: Value<'ctx>,
    pub locals: FxHashMap<VariableId, PointerValue<'ctx>>,
    /// The arrays whose lengths are constants, though their types do not say so.
    pub constant_lengths: FxHashMap<PointerValue<'ctx>, IntValue<'ctx>>,
    /// How many loops stand around the code being built.
    pub open_loops: usize,
    pub deepest_loop: usize,
    /// The divisions and remainders so far whose divisor is no constant.
    pub divisions: usize,
    pub hoisting: Hoisting<'ctx>,
    expressions: usize,
    /// Stays in the entry block. A stack slot made anywhere else would be made on each pass of a loop.
    frame: Builder<'ctx>,
}

impl<'u, 'p, 'ctx> Body<'u, 'p, 'ctx> {
    pub fn define(unit: &'u mut Unit<'p, 'ctx>, routine: Routine) -> Result<()> {
        let (function, signature) = (unit.function(routine), unit.signature(routine));
        if let Some(line_tables) = &unit.line_tables {
            function.set_subprogram(line_tables.function(&signature.name, unit.source.line(signature.span.start)));
        }
        let (frame, builder) = (unit.context.create_builder(), unit.context.create_builder());
        frame.position_at_end(unit.context.append_basic_block(function, "entry"));
        let start = unit.context.append_basic_block(function, "start");
        builder.position_at_end(start);

        let mut body = Self {
            program: unit.program,
            unit,
            builder,
            routine,
            function,
            receiver: Value::Void,
            locals: FxHashMap::default(),
            constant_lengths: FxHashMap::default(),
            open_loops: 0,
            deepest_loop: 0,
            divisions: 0,
            expressions: 0,
            hoisting: Hoisting::default(),
            frame,
        };
        body.build(&signature)?;
        body.frame.build_unconditional_branch(start)?;
        if body.expressions > MOST_OPTIMISED_EXPRESSIONS
            || body.divisions > MOST_OPTIMISED_DIVISIONS
            || body.deepest_loop > MOST_OPTIMISED_LOOP_DEPTH
        {
            for name in ["optnone", "noinline"] {
                function.add_attribute(AttributeLoc::Function, body.unit.attribute(name, 0));
            }
        }
        Ok(())
    }

    fn build(&mut self, signature: &Signature) -> Result<()> {
        let program = self.program;
        let mut arguments = self.arguments(signature);
        match self.routine {
            Routine::TopLevel => {
                self.locate(signature.span);
                self.top_level()?;
            }
            Routine::Continuation(part) => self.block(&program.body[self.unit.analysis.parts()[part].clone()])?,
            Routine::Defined(id) => {
                if program[id].class.is_some() {
                    self.receiver = arguments.remove(0);
                }
                // §function.pass-by-value
                for (&name, argument) in program[id].parameters.iter().zip(arguments) {
                    let parameter = self.variable(name.variable)?;
                    self.store(parameter, argument)?;
                }
                self.block(&program[id].body)?;
            }
            Routine::ToString(class) => {
                self.locate(signature.span);
                self.generated_to_string(class, arguments[0].reference())?;
            }
            Routine::Initialisers(class) => {
                self.locate(signature.span);
                self.initialise_optionals(class, arguments[0].reference())?;
            }
        }
        match signature.returns {
            _ if self.has_left() => {}
            Type::Void => self.leave(Value::Void)?,
            // §function.must-return
            _ => drop(self.builder.build_unreachable()?),
        }
        Ok(())
    }

    fn arguments(&self, signature: &Signature) -> Vec<Value<'ctx>> {
        let mut registers = self.function.get_params().into_iter();
        let mut next = |name: &str| {
            let register = registers.next().expect("the function was declared from this signature");
            register.set_name(name);
            register
        };
        let arguments = (signature.parameters.iter())
            .map(|(name, ty)| match ty {
                Type::String => Value::String(Str {
                    bytes: next(&format!("{name}.bytes")).into_pointer_value(),
                    length: next(&format!("{name}.length")).into_int_value(),
                }),
                _ => next(&format!("{name}.argument")).into(),
            })
            .collect();
        if self.unit.analysis.reach(self.routine).cycle.is_some() {
            next("calls.left");
        }
        arguments
    }

    pub fn layout(&self) -> &Layout<'ctx> {
        &self.unit.layout
    }

    pub fn stack_slot(&self, ty: impl BasicType<'ctx>, name: &str) -> Result<PointerValue<'ctx>> {
        Ok(self.frame.build_alloca(ty, name)?)
    }

    /// Whether the code being built can run at most once.
    pub fn runs_once(&self) -> bool {
        self.open_loops == 0 && self.unit.analysis.runs_once(self.routine)
    }

    /// Tells debuggers that the code from here on comes from the start of `span`.
    pub fn locate(&self, span: Span) {
        if let (Some(line_tables), Some(scope)) = (&self.unit.line_tables, self.function.get_subprogram()) {
            let position = self.unit.source.position(span.start);
            self.builder.set_current_debug_location(line_tables.location(self.unit.context, scope, position));
        }
    }

    /// Notes that the code of one more expression has been built.
    pub fn count_expression(&mut self) -> Result<()> {
        self.expressions += 1;
        if self.expressions.is_multiple_of(BLOCK_EXPRESSIONS) {
            let next = self.new_block("continued");
            self.jump(next)?;
            self.enter(next);
        }
        Ok(())
    }

    pub fn new_block(&self, name: &str) -> BasicBlock<'ctx> {
        self.unit.context.append_basic_block(self.function, name)
    }

    pub fn current_block(&self) -> BasicBlock<'ctx> {
        self.builder.get_insert_block().expect("the builder is always in a block")
    }

    /// Goes on building in `block`, which is moved so that the IR reads in the order of the source.
    pub fn enter(&self, block: BasicBlock<'ctx>) {
        block.move_after(self.current_block()).expect("both blocks are in the function");
        self.builder.position_at_end(block);
    }

    /// Branches on `condition`, and goes on in a new block for when it is true.
    pub fn enter_if(&self, condition: IntValue<'ctx>, name: &str, otherwise: BasicBlock<'ctx>) -> Result<()> {
        let block = self.new_block(name);
        self.builder.build_conditional_branch(condition, block, otherwise)?;
        self.enter(block);
        Ok(())
    }

    /// Ends the current block with a jump, unless it has returned.
    pub fn jump(&self, target: BasicBlock<'ctx>) -> Result<()> {
        if !self.has_left() {
            self.builder.build_unconditional_branch(target)?;
        }
        Ok(())
    }

    pub fn has_left(&self) -> bool {
        self.current_block().get_terminator().is_some()
    }

    /// Returns from the function.
    pub fn leave(&self, value: Value<'ctx>) -> Result<()> {
        match value {
            Value::Void => self.builder.build_return(None)?,
            Value::String(Str { bytes, length }) => {
                self.builder.build_aggregate_return(&[bytes.into(), length.into()])?
            }
            _ => self.builder.build_return(Some(&value.scalar()))?,
        };
        Ok(())
    }
}
