//! Making values count toward the output.
//!
//! Most code prints them. Quiet code adds them to checksums instead, so that an optimiser can do most with it, and
//! it can run thousands of times.

use super::code::Code;
use super::failure::Failure;
use super::helper::{Helper, Job};
use super::number::constant;
use super::scope::{Role, Variable};
use super::types::{ClassId, Length, Presence, Ty};
use super::{Feature, Generator};

/// How many objects of a list are shown. It may be long, or a ring.
const SHOWN_OF_A_LIST: usize = 4;

impl Generator {
    /// Shows a value, with all its elements and fields.
    pub fn show(&mut self, value: &Code, ty: &Ty) {
        let values = std::slice::from_ref(value);
        match ty {
            Ty::Array(element, _) => self.show_by_call(values, &Ty::Array(element.clone(), Length::Unknown)),
            Ty::Object(class, _) => self.show_by_call(values, &Ty::Object(*class, self.loosest_presence())),
            _ if !self.context.is_quiet => self.line(Code::call("println", values)),
            Ty::Boolean => self.indented(format_args!("if {value}"), Self::mark),
            Ty::Char => self.show(&value.binary("<", &Code::atom("'a'")), &Ty::Boolean),
            Ty::String => self.show(&Code::call("len", values), &Ty::Int),
            Ty::Int | Ty::Long | Ty::Float => {
                let checksum = self.checksum(ty);
                self.line(Code::assign(checksum, "+=", value));
            }
        }
    }

    /// The variable that sums numbers of this type, and is shown last.
    pub fn checksum(&mut self, ty: &Ty) -> Code {
        self.helper_variable(Helper::Checksum(ty.clone()), "sum", ty, constant(0, ty))
    }

    /// Shows that this point is reached, by a number of its own.
    pub fn mark(&mut self) {
        let mark = self.fresh_name("");
        self.show(&Code::atom(mark), &Ty::Int);
    }

    /// Whether a value is shown when it is overwritten or its scope ends. In quiet code a reference is not, so that
    /// its last use is a real one. Nor is any after a hazard, which would fail in the showing and not in the store.
    pub fn shows_lost(&self, ty: &Ty) -> bool {
        self.failure != Failure::Written && (ty.is_primitive() || !self.context.is_quiet)
    }

    pub fn show_lost(&mut self, value: &Code, ty: &Ty) {
        if self.shows_lost(ty) {
            self.show(value, ty);
        }
    }

    /// Shows all that the innermost scope has declared.
    pub fn show_scope(&mut self) {
        self.show_scopes(self.scopes.len() - 1);
    }

    /// Shows all that is in sight of the scopes from `first` inwards.
    pub fn show_scopes(&mut self, first: usize) {
        let ends = |name: &str| self.scopes[first..].iter().flatten().any(|variable| variable.name == name);
        let may_change = |variable: &Variable| match variable.ty {
            // The receiver may be kept nowhere else.
            Ty::Object(class, _) if variable.name == "self" => !self.classes[class].fields.is_empty(),
            _ => variable.role == Role::Free,
        };
        for variable in self.visible(|variable| ends(&variable.name) && may_change(variable)) {
            self.show_lost(&Code::atom(variable.name), &variable.ty);
        }
    }

    /// Shows all that outlasts the program's last statement.
    pub fn show_globals(&mut self) {
        self.show_scope();
        for class in self.classes.clone() {
            for field in class.statics {
                self.show(&Code::atom(class.name).member(field.name), &field.ty);
            }
        }
        for (helper, name) in self.helpers.names.clone() {
            if let Helper::Checksum(ty) = helper {
                self.show(&Code::atom(name), &ty);
            }
        }
    }

    fn show_by_call(&mut self, arguments: &[Code], ty: &Ty) {
        let name = self.helper_function(Job::Show(ty.clone()), ty, |g, x| match ty {
            Ty::Array(element, _) => g.for_each_below("len(x)", |g, i| g.show(&x.index(i), element)),
            Ty::Object(class, _) => g.show_list(x, *class),
            _ => unreachable!("a primitive value has no parts"),
        });
        self.spend(10);
        self.line(Code::call(name, arguments));
    }

    fn for_each_below(&mut self, end: impl std::fmt::Display, write: impl FnOnce(&mut Self, &Code)) {
        self.line("int i = 0");
        self.indented(format_args!("loop i += 1 while i < {end}"), |g| write(g, &Code::atom("i")));
    }

    fn show_list(&mut self, x: &Code, class: ClassId) {
        match self.links(class).pop() {
            None => self.show_fields(x, class),
            Some(link) => self.for_each_below(SHOWN_OF_A_LIST, |g, _| {
                g.show_fields(x, class);
                g.line(Code::assign(x, "=", &x.member(link)));
            }),
        }
    }

    fn show_fields(&mut self, x: &Code, class: ClassId) {
        let is_null = |object: &Code| object.binary("==", &Code::atom("NULL"));
        if self.on(Feature::Null) {
            self.indented(format_args!("if {}", is_null(x)), |g| {
                g.mark();
                g.line("return");
            });
        } else if self.classes[class].fields.is_empty() {
            self.line("return void");
        }
        for field in self.classes[class].fields.clone() {
            match field.ty == Ty::Object(class, Presence::MayBeNull) {
                true => self.show(&is_null(&x.member(field.name)), &Ty::Boolean),
                false => self.show(&x.member(field.name), &field.ty),
            }
        }
    }
}
