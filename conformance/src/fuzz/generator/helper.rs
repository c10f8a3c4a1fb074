//! Small definitions that go at the top of a program when its code first needs them.

use super::code::Code;
use super::types::{Length, Presence, Ty};
use super::{Feature, Generator};

#[derive(Default)]
pub struct Helpers {
    pub text: String,
    names: Vec<(Helper, String)>,
}

#[derive(Clone, PartialEq)]
enum Helper {
    Zero,
    One,
    Clip,
    Tracer(Ty),
    Usher(Ty, Ty),
    Printer(Ty),
}

impl Generator {
    /// The name of a helper. If it is new, `define` gives its code from its name.
    fn helper(&mut self, helper: Helper, prefix: &str, define: impl FnOnce(&mut Self, &str) -> String) -> String {
        if let Some((_, name)) = self.helpers.names.iter().find(|(known, _)| *known == helper) {
            return name.clone();
        }
        let name = self.fresh_name(prefix);
        let code = define(self, &name);
        self.helpers.text += &code;
        self.helpers.names.push((helper, name.clone()));
        name
    }

    /// The same number, which an optimiser can no longer work out.
    pub fn opaque(&mut self, number: Code, ty: &Ty) -> Code {
        if !self.on(Feature::OpaqueValues) {
            return number;
        }
        // An optimiser folds a constant into a sum and another into a product, so either alone would hide faults.
        let (helper, prefix, operator, value) =
            self.random.one_of(&[(Helper::Zero, "zero", "-", 0), (Helper::One, "one", "*", 1)]);
        let define = |_: &mut Self, name: &str| format!("int {name} = len(int_to_string(10)) - {}\n", 2 - value);
        let neutral = Code::atom(self.helper(helper, prefix, define));
        let neutral = match ty {
            Ty::Long if !self.on(Feature::Conversions) => Code::call("int_to_long", &[neutral]),
            Ty::Float if !self.on(Feature::Conversions) => Code::call("int_to_float", &[neutral]),
            _ => neutral,
        };
        number.binary(operator, &neutral)
    }

    /// The same string if it is short, and else a short one.
    pub fn clipped(&mut self, string: Code) -> Code {
        let name = self.helper(Helper::Clip, "clip", |_, name| {
            format!("def {name}(string s) returns string:\n\tif len(s) < 20:\n\t\treturn s\n")
                + "\tprintln(s)\n\treturn \"long\"\n"
        });
        Code::call(name, &[string])
    }

    /// The same value, from a call that prints. That shows when and how often it is evaluated.
    pub fn traced(&mut self, value: Code, ty: &Ty) -> Code {
        let name = self.helper(Helper::Tracer(ty.clone()), "trace", |g, name| {
            let shown = if ty.is_primitive() { "x".to_owned() } else { g.names.to_string() };
            let ty = g.spell_with(ty, None);
            format!("def {name}({ty} x) returns {ty}:\n\tprintln({shown})\n\treturn x\n")
        });
        Code::call(name, &[value])
    }

    /// The same value, from a call that prints `old`. That is read last, so nothing comes between it and a store.
    pub fn ushered(&mut self, value: Code, ty: &Ty, old: &Code, old_ty: &Ty) -> Code {
        let name = self.helper(Helper::Usher(ty.clone(), old_ty.clone()), "usher", |g, name| {
            let (printer, ty, old_ty) = (g.printer(old_ty), g.spell_with(ty, None), g.spell_with(old_ty, None));
            format!("def {name}({ty} x, {old_ty} old) returns {ty}:\n\t{printer}(old)\n\treturn x\n")
        });
        Code::call(name, &[value, old.clone()])
    }

    /// The function that prints the whole of a value.
    pub fn printer(&mut self, ty: &Ty) -> String {
        let ty = match ty {
            Ty::Array(element, _) => Ty::Array(element.clone(), Length::Unknown),
            Ty::Object(class, _) if self.on(Feature::Null) => Ty::Object(*class, Presence::MayBeNull),
            Ty::Object(..) => ty.clone(),
            _ => return "println".to_owned(),
        };
        self.helper(Helper::Printer(ty.clone()), "show", |g, name| {
            format!("def {name}({} x):\n{}", g.spell_with(&ty, None), g.print_parts(&ty))
        })
    }

    fn print_parts(&mut self, ty: &Ty) -> String {
        match ty {
            Ty::Array(element, _) => {
                format!("\tint i = 0\n\tloop i += 1 while i < len(x):\n\t\t{}(x[i])\n", self.printer(element))
            }
            Ty::Object(class, presence) => {
                let mut code = match presence {
                    Presence::MayBeNull => "\tif x == NULL:\n\t\tprintln(NULL)\n\t\treturn\n".to_owned(),
                    Presence::Always => String::new(),
                };
                for field in self.classes[*class].fields.clone() {
                    // A link to the same class may be part of a cycle.
                    code += &match field.ty == *ty {
                        true => format!("\tprintln(x.{} == NULL)\n", field.name),
                        false => format!("\t{}(x.{})\n", self.printer(&field.ty), field.name),
                    };
                }
                if code.is_empty() { "\treturn void\n".to_owned() } else { code }
            }
            _ => unreachable!("a primitive value has no parts"),
        }
    }
}
