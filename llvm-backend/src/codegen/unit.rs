//! The module and its symbols. The program's own have a period in their names, as no C symbol does.

use std::collections::VecDeque;

use boom_checker::Type;
use boom_checker::program::Program;
use boom_syntax::{Diagnostic, Source, Span, printable};
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::context::Context;
use inkwell::module::{Linkage, Module};
use inkwell::types::{BasicMetadataTypeEnum, BasicType, FunctionType};
use inkwell::values::{BasicValue, FunctionValue, GlobalValue};
use rustc_hash::FxHashMap;

use super::debug::LineTables;
use super::layout::{ALIGNMENT, HEADER_BYTES, Layout, is_array};
use super::memory::Annotations;
use super::place::Known;
use super::runtime::{self, Runtime};
use super::value::Str;
use crate::analysis::{Analysis, Global, Routine};
use crate::error::Result;
use crate::native::{self, Machine};
use crate::options::{Cpu, Level};

pub struct Unit<'p, 'ctx> {
    pub source: &'p Source,
    pub program: &'p Program,
    pub analysis: Analysis,
    pub context: &'ctx Context,
    pub layout: Layout<'ctx>,
    /// Absent when nothing would read them.
    pub annotations: Option<Annotations<'ctx>>,
    pub line_tables: Option<LineTables<'ctx>>,
    pub module: Module<'ctx>,
    pub optimised: bool,
    pub known: FxHashMap<Global, Known<'ctx>>,
    pub warnings: Vec<Diagnostic>,
    cpu: Cpu,
    functions: FxHashMap<Routine, FunctionValue<'ctx>>,
    undefined: VecDeque<Routine>,
    globals: FxHashMap<Global, GlobalValue<'ctx>>,
    strings: FxHashMap<String, Str<'ctx>>,
}

/// A routine as its callers and a debugger see it.
pub struct Signature<'p> {
    pub name: String,
    /// `self` comes first, if there is one.
    pub parameters: Vec<(&'p str, Type)>,
    pub returns: Type,
    pub span: Span,
}

impl<'p, 'ctx> Unit<'p, 'ctx> {
    pub fn new(
        context: &'ctx Context,
        machine: &Machine,
        source: &'p Source,
        program: &'p Program,
        debug_info: bool,
    ) -> Result<Self> {
        let module = native::parse(context.void_type().get_context(), machine, runtime::DECLARATIONS)?;
        let name = printable(source.name());
        module.set_name(&name);
        module.set_source_file_name(&name);
        let optimised = machine.level != Level::O0;
        Ok(Self {
            source,
            program,
            analysis: Analysis::of(program),
            context,
            layout: Layout::new(context, machine.target.get_target_data(), program),
            annotations: optimised.then(|| Annotations::new(context)),
            line_tables: debug_info.then(|| LineTables::new(&module, source, optimised)),
            module,
            optimised,
            known: FxHashMap::default(),
            warnings: Vec::new(),
            cpu: machine.cpu,
            functions: FxHashMap::default(),
            undefined: VecDeque::new(),
            globals: FxHashMap::default(),
            strings: FxHashMap::default(),
        })
    }

    /// C's `main`, which hands the top level to the runtime.
    pub fn define_main(&mut self) -> Result<()> {
        let main = self.module.add_function("main", self.layout.int.fn_type(&[], false), None);
        self.add_common_attributes(main);
        let builder = self.context.create_builder();
        builder.position_at_end(self.context.append_basic_block(main, "entry"));
        let name = builder.build_global_string_ptr(&printable(self.source.name()), "source.name")?;
        let top_level = self.function(Routine::TopLevel).as_global_value();
        let arguments =
            [top_level, name, self.runtime_global("boom_globals")].map(|symbol| symbol.as_pointer_value().into());
        builder.build_call(self.runtime(Runtime::Start), &arguments, "")?;
        builder.build_unreachable()?;
        Ok(())
    }

    pub fn next_undefined(&mut self) -> Option<Routine> {
        self.undefined.pop_front()
    }

    pub fn finish(mut self) -> Result<(Module<'ctx>, Vec<Diagnostic>)> {
        if let Some(line_tables) = self.line_tables {
            line_tables.finish();
        }
        self.module.verify()?;
        self.warnings.sort_by_key(|warning| warning.span);
        Ok((self.module, self.warnings))
    }

    pub fn signature(&self, routine: Routine) -> Signature<'p> {
        let program = self.program;
        let receiver = |class| ("self", Type::Class(class));
        match routine {
            Routine::TopLevel => Signature {
                name: "top.level".to_owned(),
                parameters: Vec::new(),
                returns: Type::Void,
                span: program.body.first().map(|first| first.span).unwrap_or_default(),
            },
            Routine::Defined(id) => {
                let function = &program[id];
                let owner = function.class.map(|class| format!("{}.", program[class].name));
                let named = (function.parameters.iter())
                    .map(|name| (program[name.symbol].as_str(), program[name.variable].ty.clone()));
                Signature {
                    name: owner.unwrap_or_default() + &function.name,
                    parameters: function.class.map(receiver).into_iter().chain(named).collect(),
                    returns: function.returns.clone(),
                    span: function.span,
                }
            }
            Routine::ToString(class) => Signature {
                name: format!("{}.to_string", program[class].name),
                parameters: vec![receiver(class), ("text", Type::String)],
                returns: Type::String,
                span: program[class].span,
            },
            Routine::Initialisers(class) => Signature {
                name: format!("{}.optional", program[class].name),
                parameters: vec![receiver(class)],
                returns: Type::Void,
                span: program[class].span,
            },
        }
    }

    /// A routine's function. The first request declares it, and queues it to be defined.
    pub fn function(&mut self, routine: Routine) -> FunctionValue<'ctx> {
        if let Some(&function) = self.functions.get(&routine) {
            return function;
        }
        let function = self.declare(routine);
        self.functions.insert(routine, function);
        self.undefined.push_back(routine);
        function
    }

    pub fn declare(&self, routine: Routine) -> FunctionValue<'ctx> {
        let (signature, layout) = (self.signature(routine), &self.layout);
        let mut registers: Vec<BasicMetadataTypeEnum> = Vec::new();
        let mut arrays = Vec::new();
        for (_, ty) in &signature.parameters {
            arrays.extend(is_array(ty).then_some(AttributeLoc::Param(registers.len() as u32)));
            match ty {
                Type::String => registers.extend_from_slice(&[layout.reference.into(), layout.int.into()]),
                _ => registers.push(layout.held(ty).into()),
            }
        }
        arrays.extend(is_array(&signature.returns).then_some(AttributeLoc::Return));
        if self.analysis.reach(routine).cycle.is_some() {
            registers.push(layout.long.into());
        }
        let ty = match &signature.returns {
            Type::Void => self.context.void_type().fn_type(&registers, false),
            // The length goes to a slot of the caller's, so that no value but a pointer holds a reference.
            Type::String => {
                registers.push(layout.pointer.into());
                layout.reference.fn_type(&registers, false)
            }
            returns => layout.held(returns).fn_type(&registers, false),
        };
        let function = self.add_function(&signature.name, ty);
        if !self.analysis.reach(routine).may_be_inlined {
            function.add_attribute(AttributeLoc::Function, self.attribute("noinline", 0));
        }
        for array in arrays {
            // An array is never NULL, so its length may be read ahead of time.
            function.add_attribute(array, self.attribute("nonnull", 0));
            function.add_attribute(array, self.attribute("dereferenceable", HEADER_BYTES));
            function.add_attribute(array, self.attribute("align", ALIGNMENT));
        }
        function
    }

    pub fn add_function(&self, name: &str, ty: FunctionType<'ctx>) -> FunctionValue<'ctx> {
        // To an assembler, `@` begins a symbol's version and `\` an escape.
        let symbol = format!("boom.{}", name.replace('@', ".at").replace('\\', ".backslash"));
        let function = self.module.add_function(&symbol, ty, Some(Linkage::Internal));
        self.add_common_attributes(function);
        function
    }

    /// Not among them is `mustprogress`, which would let LLVM drop an endless loop (§statement.loop).
    fn add_common_attributes(&self, function: FunctionValue<'ctx>) {
        function.add_attribute(AttributeLoc::Function, self.attribute("nounwind", 0));
        if self.cpu == Cpu::Generic {
            let tuning = self.context.create_string_attribute("tune-cpu", "generic");
            function.add_attribute(AttributeLoc::Function, tuning);
        }
    }

    pub fn attribute(&self, name: &str, value: u64) -> Attribute {
        self.context.create_enum_attribute(Attribute::get_named_enum_kind_id(name), value)
    }

    pub fn type_of(&self, global: Global) -> &'p Type {
        match global {
            Global::Variable(variable) => &self.program[variable].ty,
            Global::Static(class, index) => &self.program[class].statics[index].ty,
        }
    }

    pub fn global(&mut self, global: Global) -> GlobalValue<'ctx> {
        let (program, ty) = (self.program, self.layout.stored(self.type_of(global)));
        *self.globals.entry(global).or_insert_with(|| {
            let name = match global {
                Global::Variable(variable) => format!("top.{}", program[program[variable].symbol]),
                Global::Static(class, index) => {
                    format!("{}.{}", program[class].name, program[class].statics[index].name)
                }
            };
            let symbol = self.module.add_global(ty, None, &name);
            symbol.set_linkage(Linkage::Internal);
            symbol.set_initializer(&ty.const_zero());
            // If only one allocation is ever stored in a global, LLVM makes that a static block,
            // even if it runs many times and its objects must stay apart. This prevents it.
            // It also keeps LLVM from following the value through all its uses, in quadratic time.
            symbol.set_externally_initialized(true);
            symbol
        })
    }

    /// Read-only data that a reference may lead to.
    pub fn constant(&self, value: impl BasicValue<'ctx>, name: &str) -> GlobalValue<'ctx> {
        let symbol =
            self.module.add_global(value.as_basic_value_enum().get_type(), Some(native::REFERENCES.into()), name);
        symbol.set_linkage(Linkage::Private);
        symbol.set_constant(true);
        symbol.set_unnamed_addr(true);
        symbol.set_alignment(ALIGNMENT as u32);
        symbol.set_initializer(&value);
        symbol
    }

    /// A string in read-only data. Its header is zero, which keeps it from growing in place.
    pub fn string(&mut self, text: &str) -> Str<'ctx> {
        if text.is_empty() {
            return Str { bytes: self.layout.reference.const_null(), length: self.layout.int(0_u32) };
        }
        if let Some(&string) = self.strings.get(text) {
            return string;
        }
        let contents = [self.layout.long(0).into(), self.context.const_string(text.as_bytes(), false).into()];
        let buffer = self.constant(self.context.const_struct(&contents, false), "string.literal");
        #[allow(unsafe_code, reason = "inkwell cannot check an address computation")]
        // SAFETY: the buffer has bytes after its header.
        let bytes = unsafe {
            buffer.as_pointer_value().const_in_bounds_gep(self.layout.byte, &[self.layout.long(HEADER_BYTES)])
        };
        let string = Str { bytes, length: self.layout.int(text.len() as u64) };
        self.strings.insert(text.to_owned(), string);
        string
    }
}
