//! What the first pass finds out about classes and functions, for the second pass and the index to read.

use std::rc::Rc;

use boom_syntax::lines::Line;
use boom_syntax::{Span, ast};
use rustc_hash::FxHashMap;

use crate::class_text::ClassText;
use crate::overloads::Overloads;
use crate::program::{ClassId, Constructor, FunctionId, Method};
use crate::types::Type;

/// What a class name stands for.
#[derive(Clone)]
pub(crate) enum TypeName<'a> {
    Class(ClassId),
    Template(Rc<ClassText<'a>>),
    /// It is declared twice, so uses of it prove nothing.
    Repeated(ast::Name<'a>),
}

/// What the checker knows of a class, beyond its entry in the program.
pub(crate) struct ClassInfo<'a> {
    pub name: ast::Name<'a>,
    /// Its text, or its template's. Without one, an error has been reported and any member may exist.
    pub definition: Option<Rc<ClassText<'a>>>,
    /// The line that makes it of a template.
    pub instance: Option<Line<'a>>,
    /// What the template's name and parameters stand for.
    pub type_arguments: FxHashMap<&'a str, Option<Type>>,
    pub fields: FxHashMap<&'a str, FieldInfo>,
    pub methods: FxHashMap<&'a str, Overloads<Method>>,
    /// Operator methods, by their names without the `_`.
    pub operators: FxHashMap<&'a str, Overloads<FunctionId>>,
    pub constructors: Overloads<Constructor>,
    /// Its other methods have the ids after this one, in their order.
    pub first_method: FunctionId,
    /// The optional fields whose initialisers give more than the default value, and those initialisers.
    pub initialised: Vec<(usize, Span)>,
}

#[derive(Clone)]
pub(crate) struct FieldInfo {
    pub slot: FieldSlot,
    pub ty: Option<Type>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(crate) enum FieldSlot {
    Static(usize),
    Instance(usize),
}

impl<'a> ClassInfo<'a> {
    pub fn written(class: Rc<ClassText<'a>>) -> Self {
        let name = class.name;
        Self { definition: Some(class), ..Self::named(name) }
    }

    pub fn made_by(name: ast::Name<'a>, instance: Line<'a>) -> Self {
        Self { instance: Some(instance), ..Self::named(name) }
    }

    /// Its name, if it is made of a template.
    pub fn made_at(&self) -> Option<ast::Name<'a>> {
        self.instance.map(|_| self.name)
    }

    fn named(name: ast::Name<'a>) -> Self {
        Self {
            name,
            definition: None,
            instance: None,
            type_arguments: FxHashMap::default(),
            fields: FxHashMap::default(),
            methods: FxHashMap::default(),
            operators: FxHashMap::default(),
            constructors: Overloads::default(),
            first_method: FunctionId::new(0),
            initialised: Vec::new(),
        }
    }
}

/// What the checker knows of a function, beyond its entry in the program.
pub(crate) struct Signature {
    pub parameters: Vec<Option<Type>>,
    pub returns: Option<Type>,
    /// Whether checking has come to its `def` (§edition.call-before-def).
    pub reached: bool,
}

impl Signature {
    pub fn parameter_types(&self) -> Option<Vec<Type>> {
        self.parameters.iter().cloned().collect()
    }
}
