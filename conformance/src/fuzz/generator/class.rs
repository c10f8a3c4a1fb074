//! The definitions of classes.

use super::call::{Form, Routine};
use super::code::Code;
use super::scope::Role;
use super::types::{ClassId, Presence, Ty};
use super::{Feature, Generator};

const NAMES: &[&str] = &["Ant", "Bee", "Cod", "Doe", "Elk", "Fox"];
const OPERATORS: &[&str] = &["+", "+", "-", "*", "/", "%", "<", ">", "<>", "**", "@", "&", "+-", "~>", "?!", "$^"];
/// §edition.operator-characters
const FINAL_OPERATORS: &[&str] = &["<=", ">=", "=>", "::"];

#[derive(Clone)]
pub struct Class {
    pub name: &'static str,
    /// Those whose initialiser has been written.
    pub statics: Vec<Field>,
    /// The required ones, and then the optional ones.
    pub fields: Vec<Field>,
    /// The cost of its `to_string` and `_==`, once it is settled which methods those are.
    pub implicit_cost: Option<usize>,
}

#[derive(Clone)]
pub struct Field {
    pub name: String,
    pub ty: Ty,
}

impl Generator {
    pub fn class(&mut self) {
        let statics = self.fields(self.on(Feature::Statics), 1);
        let mut required = self.fields(true, 2);
        let optional = self.fields(self.on(Feature::Optionals), 2);
        let links = if self.sometimes(Feature::Null, 75) { self.random.weighted(&[(3, 1), (1, 2)]) } else { 0 };
        for _ in 0..links {
            let ty = Ty::Object(self.classes.len(), Presence::MayBeNull);
            required.push(Field { name: self.fresh_name("link"), ty });
        }
        let id = self.add_class([&required[..], &optional].concat());
        let name = self.classes[id].name;

        let members = |g: &mut Self| g.members(id, statics, &required, &optional);
        if self.sometimes(Feature::Templates, 20) {
            let argument = self.primitive_type();
            let instance = format!("class {name} = {name}Plan({})", self.spell(&argument));
            self.type_argument = Some(argument);
            self.indented(format_args!("class {name}Plan[T]"), members);
            self.type_argument = None;
            self.line(instance);
        } else {
            self.indented(format_args!("class {name}"), members);
        }
    }

    pub fn add_class(&mut self, fields: Vec<Field>) -> ClassId {
        let id = self.classes.len();
        self.classes.push(Class { name: NAMES[id], statics: Vec::new(), fields, implicit_cost: None });
        self.routines.push(self.plain_constructor(id));
        id
    }

    /// The fields that lead to another object of the same class.
    pub fn links(&self, class: ClassId) -> Vec<String> {
        let links =
            self.classes[class].fields.iter().filter(|field| field.ty == Ty::Object(class, Presence::MayBeNull));
        links.map(|field| field.name.clone()).collect()
    }

    pub fn linked_class(&mut self) -> Option<ClassId> {
        let linked: Vec<_> = (0..self.classes.len()).filter(|&class| !self.links(class).is_empty()).collect();
        self.random.any_of(&linked)
    }

    fn fields(&mut self, are_allowed: bool, most: i32) -> Vec<Field> {
        let count = if are_allowed && self.random.percent(75) { self.random.between(1, most) } else { 0 };
        (0..count).map(|_| Field { name: self.fresh_name("f"), ty: self.any_type() }).collect()
    }

    fn members(&mut self, id: ClassId, statics: Vec<Field>, required: &[Field], optional: &[Field]) {
        self.section("static", &statics, |g, field| {
            g.initialised(field);
            g.classes[id].statics.push(field.clone());
        });
        self.section("required", required, |g, field| g.line(format!("{} {}", g.spell(&field.ty), field.name)));
        let before = self.cost;
        self.section("optional", optional, Self::initialised);

        let mut constructor = Routine { is_quiet: false, ..self.plain_constructor(id) };
        constructor.parameters.truncate(required.len());
        constructor.cost += self.cost - before;
        if self.sometimes(Feature::Constructors, 40) {
            self.construct(id, (!optional.is_empty()).then_some(constructor));
        } else if !optional.is_empty() {
            self.routines.push(constructor);
        }

        let (receiver, name) = ((id, self.presence()), self.fresh_name("act"));
        let form = if self.sometimes(Feature::Operators, 50) {
            let symbols = if self.is_final() && self.random.percent(15) { FINAL_OPERATORS } else { OPERATORS };
            Form::Operator(receiver, self.random.one_of(symbols))
        } else {
            Form::Method(receiver, name)
        };
        self.overloads(&form);
        self.implicit_methods(id);
    }

    fn section(&mut self, name: &str, fields: &[Field], write: impl Fn(&mut Self, &Field)) {
        if !fields.is_empty() {
            self.indented(name, |g| fields.iter().for_each(|field| write(g, field)));
        }
    }

    fn initialised(&mut self, field: &Field) {
        let value = self.scoped(|g| g.within(|at| (at.height, at.is_fleeting) = (1, true), |g| g.storable(&field.ty)));
        self.line(format_args!("{} {} = {value}", self.spell(&field.ty), field.name));
    }

    /// §class.construct. It may replace `short`, the generated constructor that runs the initialisers.
    fn construct(&mut self, class: ClassId, short: Option<Routine>) {
        let mut routine = Routine { is_quiet: self.random.percent(30), ..self.plain_constructor(class) };
        match short {
            Some(short) if self.random.percent(40) => routine = short,
            _ => {
                self.routines.extend(short);
                routine.parameters = (0..self.random.between(0, 2)).map(|_| self.primitive_type()).collect();
            }
        }
        self.add_routine(routine);
    }

    /// Starts a `construct` by filling the fields whose default would break their type's promise.
    pub fn complete_new_object(&mut self, class: ClassId) {
        for field in self.classes[class].fields.clone().into_iter().filter(|field| !field.ty.has_safe_default()) {
            let value = self.leaf(&field.ty);
            self.line(format_args!("self.{} = {value}", field.name));
        }
        self.bind_receiver(class);
    }

    pub fn bind_receiver(&mut self, class: ClassId) {
        self.bind("self", &Ty::Object(class, Presence::Always), Role::Fixed);
        for field in self.classes[class].fields.clone() {
            self.bind(&Code::atom("self").member(field.name).to_string(), &field.ty, Role::Alias);
        }
    }

    /// `to_string` and `_==`, which code calls without naming them, and perhaps on `NULL`.
    fn implicit_methods(&mut self, id: ClassId) {
        let receiver = (id, self.loosest_presence());
        // The generated `to_string` calls those of the fields, and would never end on a cycle.
        let class = &self.classes[id];
        let generated = class.statics.iter().chain(&class.fields).map(|field| match field.ty {
            Ty::Object(class, _) => self.classes[class].implicit_cost,
            _ => Some(1),
        });
        let mut cost = match generated.sum::<Option<usize>>() {
            Some(cost) if !self.sometimes(Feature::Strings, 20) => cost,
            _ if !self.on(Feature::Strings) => return,
            _ => self.define(&Routine::new(Form::Method(receiver, "to_string".into()), Vec::new(), Some(Ty::String))),
        };
        if self.is_final() && self.sometimes(Feature::Operators, 25) {
            let other = vec![Ty::Object(receiver.0, receiver.1)];
            cost += self.define(&Routine::new(Form::Operator(receiver, "=="), other, Some(Ty::Boolean)));
        }
        self.classes[id].implicit_cost = Some(cost);
    }
}
