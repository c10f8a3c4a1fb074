//! Calls of functions, built-ins, methods and constructors.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, Edition, ast};

use super::expression::Typed;
use crate::builtins::BUILTINS;
use crate::checker::{Checker, Goal, all};
use crate::index::{Offered, Target};
use crate::overloads::Mismatch;
use crate::program::{Callee, ClassId, Constructor, Expr, ExprKind, FunctionId, Literal, Method};
use crate::types::Type;

/// With their types, unless one is faulty.
type Arguments = Option<(Box<[Expr]>, Vec<Type>)>;

impl<'a> Checker<'a> {
    /// §function.known, §builtin.hiding
    pub(super) fn call(&mut self, call: &ast::Call<'a>) -> Typed {
        self.offer(call.name, Offered::InScope);
        let stand_in = self.note_call(None, call.name);
        self.choose_function(call).or(stand_in)
    }

    fn choose_function(&mut self, call: &ast::Call<'a>) -> Typed {
        let name = call.name;
        let arguments = self.arguments(call);
        let own = self.functions.get(name.text);
        let builtin = BUILTINS.iter().find(|builtin| builtin.name == name.text);
        if own.is_none() && builtin.is_none() {
            return self.fail_with(|checker| checker.unknown_function(name));
        }

        let (arguments, types) = arguments?;
        let chosen = own.map_or(Err(Mismatch::NoCandidate(Vec::new())), |own| own.choose(&types));
        let (callee, ty) = match (chosen, builtin) {
            (Ok(function), _) => (Callee::Function(function), self.function_result(function, name)?),
            (Err(Mismatch::NoCandidate(_)), Some(builtin)) if builtin.takes.accepts(&types) => {
                self.note_use(name.span, Target::Builtin(builtin.name));
                (Callee::Builtin(builtin.builtin), builtin.returns.clone())
            }
            (Err(mismatch), _) => {
                let error = self.call_error(name, &arguments, mismatch, builtin.map(|builtin| &builtin.takes))?;
                return self.fail(error.with_any_help(builtin.map(|builtin| self.describe_builtin(&builtin.takes))));
            }
        };
        Some((ExprKind::Call { callee, arguments }, ty))
    }

    /// §edition.call-before-def
    fn function_result(&mut self, function: FunctionId, name: ast::Name) -> Option<Type> {
        self.note_use(name.span, Target::Function(function));
        if self.edition == Edition::Manual {
            self.check_call_order(function, name);
        }
        self.signatures[function.index()].returns.clone()
    }

    /// In `manual`, a top-level function stands above its calls.
    fn check_call_order(&mut self, callee: FunctionId, name: ast::Name) {
        let is_early = !self.signatures[callee.index()].reached;
        if let Some(caller) = self.function.filter(|_| self.class.is_none()) {
            self.calls.add(caller, callee, is_early.then_some(name.span));
        }
        if is_early {
            let error = Diagnostic::error(
                Rule::EditionCallBeforeDef,
                name.span,
                format!("`{}` is called above its `def`", name.text),
            );
            let error = error.with_related(self.program[callee].span, "it is defined here");
            self.report(error.with_help(format!("move the `def` of `{}` above this call", name.text)));
        }
    }

    /// §class.method
    pub(super) fn method_call(&mut self, receiver: &ast::Expr<'a>, call: &ast::Call<'a>) -> Typed {
        let (receiver, arguments) = (self.receiver(receiver, call.name, Rule::ClassMethod), self.arguments(call));
        let (receiver, class) = receiver?;
        let stand_in = self.note_call(Some(class), call.name);
        self.choose_method(receiver, class, call.name, arguments).or(stand_in)
    }

    fn choose_method(&mut self, receiver: Box<Expr>, class: ClassId, name: ast::Name, arguments: Arguments) -> Typed {
        let ast::Name { text, span } = name;
        let info = &self.classes[class.index()];
        info.definition.as_ref()?;
        let Some(overloads) = info.methods.get(text) else {
            return self.fail_with(|checker| checker.unknown_method(class, name));
        };
        let (arguments, types) = arguments?;
        let method = self.or_report(overloads.choose(&types), name, &arguments)?;
        let ty = match method {
            Method::Defined(method) => {
                self.note_use(span, Target::Function(method));
                if let Some(uses) = self.uses_if_self(&receiver) {
                    uses.called.insert(method);
                }
                self.signatures[method.index()].returns.clone()?
            }
            Method::GeneratedToString(_) => {
                self.note_use(span, Target::GeneratedToString(class));
                Type::String
            }
        };
        Some((ExprKind::MethodCall { receiver, method, arguments }, ty))
    }

    /// §class.objects
    pub(super) fn new_object(&mut self, call: &ast::Call<'a>) -> Typed {
        let (class, arguments) = (self.named_class(call.name), self.arguments(call));
        let class = class?;
        self.note_call(Some(class), ast::Name { text: "construct", ..call.name });
        let stand_in = (self.goal == Goal::Index).then_some((ExprKind::Literal(Literal::Null), Type::Class(class)));
        self.choose_constructor(class, call.name, arguments).or(stand_in)
    }

    fn choose_constructor(&mut self, class: ClassId, name: ast::Name, arguments: Arguments) -> Typed {
        let (arguments, types) = arguments?;
        let info = &self.classes[class.index()];
        info.definition.as_ref()?;
        let constructor = self.or_report(info.constructors.choose(&types), name, &arguments)?;
        let target = match constructor {
            Constructor::Defined(method) => Target::Function(method),
            Constructor::Generated => Target::GeneratedConstructor(class, arguments.len()),
        };
        self.note_use(name.span, target);
        Some((ExprKind::New { class, constructor, arguments }, Type::Class(class)))
    }

    fn arguments(&mut self, call: &ast::Call<'a>) -> Arguments {
        let arguments = all(call
            .arguments
            .iter()
            .map(|argument| if self.named_argument(argument) { None } else { self.value(argument) }))?;
        let types = arguments.iter().map(|argument| argument.ty.clone()).collect();
        Some((arguments.into(), types))
    }
}
