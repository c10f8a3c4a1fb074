//! Classes made of templates. No text is copied: the template is checked once for each class,
//! with its names standing for that class's types.

use std::rc::Rc;

use boom_spec::Rule;
use boom_syntax::limits::EXPANSION_BYTES;
use boom_syntax::lines::{Content, Line};
use boom_syntax::{Diagnostic, ast};
use rustc_hash::FxHashSet;

use super::{Item, late_syntax};
use crate::checker::Checker;
use crate::class_text::ClassText;
use crate::declarations::{ClassInfo, TypeName};
use crate::hints::{self, WithHint};
use crate::index::Target;
use crate::program::ClassId;
use crate::types::Type;

impl<'a> Checker<'a> {
    /// §class.template
    pub(super) fn check_type_parameters(&mut self, template: &ClassText) {
        let mut taken = FxHashSet::from_iter([template.name.text]);
        for parameter in &template.type_parameters {
            if !taken.insert(parameter.text) {
                let message = format!("this template already uses the name `{}`", parameter.text);
                self.report(Diagnostic::error(Rule::ClassTemplate, parameter.span, message));
            }
        }
    }

    pub(super) fn check_unused_templates(&mut self, items: &[Item]) {
        let used: FxHashSet<_> =
            self.classes.iter().filter_map(|class| Some(class.definition.as_ref()?.name.span)).collect();
        for item in items {
            if let Item::Template(template) = item
                && !used.contains(&template.name.span)
            {
                late_syntax::errors_in(template.header, self.edition).into_iter().for_each(|error| self.report(error));
            }
        }
    }

    /// A class whose type arguments are unknown. By it the index covers a template whether or not it is used.
    pub(super) fn class_as_written(&mut self, template: &Rc<ClassText<'a>>) -> Item<'a> {
        let class = self.add_class(ClassInfo::written(Rc::clone(template)));
        self.bind_type_names(class, Rc::clone(template), std::iter::repeat(None));
        self.declare_members(class);
        Item::Class(class)
    }

    /// Gives each such class its template and type arguments (§class.instance).
    pub(super) fn expand_templates(&mut self) -> Option<()> {
        let mut expanded = 0;
        for index in 0..self.classes.len() {
            let Some(Content::Instance(instance)) = self.classes[index].instance.map(Line::content) else { continue };
            let arguments: Vec<_> = instance.arguments.iter().map(|argument| self.value_type(argument)).collect();
            let Some(template) = self.template_of(&instance) else { continue };

            expanded += template.header.token_bytes();
            if expanded > EXPANSION_BYTES {
                let message =
                    format!("the classes made of templates come to more than {} MiB of code", EXPANSION_BYTES >> 20);
                let error = Diagnostic::error(Rule::FailureLimits, instance.name.span, message);
                return self.fail(error.with_label("past the limit here"));
            }
            self.bind_type_names(ClassId::new(index), template, arguments);
        }
        Some(())
    }

    fn bind_type_names(
        &mut self,
        class: ClassId,
        template: Rc<ClassText<'a>>,
        arguments: impl IntoIterator<Item = Option<Type>>,
    ) {
        let info = &mut self.classes[class.index()];
        info.type_arguments = template.type_parameters.iter().map(|name| name.text).zip(arguments).collect();
        info.type_arguments.insert(template.name.text, Some(Type::Class(class)));
        // Fewer names mean a repeated one, which has been reported.
        info.definition = (info.type_arguments.len() > template.type_parameters.len()).then_some(template);
    }

    fn template_of(&mut self, instance: &ast::Instance<'a>) -> Option<Rc<ClassText<'a>>> {
        let ast::Name { text, span } = instance.template;
        let error = |message: String| Diagnostic::error(Rule::ClassInstance, span, message);
        let error = match self.type_names.get(text).cloned() {
            Some(TypeName::Template(template)) => {
                self.note_use(span, Target::Class(template.name.span));
                let (wanted, given) = (template.type_parameters.len(), instance.arguments.len());
                if wanted == given {
                    return Some(template);
                }
                let plural = if wanted == 1 { "" } else { "s" };
                error(format!("`{text}` takes {wanted} type argument{plural}, not {given}"))
                    .with_related(template.name.span, "the template")
            }
            Some(TypeName::Class(_)) => error(format!("`{text}` is a class, not a template"))
                .with_help("a template has type parameters, as in `class Pair[K, V]:`"),
            Some(TypeName::Repeated(_)) => return None,
            None => {
                return self.fail_with(|checker| {
                    let hint = hints::misspelling(text, checker.type_names.keys().copied());
                    error(format!("there is no template named `{text}`")).with_hint(hint)
                });
            }
        };
        self.fail(error)
    }
}
