//! What a call runs, as call traces and `--trace` name it.

use boom_checker::program::{ClassId, FunctionId, Program};

#[derive(Clone, Copy)]
pub(crate) enum Routine {
    Defined(FunctionId),
    GeneratedConstructor(ClassId),
    GeneratedToString(ClassId),
}

impl Routine {
    pub fn name(self, program: &Program) -> String {
        match self {
            Self::Defined(function) => match program[function].class {
                Some(class) => format!("{}.{}", program[class].name, program[function].name),
                None => program[function].name.clone(),
            },
            Self::GeneratedConstructor(class) => program[class].name.clone(),
            Self::GeneratedToString(class) => format!("{}.to_string", program[class].name),
        }
    }
}
