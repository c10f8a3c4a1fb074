//! One function under construction: its frame, its blocks and its ends.

use boom_checker::Type;
use boom_checker::program::{FunctionId, Program, VariableId};
use boom_spec::Rule;
use boom_syntax::{Diagnostic, Span};
use inkwell::attributes::AttributeLoc;
use inkwell::basic_block::BasicBlock;
use inkwell::builder::Builder;
use inkwell::types::BasicType;
use inkwell::values::{FunctionValue, IntValue, PointerValue};
use rustc_hash::FxHashMap;

use super::Unit;
use super::check::Checks;
use super::layout::Layout;
use super::memory::{Region, Slot};
use super::part::Role;
use super::unit::Signature;
use super::value::{Str, Value};
use crate::analysis::{BaseCases, Cost, Division, Routine};
use crate::error::Result;

pub struct Body<'u, 'p, 'ctx> {
    pub unit: &'u mut Unit<'p, 'ctx>,
    pub program: &'p Program,
    pub builder: Builder<'ctx>,
    pub routine: Routine,
    pub division: &'u Division,
    pub role: Role<'ctx>,
    pub function: FunctionValue<'ctx>,
    /// What the next calls of the routine itself go to, in place of its function.
    pub shortcuts: Vec<FunctionValue<'ctx>>,
    /// `self`, in a method.
    pub receiver: Value<'ctx>,
    /// In a recursive routine, how many further calls its cycle may make.
    pub calls_left: Option<IntValue<'ctx>>,
    pub locals: FxHashMap<VariableId, PointerValue<'ctx>>,
    /// The arrays whose lengths are constants, though their types do not say so.
    pub constant_lengths: FxHashMap<PointerValue<'ctx>, IntValue<'ctx>>,
    /// How many loops stand around the code being built.
    pub open_loops: usize,
    pub checks: Checks<'ctx>,
    expressions: usize,
    /// Stays in the entry block. A stack slot made anywhere else would be made on each pass of a loop.
    frame: Builder<'ctx>,
    start: BasicBlock<'ctx>,
}

impl<'u, 'p, 'ctx> Body<'u, 'p, 'ctx> {
    pub fn define(unit: &mut Unit<'p, 'ctx>, routine: Routine) -> Result<()> {
        let (function, signature) = (unit.function(routine), unit.signature(routine));
        let base_cases = BaseCases::of(unit.program, &unit.analysis, routine).filter(|_| unit.optimised);
        let shortcuts = base_cases.map_or(Ok(Vec::new()), |cases| Body::define_shortcut(unit, routine, &cases))?;
        let division = Division::of(unit.program, &unit.analysis, routine);
        let mut body = Body::begin(unit, routine, &division, function, &signature.name, signature.span);
        body.shortcuts = shortcuts;
        if division.has_parts() {
            body.role = Role::Divided(body.make_common()?);
        }
        body.build(&signature)?;
        body.finish(division.cost, signature.span)
    }

    /// Begins a function for a routine or a part of one, which a debugger knows by `name`.
    pub fn begin(
        unit: &'u mut Unit<'p, 'ctx>,
        routine: Routine,
        division: &'u Division,
        function: FunctionValue<'ctx>,
        name: &str,
        span: Span,
    ) -> Self {
        if let Some(line_tables) = &unit.line_tables {
            function.set_subprogram(line_tables.function(name, unit.source.line(span.start)));
        }
        let (frame, builder) = (unit.context.create_builder(), unit.context.create_builder());
        frame.position_at_end(unit.context.append_basic_block(function, "entry"));
        let start = unit.context.append_basic_block(function, "start");
        builder.position_at_end(start);
        Self {
            program: unit.program,
            unit,
            builder,
            routine,
            division,
            role: Role::Whole,
            function,
            shortcuts: Vec::new(),
            receiver: Value::Void,
            calls_left: None,
            locals: FxHashMap::default(),
            constant_lengths: FxHashMap::default(),
            open_loops: 0,
            checks: Checks::Fail,
            expressions: 0,
            frame,
            start,
        }
    }

    /// Ends the function, whose code begins at `span`.
    pub fn finish(self, cost: Cost, span: Span) -> Result<()> {
        self.frame.build_unconditional_branch(self.start)?;
        if self.unit.optimised && cost > Cost::MOST_OPTIMISED {
            for name in ["optnone", "noinline"] {
                self.function.add_attribute(AttributeLoc::Function, self.unit.attribute(name, 0));
            }
            let warning = Diagnostic::warning(Rule::FailureLimits, span, "this code is too large to optimise")
                .with_label("what begins here is compiled as at -O0")
                .with_help("it holds a very long expression or `elif` chain, or very deep loops; move parts of that into functions");
            self.unit.warnings.push(warning);
        }
        Ok(())
    }

    fn build(&mut self, signature: &Signature) -> Result<()> {
        let program = self.program;
        let arguments = self.arguments(signature);
        match self.routine {
            Routine::TopLevel => {
                self.locate(signature.span);
                self.make_early_defaults()?;
                self.block(&program.body)?;
            }
            Routine::Defined(id) => {
                self.bind(id, arguments)?;
                self.block(&program[id].body)?;
            }
            Routine::ToString(class) => {
                self.locate(signature.span);
                self.generated_to_string(class, arguments[0].reference(), arguments[1].string())?;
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

    /// §function.pass-by-value
    pub fn bind(&mut self, id: FunctionId, mut arguments: Vec<Value<'ctx>>) -> Result<()> {
        let function = &self.program[id];
        if function.class.is_some() {
            self.receiver = arguments.remove(0);
        }
        for (&name, argument) in function.parameters.iter().zip(arguments) {
            let parameter = self.variable(name.variable)?;
            self.store(parameter, argument)?;
        }
        Ok(())
    }

    pub fn arguments(&mut self, signature: &Signature) -> Vec<Value<'ctx>> {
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
            self.calls_left = Some(next("calls.left").into_int_value());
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
        // Even at -O0, the time that a basic block takes is quadratic in its length.
        if self.expressions.is_multiple_of(Cost::PART.0) {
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

    /// Returns from the routine.
    pub fn leave(&mut self, mut value: Value<'ctx>) -> Result<()> {
        if let Role::Part(common) = self.role {
            self.result(common)?.map_or(Ok(()), |result| self.store(result, value))?;
            value = self.layout().boolean(true).into();
        }
        match value {
            Value::Void => self.builder.build_return(None)?,
            Value::String(Str { bytes, length }) => {
                let address =
                    self.function.get_last_param().expect("it is the slot for the length").into_pointer_value();
                self.store(Slot { address, ty: &Type::Int, region: Region::Variable }, length.into())?;
                self.builder.build_return(Some(&bytes))?
            }
            _ => self.builder.build_return(Some(&value.scalar()))?,
        };
        Ok(())
    }
}
