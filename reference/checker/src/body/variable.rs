//! Declaring variables, and finding the one that a name means.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, ast};

use super::expression::Typed;
use crate::checker::Checker;
use crate::declare::FieldSlot;
use crate::hints;
use crate::program::{ExprKind, Name, Place, Symbol, Variable, VariableId};
use crate::types::Type;

impl<'a> Checker<'a> {
    /// §scope.declare-before-use
    pub(super) fn variable(&mut self, name: ast::Name) -> Option<(Place, Type)> {
        match self.scopes.find(name.text) {
            Some(binding) => Some((Place::Variable(binding.name), binding.ty.clone()?)),
            None => self.fail(self.undeclared(name)),
        }
    }

    /// A variable that is assigned. If there is none, the assignment was meant to declare it.
    pub(super) fn assigned_variable(&mut self, name: ast::Name<'a>) -> Option<(Place, Type)> {
        if self.scopes.find(name.text).is_some() {
            return self.variable(name);
        }
        let mut error = self.undeclared(name);
        if error.help.is_empty() {
            error = error.with_help(format!("a declaration starts with the type, as in `int {} = 0`", name.text));
            self.new_variable(name, None);
        }
        self.fail(error)
    }

    /// §scope.initialiser, §scope.redeclaration
    pub(super) fn declaration(&mut self, written: &'a ast::Declaration<'a>) -> Typed {
        let ast::Name { text, span } = written.variable.name;
        let ty = self.value_type(&written.variable.ty);
        let value = self.value(&written.value);

        let earlier = self.scopes.find_in_innermost(text).and_then(|binding| Some((binding.name, binding.ty.clone()?)));
        let name = match (earlier, &ty) {
            (Some((name, earlier)), Some(ty)) if earlier == *ty => name,
            (Some((name, earlier)), Some(_)) => {
                let message = format!("this scope already has a variable `{text}`, of type {}", self.show(&earlier));
                let error = Diagnostic::error(Rule::ScopeRedeclaration, span, message)
                    .with_related(self.program[name.variable].span, "the first declaration")
                    .with_help("a variable keeps its type: choose another name");
                self.report(error);
                self.new_variable(written.variable.name, None)
            }
            _ => self.new_variable(written.variable.name, ty.clone()),
        };
        let (ty, value) = (ty?, Box::new(value?));
        self.check_store(&value.ty, &ty, value.span);
        Some((ExprKind::Declare { name, value }, ty))
    }

    /// §scope.parameters
    pub(super) fn parameter(&mut self, name: ast::Name<'a>, ty: Option<Type>) -> Name {
        if self.scopes.find_in_innermost(name.text).is_none() {
            return self.new_variable(name, ty);
        }
        self.report(Diagnostic::error(
            Rule::ScopeParameters,
            name.span,
            format!("there is already a parameter `{}`", name.text),
        ));
        self.new_variable(name, None)
    }

    fn new_variable(&mut self, written: ast::Name<'a>, ty: Option<Type>) -> Name {
        let symbol = *self.symbols.entry(written.text).or_insert_with(|| {
            self.program.symbols.push(written.text.to_owned());
            Symbol::new(self.program.symbols.len() - 1)
        });
        let name = Name { symbol, variable: VariableId::new(self.program.variables.len()) };
        let level = self.scopes.level();
        self.program.variables.push(Variable {
            symbol,
            ty: ty.clone().unwrap_or(Type::Void),
            level,
            span: written.span,
        });
        self.scopes.bind(written.text, name, ty);
        name
    }

    fn undeclared(&self, name: ast::Name) -> Diagnostic {
        let text = name.text;
        let error =
            Diagnostic::error(Rule::ScopeDeclareBeforeUse, name.span, format!("there is no variable `{text}` here"))
                .with_label("not declared");
        let class = self.class.map(|class| &self.classes[class.index()]);
        if let Some(class) = class
            && let Some(field) = class.fields.get(text)
        {
            let class_name = class.definition.map_or(class.name, |written| written.name).text;
            return error.with_help(match (field.slot, self.function) {
                (FieldSlot::Static(_), _) => format!("write `{class_name}.{text}` for the static field"),
                (FieldSlot::Instance(_), Some(_)) => format!("a method reaches the field as `self.{text}`"),
                (FieldSlot::Instance(_), None) => {
                    "an initialiser cannot read the object's fields; use a `construct` method".to_owned()
                }
            });
        }
        if self.functions.contains_key(text) {
            return error.with_help(format!("call the function with parentheses: `{text}(…)`"));
        }
        let below = self
            .function
            .map(|_| "a function sees its own variables, and the top-level ones declared above it".to_owned());
        let help =
            hints::foreign_variable(text).or_else(|| hints::misspelling(text, self.scopes.visible_names())).or(below);
        let error = error.with_any_help(help);
        let mut earlier = self.program.variables.iter().rev();
        match earlier.find(|variable| self.program[variable.symbol] == text && variable.ty != Type::Void) {
            Some(ended) => error.with_related(ended.span, "the scope of this variable has ended"),
            None => error,
        }
    }
}
