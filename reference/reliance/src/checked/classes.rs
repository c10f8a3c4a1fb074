//! Classes and their objects.

use boom_checker::Type;
use boom_checker::program::{ClassId, Constructor, Expr, StmtKind};
use boom_syntax::Span;
use rustc_hash::FxHashSet;

use super::{Owner, Walk};
use crate::words::a_value_of;

impl Walk<'_> {
    pub(super) fn classes(&mut self) {
        self.owner = Owner::Initialiser;
        let mut headers = FxHashSet::default();
        for (index, class) in self.program.classes.iter().enumerate() {
            self.notes.always_at(class.span);
            note!(self.notes, if index > 0 => GrammarProgram, "several classes");
            note!(self.notes, if !headers.insert(class.span) => ClassInstance, "several classes made of one template");
            note!(self.notes, if !class.statics.is_empty() => ClassStaticInitialisers, "a static field's initialiser");
            for field in class.statics.iter().chain(&class.fields) {
                self.notes.always_at(class.span);
                if field.ty == Type::Class(ClassId::new(index)) {
                    note!(self.notes, ClassField, "a field of its own class's type");
                }
                self.class_used(&field.ty, class.span);
                if let Some(initialiser) = &field.initialiser {
                    self.scopes.open("a field's initialiser");
                    self.fitted(initialiser, &field.ty, "a field's initialiser");
                    self.scopes.close_to(0);
                }
            }
        }
    }

    pub(super) fn new_object(&mut self, class: ClassId, constructor: Constructor, arguments: &[Expr], whole: &Expr) {
        self.class_used(&whole.ty, whole.span);
        let fields = &self.program[class].fields;
        match constructor {
            Constructor::Generated => {
                let (given, left_out) = fields.split_at(arguments.len());
                let gives_optional = given.iter().any(|field| field.initialiser.is_some());
                note!(self.notes, ClassGeneratedConstructors, "a generated constructor");
                if gives_optional {
                    note!(self.notes, ClassFullConstructor, "a constructor that takes the optional fields");
                }
                if !left_out.is_empty() {
                    note!(self.notes, ClassOptionalInitialisers, "an optional field that is left to its initialiser");
                }
                arguments.iter().zip(given).for_each(|(value, field)| self.fitted(value, &field.ty, "an argument"));
            }
            Constructor::Defined(construct) => {
                note!(self.notes, ClassConstruct, "an object that `construct` makes");
                for field in fields {
                    note!(
                        self.notes,
                        TypeDefault,
                        "a field that starts with the default value of {}",
                        a_value_of(&field.ty)
                    );
                }
                self.invoke(construct, arguments);
            }
        }
    }

    /// §scope.classes
    pub(super) fn class_used(&mut self, ty: &Type, at: Span) {
        if let Some(Type::Class(class)) = std::iter::successors(Some(ty), |ty| ty.element()).last() {
            let mut later = self.program.body.iter().rev().take_while(|statement| statement.span.start > at.end);
            // The code of a template stands at the line that makes a class of it, which is always later.
            let is_above = self.program[*class].span.start > at.end
                || self.owner == Owner::TopLevel
                    && later.any(|it| matches!(it.kind, StmtKind::Class(id) if id == *class));
            note!(self.notes, if is_above => ScopeClasses, "a class used above its declaration");
        }
    }

    pub(super) fn generated_text(&mut self, class: ClassId) {
        let class = &self.program[class];
        note!(self.notes, ClassGeneratedToString, "the generated text of an object");
        if !class.statics.is_empty() {
            note!(self.notes, ClassGeneratedToString, "the generated text of a static field");
        }
        for field in class.statics.iter().chain(&class.fields) {
            note!(
                self.notes,
                ClassGeneratedToString,
                "the generated text of a field that holds {}",
                a_value_of(&field.ty)
            );
        }
    }
}
