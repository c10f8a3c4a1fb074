//! Declaring variables, and finding the one that a name means.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, ast};

use super::between;
use super::expression::Typed;
use crate::checker::{Checker, Goal};
use crate::declarations::FieldSlot;
use crate::hints::{self, Hint, WithHint};
use crate::index::{Kind, Offered, Target};
use crate::program::{ExprKind, Name, Place, Symbol, Variable, VariableId};
use crate::types::Type;

impl<'a> Checker<'a> {
    /// §scope.declare-before-use
    pub(super) fn variable(&mut self, name: ast::Name) -> Option<(Place, Type)> {
        self.offer(name, Offered::InScope);
        let Some(binding) = self.scopes.find(name.text).cloned() else {
            return self.fail_with(|checker| checker.undeclared(name));
        };
        self.note_use(name.span, Target::Variable(binding.name.variable));
        Some((Place::Variable(binding.name), binding.ty?))
    }

    /// A variable that is assigned. If there is none, the assignment was meant to declare it.
    pub(super) fn assigned_variable(&mut self, name: ast::Name<'a>) -> Option<(Place, Type)> {
        if self.scopes.find(name.text).is_some() || self.goal == Goal::Index {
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
    pub(super) fn named_argument(&mut self, argument: &ast::Expr<'a>) -> bool {
        let ast::ExprKind::Assign { target, .. } = &argument.kind else { return false };
        let ast::ExprKind::Variable(name) = target.kind else { return false };
        let is_unknown = self.scopes.find(name.text).is_none() && self.goal != Goal::Index;
        if is_unknown {
            let help = "arguments have no names: give only their values, in the order of the parameters";
            self.report(no_such_variable(name).with_help(help));
            self.pass_over(argument);
        }
        is_unknown
    }

    /// Leaves unchecked an expression that an error makes meaningless. What it declares is there, with no type.
    pub(super) fn pass_over(&mut self, written: &ast::Expr<'a>) {
        let mut pending = vec![written];
        while let Some(expr) = pending.pop() {
            if let ast::ExprKind::Declare(declaration) = &expr.kind {
                self.declare_variable(&declaration.variable, None);
            }
            pending.extend(expr.operands());
        }
    }

    /// Declares, with no type, a variable that a loop's step was meant to declare for the whole loop.
    pub(super) fn misplaced_counter(&mut self, step: Option<&ast::Expr<'a>>, condition: &ast::Expr<'a>) {
        let Some(ast::Expr { kind: ast::ExprKind::Declare(declaration), .. }) = step else { return };
        let (name, mut pending) = (declaration.variable.name, vec![condition]);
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
    pub(super) fn declaration(&mut self, written: &ast::Declaration<'a>) -> Typed {
        let ty = self.value_type(&written.variable.ty);
        let value = self.value(&written.value);
        let name = self.declare_variable(&written.variable, ty.clone());
        let (ty, value) = (ty?, Box::new(value?));
        self.check_store(&value, &ty, between(written.variable.name.span, written.value.span));
        Some((ExprKind::Declare { name, value }, ty))
    }

    pub(super) fn declare_variable(&mut self, written: &ast::TypedName<'a>, mut ty: Option<Type>) -> Name {
        let ast::Name { text, span } = written.name;
        let earlier = self.scopes.find_in_innermost(text).and_then(|binding| Some((binding.name, binding.ty.clone()?)));
        if let (Some((name, earlier)), Some(new)) = (earlier, &ty) {
            if earlier == *new {
                self.note_use(span, Target::Variable(name.variable));
                return name;
            }
            let message = format!("this scope already has a variable `{text}`, of type {}", self.show(&earlier));
            let error = Diagnostic::error(Rule::ScopeRedeclaration, span, message)
                .with_related(self.program[name.variable].span, "the first declaration")
                .with_help("a variable keeps its type: choose another name");
            ty = self.fail(error);
        }
        let name = self.new_variable(written.name, ty);
        self.define_variable(name.variable, Kind::Variable, written);
        name
    }

    /// §scope.parameters
    pub(super) fn parameter(&mut self, written: &ast::TypedName<'a>, mut ty: Option<Type>) -> Name {
        let ast::Name { text, span } = written.name;
        if self.scopes.find_in_innermost(text).is_some() {
            ty = self.fail(Diagnostic::error(
                Rule::ScopeParameters,
                span,
                format!("there is already a parameter `{text}`"),
            ));
        }
        let name = self.new_variable(written.name, ty);
        self.define_variable(name.variable, Kind::Parameter, written);
        name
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
            let class_name = class.definition.as_ref().map_or(class.name, |written| written.name).text;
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
