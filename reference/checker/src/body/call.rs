//! Calls of functions, built-ins, methods and constructors.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, Edition, Span, ast};

use super::builtin::{BUILTINS, Takes};
use super::expression::Typed;
use crate::checker::Checker;
use crate::hints;
use crate::overloads::Mismatch;
use crate::program::{Callee, Expr, ExprKind, FunctionId, Method};
use crate::types::Type;

/// An error lists at most this many overloads.
const MOST_LISTED: usize = 12;

impl<'a> Checker<'a> {
    /// §function.known, §builtin.hiding
    pub(super) fn call(&mut self, call: &'a ast::Call<'a>) -> Typed {
        let name = call.name;
        let arguments = self.arguments(call);
        let own = self.functions.get(name.text);
        let builtin = BUILTINS.iter().find(|builtin| builtin.name == name.text);
        if own.is_none() && builtin.is_none() {
            return self.fail(self.unknown_function(name));
        }

        let (arguments, types) = arguments?;
        let chosen = own.map_or(Err(Mismatch::NoCandidate(Vec::new())), |own| own.choose(&types));
        let (callee, ty) = match (chosen, builtin) {
            (Ok(function), _) => (Callee::Function(function), self.function_result(function, name)?),
            (Err(Mismatch::NoCandidate(_)), Some(builtin)) if builtin.takes.accepts(&types) => {
                (Callee::Builtin(builtin.builtin), builtin.returns.clone())
            }
            (Err(mismatch), _) => {
                let error = self.mismatch_error(name.text, &types, name.span, mismatch)?;
                return self.fail(error.with_any_help(builtin.map(|builtin| self.describe_builtin(&builtin.takes))));
            }
        };
        Some((ExprKind::Call { callee, arguments }, ty))
    }

    /// §edition.call-before-def
    fn function_result(&mut self, function: FunctionId, name: ast::Name) -> Option<Type> {
        if self.edition == Edition::Manual && !self.signatures[function.index()].reached {
            let error = Diagnostic::error(
                Rule::EditionCallBeforeDef,
                name.span,
                format!("`{}` is called above its `def`", name.text),
            );
            self.report(error.with_related(self.program[function].span, "move this definition above the call"));
        }
        self.signatures[function.index()].returns.clone()
    }

    /// §class.method
    pub(super) fn method_call(&mut self, receiver: &'a ast::Expr<'a>, call: &'a ast::Call<'a>) -> Typed {
        let ast::Name { text, span } = call.name;
        let (receiver, arguments) = (self.receiver(receiver, call.name, Rule::ClassMethod), self.arguments(call));
        let (receiver, class) = receiver?;
        let info = &self.classes[class.index()];
        info.definition?;
        let Some(overloads) = info.methods.get(text) else {
            let help = if info.fields.contains_key(text) {
                Some(format!("`{text}` is a field: leave out the parentheses"))
            } else {
                hints::misspelling(text, info.methods.keys().copied())
            };
            let error =
                Diagnostic::error(Rule::ClassMethod, span, format!("`{}` has no method `{text}`", info.name.text));
            return self.fail(error.with_any_help(help));
        };
        let (arguments, types) = arguments?;
        let method = self.or_report(overloads.choose(&types), call.name, &types)?;
        let ty = match method {
            Method::Defined(method) => self.signatures[method.index()].returns.clone()?,
            Method::GeneratedToString(_) => Type::String,
        };
        Some((ExprKind::MethodCall { receiver, method, arguments }, ty))
    }

    /// §class.objects
    pub(super) fn new_object(&mut self, call: &'a ast::Call<'a>) -> Typed {
        let (class, arguments) = (self.named_class(call.name), self.arguments(call));
        let (class, (arguments, types)) = (class?, arguments?);
        let info = &self.classes[class.index()];
        info.definition?;
        let constructor = self.or_report(info.constructors.choose(&types), call.name, &types)?;
        Some((ExprKind::New { class, constructor, arguments }, Type::Class(class)))
    }

    fn arguments(&mut self, call: &'a ast::Call<'a>) -> Option<(Box<[Expr]>, Vec<Type>)> {
        let arguments = self.values(&call.arguments)?;
        let types = arguments.iter().map(|argument| argument.ty.clone()).collect();
        Some((arguments.into(), types))
    }

    fn or_report<T>(&mut self, chosen: Result<T, Mismatch>, name: ast::Name, types: &[Type]) -> Option<T> {
        match chosen {
            Ok(callee) => Some(callee),
            Err(mismatch) => self.fail(self.mismatch_error(name.text, types, name.span, mismatch)?),
        }
    }

    /// The error for a call of `name`, which lists what it could have meant.
    pub(super) fn mismatch_error(
        &self,
        name: &str,
        arguments: &[Type],
        span: Span,
        mismatch: Mismatch,
    ) -> Option<Diagnostic> {
        let given = self.show_list(arguments);
        let (rule, message, listed) = match mismatch {
            Mismatch::NoCandidate(all) => (Rule::FunctionArguments, format!("no `{name}` takes `{given}`"), all),
            Mismatch::Ambiguous(fitting) => {
                (Rule::FunctionBestMatch, format!("more than one `{name}` takes `{given}`"), fitting)
            }
            Mismatch::AlreadyReported => return None,
        };
        let mut error = Diagnostic::error(rule, span, message);
        for parameters in listed.iter().take(MOST_LISTED) {
            error = error.with_help(format!("there is `{name}{}`", self.show_list(parameters)));
        }
        let unlisted = listed.len().saturating_sub(MOST_LISTED);
        Some(error.with_any_help((unlisted > 0).then(|| format!("and {unlisted} more"))))
    }

    fn describe_builtin(&self, takes: &Takes) -> String {
        match takes {
            Takes::AnyValue => "the built-in takes one value of any type".to_owned(),
            Takes::ArrayOrString => "the built-in takes one array or string".to_owned(),
            Takes::Exactly(parameters) => format!("the built-in takes `{}`", self.show_list(parameters)),
        }
    }

    fn unknown_function(&self, name: ast::Name) -> Diagnostic {
        let text = name.text;
        let help = if self.class.is_some_and(|class| self.classes[class.index()].methods.contains_key(text)) {
            Some(format!("a method is called through a receiver: `self.{text}(…)`"))
        } else {
            let known = self.functions.keys().copied().chain(BUILTINS.iter().map(|builtin| builtin.name));
            hints::foreign_function(text).or_else(|| hints::misspelling(text, known))
        };
        Diagnostic::error(Rule::FunctionKnown, name.span, format!("there is no function `{text}`")).with_any_help(help)
    }
}
