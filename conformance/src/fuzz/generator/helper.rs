//! Small definitions that go at the top of a program when its code first needs them.

use std::fmt::Display;
use std::mem::{replace, take};

use super::code::Code;
use super::types::{ClassId, Presence, Ty};
use super::{Feature, Generator};

#[derive(Clone, Default)]
pub struct Helpers {
    pub text: String,
    pub names: Vec<(Helper, String)>,
}

#[derive(Clone, PartialEq)]
pub enum Helper {
    Zero,
    One,
    Null(Ty),
    Checksum(Ty),
    /// Quiet code has functions of its own.
    Function {
        job: Job,
        is_quiet: bool,
    },
}

#[derive(Clone, PartialEq)]
pub enum Job {
    Clip,
    Trace(Ty),
    Usher(Ty, Ty),
    Show(Ty),
}

impl Generator {
    /// The name of a helper. If it is new, `define` writes it, and the code that was being written waits.
    fn helper(&mut self, helper: Helper, prefix: &str, define: impl FnOnce(&mut Self, &str)) -> String {
        if let Some((_, name)) = self.helpers.names.iter().find(|(known, _)| *known == helper) {
            return name.clone();
        }
        let (name, text) = (self.fresh_name(prefix), take(&mut self.text));
        let waiting = (take(&mut self.indentation), self.type_argument.take(), self.cost, self.has_stored);
        define(self, &name);
        (self.indentation, self.type_argument, self.cost, self.has_stored) = waiting;
        self.helpers.text += &replace(&mut self.text, text);
        self.helpers.names.push((helper, name.clone()));
        name
    }

    pub fn helper_variable(&mut self, helper: Helper, prefix: &str, ty: &Ty, value: impl Display) -> Code {
        Code::atom(self.helper(helper, prefix, |g, name| g.line(format!("{} {name} = {value}", g.spell(ty)))))
    }

    /// A function whose first parameter, `x`, is of type `ty`. Unless it only shows that, it returns that type too.
    pub fn helper_function(&mut self, job: Job, ty: &Ty, body: impl FnOnce(&mut Self, &Code)) -> String {
        let prefix = match job {
            Job::Clip => "clip",
            Job::Trace(_) => "trace",
            Job::Usher(..) => "usher",
            Job::Show(_) => "show",
        };
        self.helper(Helper::Function { job: job.clone(), is_quiet: self.context.is_quiet }, prefix, |g, name| {
            let ty = g.spell(ty);
            let header = match &job {
                Job::Show(_) => format!("def {name}({ty} x)"),
                Job::Usher(_, old) => format!("def {name}({ty} x, {} old) returns {ty}", g.spell(old)),
                Job::Clip | Job::Trace(_) => format!("def {name}({ty} x) returns {ty}"),
            };
            g.indented(header, |g| body(g, &Code::atom("x")));
        })
    }

    /// The same number, which an optimiser can no longer work out.
    pub fn opaque(&mut self, number: Code, ty: &Ty) -> Code {
        if !self.on(Feature::OpaqueValues) {
            return number;
        }
        // An optimiser folds a constant into a sum and another into a product, so either alone would hide faults.
        let (helper, prefix, operator, value) =
            self.random.one_of(&[(Helper::Zero, "zero", "-", 0), (Helper::One, "one", "*", 1)]);
        let neutral = self.helper_variable(helper, prefix, &Ty::Int, format!("len(int_to_string(10)) - {}", 2 - value));
        let neutral = match ty {
            Ty::Long if !self.on(Feature::Conversions) => Code::call("int_to_long", &[neutral]),
            Ty::Float if !self.on(Feature::Conversions) => Code::call("int_to_float", &[neutral]),
            _ => neutral,
        };
        number.binary(operator, &neutral)
    }

    /// `NULL`, with the type of a class.
    pub fn null(&mut self, class: ClassId) -> Code {
        let ty = Ty::Object(class, Presence::MayBeNull);
        self.helper_variable(Helper::Null(ty.clone()), "none", &ty, "NULL")
    }

    /// The same string if it is short, and else a short one.
    pub fn clipped(&mut self, string: Code) -> Code {
        let name = self.helper_function(Job::Clip, &Ty::String, |g, x| {
            g.indented("if len(x) < 20", |g| g.line("return x"));
            g.show(x, &Ty::String);
            g.line(r#"return "long""#);
        });
        Code::call(name, &[string])
    }

    /// The same value, from a call that shows when and how often it is evaluated.
    pub fn traced(&mut self, value: Code, ty: &Ty) -> Code {
        let name = self.helper_function(Job::Trace(ty.clone()), ty, |g, x| {
            if ty.is_primitive() {
                g.show(x, ty);
            } else {
                g.mark();
            }
            g.line("return x");
        });
        Code::call(name, &[value])
    }

    /// The same value, from a call that shows `old`. That is read last, so nothing comes between it and a store.
    pub fn ushered(&mut self, value: Code, ty: &Ty, old: &Code, old_ty: &Ty) -> Code {
        if !self.shows_lost(old_ty) {
            return value;
        }
        let name = self.helper_function(Job::Usher(ty.clone(), old_ty.clone()), ty, |g, _| {
            g.show(&Code::atom("old"), old_ty);
            g.line("return x");
        });
        Code::call(name, &[value, old.clone()])
    }
}
