//! What is said of a call that means nothing, or more than one thing.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, Span, ast};

use super::conversion::{Fix, lacking};
use crate::builtins::{BUILTINS, Takes};
use crate::checker::Checker;
use crate::hints::{self, Hint, WithHint};
use crate::overloads::Mismatch;
use crate::program::{ClassId, Expr};
use crate::types::Type;

/// An error lists at most this many overloads.
const MOST_LISTED: usize = 12;

impl Checker<'_> {
    pub(super) fn or_report<T>(
        &mut self,
        chosen: Result<T, Mismatch>,
        name: ast::Name,
        arguments: &[Expr],
    ) -> Option<T> {
        match chosen {
            Ok(callee) => Some(callee),
            Err(mismatch) => self.fail(self.call_error(name, arguments, mismatch, None)?),
        }
    }

    /// The error for a call, with the conversions of its arguments if those would suit just one overload.
    pub(super) fn call_error(
        &self,
        name: ast::Name,
        arguments: &[Expr],
        mismatch: Mismatch,
        builtin: Option<&Takes>,
    ) -> Option<Diagnostic> {
        let types: Vec<_> = arguments.iter().map(|argument| argument.ty.clone()).collect();
        let mut lists: Vec<&[Type]> = match &mismatch {
            Mismatch::NoCandidate(all) => all.iter().map(|parameters| &**parameters).collect(),
            _ => Vec::new(),
        };
        if let Some(Takes::Exactly(parameters)) = builtin {
            lists.push(parameters);
        }
        lists.retain(|parameters| parameters.len() == arguments.len());
        let unfit = |parameters: &'_ [Type]| -> Vec<(&Expr, Type)> {
            arguments.iter().zip(parameters.iter().cloned()).filter(|(argument, to)| !argument.ty.fits(to)).collect()
        };
        let mut fixes = lists.iter().filter_map(|parameters| {
            Fix::all(unfit(parameters).iter().map(|(argument, to)| self.conversion(argument, to)))
        });
        let fix = fixes.next().filter(|_| fixes.next().is_none());
        let lack = match lists[..] {
            [only] if fix.is_none() => unfit(only).iter().find_map(|(argument, to)| lacking(&argument.ty, to)),
            _ => None,
        };
        let sibling = BUILTINS.iter().find(|other| other.name.ends_with("_to_string") && other.takes.accepts(&types));
        let error = self.mismatch_error(name.text, &types, name.span, mismatch)?;
        Some(match (sibling.filter(|_| builtin.is_some() && name.text.ends_with("_to_string")), builtin) {
            (Some(sibling), _) => {
                error.with_hint(Some(Hint::replace(format!("write `{}`", sibling.name), sibling.name)))
            }
            (_, Some(Takes::AnyValue)) if arguments.is_empty() => error.with_help("an empty line is `println(\"\")`"),
            (_, Some(Takes::AnyValue)) => {
                error.with_help("join the parts with `+`, as in `\"n: \" + int_to_string(n)`")
            }
            _ => Fix::add(fix, error.with_any_help(lack)),
        })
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

    pub(super) fn describe_builtin(&self, takes: &Takes) -> String {
        match takes {
            Takes::AnyValue => "the built-in takes one value of any type".to_owned(),
            Takes::ArrayOrString => "the built-in takes one array or string".to_owned(),
            Takes::Exactly(parameters) => format!("the built-in takes `{}`", self.show_list(parameters)),
        }
    }

    pub(super) fn unknown_method(&self, class: ClassId, ast::Name { text, span }: ast::Name) -> Diagnostic {
        let info = &self.classes[class.index()];
        let help = if info.fields.contains_key(text) {
            Some(Hint::say(format!("`{text}` is a field: leave out the parentheses")))
        } else {
            hints::misspelling(text, info.methods.keys().copied())
        };
        Diagnostic::error(Rule::ClassMethod, span, format!("`{}` has no method `{text}`", info.name.text))
            .with_hint(help)
    }

    pub(super) fn unknown_function(&self, name: ast::Name) -> Diagnostic {
        let text = name.text;
        let help = if self.class.is_some_and(|class| self.classes[class.index()].methods.contains_key(text)) {
            Some(Hint::replace(
                format!("a method is called through a receiver: `self.{text}(…)`"),
                format!("self.{text}"),
            ))
        } else {
            let known = self.functions.keys().copied().chain(BUILTINS.iter().map(|builtin| builtin.name));
            hints::foreign_function(text).or_else(|| hints::misspelling(text, known))
        };
        Diagnostic::error(Rule::FunctionKnown, name.span, format!("there is no function `{text}`")).with_hint(help)
    }
}
