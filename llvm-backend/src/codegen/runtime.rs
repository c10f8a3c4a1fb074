//! Calls to the functions that `runtime.ll` declares.

use boom_spec::Exception;
use boom_syntax::Span;
use inkwell::attributes::AttributeLoc;
use inkwell::values::{BasicMetadataValueEnum, CallSiteValue, FunctionValue, GlobalValue};

use super::{Body, Unit};
use crate::error::Result;

pub const DECLARATIONS: &str = include_str!("runtime.ll");

#[derive(Clone, Copy, Debug)]
pub enum Runtime {
    Start,
    Fail(Exception),
    Allocate,
    DefaultRows,
    CopyRows,
    SpellInteger,
    SpellFloat,
    Print(PieceKind),
    Append(PieceKind),
    Compare,
    CompareBytes,
    FrameAddress,
}

/// What the runtime can print or append.
#[derive(Clone, Copy, Debug)]
pub enum PieceKind {
    String,
    Char,
    Integer,
    Float,
}

impl Runtime {
    fn symbol(self) -> &'static str {
        match self {
            Self::Start => "boom_start",
            Self::Fail(Exception::DivideByZero) => "boom_divide_by_zero",
            Self::Fail(Exception::ModByZero) => "boom_mod_by_zero",
            Self::Fail(Exception::NullPointer) => "boom_null_pointer",
            Self::Fail(Exception::IndexOutOfBounds) => "boom_index_out_of_bounds",
            Self::Fail(Exception::NegativeArraySize) => "boom_negative_array_size",
            Self::Fail(Exception::StackOverflow) => "boom_stack_overflow",
            Self::Fail(Exception::OutOfMemory) => "boom_out_of_memory",
            Self::Fail(other) => unreachable!("no check fails with {other}"),
            Self::Allocate => "boom_allocate",
            Self::DefaultRows => "boom_default_rows",
            Self::CopyRows => "boom_copy_rows",
            Self::SpellInteger => "boom_spell_integer",
            Self::SpellFloat => "boom_spell_float",
            Self::Print(PieceKind::String) => "boom_print_string",
            Self::Print(PieceKind::Char) => "boom_print_char",
            Self::Print(PieceKind::Integer) => "boom_print_integer",
            Self::Print(PieceKind::Float) => "boom_print_float",
            Self::Append(PieceKind::String) => "boom_append_string",
            Self::Append(PieceKind::Char) => "boom_append_char",
            Self::Append(PieceKind::Integer) => "boom_append_integer",
            Self::Append(PieceKind::Float) => "boom_append_float",
            Self::Compare => "boom_compare",
            Self::CompareBytes => "bcmp",
            Self::FrameAddress => "llvm.addressofreturnaddress.p0",
        }
    }
}

impl<'ctx> Unit<'_, 'ctx> {
    pub fn runtime(&self, function: Runtime) -> FunctionValue<'ctx> {
        self.module.get_function(function.symbol()).expect("runtime.ll declares it")
    }

    pub fn runtime_global(&self, name: &str) -> GlobalValue<'ctx> {
        self.module.get_global(name).expect("runtime.ll declares it")
    }
}

impl<'ctx> Body<'_, '_, 'ctx> {
    pub fn call_runtime(
        &self,
        function: Runtime,
        arguments: &[BasicMetadataValueEnum<'ctx>],
    ) -> Result<CallSiteValue<'ctx>> {
        Ok(self.builder.build_call(self.unit.runtime(function), arguments, "")?)
    }

    /// Calls a function that may fail, and then blames the start of `span`.
    pub fn call_runtime_at(
        &self,
        function: Runtime,
        arguments: &[BasicMetadataValueEnum<'ctx>],
        span: Span,
    ) -> Result<CallSiteValue<'ctx>> {
        let position = self.unit.source.position(span.start);
        let place = self.layout().long(u64::from(position.line) | u64::from(position.column) << 32);
        let call = self.call_runtime(function, &[arguments, &[place.into()]].concat())?;
        if self.runs_once() && !matches!(function, Runtime::Fail(_)) {
            // Inlining its fast path would cost more time than it could save.
            call.add_attribute(AttributeLoc::Function, self.unit.attribute("noinline", 0));
        }
        Ok(call)
    }
}
