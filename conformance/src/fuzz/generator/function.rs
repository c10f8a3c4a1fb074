//! The definitions of functions and methods.

use super::call::{Form, MOST_DEPTH, Routine};
use super::code::Code;
use super::place::Route;
use super::scope::Role;
use super::types::{Presence, Ty};
use super::{Exit, Feature, Generator};

impl Generator {
    pub fn function(&mut self) {
        let name = self.fresh_name("run");
        self.overloads(&Form::Function(name));
    }

    /// One that works only on the variables above it, and that a loop can afford.
    pub fn small_function(&mut self) {
        let form = Form::Function(self.fresh_name("run"));
        let returns = self.focused_type(|_| true).filter(|_| self.random.percent(40));
        self.add_routine(Routine { is_quiet: true, ..Routine::new(form, Vec::new(), returns) });
    }

    /// Defines one routine of this form, or two.
    pub fn overloads(&mut self, form: &Form) {
        for _ in 0..1 + usize::from(self.sometimes(Feature::Overloads, 30)) {
            let is_operator = matches!(form, Form::Operator(..));
            let count = if is_operator { 1 } else { self.random.weighted(&[(2, 0), (6, 1), (5, 2), (1, 7)]) };
            let parameters = (0..count).map(|_| if count > 2 { self.primitive_type() } else { self.any_type() });
            let parameters = parameters.collect();
            let returns = match form {
                Form::Operator((class, _), _) if self.random.percent(50) => Some(Ty::Object(*class, Presence::Always)),
                _ => self.random.percent(80).then(|| self.any_type()),
            };
            let mut routine = Routine::new(form.clone(), parameters, returns);
            routine.is_recursive = !is_operator && self.sometimes(Feature::Recursion, 35);
            routine.size =
                (!is_operator && self.sometimes(Feature::OpaqueValues, 40)).then(|| self.random.between(1, 12));
            routine.is_quiet = self.random.percent(25);
            self.add_routine(routine);
        }
    }

    /// Writes a routine for later code to call, unless a call could mean another.
    pub fn add_routine(&mut self, mut routine: Routine) {
        if !self.routines.iter().any(|other| other.clashes_with(&routine)) {
            routine.cost = self.define(&routine);
            self.routines.push(routine);
        }
    }

    /// Writes a routine, and gives its cost.
    pub fn define(&mut self, routine: &Routine) -> usize {
        let outer_cost = std::mem::take(&mut self.cost);
        let returns = routine.returns.clone().filter(|_| !matches!(routine.form, Form::Constructor(_)));
        let depth = routine.is_recursive.then(|| self.fresh_name("depth"));
        self.scoped(|g| {
            let header = g.header(routine, depth.as_deref(), returns.as_ref());
            let exit = Exit::Returns(returns.clone(), g.scopes.len() - 1);
            let enter = |at: &mut super::Context| {
                (at.nesting, at.exit) = (at.nesting.min(if routine.is_recursive { 1 } else { 2 }), exit);
                (at.is_quiet, at.is_hot) = (routine.is_quiet, routine.is_quiet);
            };
            g.within(enter, |g| g.indented(header, |g| g.body(routine, depth.map(Code::atom), returns.as_ref())));
        });
        let calls = if routine.is_recursive { 2 << MOST_DEPTH } else { 1 };
        calls * std::mem::replace(&mut self.cost, outer_cost)
    }

    /// The `def` line, whose parameters come into scope.
    fn header(&mut self, routine: &Routine, depth: Option<&str>, returns: Option<&Ty>) -> String {
        let mut parameters = Vec::new();
        if let Some(depth) = depth {
            self.bind(depth, &Ty::Int, Role::Fixed);
            parameters.push(format!("int {depth}"));
        }
        if let Some(size) = routine.size {
            let name = self.fresh_name("size");
            self.bind(&name, &Ty::Int, Role::Bounded { least: size, most: size });
            parameters.push(format!("int {name}"));
        }
        for ty in &routine.parameters {
            let mut outer = self.hideable(ty);
            outer.retain(|variable| !self.is_local(&variable.name));
            let (name, role) = (self.name_among(&outer), self.role_for(ty, 30));
            self.bind(&name, ty, role);
            parameters.push(format!("{} {name}", self.spell(ty)));
        }
        let name = match &routine.form {
            Form::Function(name) | Form::Method(_, name) => name.clone(),
            Form::Operator(_, symbol) => format!("_{symbol}"),
            Form::Constructor(_) => "construct".to_owned(),
        };
        let returns = returns.map(|ty| format!(" returns {}", self.spell(ty))).unwrap_or_default();
        format!("def {name}({}){returns}", parameters.join(", "))
    }

    fn body(&mut self, routine: &Routine, depth: Option<Code>, returns: Option<&Ty>) {
        match routine.form {
            Form::Function(_) => {}
            Form::Constructor(class) => self.complete_new_object(class),
            Form::Method((class, presence), _) | Form::Operator((class, presence), _) => {
                // §class.null-receiver
                if presence == Presence::MayBeNull {
                    self.within(|at| at.height = 0, |g| g.leave_if("self == NULL"));
                }
                self.bind_receiver(class);
            }
        }
        if let Some(depth) = &depth {
            let mut is_deepest = depth.binary("<=", &Code::number(0));
            // A compiler may test a base case ahead of the call, and must not then test it again.
            if self.sometimes(Feature::SideEffects, 60) {
                let count = self.checksum(&Ty::Int);
                let counts = Code::assign(&count, "+=", &Code::number(1)).binary("==", &count);
                is_deepest = counts.binary("and", &is_deepest);
            }
            self.within(|at| at.height = 0, |g| g.leave_if(is_deepest));
        }
        let next = depth.map(|depth| depth.plus(-1));
        self.recursion = next.clone().map(|next| (routine.clone(), next));
        let arrays = self.visible(|variable| variable.ty.indexable().is_some() && self.is_local(&variable.name));
        if let Some(array) = self.random.any_of(&arrays).filter(|_| self.random.percent(70)) {
            let (element, length) = array.ty.indexable().expect("it was chosen for that");
            let route = Route::Element(array.ty.clone(), length);
            self.focused(std::slice::from_ref(&array), |g| g.store_at(route, element));
        }
        // A compiler may inline a long function only where it has one call.
        match routine.is_quiet && next.is_none() && self.sometimes(Feature::Bulk, 10) {
            true => self.within(|at| (at.is_plain, at.height) = (true, 2), |g| g.statements(20, 30)),
            false => self.statements(usize::from(returns.is_none()), 2),
        }
        match next {
            Some(next) => self.recurse(routine, &next),
            None => self.finish(returns),
        }
    }

    /// Ends a recursive routine. With any above, it has at most two calls of itself.
    fn recurse(&mut self, routine: &Routine, depth: &Code) {
        let call = |g: &mut Self| g.fleeting(|g| g.call(routine, Some(depth.clone())));
        if self.recursion.take().is_some() && self.random.percent(65) {
            let first = call(self);
            match &routine.returns {
                Some(ty) => drop(self.declare(ty, &first, Role::Free)),
                None => self.line(first),
            }
        }
        self.show_scope();
        let last = match &routine.returns {
            None => call(self).to_string(),
            // An optimiser makes a loop of this, with an accumulator.
            Some(ty) if ty.is_number() && self.random.percent(60) => {
                format!("return {}", self.leaf(ty).binary(self.random.one_of(&["+", "*", "-"]), &call(self)))
            }
            // What is half built is then held only by the calls in progress.
            Some(ty) if !ty.is_primitive() && self.random.percent(60) => {
                self.recursion = Some((routine.clone(), depth.clone()));
                let new = self.fleeting(|g| g.fresh(ty));
                self.recursion = None;
                format!("return {new}")
            }
            Some(_) => format!("return {}", call(self)),
        };
        self.line(last);
    }
}
