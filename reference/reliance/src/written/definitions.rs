//! Functions, classes, templates and written types.

use boom_syntax::Edition;
use boom_syntax::ast::{Class, Declaration, Function, FunctionName, Instance, Type};

use super::Tree;
use crate::arguments::{Holder, Primitive, Role, Routine, Scope, Within};
use crate::catalogue::Kind;

impl Tree<'_> {
    pub(super) fn function(&mut self, Function { signature, body }: &Function, routine: Routine) {
        self.notes.always_at(signature.span);
        let (count, notes) = (signature.parameters.len(), &mut *self.notes);
        note!(notes, Routine(routine));
        note!(notes, if count == 0 => NoParameters(routine));
        note!(notes, if count > 1 => SeveralParameters);
        note!(notes, if count > 6 => Over6Parameters);
        match signature.name {
            FunctionName::Operator(operator) => {
                note!(notes, OperatorMethod);
                note!(notes, if operator.text.len() <= 2 => OperatorMethodNamed(operator.text.into()));
                let is_of_final = operator.text.contains(['=', ':']);
                note!(notes, if signature.returns.is_none() => VoidOperatorMethod);
                note!(notes, if is_of_final && self.edition == Edition::Final => FinalOperatorMethod);
            }
            FunctionName::Plain(_) => {}
        }
        for parameter in &signature.parameters {
            self.written_type(&parameter.ty, Holder::Parameter);
        }
        match &signature.returns {
            Some(ty) => self.written_type(ty, Holder::Result),
            None => note!(self.notes, NoReturns(routine)),
        }
        self.block(body, Within::Function);
    }

    pub(super) fn class(&mut self, class: &Class) {
        self.notes.always_at(class.name.span);
        let (has_required, has_optional) = (!class.required.is_empty(), !class.optional.is_empty());
        let notes = &mut *self.notes;
        note!(notes, if !class.type_parameters.is_empty() => Template);
        note!(notes, if class.type_parameters.len() > 1 => SeveralTypeParameters);
        note!(notes, if !has_required => NoRequiredFields);
        note!(notes, if !has_required && !has_optional => NoFields);
        note!(notes, if has_required && has_optional => RequiredAndOptionalFields);
        note!(notes, if class.statics.len() > 1 => SeveralStaticFields);
        note!(notes, if class.required.len() + class.optional.len() > 1 => SeveralFields);
        note!(notes, if class.methods.len() > 1 => SeveralMethods);
        for field in &class.required {
            self.written_type(&field.ty, Holder::Field);
        }
        class.statics.iter().for_each(|field| self.initialised(field, Holder::StaticField));
        class.optional.iter().for_each(|field| self.initialised(field, Holder::Field));
        class.methods.iter().for_each(|method| self.function(method, Routine::Method));
    }

    fn initialised(&mut self, field: &Declaration, holder: Holder) {
        self.notes.always_at(field.variable.name.span);
        self.written_type(&field.variable.ty, holder);
        self.conditional(Scope::Initialiser, |tree| tree.expression(&field.value, Role::Initialiser));
    }

    pub(super) fn instance(&mut self, instance: &Instance) {
        self.notes.always_at(instance.name.span);
        note!(self.notes, TemplateInstance);
        instance.arguments.iter().for_each(|argument| self.written_type(argument, Holder::TypeArgument));
    }

    pub(super) fn written_type(&mut self, ty: &Type, holder: Holder) {
        let notes = &mut *self.notes;
        let primitive = Primitive::of(&ty.base);
        if ty.dimensions.is_empty() {
            return notes.add(primitive.map_or(Kind::ClassType(holder), |it| Kind::PrimitiveType(holder, it)));
        }
        note!(notes, ArrayType(holder));
        notes.add(primitive.map_or(Kind::ArrayTypeOfClass, Kind::ArrayTypeOf));
        note!(notes, if ty.dimensions.len() > 1 && self.edition == Edition::Final => NestedArray);
        for length in &ty.dimensions {
            match length {
                None => note!(notes, UnsizedArrayType),
                Some(_) => note!(notes, SizedArrayType),
            }
        }
    }
}
