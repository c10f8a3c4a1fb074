//! What becomes a function in the IR, and which one each implicit call means. The analysis and the
//! code generator both ask here.

use boom_checker::Type;
use boom_checker::program::{ClassId, Constructor, FunctionId, Method, Operator, Program};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Routine {
    TopLevel,
    Defined(FunctionId),
    /// §class.generated-to-string. It appends to a string that it is given, so that nested objects take linear time.
    ToString(ClassId),
    /// §class.optional-initialisers
    Initialisers(ClassId),
}

impl Routine {
    /// What takes the text of a value of this type (§conversion.object-text).
    pub fn for_text(program: &Program, ty: &Type) -> Option<Self> {
        if let Type::Class(class) = ty { Some(program[*class].to_string.into()) } else { None }
    }

    /// What runs on a new object (§class.objects).
    pub fn for_new(program: &Program, class: ClassId, constructor: Constructor, arguments: usize) -> Option<Self> {
        match constructor {
            Constructor::Defined(method) => Some(Self::Defined(method)),
            Constructor::Generated => (arguments < program[class].fields.len()).then_some(Self::Initialisers(class)),
        }
    }

    pub fn returns_string(self, program: &Program) -> bool {
        match self {
            Self::Defined(function) => program[function].returns == Type::String,
            Self::ToString(_) => true,
            Self::TopLevel | Self::Initialisers(_) => false,
        }
    }

    /// §class.operator-call
    pub fn for_operator(operator: Operator) -> Option<Self> {
        match operator {
            Operator::Method(method) | Operator::NotMethod(method) => Some(Self::Defined(method)),
            _ => None,
        }
    }
}

impl From<Method> for Routine {
    fn from(method: Method) -> Self {
        match method {
            Method::Defined(function) => Self::Defined(function),
            Method::GeneratedToString(class) => Self::ToString(class),
        }
    }
}
