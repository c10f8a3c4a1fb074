//! Objects, methods and static fields.

use boom_checker::Type;
use boom_checker::program::{ClassId, Constructor, Expr, Field, FunctionId, Method};
use boom_spec::Rule;
use boom_syntax::Span;

use super::Evaluator;
use super::assignment::Location;
use super::expression::Pending;
use super::failure::{Allocation, Result};
use super::operator::Operand;
use crate::machine::push;
use crate::machine::value::{Value, ill_typed};
use crate::routine::Routine;
use crate::trace::{Event, Observer};

impl<O: Observer> Evaluator<'_, O> {
    /// §class.objects
    #[inline(never)]
    pub(super) fn new_object(
        &mut self,
        class: ClassId,
        constructor: Constructor,
        arguments: &[Expr],
        at: Span,
    ) -> Result<Value> {
        let fields = &self.program[class].fields;
        let given = self.eval_all(arguments)?;
        match constructor {
            // The arguments are the first fields (§class.generated-constructors), and any others
            // come from their initialisers (§class.optional-initialisers).
            Constructor::Generated => {
                for field in &fields[arguments.len()..] {
                    let routine = Routine::GeneratedConstructor(class);
                    let value = self.in_call(routine, Value::Void, at, |this| this.initial_value(field))?;
                    push(&mut self.pending, value).or_fail(self, at)?;
                }
                self.object_of(class, given, at)
            }
            // The fields hold default values, and the method does the rest (§class.construct).
            Constructor::Defined(construct) => {
                let defaults = Pending(self.pending.len());
                for field in fields {
                    let value = self.default_value(&field.ty, at)?;
                    push(&mut self.pending, value).or_fail(self, at)?;
                }
                let object = self.object_of(class, defaults, at)?;
                self.invoke(construct, object, given, at)?;
                Ok(object)
            }
        }
    }

    fn object_of(&mut self, class: ClassId, Pending(first): Pending, at: Span) -> Result<Value> {
        let fields = self.heap.new_cells(self.pending.drain(first..)).or_fail(self, at)?;
        self.trace(Event::Made { class, fields });
        Ok(Value::Object(fields))
    }

    /// Static fields exist from the start (§scope.early-read).
    pub(super) fn make_statics(&mut self) -> Result<()> {
        for class in &self.program.classes {
            let fields = self.heap.new_cells(class.statics.iter().map(|_| Value::Unset)).or_fail(self, class.span)?;
            self.statics.push(fields);
        }
        Ok(())
    }

    /// §class.static-initialisers
    #[inline(never)]
    pub(super) fn initialise_statics(&mut self, class: ClassId) -> Result<()> {
        for (index, field) in self.program[class].statics.iter().enumerate() {
            let value = self.initial_value(field)?;
            self.store(self.static_field(class, index), value);
        }
        Ok(())
    }

    /// §class.initialiser-scope
    fn initial_value(&mut self, field: &Field) -> Result<Value> {
        let Some(initialiser) = &field.initialiser else { ill_typed() };
        let value = self.in_call_scope(Rule::ClassInitialiserScope, |this| this.eval(initialiser))?;
        Ok(self.widen(value, &field.ty))
    }

    /// §class.method. The receiver may be `NULL` (§class.null-receiver).
    #[inline(never)]
    pub(super) fn call_method(
        &mut self,
        receiver: &Expr,
        method: Method,
        arguments: &[Expr],
        at: Span,
    ) -> Result<Value> {
        let receiver = self.eval(receiver)?;
        let arguments = self.eval_all(arguments)?;
        match method {
            Method::Defined(method) => self.invoke(method, receiver, arguments, at),
            Method::GeneratedToString(class) => {
                Ok(Value::String(self.new_text_of(Operand(receiver, &Type::Class(class)), at)?))
            }
        }
    }

    /// §class.operator-call
    #[inline(never)]
    pub(super) fn call_operator(&mut self, method: FunctionId, left: Value, right: Value, at: Span) -> Result<Value> {
        let argument = Pending(self.pending.len());
        push(&mut self.pending, right).or_fail(self, at)?;
        self.invoke(method, left, argument, at)
    }

    /// Adds the result of a class's `to_string()` to `text` (§class.to-string).
    pub(super) fn write_object(&mut self, class: ClassId, receiver: Value, text: &mut Vec<u8>, at: Span) -> Result<()> {
        match self.program[class].to_string {
            Method::Defined(method) => {
                let string = self.invoke(method, receiver, Pending(self.pending.len()), at)?;
                self.write_text(Operand(string, &Type::String), text, at)
            }
            Method::GeneratedToString(_) => {
                self.in_call(Routine::GeneratedToString(class), receiver, at, |this| this.write_fields(class, text))
            }
        }
    }

    /// §class.generated-to-string
    fn write_fields(&mut self, id: ClassId, text: &mut Vec<u8>) -> Result<()> {
        let class = &self.program[id];
        let at = class.span;
        let Value::Object(object) = self.receiver else {
            return self.heap.draft(text, "NULL").or_fail(self, at);
        };
        let statics = class.statics.iter().zip(self.statics[id.index()].cells());
        let fields = class.fields.iter().zip(object.cells());

        self.heap.draft(text, format!("{}:\n", class.name)).or_fail(self, at)?;
        for (field, cell) in statics.chain(fields) {
            self.heap.draft(text, format!("{}:", field.name)).or_fail(self, at)?;
            let value = self.load(Location::Heap(cell), &field.ty, at)?;
            self.write_text(Operand(value, &field.ty), text, at)?;
            self.heap.draft(text, "\n").or_fail(self, at)?;
        }
        Ok(())
    }
}
