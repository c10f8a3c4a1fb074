//! Functions, and calls of them.

use boom_checker::Type;
use boom_checker::program::{Builtin, Callee, Expr, Function, FunctionId, Method, StmtKind};
use boom_syntax::Edition;
use rustc_hash::FxHashMap;

use super::{Owner, Walk};
use crate::words::a_value_of;

const BUILT_INS: &str = "println len int_to_string long_to_string float_to_string char_to_string bool_to_string \
    int_to_long int_to_float concat_strings compare_strings";

impl Walk<'_> {
    pub(super) fn functions(&mut self) {
        let mut overloads = FxHashMap::default();
        for (index, function) in self.program.functions.iter().enumerate() {
            self.notes.always_at(function.span);
            let (notes, name) = (&mut *self.notes, function.name.as_str());
            if let Some(count) = overloads.insert((function.class, name), function.parameters.len()) {
                let what = if function.class.is_some() { "method" } else { "function" };
                note!(notes, FunctionOverloading, "overloads");
                note!(notes, FunctionOverloading, "overloads of a {what}");
                if count == function.parameters.len() {
                    note!(notes, FunctionOverloading, "overloads with as many parameters");
                }
            }
            match (function.class, name) {
                (None, _) if BUILT_INS.split(' ').any(|built_in| built_in == name) => {
                    note!(notes, BuiltinHiding, "a function with the name of a built-in");
                }
                (None, "main") => note!(notes, StatementSequence, "a function named `main`"),
                (Some(_), "construct") => note!(notes, ClassConstruct, "a `construct` method"),
                (Some(_), "to_string") => note!(notes, ClassToString, "a `to_string` method"),
                _ => {}
            }
            let ends_with = function.body.last().map(|statement| &statement.kind);
            let what = if function.returns == Type::Void { "a void function" } else { "a function with a result" };
            note!(notes, FunctionCall, "{what}");
            if matches!(ends_with, Some(StmtKind::If { .. })) {
                note!(notes, FunctionCall, "{what} that ends in an `if`");
            }
            note!(notes, if matches!(ends_with, Some(StmtKind::Loop(_))) => FunctionCall, "{what} that ends in a loop");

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
                note!(self.notes, if is_hidden => ClassExplicitSelf, "a bare call of a name that a method has too");
                note!(self.notes, if is_above => EditionFinalCallBeforeDef, "a call above the function's `def`");
                self.invoke(function, arguments);
            }
            Callee::Builtin(builtin) => {
                arguments.iter().for_each(|argument| self.expression(argument));
                match (builtin, &arguments[0].ty) {
                    (Builtin::Len, Type::String) => note!(self.notes, BuiltinStringLen, "the length of a string"),
                    (Builtin::Len, _) => note!(self.notes, BuiltinLen, "the length of an array"),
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
                note!(self.notes, if is_construct => ClassConstruct, "`construct` called as a method");
                let is_above = receiver.span.start < self.program[method].span.start;
                note!(self.notes, if is_above => ScopeClasses, "a call above the method's `def`");
                self.invoke(method, arguments);
            }
            Method::GeneratedToString(class) => self.generated_text(class),
        }
    }

    pub(super) fn invoke(&mut self, function: FunctionId, arguments: &[Expr]) {
        if self.owner == Owner::Function(function) {
            note!(self.notes, FunctionRecursion, "a function that calls itself");
        }
        let callee = &self.program[function];
        let is_vague = |argument: &Expr| argument.ty == Type::Null || argument.ty.element().is_some();
        if arguments.iter().any(is_vague) {
            let is_rival = |it: &&Function| {
                (it.class, &it.name, it.parameters.len()) == (callee.class, &callee.name, arguments.len())
            };
            let has_rivals = self.program.functions.iter().filter(is_rival).count() > 1;
            note!(self.notes, if has_rivals => FunctionBestMatch, "`NULL` or an array that chooses among overloads");
        }
        note!(self.notes, if self.owner == Owner::Initialiser => FunctionCall, "a call in a field's initialiser");
        for (argument, parameter) in arguments.iter().zip(&self.program[function].parameters) {
            let wanted = &self.program[parameter.variable].ty;
            self.fitted(argument, wanted, "an argument");
            match wanted {
                Type::Class(_) => note!(self.notes, FunctionPassReference, "an object passed to a function"),
                _ => note!(self.notes, FunctionPassByValue, "{} passed to a function", a_value_of(wanted)),
            }
        }
    }
}
