//! Declaring variables, and finding the one that a name means.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, ast};

use super::expression::Typed;
use crate::checker::Checker;
use crate::declare::FieldSlot;
use crate::hints::{self, Hint, WithHint};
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

    /// Reports the `x = 1` of `f(x = 1)`, if it can only have been meant to name a parameter.
    pub(super) fn named_argument(&mut self, argument: &ast::Expr) -> bool {
        let ast::ExprKind::Assign { target, .. } = &argument.kind else { return false };
        let ast::ExprKind::Variable(name) = target.kind else { return false };
        let is_unknown = self.scopes.find(name.text).is_none();
        if is_unknown {
            let help = "arguments have no names: give only their values, in the order of the parameters";
            self.report(no_such_variable(name).with_help(help));
        }
        is_unknown
    }

    /// Declares, with no type, a variable that a loop's step was meant to declare for the whole loop.
    pub(super) fn misplaced_counter(&mut self, written: &'a ast::Loop<'a>) {
        let Some(ast::Expr { kind: ast::ExprKind::Declare(declaration), .. }) = &written.step else { return };
        let (name, mut pending) = (declaration.variable.name, vec![&written.condition]);
        let mut first_use = None;
        while let Some(expr) = pending.pop().filter(|_| first_use.is_none()) {
            match &expr.kind {
                ast::ExprKind::Declare(_) => return,
                ast::ExprKind::Variable(used) if used.text == name.text => first_use = Some(*used),
                _ => pending.extend(expr.operands().into_iter().rev()),
            }
        }
        if let Some(used) = first_use.filter(|_| self.scopes.find(name.text).is_none()) {
            let help = "declare it above the loop; what stands before `while` is the step, such as `i += 1`";
            self.report(no_such_variable(used).with_help(help));
            self.new_variable(name, None);
        }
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
        self.check_store(&value, &ty);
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
        let error = no_such_variable(name);
        let class = self.class.map(|class| &self.classes[class.index()]);
        if let Some(class) = class
            && let Some(field) = class.fields.get(text)
        {
            let class_name = class.definition.map_or(class.name, |written| written.name).text;
            return error.with_hint(Some(match (field.slot, self.function) {
                (FieldSlot::Static(_), _) => Hint::replace(
                    format!("write `{class_name}.{text}` for the static field"),
                    format!("{class_name}.{text}"),
                ),
                (FieldSlot::Instance(_), Some(_)) => {
                    Hint::replace(format!("a method reaches the field as `self.{text}`"), format!("self.{text}"))
                }
                (FieldSlot::Instance(_), None) => {
                    Hint::say("an initialiser cannot read the object's fields; use a `construct` method")
                }
            }));
        }
        if self.functions.contains_key(text) {
            return error.with_help(format!("call the function with parentheses: `{text}(…)`"));
        }
        let below = self
            .function
            .map(|_| Hint::say("a function sees its own variables, and the top-level ones declared above it"));
        let help =
            hints::foreign_variable(text).or_else(|| hints::misspelling(text, self.scopes.visible_names())).or(below);
        let error = error.with_hint(help);
        let mut earlier = self.program.variables.iter().rev();
        match earlier.find(|variable| self.program[variable.symbol] == text && variable.ty != Type::Void) {
            Some(ended) => {
                let help = (error.help.is_empty())
                    .then_some("declare it earlier, outside that scope, and only assign to it there");
                error.with_related(ended.span, "the scope of this variable has ended").with_any_help(help)
            }
            None => error,
        }
    }
}

fn no_such_variable(ast::Name { text, span }: ast::Name) -> Diagnostic {
    Diagnostic::error(Rule::ScopeDeclareBeforeUse, span, format!("there is no variable `{text}` here"))
        .with_label("not declared")
}
