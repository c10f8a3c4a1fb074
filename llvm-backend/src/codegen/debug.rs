//! Line tables for debuggers.

use boom_syntax::{Position, Source};
use inkwell::context::Context;
use inkwell::debug_info::{
    AsDIScope, DIFile, DIFlags, DIFlagsConstants, DILocation, DISubprogram, DWARFEmissionKind, DWARFSourceLanguage,
    DebugInfoBuilder, debug_metadata_version,
};
use inkwell::module::{FlagBehavior, Module};

const PRODUCER: &str = concat!("boomc ", env!("CARGO_PKG_VERSION"));

pub struct LineTables<'ctx> {
    builder: DebugInfoBuilder<'ctx>,
    file: DIFile<'ctx>,
    optimised: bool,
}

impl<'ctx> LineTables<'ctx> {
    pub fn new(module: &Module<'ctx>, source: &Source, optimised: bool) -> Self {
        let version = module.get_context().i32_type().const_int(debug_metadata_version().into(), false);
        module.add_basic_value_flag("Debug Info Version", FlagBehavior::Warning, version);
        // LLVM writes `.file` lines in the form of DWARF 5, which GNU as takes only in that version.
        let dwarf = module.get_context().i32_type().const_int(5, false);
        module.add_basic_value_flag("Dwarf Version", FlagBehavior::Warning, dwarf);
        let folder = std::env::current_dir().unwrap_or_default();
        // Less than `Full` would leave out the functions' names.
        let (builder, unit) = module.create_debug_info_builder(
            true,
            DWARFSourceLanguage::C,
            source.name(),
            &folder.to_string_lossy(),
            PRODUCER,
            optimised,
            "",
            0,
            "",
            DWARFEmissionKind::Full,
            0,
            false,
            false,
            "",
            "",
        );
        Self { builder, file: unit.get_file(), optimised }
    }

    pub fn function(&self, name: &str, line: u32) -> DISubprogram<'ctx> {
        let Self { builder, file, optimised } = self;
        let ty = builder.create_subroutine_type(*file, None, &[], DIFlags::ZERO);
        let scope = file.as_debug_info_scope();
        builder.create_function(scope, name, None, *file, line, ty, true, true, line, DIFlags::ZERO, *optimised)
    }

    pub fn location(&self, context: &'ctx Context, function: DISubprogram<'ctx>, at: Position) -> DILocation<'ctx> {
        self.builder.create_debug_location(context, at.line, at.column, function.as_debug_info_scope(), None)
    }

    pub fn finish(self) {
        self.builder.finalize();
    }
}
