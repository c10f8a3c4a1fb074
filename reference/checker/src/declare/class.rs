//! The fields, methods and constructors of a class.

use boom_spec::Rule;
use boom_syntax::lines::{Content, Line, Section};
use boom_syntax::{Diagnostic, ast};

use super::late_syntax;
use crate::checker::Checker;
use crate::class_text::WrittenField;
use crate::declarations::{ClassInfo, FieldInfo, FieldSlot};
use crate::program::{Class, ClassId, Constructor, Field, FunctionId, Method};
use crate::types::Type;

impl<'a> Checker<'a> {
    pub(super) fn add_class(&mut self, info: ClassInfo<'a>) -> ClassId {
        let (id, name) = (ClassId::new(self.classes.len()), info.name);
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
        let Some(definition) = self.classes[class.index()].definition.clone() else { return };
        self.class = Some(class);
        self.program.classes[class.index()].span = definition.name.span;
        for &parameter in &definition.type_parameters {
            self.define_type_parameter(class, parameter);
        }

        self.classes[class.index()].first_method = FunctionId::new(self.signatures.len());
        let (mut field_types, mut required) = (Vec::new(), 0);
        for member in definition.members() {
            if let Content::Def(signature) = &member.content {
                self.declare_method(class, signature, member.line);
            } else if let Some(field) = member.field() {
                let ty = self.declare_field(class, &field, member.line);
                field_types.extend((field.section != Section::Static).then_some(ty));
                required += usize::from(field.section == Section::Required);
            }
        }
        self.generate_members(class, &field_types, required);
        let entry = &mut self.program.classes[class.index()];
        [&mut entry.statics, &mut entry.fields].into_iter().for_each(Vec::shrink_to_fit);
        self.class = None;
    }

    /// These come last, so that a written one with the same parameters stays.
    fn generate_members(&mut self, class: ClassId, field_types: &[Option<Type>], required: usize) {
        for taken in std::iter::once(required).chain((required < field_types.len()).then_some(field_types.len())) {
            let parameters = field_types[..taken].iter().cloned().collect();
            if self.classes[class.index()].constructors.add(parameters, Constructor::Generated).is_none() {
                self.define_generated_constructor(class, taken);
            }
        }
        let to_string = self.classes[class.index()].methods.entry("to_string").or_default();
        match to_string.add(Some(Vec::new()), Method::GeneratedToString(class)) {
            Some(written) => self.program.classes[class.index()].to_string = written,
            None => self.define_generated_to_string(class),
        }
    }

    fn declare_field(&mut self, class: ClassId, field: &WrittenField<'_, 'a>, line: Line) -> Option<Type> {
        let ast::Name { text, span } = field.variable.name;
        let ty = self.value_type(&field.variable.ty);
        let entry = &mut self.program.classes[class.index()];
        let (slot, list) = match field.section {
            Section::Static => (FieldSlot::Static(entry.statics.len()), &mut entry.statics),
            _ => (FieldSlot::Instance(entry.fields.len()), &mut entry.fields),
        };
        list.push(Field { name: text.to_owned(), ty: ty.clone().unwrap_or(Type::Void), initialiser: None });
        self.define_field(class, field, line);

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

    fn declare_method(&mut self, class: ClassId, signature: &ast::Signature<'a>, header: Line) {
        let id = self.declare_signature(signature, header);
        match signature.name {
            ast::FunctionName::Plain(name) => self.declare_named_method(class, name, id),
            ast::FunctionName::Operator(operator) => self.declare_operator_method(class, operator, id),
        }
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
        if let Some(error) = late_syntax::misnamed_operator(operator, self.edition) {
            self.report(error);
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
