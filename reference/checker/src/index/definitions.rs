//! Describes each thing that is declared, as the checker comes to it.

use boom_spec::Rule;
use boom_syntax::lines::{Line, Section};
use boom_syntax::{Span, ast};

use super::{Definition, Kind, Origin, Target};
use crate::builtins::{BUILTINS, Takes};
use crate::checker::Checker;
use crate::class_text::{ClassText, WrittenField};
use crate::program::{ClassId, FunctionId, VariableId};
use crate::types::Type;

/// The parts of a definition that differ from kind to kind.
#[derive(Default)]
struct Details {
    parameters: Vec<String>,
    ty: Option<String>,
}

impl<'a> Checker<'a> {
    pub fn define_builtins(&mut self) {
        for builtin in &BUILTINS {
            let (name, origin) = (builtin.name, Origin::Given(builtin.rule));
            self.define(Target::Builtin(name), name, Kind::Function, origin, |checker| Details {
                parameters: match builtin.takes {
                    Takes::AnyValue => vec!["any value".to_owned()],
                    Takes::ArrayOrString => vec!["array or string".to_owned()],
                    Takes::Exactly(types) => types.iter().map(|ty| checker.program.type_name(ty)).collect(),
                },
                ty: Some(checker.program.type_name(&builtin.returns)),
            });
        }
    }

    pub fn define_class(&mut self, class: &ClassText<'a>) {
        let kind = if class.type_parameters.is_empty() { Kind::Class } else { Kind::Template };
        self.define_written(Target::Class(class.name.span), class.name, kind, class.header, |_| Details {
            parameters: class.type_parameters.iter().map(|parameter| parameter.text.to_owned()).collect(),
            ty: None,
        });
    }

    pub fn define_instance(&mut self, instance: &ast::Instance<'a>, line: Line) {
        self.define_written(Target::Class(instance.name.span), instance.name, Kind::Class, line, |checker| {
            let arguments: Vec<_> = instance.arguments.iter().map(|argument| checker.written_type(argument)).collect();
            Details { ty: Some(format!("{}({})", instance.template.text, arguments.join(", "))), ..Details::default() }
        });
    }

    pub fn define_type_parameter(&mut self, class: ClassId, name: ast::Name<'a>) {
        let origin = Origin::Written { name: name.span, extent: name.span };
        self.define(Target::TypeParameter(class, name.text), name.text, Kind::TypeParameter, origin, |checker| {
            Details { ty: checker.type_argument(name.text), ..Details::default() }
        });
    }

    pub fn define_field(&mut self, class: ClassId, field: &WrittenField<'_, 'a>, line: Line) {
        let ast::TypedName { ty, name } = field.variable;
        let kind = if field.section == Section::Static { Kind::StaticField } else { Kind::Field };
        self.define_written(Target::Field(class, name.text), *name, kind, line, |checker| checker.of_type(ty));
    }

    pub fn define_variable(&mut self, id: VariableId, kind: Kind, variable: &ast::TypedName<'a>) {
        let ast::TypedName { ty, name } = variable;
        let origin = Origin::Written { name: name.span, extent: ty.span.to(name.span) };
        self.define(Target::Variable(id), name.text, kind, origin, |checker| checker.of_type(ty));
    }

    pub fn define_function(&mut self, id: FunctionId, signature: &ast::Signature<'a>, header: Line) {
        let (name, kind) = match (signature.name, self.class) {
            (ast::FunctionName::Operator(operator), _) => (operator, Kind::OperatorMethod),
            (ast::FunctionName::Plain(name), None) => (name, Kind::Function),
            (ast::FunctionName::Plain(name), Some(_)) if name.text == "construct" => (name, Kind::Constructor),
            (ast::FunctionName::Plain(name), Some(_)) => (name, Kind::Method),
        };
        self.define_written(Target::Function(id), name, kind, header, |checker| Details {
            parameters: signature.parameters.iter().map(|parameter| checker.typed_name(parameter)).collect(),
            ty: Some(signature.returns.as_ref().map_or("void".to_owned(), |returns| checker.written_type(returns))),
        });
    }

    /// The one that takes the first so many of the class's fields.
    pub fn define_generated_constructor(&mut self, class: ClassId, taken: usize) {
        let (target, origin) = (Target::GeneratedConstructor(class, taken), Rule::ClassGeneratedConstructors);
        self.define(target, "construct", Kind::Constructor, Origin::Given(origin), |checker| {
            let parameter = |name: &str| {
                let recorder = checker.recorder.as_ref()?;
                let field = &recorder.index[*recorder.ids.get(&Target::Field(class, name))?];
                Some(format!("{} {name}", field.ty.as_ref()?))
            };
            let fields = checker.program[class].fields.iter().take(taken);
            Details { parameters: fields.filter_map(|field| parameter(&field.name)).collect(), ty: None }
        });
    }

    pub fn define_generated_to_string(&mut self, class: ClassId) {
        let origin = Origin::Given(Rule::ClassGeneratedToString);
        let details = |_: &Self| Details { ty: Some("string".to_owned()), ..Details::default() };
        self.define(Target::GeneratedToString(class), "to_string", Kind::Method, origin, details);
    }

    fn define_written(
        &mut self,
        target: Target<'a>,
        name: ast::Name<'a>,
        kind: Kind,
        line: Line,
        details: impl FnOnce(&Self) -> Details,
    ) {
        if self.recorder.is_some() {
            self.define(target, name.text, kind, Origin::Written { name: name.span, extent: line.extent() }, details);
        }
    }

    fn define(
        &mut self,
        target: Target<'a>,
        name: &'a str,
        kind: Kind,
        origin: Origin,
        details: impl FnOnce(&Self) -> Details,
    ) {
        let Some(recorder) = &self.recorder else { return };
        let owner = self.class.filter(|_| !matches!(kind, Kind::Variable | Kind::Parameter));
        let header = |class: ClassId| -> Span { self.classes[class.index()].name.span };
        let class = owner.and_then(|class| recorder.ids.get(&Target::Class(header(class))).copied());
        let Details { parameters, ty } = details(self);
        let callee = kind.is_callable().then(|| ((owner, name), self.result_of(target)));
        if let Some(recorder) = &mut self.recorder {
            recorder.define(target, callee, Definition { name: name.to_owned(), kind, origin, class, parameters, ty });
        }
    }

    fn result_of(&self, target: Target) -> Option<Type> {
        match target {
            Target::Function(id) => self.signatures[id.index()].returns.clone(),
            Target::Builtin(name) => Some(BUILTINS.iter().find(|builtin| builtin.name == name)?.returns.clone()),
            Target::GeneratedToString(_) => Some(Type::String),
            _ => None,
        }
    }

    fn of_type(&self, ty: &ast::Type) -> Details {
        Details { ty: Some(self.written_type(ty)), ..Details::default() }
    }

    fn typed_name(&self, written: &ast::TypedName) -> String {
        format!("{} {}", self.written_type(&written.ty), written.name.text)
    }

    /// A type as it is written, since it may be faulty. In a class made of a template, it has that class's types.
    fn written_type(&self, written: &ast::Type) -> String {
        let mut base = written.base.text();
        let (argument, mut inner) = (self.type_argument(base), "");
        if let Some(argument) = &argument {
            (base, inner) = argument.split_at(argument.find('[').unwrap_or(argument.len()));
        }
        let pair = |length: &Option<ast::Name>| format!("[{}]", length.map_or("", |digits| digits.text));
        format!("{base}{}{inner}", written.dimensions.iter().map(pair).collect::<String>())
    }

    fn type_argument(&self, name: &str) -> Option<String> {
        let argument = self.classes[self.class?.index()].type_arguments.get(name)?;
        Some(self.program.type_name(argument.as_ref()?))
    }
}
