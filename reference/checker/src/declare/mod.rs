//! The first pass: classes, fields and signatures, so that code can use them from anywhere.

mod class;
mod function;
mod late_syntax;
mod template;
mod written_type;

use std::rc::Rc;

use boom_spec::Rule;
use boom_syntax::lines::{Block, Content, Line};
use boom_syntax::{Diagnostic, ast};

use crate::checker::{Checker, Goal};
use crate::class_text::ClassText;
use crate::declarations::{ClassInfo, TypeName};
use crate::program::{ClassId, FunctionId};
pub(crate) use late_syntax::misplaced_target;

/// What a top-level `def` or `class` declares, whose code is still to be checked.
pub(crate) enum Item<'a> {
    Function(FunctionId),
    Class(ClassId),
    Template(Rc<ClassText<'a>>),
    /// The line is too faulty to tell.
    Nothing,
}

impl<'a> Checker<'a> {
    /// One item for each definition, or `None` if the program is too large to go on with.
    pub fn declare(&mut self, top_level: Block<'a>) -> Option<Vec<Item<'a>>> {
        self.define_builtins();
        let definitions = top_level.filter(|line| line.is_definition());
        // §scope.classes: every class has its name before any type is read.
        let mut items: Vec<_> = definitions.clone().map(|line| self.name_class(line)).collect();
        self.expand_templates()?;
        self.check_unused_templates(&items);

        for (line, item) in definitions.zip(&mut items) {
            match item {
                Item::Class(class) => self.declare_members(*class),
                Item::Template(template) if self.goal == Goal::Index => *item = self.class_as_written(template),
                Item::Template(_) => {}
                _ => {
                    if let Content::Def(signature) = line.content() {
                        *item = Item::Function(self.declare_function(&signature, line));
                    }
                }
            }
        }
        Some(items)
    }

    /// Enters the name of a class or template. Any other line declares nothing yet.
    fn name_class(&mut self, line: Line<'a>) -> Item<'a> {
        if line.is_function() {
            return Item::Nothing;
        }
        let info = match line.content() {
            Content::Class { name, type_parameters } => {
                let text = Rc::new(ClassText { header: line, name, type_parameters });
                self.define_class(&text);
                if !text.type_parameters.is_empty() {
                    self.check_type_parameters(&text);
                    self.enter_type_name(name, TypeName::Template(Rc::clone(&text)));
                    return Item::Template(text);
                }
                ClassInfo::written(text)
            }
            Content::Instance(instance) => {
                self.define_instance(&instance, line);
                ClassInfo::made_by(instance.name, line)
            }
            _ => return Item::Nothing,
        };
        let (name, id) = (info.name, self.add_class(info));
        self.enter_type_name(name, TypeName::Class(id));
        Item::Class(id)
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
