//! The fields, methods and constructors of a class.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, Span, ast};
use rustc_hash::FxHashMap;

use crate::checker::Checker;
use crate::overloads::Overloads;
use crate::program::{Class, ClassId, Constructor, Field, FunctionId, Method};
use crate::types::Type;

/// What the checker knows of a class, beyond its entry in the program.
pub(crate) struct ClassInfo<'a> {
    pub name: ast::Name<'a>,
    /// Its text, or its template's. Without one, an error has been reported and any member may exist.
    pub definition: Option<&'a ast::Class<'a>>,
    /// The line that makes it of a template.
    pub instance: Option<&'a ast::Instance<'a>>,
    /// What the template's name and parameters stand for.
    pub type_arguments: FxHashMap<&'a str, Option<Type>>,
    pub fields: FxHashMap<&'a str, FieldInfo>,
    pub methods: FxHashMap<&'a str, Overloads<Method>>,
    /// Operator methods, by their names without the `_`.
    pub operators: FxHashMap<&'a str, Overloads<FunctionId>>,
    pub constructors: Overloads<Constructor>,
    /// One for each method of the definition.
    pub method_ids: Vec<FunctionId>,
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
    pub(super) fn written(class: &'a ast::Class<'a>) -> Self {
        Self { definition: Some(class), ..Self::named(class.name) }
    }

    pub(super) fn made_by(instance: &'a ast::Instance<'a>) -> Self {
        Self { instance: Some(instance), ..Self::named(instance.name) }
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
            method_ids: Vec::new(),
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn add_class(&mut self, name: ast::Name, info: ClassInfo<'a>) -> ClassId {
        let id = ClassId::new(self.classes.len());
        self.classes.push(info);
        self.program.classes.push(Class {
            name: name.text.to_owned(),
            statics: Vec::new(),
            fields: Vec::new(),
            to_string: Method::GeneratedToString(id),
            span: name.span,
        });
        id
    }

    pub(super) fn declare_members(&mut self, class: ClassId) {
        let Some(definition) = self.classes[class.index()].definition else { return };
        self.class = Some(class);
        self.program.classes[class.index()].span = definition.name.span;

        for (index, field) in definition.statics.iter().enumerate() {
            self.declare_field(class, &field.variable, FieldSlot::Static(index));
        }
        let fields = definition.required.iter().chain(definition.optional.iter().map(|field| &field.variable));
        let field_types: Vec<_> = fields
            .enumerate()
            .map(|(index, field)| self.declare_field(class, field, FieldSlot::Instance(index)))
            .collect();
        let method_ids = definition.methods.iter().map(|method| self.declare_method(class, method)).collect();

        // Generated members come last, so that a written one with the same parameters stays.
        let info = &mut self.classes[class.index()];
        info.method_ids = method_ids;
        for taken in [&field_types[..definition.required.len()], &field_types] {
            info.constructors.add(taken.iter().cloned().collect(), Constructor::Generated);
        }
        let to_string = info.methods.entry("to_string").or_default();
        if let Some(written) = to_string.add(Some(Vec::new()), Method::GeneratedToString(class)) {
            self.program.classes[class.index()].to_string = written;
        }
        self.class = None;
    }

    fn declare_field(&mut self, class: ClassId, field: &ast::TypedName<'a>, slot: FieldSlot) -> Option<Type> {
        let ast::Name { text, span } = field.name;
        let ty = self.value_type(&field.ty);
        let entry = Field { name: text.to_owned(), ty: ty.clone().unwrap_or(Type::Void), initialiser: None };
        match slot {
            FieldSlot::Static(_) => self.program.classes[class.index()].statics.push(entry),
            FieldSlot::Instance(_) => self.program.classes[class.index()].fields.push(entry),
        }

        let fields = &mut self.classes[class.index()].fields;
        if let Some(first) = fields.get_mut(text) {
            first.ty = None;
            let error =
                Diagnostic::error(Rule::ClassUniqueField, span, format!("this class already has a field `{text}`"))
                    .with_related(first.span, "the first one");
            self.report(error);
        } else {
            fields.insert(text, FieldInfo { slot, ty: ty.clone(), span });
        }
        ty
    }

    fn declare_method(&mut self, class: ClassId, method: &ast::Function<'a>) -> FunctionId {
        let id = self.declare_signature(&method.signature);
        match method.signature.name {
            ast::FunctionName::Plain(name) => self.declare_named_method(class, name, id),
            ast::FunctionName::Operator(operator) => self.declare_operator_method(class, operator, id),
        }
        id
    }

    /// §class.construct, §class.to-string
    fn declare_named_method(&mut self, class: ClassId, name: ast::Name<'a>, id: FunctionId) {
        let parameters = self.signatures[id.index()].parameter_types();
        if name.text == "construct" {
            self.require_result(id, &Type::Void, Rule::ClassConstruct, "a `construct` method cannot return a value");
            self.classes[class.index()].constructors.add(parameters.clone(), Constructor::Defined(id));
        }
        if name.text == "to_string" && parameters.as_ref().is_some_and(Vec::is_empty) {
            self.require_result(id, &Type::String, Rule::ClassToString, "`to_string()` must return `string`");
        }
        let overloads = self.classes[class.index()].methods.entry(name.text).or_default();
        if let Some(Method::Defined(earlier)) = overloads.add(parameters, Method::Defined(id)) {
            self.report_redefinition(id, earlier);
        }
    }

    fn require_result(&mut self, method: FunctionId, wanted: &Type, rule: Rule, message: &str) {
        let returns = &mut self.signatures[method.index()].returns;
        if returns.take_if(|returns| returns != wanted).is_some() {
            self.report(Diagnostic::error(rule, self.program[method].span, message));
        }
    }

    /// §class.operator-method
    fn declare_operator_method(&mut self, class: ClassId, operator: ast::Name<'a>, id: FunctionId) {
        let ast::Name { text, span } = operator;
        if text.contains(['=', ':']) {
            self.require_final(
                Rule::EditionOperatorCharacters,
                span,
                "an operator method's name cannot hold `=` or `:`",
            );
        }
        if matches!(text, "!=" | "=" | "+=" | "-=" | "*=" | "/=" | ":") {
            let warning =
                Diagnostic::warning(Rule::ClassOperatorMethod, span, format!("`{text}` never calls this method"));
            self.report(warning.with_help("`a != b` means `not (a == b)`, and `a += b` means `a = a + b`"));
        }
        let mut parameters = self.signatures[id.index()].parameter_types();
        if self.signatures[id.index()].parameters.len() != 1 {
            let message = "an operator method takes exactly one parameter";
            let error = Diagnostic::error(Rule::ClassOperatorMethod, self.program[id].span, message);
            parameters = self.fail(error.with_help("`self` is the left operand, and the parameter is the right one"));
        }
        if let Some(earlier) = self.classes[class.index()].operators.entry(text).or_default().add(parameters, id) {
            self.report_redefinition(id, earlier);
        }
    }
}
