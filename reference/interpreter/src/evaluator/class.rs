//! Objects, methods and static fields.

use boom_checker::program::{ClassId, Constructor, Expr, Field, Method};
use boom_spec::{Exception, Rule};

use super::assignment::Target;
use super::failure::Result;
use super::value::{Typed, Value, default_value};
use super::{Evaluator, ill_typed};
use crate::machine::{Reference, Text, Variable};
use crate::routine::Routine;
use crate::trace::{Event, Observer};

/// §class.field: the fields of an object, in the order of its class. §failure.null-pointer: `NULL` has none.
pub(super) fn fields_of(object: &Value) -> Result<&Reference> {
    match object {
        Value::Object(fields) => Ok(fields),
        _ => Err(Exception::NullPointer.into()),
    }
}

impl<O: Observer> Evaluator<'_, O> {
    /// §class.objects: `Name(…)` makes a new object, and runs a constructor on it.
    pub(super) fn new_object(&mut self, class: ClassId, by: Constructor, arguments: Vec<Value>) -> Result<Value> {
        // The required fields, and then the optional ones.
        let fields = &self.program[class].fields;
        match by {
            // §class.generated-constructors, §class.full-constructor: the arguments are the first fields.
            Constructor::Generated => {
                let mut values = arguments;
                // §class.optional-initialisers: those of any other fields run, in order, anew for each object.
                // Each counts as a call, since it may make another object (§failure.stack-overflow).
                for field in &fields[values.len()..] {
                    let constructor = Routine::GeneratedConstructor(class);
                    values.push(self.in_call(constructor, None, |this| this.initial_value(field))?);
                }
                self.object_with(class, values)
            }
            // §class.construct: it runs with `self` as a new object whose fields all hold default values.
            Constructor::Defined(construct) => {
                let mut defaults = Vec::with_capacity(fields.len());
                for field in fields {
                    defaults.push(default_value(&field.ty)?);
                }
                let object = self.object_with(class, defaults)?;
                self.call_function(construct, Some(object.clone()), &arguments)?;
                Ok(object)
            }
        }
    }

    fn object_with(&mut self, class: ClassId, fields: Vec<Value>) -> Result<Value> {
        let fields = Reference::new(fields)?;
        self.trace(Event::Made { class, fields: &fields });
        Ok(Value::Object(fields))
    }

    /// §class.static-field: it is one variable for the whole class. An expression through which it is
    /// reached is evaluated, and may be `NULL`.
    pub(super) fn static_field(&mut self, through: Option<&Expr>, class: ClassId, position: usize) -> Result<Variable> {
        if let Some(receiver) = through {
            self.eval(receiver)?;
        }
        Ok(self.statics[class.index()][position].clone())
    }

    /// §class.static-initialisers: they run in order, when execution reaches the class's declaration.
    pub(super) fn initialise_statics(&mut self, class: ClassId) -> Result<()> {
        for (field, variable) in self.program[class].statics.iter().zip(self.statics[class.index()].clone()) {
            let value = self.initial_value(field)?;
            self.store(&Target::Variable(variable), value)?;
        }
        Ok(())
    }

    /// §class.initialiser-scope, §scope.conditional-declaration: an initialiser has a scope of its own.
    /// It sees the top level, and no variable of the code that makes the object.
    fn initial_value(&mut self, field: &Field) -> Result<Value> {
        let Some(initialiser) = &field.initialiser else { ill_typed() };
        let value = self.in_call_scope(Rule::ClassInitialiserScope, |this| this.eval(initialiser))?;
        Ok(self.widened_for(&field.ty, value))
    }

    /// §class.method, §class.to-string. Nothing checks the receiver, which may be `NULL`
    /// (§class.null-receiver).
    pub(super) fn call_method(&mut self, method: Method, receiver: Value, arguments: &[Value]) -> Result<Value> {
        match method {
            Method::Defined(function) => self.call_function(function, Some(receiver), arguments),
            Method::GeneratedToString(class) => {
                self.in_call(Routine::GeneratedToString(class), Some(receiver.clone()), |this| {
                    let text = this.generated_to_string(class, receiver);
                    // §failure.stack-overflow, §failure.out-of-memory: its own place is the class's header.
                    text.map(Value::String).map_err(|failure| failure.at(this.program[class].span))
                })
            }
        }
    }

    /// §class.generated-to-string
    fn generated_to_string(&mut self, id: ClassId, receiver: Value) -> Result<Text> {
        let Value::Object(fields) = receiver else { return Ok(Text::of("NULL")?) };
        let class = &self.program[id];
        let mut text = Text::of(format!("{}:\n", class.name))?;
        // Each field is read when its turn comes.
        for (field, variable) in class.statics.iter().zip(self.statics[id.index()].clone()) {
            let value = self.read_variable(&variable, &field.ty)?;
            text = text.join(&self.line_for(field, &value)?)?;
        }
        for (position, field) in class.fields.iter().enumerate() {
            text = text.join(&self.line_for(field, &fields.get(position))?)?;
        }
        Ok(text)
    }

    /// The field's name, `:`, its text and a line feed.
    fn line_for(&mut self, field: &Field, value: &Value) -> Result<Text> {
        let text = self.text_of(Typed { value, ty: &field.ty })?;
        Ok(Text::of(format!("{}:", field.name))?.join(&text)?.join(&Text::of("\n")?)?)
    }
}
