//! A template of which classes are made with different types (§class.instance).

use super::call::{Form, Routine};
use super::class::Field;
use super::types::{Presence, Ty};
use super::{Feature, Generator};

impl Generator {
    pub fn template(&mut self) {
        let name = format!("Cell{}", "s".repeat(self.classes.len()));
        let is_numeric = self.sometimes(Feature::Conversions, 60);
        self.indented(format_args!("class {name}[T]"), |g| g.template_members(&name, is_numeric));
        for _ in 0..2 {
            let argument = if is_numeric { self.number_type() } else { self.any_type() };
            self.instance(&name, &argument);
        }
    }

    fn template_members(&mut self, name: &str, is_numeric: bool) {
        if self.on(Feature::Statics) {
            self.indented("static", |g| g.line("int swaps = 0"));
        }
        self.indented("required", |g| g.line("T item"));
        self.indented(format_args!("def swap({name} other, T next) returns T"), |g| {
            if g.on(Feature::Statics) {
                g.line(format_args!("{name}.swaps += 1"));
            }
            g.line("T old = self.item");
            g.line("self.item = other.item");
            g.line("other.item = next");
            if is_numeric {
                g.line("println(old)");
            }
            // The same text means other arithmetic in each class.
            let operator = g.random.one_of(&["+", "-", "*"]);
            g.line(if is_numeric { format!("return (old {operator} next) / 3") } else { "return old".to_owned() });
        });
    }

    fn instance(&mut self, template: &str, argument: &Ty) {
        let id = self.add_class(vec![Field { name: "item".into(), ty: argument.clone() }]);
        self.line(format!("class {} = {template}({})", self.classes[id].name, self.spell(argument)));
        if self.on(Feature::Statics) {
            self.classes[id].statics.push(Field { name: "swaps".into(), ty: Ty::Int });
        }
        self.classes[id].implicit_cost = match argument {
            Ty::Object(class, _) => self.classes[*class].implicit_cost,
            _ => Some(1),
        };
        let form = Form::Method((id, Presence::Always), "swap".into());
        let parameters = vec![Ty::Object(id, Presence::Always), argument.clone()];
        self.routines.push(Routine::new(form, parameters, Some(argument.clone())));
    }
}
