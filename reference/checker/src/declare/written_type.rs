//! From types as they are written to what they mean.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, Edition, Span, ast};

use crate::checker::Checker;
use crate::declarations::{ClassInfo, TypeName};
use crate::hints::{self, WithHint};
use crate::index::Target;
use crate::program::ClassId;
use crate::types::Type;

impl<'a> Checker<'a> {
    /// The type of something that holds a value.
    pub fn value_type(&mut self, written: &ast::Type<'a>) -> Option<Type> {
        let mut ty = match written.base {
            ast::BaseType::Int => Type::Int,
            ast::BaseType::Long => Type::Long,
            ast::BaseType::Float => Type::Float,
            ast::BaseType::Boolean => Type::Boolean,
            ast::BaseType::Char => Type::Char,
            ast::BaseType::String => Type::String,
            ast::BaseType::Class(name) => self.named_type(name)?,
            ast::BaseType::Void => {
                let error = Diagnostic::error(Rule::TypeVoid, written.span, "no value has the type `void`");
                return self.fail(error.with_help("`void` only says that a function returns nothing"));
            }
        };

        for digits in written.dimensions.iter().rev() {
            let length = match digits {
                Some(digits) => Some(self.written_length(*digits)?),
                None => None,
            };
            ty = self.array_of(ty, length, written.span);
        }
        Some(ty)
    }

    /// The type after `returns`.
    pub(super) fn result_type(&mut self, written: &ast::Type<'a>) -> Option<Type> {
        match (written.base, &written.dimensions[..]) {
            (ast::BaseType::Void, []) => Some(Type::Void),
            _ => self.value_type(written),
        }
    }

    /// The length in `T[N]` (§edition.sized-arrays).
    fn written_length(&mut self, digits: ast::Name) -> Option<u32> {
        if self.edition == Edition::Final {
            let error = Diagnostic::error(Rule::EditionSizedArrays, digits.span, "an array type cannot give a length");
            return self.fail(error.with_help("leave the brackets empty, as in `int[] a = default int[3]`"));
        }
        self.int_literal(digits.text, digits.span, None).map(i32::cast_unsigned)
    }

    /// The type of arrays of `element`. Only `manual` knows lengths, and only `final` nests.
    pub fn array_of(&mut self, element: Type, length: Option<u32>, span: Span) -> Type {
        if element.is_array() {
            self.require_final(Rule::EditionNestedArrays, span, "the elements of an array cannot be arrays");
        }
        Type::array(element, length.filter(|_| self.edition == Edition::Manual))
    }

    /// The class that is named before `(` or `.`.
    pub fn named_class(&mut self, name: ast::Name<'a>) -> Option<ClassId> {
        match self.named_type(name)? {
            Type::Class(class) => Some(class),
            other => {
                let message = format!("`{}` stands for {}, which is not a class", name.text, self.show(&other));
                self.fail(Diagnostic::error(Rule::TypeKnown, name.span, message))
            }
        }
    }

    /// §type.known
    fn named_type(&mut self, name: ast::Name<'a>) -> Option<Type> {
        let ast::Name { text, span } = name;
        if let Some(class) = self.class
            && let ClassInfo { type_arguments, definition: Some(template), .. } = &self.classes[class.index()]
            && let Some(argument) = type_arguments.get(text).cloned()
        {
            let is_own = text == template.name.text;
            self.note_use(
                span,
                if is_own { Target::Class(template.name.span) } else { Target::TypeParameter(class, text) },
            );
            return argument;
        }
        let error = match self.type_names.get(text) {
            Some(&TypeName::Class(class)) => {
                self.note_use(span, Target::Class(self.classes[class.index()].name.span));
                return Some(Type::Class(class));
            }
            Some(TypeName::Repeated(_)) => return None,
            Some(TypeName::Template(template)) => {
                self.note_use(span, Target::Class(template.name.span));
                let help = match self.class.and_then(|class| self.classes[class.index()].instance) {
                    Some(_) => format!(
                        "a template cannot make a class of `{text}`: give it a type parameter for one that is made outside"
                    ),
                    None => {
                        format!("make a class of it first: `class My{text} = {text}(…)`, with types in the parentheses")
                    }
                };
                Diagnostic::error(Rule::ClassTemplate, span, format!("`{text}` is a template, not a class"))
                    .with_help(help)
            }
            None => {
                return self.fail_with(|checker| {
                    let hint = hints::foreign_class(text)
                        .or_else(|| hints::misspelling(text, checker.type_names.keys().copied()));
                    Diagnostic::error(Rule::TypeKnown, span, format!("there is no class named `{text}`"))
                        .with_hint(hint)
                });
            }
        };
        self.fail(error)
    }
}
