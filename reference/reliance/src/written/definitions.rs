//! Functions, classes, templates and written types.

use boom_syntax::Edition;
use boom_syntax::ast::{BaseType, Class, Declaration, Function, FunctionName, Instance, Type};

use super::Tree;
use super::expressions::Role;
use super::statements::Within;

impl Tree<'_> {
    pub(super) fn function(&mut self, Function { signature, body }: &Function, what: &str) {
        const MANY: usize = 6;
        self.notes.always_at(signature.span);
        let (count, notes) = (signature.parameters.len(), &mut *self.notes);
        note!(notes, GrammarFunction, "{what}");
        note!(notes, if count == 0 => GrammarFunction, "{what} without parameters");
        note!(notes, if count > 1 => GrammarFunction, "several parameters");
        note!(notes, if count > MANY => GrammarFunction, "more than {MANY} parameters");
        match signature.name {
            FunctionName::Operator(operator) => {
                note!(notes, ClassOperatorMethod, "an operator method");
                note!(notes, if operator.text.len() <= 2 => ClassOperatorMethod, "the method `_{}`", operator.text);
                let is_of_final = operator.text.contains(['=', ':']);
                note!(notes, if signature.returns.is_none() => ClassVoidOperator, "a void operator method");
                if is_of_final && self.edition == Edition::Final {
                    note!(notes, EditionFinalOperatorCharacters, "an operator method with `=` or `:`");
                }
            }
            FunctionName::Plain(_) => {}
        }
        for parameter in &signature.parameters {
            self.written_type(&parameter.ty, "a parameter");
        }
        match &signature.returns {
            Some(ty) => self.written_type(ty, "a result"),
            None => note!(self.notes, GrammarFunction, "{what} without `returns`"),
        }
        self.block(body, Within::Function);
    }

    pub(super) fn class(&mut self, class: &Class) {
        self.notes.always_at(class.name.span);
        let (has_required, has_optional) = (!class.required.is_empty(), !class.optional.is_empty());
        let notes = &mut *self.notes;
        note!(notes, if !class.type_parameters.is_empty() => ClassTemplate, "a template");
        note!(notes, if class.type_parameters.len() > 1 => ClassTemplate, "a template with several parameters");
        note!(notes, if !has_required => GrammarClassSections, "a class without required fields");
        note!(notes, if !has_required && !has_optional => GrammarClassSections, "a class whose objects have no fields");
        note!(notes, if has_required && has_optional => GrammarClass, "a class with required and optional fields");
        note!(notes, if class.statics.len() > 1 => GrammarClass, "several static fields");
        note!(notes, if class.required.len() + class.optional.len() > 1 => GrammarClass, "several fields");
        note!(notes, if class.methods.len() > 1 => GrammarClass, "several methods");
        for field in &class.required {
            self.written_type(&field.ty, "a field");
        }
        class.statics.iter().for_each(|field| self.initialised(field, "a static field"));
        class.optional.iter().for_each(|field| self.initialised(field, "a field"));
        class.methods.iter().for_each(|method| self.function(method, "a method"));
    }

    fn initialised(&mut self, field: &Declaration, what: &str) {
        self.notes.always_at(field.variable.name.span);
        self.written_type(&field.variable.ty, what);
        self.conditional("a field's initialiser", |tree| tree.expression(&field.value, Role::Initialiser));
    }

    pub(super) fn instance(&mut self, instance: &Instance) {
        self.notes.always_at(instance.name.span);
        note!(self.notes, ClassInstance, "a class made of a template");
        instance.arguments.iter().for_each(|argument| self.written_type(argument, "a type argument"));
    }

    pub(super) fn written_type(&mut self, ty: &Type, what: &str) {
        let notes = &mut *self.notes;
        let base = match ty.base {
            BaseType::Class(_) => "a class",
            _ => self.source.slice(ty.span).split(|it: char| !it.is_ascii_alphabetic()).next().unwrap_or_default(),
        };
        if ty.dimensions.is_empty() {
            return match ty.base {
                BaseType::Class(_) => note!(notes, GrammarType, "{what} of a class type"),
                _ => note!(notes, GrammarType, "{what} of type `{base}`"),
            };
        }
        note!(notes, GrammarType, "{what} of an array type");
        match ty.base {
            BaseType::Class(_) => note!(notes, ArrayType, "an array type of a class"),
            _ => note!(notes, GrammarType, "an array type of `{base}`"),
        }
        if ty.dimensions.len() > 1 && self.edition == Edition::Final {
            note!(notes, EditionFinalNestedArrays, "an array of arrays");
        }
        for length in &ty.dimensions {
            match length {
                None => note!(notes, ArrayType, "an array type without a length"),
                Some(_) => note!(notes, ArraySized, "an array type with a length"),
            }
        }
    }
}
