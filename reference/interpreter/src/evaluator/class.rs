//! Objects, methods and static fields.

use boom_checker::program::{ClassId, Constructor, Expr, Field, FunctionId, Method};
use boom_spec::Rule;
use boom_syntax::Span;

use super::assignment::Location;
use super::conversion::append;
use super::expression::Pending;
use super::failure::{Allocation, Eval};
use super::operator::Operand;
use super::{Evaluator, Routine};
use crate::machine::push;
use crate::machine::value::{Value, ill_typed};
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
    ) -> Eval<Value> {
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

    fn object_of(&mut self, class: ClassId, Pending(first): Pending, at: Span) -> Eval<Value> {
        let fields = self.heap.new_cells(self.pending.drain(first..)).or_fail(self, at)?;
        self.trace(Event::Made { class, fields });
        Ok(Value::Object(fields))
    }

    /// Static fields exist from the start (§scope.early-read).
    pub(super) fn make_statics(&mut self) -> Eval<()> {
        for class in &self.program.classes {
            let fields = self.heap.new_cells(class.statics.iter().map(|_| Value::Unset)).or_fail(self, class.span)?;
            self.statics.push(fields);
        }
        Ok(())
    }

    /// §class.static-initialisers
    #[inline(never)]
    pub(super) fn initialise_statics(&mut self, class: ClassId) -> Eval<()> {
        for (index, field) in self.program[class].statics.iter().enumerate() {
            let value = self.initial_value(field)?;
            self.store(self.static_field(class, index), value);
        }
        Ok(())
    }

    /// §class.initialiser-scope
    fn initial_value(&mut self, field: &Field) -> Eval<Value> {
        let Some(initialiser) = &field.initialiser else { ill_typed() };
        let value = self.in_call_scope(Rule::ClassInitialiserScope, |this| this.eval(initialiser))?;
        Ok(self.widen(value, &field.ty))
    }

    /// §class.method. The receiver may be `NULL` (§class.null-receiver).
    #[inline(never)]
    pub(super) fn call_method(&mut self, receiver: &Expr, method: Method, arguments: &[Expr], at: Span) -> Eval<Value> {
        let receiver = self.eval(receiver)?;
        let arguments = self.eval_all(arguments)?;
        self.invoke_method(method, receiver, arguments, at)
    }

    /// §class.operator-call
    #[inline(never)]
    pub(super) fn call_operator(&mut self, method: FunctionId, left: Value, right: Value, at: Span) -> Eval<Value> {
        let argument = Pending(self.pending.len());
        push(&mut self.pending, right).or_fail(self, at)?;
        self.invoke(method, left, argument, at)
    }

    /// §class.to-string
    pub(super) fn call_to_string(&mut self, class: ClassId, receiver: Value, at: Span) -> Eval<Value> {
        self.invoke_method(self.program[class].to_string, receiver, Pending(self.pending.len()), at)
    }

    fn invoke_method(&mut self, method: Method, receiver: Value, arguments: Pending, at: Span) -> Eval<Value> {
        match method {
            Method::Defined(method) => self.invoke(method, receiver, arguments, at),
            Method::GeneratedToString(class) => {
                self.in_call(Routine::GeneratedToString(class), receiver, at, |this| this.generated_to_string(class))
            }
        }
    }

    /// §class.generated-to-string
    fn generated_to_string(&mut self, id: ClassId) -> Eval<Value> {
        let class = &self.program[id];
        let at = class.span;
        let Value::Object(object) = self.receiver else {
            return Ok(Value::String(self.heap.new_text(b"NULL").or_fail(self, at)?));
        };
        let statics = class.statics.iter().zip(self.statics[id.index()].cells());
        let fields = class.fields.iter().zip(object.cells());

        let mut whole = self.heap.new_text(format!("{}:\n", class.name).as_bytes()).or_fail(self, at)?;
        for (field, cell) in statics.chain(fields) {
            whole = self.heap.append(whole, format!("{}:", field.name).as_bytes()).or_fail(self, at)?;
            let value = Operand(self.load(Location::Heap(cell), &field.ty, at)?, &field.ty);
            whole = self.with_text(value, at, |this, text| {
                append(text, "\n").and_then(|()| this.heap.append(whole, text)).or_fail(this, at)
            })?;
        }
        Ok(Value::String(whole))
    }
}
