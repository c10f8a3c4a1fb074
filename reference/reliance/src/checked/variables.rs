//! Which variable a name means, and what else it could have meant.

use boom_checker::program::{Expr, ExprKind, Function, Level, Name, Place, Symbol, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Owner, Walk, any_within};
use crate::arguments::Scope;

/// The scopes that are open at one point of the walk. Functions come after the top level, so they find all
/// of its variables there.
#[derive(Default)]
pub(super) struct Scopes {
    top_level: FxHashMap<Symbol, VariableId>,
    inner: Vec<OpenScope>,
    /// The names of the variables whose scopes have closed.
    ended: FxHashSet<Symbol>,
}

struct OpenScope {
    kind: Scope,
    variables: FxHashMap<Symbol, VariableId>,
}

impl Scopes {
    pub fn depth(&self) -> usize {
        self.inner.len()
    }

    pub fn open(&mut self, kind: Scope) {
        self.inner.push(OpenScope { kind, variables: FxHashMap::default() });
    }

    pub fn close_to(&mut self, depth: usize) {
        self.ended.extend(self.inner.drain(depth..).flat_map(|scope| scope.variables.into_keys()));
    }

    fn find(&self, symbol: Symbol) -> Option<VariableId> {
        let scopes = self.inner.iter().rev().map(|scope| &scope.variables).chain([&self.top_level]);
        scopes.filter_map(|variables| variables.get(&symbol)).next().copied()
    }

    fn innermost(&mut self) -> &mut FxHashMap<Symbol, VariableId> {
        self.inner.last_mut().map_or(&mut self.top_level, |scope| &mut scope.variables)
    }
}

impl Walk<'_> {
    pub(super) fn enter(&mut self, function: &Function) {
        self.scopes.ended.clear();
        self.scopes.open(Scope::Function);
        self.class_used(&function.returns, function.span);
        for &parameter in &function.parameters {
            let hides = self.hidden_by(parameter).is_some();
            note!(self.notes, if hides => ShadowingParameter);
            self.class_used(&self.program[parameter.variable].ty, function.span);
            self.scopes.innermost().insert(parameter.symbol, parameter.variable);
        }
    }

    fn hidden_by(&self, name: Name) -> Option<VariableId> {
        self.scopes.find(name.symbol).filter(|&outer| self.program[outer].span < self.program[name.variable].span)
    }

    pub(super) fn declare(&mut self, name: Name, value: &Expr) {
        let variable = &self.program[name.variable];
        self.class_used(&variable.ty, variable.span);
        if self.scopes.innermost().contains_key(&name.symbol) {
            note!(self.notes, if self.is_parameter(name) => RedeclaredParameter);
            return note!(self.notes, Redeclaration);
        }
        if let Some(outer) = self.hidden_by(name) {
            let is_own_name =
                |it: &Expr| matches!(it.kind, ExprKind::Read(Place::Variable(used)) if used.symbol == name.symbol);
            note!(self.notes, Shadowing);
            note!(self.notes, if self.program[outer].ty != variable.ty => ShadowingOfOtherType);
            note!(self.notes, if any_within(value, is_own_name) => OwnNameInInitialiser);
        }
        note!(self.notes, if self.scopes.ended.contains(&name.symbol) => DeclarationAfterScope);
        match self.scopes.inner.last() {
            None => note!(self.notes, TopLevelVariable),
            Some(scope) => note!(self.notes, VariableOf(scope.kind)),
        }
        self.scopes.innermost().insert(name.symbol, name.variable);
    }

    pub(super) fn reach(&mut self, name: Name) {
        let variable = &self.program[name.variable];
        note!(self.notes, if self.scopes.ended.contains(&name.symbol) => UseAfterScope);
        if let (Level::Top, Owner::Function(method)) = (variable.level, self.owner)
            && let Some(class) = self.program[method].class.map(|class| &self.program[class])
        {
            let is_field =
                class.statics.iter().chain(&class.fields).any(|field| field.name == self.program[name.symbol]);
            note!(self.notes, if is_field => BareNameOfField);
        }
        match (variable.level, self.owner) {
            (Level::Top, Owner::Function(_)) => note!(self.notes, TopLevelInFunction),
            (Level::Top, Owner::Initialiser) => note!(self.notes, TopLevelInInitialiser),
            _ => {}
        }
    }

    pub(super) fn assign(&mut self, name: Name) {
        let is_top_level = self.program[name.variable].level == Level::Top;
        note!(self.notes, if self.is_parameter(name) => ParameterAssignment);
        note!(self.notes, if !self.scopes.innermost().contains_key(&name.symbol) => OuterAssignment);
        note!(self.notes, if is_top_level && matches!(self.owner, Owner::Function(_)) => TopLevelAssignment);
    }

    pub(super) fn is_parameter(&self, name: Name) -> bool {
        let Owner::Function(function) = self.owner else { return false };
        self.program[function].parameters.iter().any(|parameter| parameter.variable == name.variable)
    }

    /// §scope.namespaces
    pub(super) fn shared_names(&mut self) {
        let program = self.program;
        let variables: FxHashSet<&str> = program.variables.iter().map(|it| program[it.symbol].as_str()).collect();
        let functions: FxHashSet<_> = program.functions.iter().map(|it| (it.class, it.name.as_str())).collect();
        let fields = program.classes.iter().flat_map(|class| class.statics.iter().chain(&class.fields));
        let fields: FxHashSet<&str> = fields.map(|field| field.name.as_str()).collect();
        for variable in program.variables.iter().filter(|it| fields.contains(program[it.symbol].as_str())) {
            self.notes.always_at(variable.span);
            note!(self.notes, VariableNamedAsField);
        }
        for function in &program.functions {
            self.notes.always_at(function.span);
            let (name, is_method) = (function.name.as_str(), function.class.is_some());
            note!(self.notes, if !is_method && variables.contains(name) => VariableNamedAsFunction);
            note!(self.notes, if is_method && fields.contains(name) => MethodNamedAsField);
            note!(self.notes, if is_method && functions.contains(&(None, name)) => MethodNamedAsFunction);
        }
    }
}
