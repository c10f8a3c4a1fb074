//! Functions, and calls of them.

use boom_checker::Type;
use boom_checker::program::{Builtin, Callee, Expr, Function, FunctionId, Method, StmtKind};
use boom_syntax::Edition;
use rustc_hash::FxHashMap;

use super::{Owner, Walk};
use crate::arguments::{Destination, Returning, Routine, ValueType};
use crate::builtins;

impl Walk<'_> {
    pub(super) fn functions(&mut self) {
        let mut overloads = FxHashMap::default();
        for (index, function) in self.program.functions.iter().enumerate() {
            self.notes.always_at(function.span);
            let (notes, name) = (&mut *self.notes, function.name.as_str());
            if let Some(count) = overloads.insert((function.class, name), function.parameters.len()) {
                let routine = if function.class.is_some() { Routine::Method } else { Routine::Function };
                note!(notes, Overloads);
                note!(notes, OverloadsOf(routine));
                note!(notes, if count == function.parameters.len() => OverloadsOfOneArity);
            }
            match (function.class, name) {
                (None, _) if builtins::rule(name).is_some() => note!(notes, HiddenBuiltin),
                (None, "main") => note!(notes, MainFunction),
                (Some(_), "construct") => note!(notes, ConstructMethod),
                (Some(_), "to_string") => note!(notes, ToStringMethod),
                _ => {}
            }
            let ends_with = function.body.last().map(|statement| &statement.kind);
            let returning = if function.returns == Type::Void { Returning::Nothing } else { Returning::Value };
            note!(notes, Function(returning));
            if matches!(ends_with, Some(StmtKind::If { .. })) {
                note!(notes, FunctionEndingInIf(returning));
            }
            note!(notes, if matches!(ends_with, Some(StmtKind::Loop(_))) => FunctionEndingInLoop(returning));

            self.owner = Owner::Function(FunctionId::new(index));
            self.enter(function);
            self.statements(&function.body);
            self.scopes.close_to(0);
        }
    }

    pub(super) fn call(&mut self, callee: Callee, arguments: &[Expr], whole: &Expr) {
        match callee {
            Callee::Function(function) => {
                let is_above = self.edition == Edition::Final && whole.span.start < self.program[function].span.start;
                let has_twin = |class| {
                    self.program
                        .functions
                        .iter()
                        .any(|it| it.class == Some(class) && it.name == self.program[function].name)
                };
                let is_hidden =
                    matches!(self.owner, Owner::Function(caller) if self.program[caller].class.is_some_and(has_twin));
                note!(self.notes, if is_hidden => BareCallOfMethodName);
                note!(self.notes, if is_above => CallAboveFunction);
                self.invoke(function, arguments);
            }
            Callee::Builtin(builtin) => {
                arguments.iter().for_each(|argument| self.expression(argument));
                match (builtin, &arguments[0].ty) {
                    (Builtin::Len, Type::String) => note!(self.notes, StringLength),
                    (Builtin::Len, _) => note!(self.notes, ArrayLength),
                    (
                        Builtin::IntToLong | Builtin::IntToFloat | Builtin::ConcatStrings | Builtin::CompareStrings,
                        _,
                    ) => {}
                    (_, ty) => self.text_of(ty),
                }
            }
        }
    }

    pub(super) fn method_call(&mut self, receiver: &Expr, method: Method, arguments: &[Expr]) {
        self.expression(receiver);
        match method {
            Method::Defined(method) => {
                let is_construct = self.program[method].name == "construct";
                note!(self.notes, if is_construct => ConstructAsMethod);
                let is_above = receiver.span.start < self.program[method].span.start;
                note!(self.notes, if is_above => CallAboveMethod);
                self.invoke(method, arguments);
            }
            Method::GeneratedToString(class) => self.generated_text(class),
        }
    }

    pub(super) fn invoke(&mut self, function: FunctionId, arguments: &[Expr]) {
        note!(self.notes, if self.owner == Owner::Function(function) => Recursion);
        let callee = &self.program[function];
        let is_vague = |argument: &Expr| argument.ty == Type::Null || argument.ty.element().is_some();
        if arguments.iter().any(is_vague) {
            let is_rival = |it: &&Function| {
                (it.class, &it.name, it.parameters.len()) == (callee.class, &callee.name, arguments.len())
            };
            let has_rivals = self.program.functions.iter().filter(is_rival).count() > 1;
            note!(self.notes, if has_rivals => OverloadByBestMatch);
        }
        note!(self.notes, if self.owner == Owner::Initialiser => CallInInitialiser);
        for (argument, parameter) in arguments.iter().zip(&self.program[function].parameters) {
            let wanted = &self.program[parameter.variable].ty;
            self.fitted(argument, wanted, Destination::Argument);
            note!(self.notes, Passed(ValueType::of(wanted)));
        }
    }
}
