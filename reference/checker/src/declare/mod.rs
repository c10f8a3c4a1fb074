//! The first pass: classes, fields and signatures, so that code can use them from anywhere.

mod class;
mod function;
mod targets;
mod template;
mod written_type;

use boom_spec::Rule;
use boom_syntax::{Diagnostic, ast};

use crate::checker::Checker;
use crate::program::{ClassId, FunctionId};
pub(crate) use class::{ClassInfo, FieldSlot};
pub(crate) use function::Signature;
pub(crate) use targets::misplaced_target;

/// What a class name stands for.
#[derive(Clone, Copy)]
pub(crate) enum TypeName<'a> {
    Class(ClassId),
    Template(&'a ast::Class<'a>),
    /// It is declared twice, so uses of it prove nothing.
    Repeated(ast::Name<'a>),
}

/// A top-level item whose code is still to be checked.
pub(crate) enum Item<'a> {
    Statement(&'a ast::Stmt<'a>),
    Function(FunctionId, &'a ast::Function<'a>),
    Class(ClassId),
}

impl<'a> Checker<'a> {
    /// Gives `None` if the program is too large to go on with.
    pub fn declare(&mut self, module: &'a ast::Module<'a>) -> Option<Vec<Item<'a>>> {
        // §scope.classes: every class has its name before any type is read.
        let classes: Vec<_> = module.items.iter().map(|item| self.name_class(item)).collect();
        self.expand_templates()?;
        self.check_unused_templates(module);

        let mut items = Vec::new();
        for (item, class) in module.items.iter().zip(classes) {
            items.extend(match item {
                ast::Item::Statement(statement) => Some(Item::Statement(statement)),
                ast::Item::Function(function) => Some(Item::Function(self.declare_function(function), function)),
                ast::Item::Class(_) | ast::Item::Instance(_) => {
                    class.inspect(|&class| self.declare_members(class)).map(Item::Class)
                }
            });
        }
        Some(items)
    }

    /// Enters the name of a class or template, and gives the class if the item makes one.
    fn name_class(&mut self, item: &'a ast::Item<'a>) -> Option<ClassId> {
        let (name, class) = match item {
            ast::Item::Statement(_) | ast::Item::Function(_) => return None,
            ast::Item::Class(template) if !template.type_parameters.is_empty() => {
                self.check_type_parameters(template);
                self.enter_type_name(template.name, TypeName::Template(template));
                return None;
            }
            ast::Item::Class(class) => (class.name, ClassInfo::written(class)),
            ast::Item::Instance(instance) => (instance.name, ClassInfo::made_by(instance)),
        };
        let id = self.add_class(name, class);
        self.enter_type_name(name, TypeName::Class(id));
        Some(id)
    }

    fn enter_type_name(&mut self, name: ast::Name<'a>, meaning: TypeName<'a>) {
        let first = match self.type_names.insert(name.text, meaning) {
            None => return,
            Some(TypeName::Class(class)) => self.classes[class.index()].name,
            Some(TypeName::Template(template)) => template.name,
            Some(TypeName::Repeated(first)) => first,
        };
        self.type_names.insert(name.text, TypeName::Repeated(first));
        let message = format!("there is already a class named `{}`", name.text);
        self.report(
            Diagnostic::error(Rule::ClassUniqueName, name.span, message).with_related(first.span, "the first one"),
        );
    }
}
