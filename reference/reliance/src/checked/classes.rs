//! Classes and their objects.

use boom_checker::Type;
use boom_checker::program::{ClassId, Constructor, Expr, StmtKind};
use boom_syntax::Span;
use rustc_hash::FxHashSet;

use super::{Owner, Walk};
use crate::arguments::{Destination, Scope, ValueType};

impl Walk<'_> {
    pub(super) fn classes(&mut self) {
        self.owner = Owner::Initialiser;
        let mut headers = FxHashSet::default();
        for (index, class) in self.program.classes.iter().enumerate() {
            self.notes.always_at(class.span);
            note!(self.notes, if index > 0 => SeveralClasses);
            note!(self.notes, if !headers.insert(class.span) => SeveralInstances);
            note!(self.notes, if !class.statics.is_empty() => StaticInitialiser);
            for field in class.statics.iter().chain(&class.fields) {
                self.notes.always_at(class.span);
                note!(self.notes, if field.ty == Type::Class(ClassId::new(index)) => RecursiveField);
                self.class_used(&field.ty, class.span);
                if let Some(initialiser) = &field.initialiser {
                    self.scopes.open(Scope::Initialiser);
                    self.fitted(initialiser, &field.ty, Destination::Initialiser);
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
                note!(self.notes, GeneratedConstructor);
                note!(self.notes, if gives_optional => FullConstructor);
                note!(self.notes, if !left_out.is_empty() => OptionalInitialiser);
                for (value, field) in arguments.iter().zip(given) {
                    self.fitted(value, &field.ty, Destination::Argument);
                }
            }
            Constructor::Defined(construct) => {
                note!(self.notes, DefinedConstructor);
                for field in fields {
                    note!(self.notes, DefaultField(ValueType::of(&field.ty)));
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
            note!(self.notes, if is_above => ClassAboveDeclaration);
        }
    }

    pub(super) fn generated_text(&mut self, class: ClassId) {
        let class = &self.program[class];
        note!(self.notes, GeneratedText);
        note!(self.notes, if !class.statics.is_empty() => GeneratedTextOfStatic);
        for field in class.statics.iter().chain(&class.fields) {
            note!(self.notes, GeneratedTextOf(ValueType::of(&field.ty)));
        }
    }
}
