//! Calls of functions, methods, operators and constructors.

use super::code::Code;
use super::scope::Role;
use super::store::Change;
use super::types::{ClassId, Presence, Ty};
use super::{BUDGET, Generator};

/// The greatest depth that a recursive routine is given.
pub const MOST_DEPTH: i32 = 3;

#[derive(Clone)]
pub struct Routine {
    pub form: Form,
    pub parameters: Vec<Ty>,
    pub returns: Option<Ty>,
    /// Whether it takes the depth of its recursion before its other parameters.
    pub is_recursive: bool,
    /// What every call passes for an `int` parameter that comes next. Lengths and bounds are made of it.
    pub size: Option<i32>,
    /// Whether it prints nothing, and may be called thousands of times.
    pub is_quiet: bool,
    /// Roughly how many statements a call runs.
    pub cost: usize,
}

/// How a routine is called.
#[derive(Clone, PartialEq)]
pub enum Form {
    Function(String),
    Method(Receiver, String),
    Operator(Receiver, &'static str),
    Constructor(ClassId),
}

pub type Receiver = (ClassId, Presence);

impl Routine {
    pub fn new(form: Form, parameters: Vec<Ty>, returns: Option<Ty>) -> Self {
        Self { form, parameters, returns, is_recursive: false, size: None, is_quiet: false, cost: 1 }
    }

    pub fn all_parameters(&self) -> Vec<Ty> {
        let leading = usize::from(self.is_recursive) + usize::from(self.size.is_some());
        [vec![Ty::Int; leading], self.parameters.clone()].concat()
    }

    /// Whether some call might fit both (§function.best-match). Only primitive types are trusted to
    /// tell two overloads apart, since `NULL` and `[]` fit many others.
    pub fn clashes_with(&self, other: &Self) -> bool {
        let share_name = match (&self.form, &other.form) {
            (Form::Method((class, _), name), Form::Method((its_class, _), its)) => (class, name) == (its_class, its),
            (Form::Operator((class, _), name), Form::Operator((its_class, _), its)) => {
                (class, name) == (its_class, its)
            }
            (form, its) => form == its,
        };
        let (ours, theirs) = (self.all_parameters(), other.all_parameters());
        let overlap = |(a, b): (&Ty, &Ty)| a == b || !(a.is_primitive() || b.is_primitive());
        share_name && ours.len() == theirs.len() && ours.iter().zip(&theirs).all(overlap)
    }
}

impl Generator {
    fn may_call(&self, cost: usize, is_quiet: bool) -> bool {
        !self.context.is_calm && self.can_afford(cost) && (is_quiet || !self.context.is_quiet)
    }

    /// A routine that passes `test` and may be called here.
    pub fn callable(&mut self, test: impl Fn(&Routine) -> bool) -> Option<Routine> {
        let may_call = |routine: &&Routine| self.may_call(routine.cost, routine.is_quiet) && test(routine);
        let routines: Vec<_> = self.routines.iter().filter(may_call).cloned().collect();
        self.random.any_of(&routines)
    }

    pub fn call_giving(&mut self, ty: &Ty) -> Option<Code> {
        let routine = self.callable(|routine| routine.returns.as_ref().is_some_and(|given| given.fits(ty)))?;
        Some(self.call(&routine, None))
    }

    /// A call of the routine that is being written. None stands in a loop.
    pub fn own_call_giving(&mut self, ty: &Ty) -> Option<Code> {
        let (routine, _) = self.recursion.as_ref().filter(|_| self.context.passes == 1)?;
        let applies = self.may_call(1, routine.is_quiet) && routine.returns.as_ref()?.fits(ty);
        let (routine, depth) = self.recursion.take_if(|_| applies)?;
        Some(self.call(&routine, Some(depth)))
    }

    /// `depth` is given for a routine's call of itself.
    pub fn call(&mut self, routine: &Routine, depth: Option<Code>) -> Code {
        self.spend(routine.cost);
        self.has_stored |= !matches!(routine.form, Form::Constructor(_)) || routine.cost > 1;
        let receiver = match routine.form {
            Form::Method((class, presence), _) | Form::Operator((class, presence), _) => {
                self.container(&Ty::Object(class, presence))
            }
            Form::Function(_) | Form::Constructor(_) => Code::atom(""),
        };
        let mut arguments = Vec::new();
        if routine.is_recursive {
            arguments.push(depth.unwrap_or_else(|| match self.random.percent(50) {
                true => self.known(MOST_DEPTH),
                false => self.below(MOST_DEPTH + 1),
            }));
        }
        arguments.extend(routine.size.map(|size| self.opaque(Code::number(size), &Ty::Int)));
        for ty in &routine.parameters {
            let argument = self.within(|at| at.height = at.height.min(1), |g| g.fitting(ty));
            // An optimiser would carry a constant into a routine that has few calls.
            let is_hidden = ty.is_number() && routine.cost > 1 && self.random.percent(50);
            arguments.push(if is_hidden { self.opaque(argument, ty) } else { argument });
        }
        match &routine.form {
            Form::Function(name) => Code::call(name, &arguments),
            Form::Method(_, name) => receiver.member(Code::call(name, &arguments)),
            Form::Operator(_, symbol) => receiver.binary(symbol, &arguments[0]),
            Form::Constructor(class) => Code::call(self.classes[*class].name, &arguments),
        }
    }

    /// Calls a routine, and shows what it returns.
    pub fn call_statement(&mut self, routine: &Routine) {
        let call = self.call(routine, None);
        match &routine.returns {
            // Showing all of an array or an object costs more than hot code can afford.
            Some(ty) if ty.is_primitive() || !self.context.is_hot => self.show(&call, ty),
            _ => self.line(call),
        }
    }

    /// Makes sure that the routines which `define` writes are used, and used on objects that are kept.
    pub fn exercised(&mut self, define: impl FnOnce(&mut Self)) {
        let first = self.routines.len();
        define(self);
        for routine in self.routines.clone().into_iter().skip(first).filter(|routine| routine.cost <= 10 * BUDGET) {
            // A compiler may pass such an array without a copy, if it thinks that the routine only reads it.
            for ty in &routine.parameters {
                if let Some(table) = self.table(ty) {
                    self.declare(ty, &table, Role::Free);
                }
            }
            match (&routine.form, &routine.returns) {
                (Form::Constructor(_), Some(ty)) => {
                    let object = self.within(|at| at.height = 1, |g| g.call(&routine, None));
                    self.declare(ty, &object, Role::Free);
                }
                _ => self.call_statement(&routine),
            }
        }
    }

    /// A new object. The constructor that takes every field runs no code, so it can always be afforded.
    pub fn construction(&mut self, class: ClassId) -> Code {
        let chosen = self.callable(|routine| routine.form == Form::Constructor(class));
        let routine = chosen.unwrap_or_else(|| self.plain_constructor(class));
        self.call(&routine, None)
    }

    pub fn plain_constructor(&self, class: ClassId) -> Routine {
        let fields = self.classes[class].fields.iter().map(|field| field.ty.clone()).collect();
        let returns = Some(Ty::Object(class, Presence::Always));
        Routine { is_quiet: true, ..Routine::new(Form::Constructor(class), fields, returns) }
    }

    /// §expression.compound-assignment, through an operator method.
    pub fn object_update(&mut self, ty: &Ty) -> Option<Change> {
        let routine = self.callable(|routine| {
            let Form::Operator((class, presence), "+" | "-" | "*" | "/") = routine.form else { return false };
            ty.fits(&Ty::Object(class, presence)) && routine.returns.as_ref().is_some_and(|given| given.fits(ty))
        })?;
        let Form::Operator(_, symbol) = routine.form else { return None };
        self.spend(routine.cost);
        let ty = routine.parameters[0].clone();
        Some(Change { operator: symbol, value: self.fitting(&ty), ty })
    }

    /// Whether an object's `to_string` or `_==` may be called here. If so, the cost is counted.
    pub fn pay_for_implicit_call(&mut self, class: ClassId) -> bool {
        let cost = self.classes[class].implicit_cost.filter(|&cost| self.may_call(cost, false));
        self.has_stored |= cost.is_some();
        cost.map(|cost| self.spend(cost)).is_some()
    }
}
