//! Puts each step into one line, indented by the scopes that are open.

use std::collections::HashMap;
use std::io::Write;
use std::mem::discriminant;

use boom_checker::program::{Program, Stmt, StmtKind, Symbol};
use boom_spec::Rule;
use boom_syntax::{Source, Span};

use super::show::{Identities, excerpt, quoted};
use super::{Event, Observer};
use crate::evaluator::{Numbers, Slot};
use crate::machine::heap::Heap;
use crate::machine::value::Value;
use crate::routine::Routine;

/// Deeper scopes are not indented further.
const DEEPEST_INDENT: usize = 30;

pub(crate) struct Tracer<'a> {
    program: &'a Program,
    source: &'a Source,
    log: &'a mut (dyn Write + Send),
    identities: Identities<'a>,
    /// The line that declared each variable, as the evaluator placed it.
    declared_on: HashMap<Slot, u32>,
    /// The open scopes, without the top level.
    scopes: Vec<Scope>,
    /// How many scopes were open at each mark.
    marks: Vec<usize>,
}

struct Scope {
    rule: Rule,
    variables: Vec<Slot>,
    /// Most scopes of operands and steps stay empty, so they are shown only once they declare.
    shown: bool,
}

impl<'a> Tracer<'a> {
    pub fn new(program: &'a Program, source: &'a Source, log: &'a mut (dyn Write + Send)) -> Self {
        Self {
            program,
            source,
            log,
            identities: Identities::default(),
            declared_on: HashMap::new(),
            scopes: Vec::new(),
            marks: Vec::new(),
        }
    }

    /// A trace that cannot be written does not stop the program.
    fn say(&mut self, rule: Rule, what: &str) {
        let depth = self.scopes.iter().filter(|scope| scope.shown).take(DEEPEST_INDENT).count();
        let _ = self.log.write_all(format!("{}{what}  [{rule}]\n", "│ ".repeat(depth)).as_bytes());
    }

    fn code(&self, span: Span) -> String {
        format!("line {}: {}", self.source.line(span.start), excerpt(self.source.slice(span).as_bytes()))
    }

    fn statement(&mut self, statement: &Stmt) {
        let rule = match statement.kind {
            StmtKind::Expr(_) => Rule::StatementExpression,
            StmtKind::Return(_) => Rule::StatementReturn,
            StmtKind::If { .. } => Rule::StatementIf,
            StmtKind::Loop(_) => Rule::StatementLoop,
            StmtKind::Class(class) => {
                let line = self.source.line(statement.span.start);
                return self
                    .say(Rule::ClassStaticInitialisers, &format!("line {line}: class {}", self.program[class].name));
            }
        };
        self.say(rule, &self.code(statement.span));
    }

    fn show_innermost_scope(&mut self) {
        if let Some(&Scope { rule, shown: false, .. }) = self.scopes.last() {
            self.say(rule, "┌ a scope opens");
            self.scopes.last_mut().into_iter().for_each(|scope| scope.shown = true);
        }
    }

    fn close_scopes(&mut self) {
        let still_open = self.marks.pop().unwrap_or(0);
        while self.scopes.len() > still_open
            && let Some(scope) = self.scopes.pop()
        {
            for slot in &scope.variables {
                self.declared_on.remove(slot);
            }
            if scope.shown {
                self.say(scope.rule, "└ the scope closes");
            }
        }
    }

    /// Notes a new variable. For one that exists, it gives the line that declared it instead.
    fn note_variable(&mut self, slot: Slot, span: Span) -> Option<u32> {
        self.show_innermost_scope();
        let earlier = self.declared_on.get(&slot).copied();
        if earlier.is_none() {
            self.declared_on.insert(slot, self.source.line(span.start));
            self.scopes.last_mut().into_iter().for_each(|scope| scope.variables.push(slot));
        }
        earlier
    }

    fn reached(&mut self, name: Symbol, slot: Slot, value: String) {
        let (rule, kind) = if slot == Slot::top_level(name) {
            (Rule::ScopeTopLevel, "top-level")
        } else {
            (Rule::ScopeDeclareBeforeUse, "local")
        };
        let name = &self.program[name];
        match self.declared_on.get(&slot) {
            Some(line) => self.say(rule, &format!("  `{name}` is the {kind} variable of line {line}, now {value}")),
            _ => self.say(
                Rule::ScopeEarlyRead,
                &format!("  `{name}` is a top-level variable whose declaration has not run"),
            ),
        }
    }

    fn converted(&mut self, rule: Rule, from: Value, to: Value, heap: &Heap) {
        if discriminant(&from) != discriminant(&to) {
            let (from, to) = (self.identities.show(from, heap), self.identities.show(to, heap));
            self.say(rule, &format!("  {from} becomes {to}"));
        }
    }
}

impl Observer for Tracer<'_> {
    fn observe(&mut self, event: Event, heap: &Heap) {
        let program = self.program;
        let mut show = |value| self.identities.show(value, heap);
        let (rule, what) = match event {
            Event::Statement(statement) => return self.statement(statement),
            Event::Began(_) | Event::Gave(..) | Event::Updating(_) => return,
            Event::Step(step) => (Rule::StatementLoop, self.code(step.span)),
            Event::Tested { condition, holds } => {
                (Rule::StatementCondition, format!("  {} is {holds}", self.code(condition.span)))
            }
            Event::ScopeOpened(rule) => {
                self.scopes.push(Scope { rule, variables: Vec::new(), shown: false });
                if !matches!(rule, Rule::ScopeConditionalDeclaration | Rule::ClassInitialiserScope) {
                    self.show_innermost_scope();
                }
                return;
            }
            Event::ScopeMarked => return self.marks.push(self.scopes.len()),
            Event::ScopesClosed => return self.close_scopes(),
            Event::Declared { name, slot, value, by } => {
                let (name, value) = (&program[name], show(value));
                match self.note_variable(slot, by.span) {
                    None => (Rule::ScopeDeclarationExpression, format!("  `{name}` is declared with {value}")),
                    Some(line) => (
                        Rule::ScopeRedeclaration,
                        format!("  `{name}` of line {line} is declared again, and takes {value}"),
                    ),
                }
            }
            Event::Reached { name, slot, value } => {
                let value = show(value);
                return self.reached(name, slot, value);
            }
            Event::Stored(value) => (Rule::ExpressionAssignment, format!("  {} is stored", show(value))),
            Event::Called { routine, receiver: Value::Void } => {
                (Rule::FunctionCall, format!("  `{}` is called", routine.name(program)))
            }
            Event::Called { routine, receiver } => {
                (Rule::ClassSelf, format!("  `{}` is called with `self` as {}", routine.name(program), show(receiver)))
            }
            Event::Passed { function, index, slot, value } => {
                let (name, shown) = (&program[program[function].parameters[index].symbol], show(value));
                self.note_variable(slot, program[function].span);
                match value {
                    Value::Object(_) | Value::Array(_) => {
                        (Rule::FunctionPassReference, format!("  `{name}` shares {shown} with the caller"))
                    }
                    _ => (Rule::FunctionPassByValue, format!("  `{name}` is a copy of {shown}")),
                }
            }
            Event::Returned { function, value } => (
                Rule::FunctionCall,
                format!("  `{}` returns {}", Routine::Defined(function).name(program), show(value)),
            ),
            Event::Made { class, fields } => {
                (Rule::ClassObjects, format!("  {} is made", self.identities.name(&program[class].name, fields)))
            }
            Event::Balanced { left, right, numbers } => {
                let (new_left, new_right) = match numbers {
                    Numbers::Ints(..) => return,
                    Numbers::Longs(a, b) => (Value::long(a), Value::long(b)),
                    Numbers::Floats(a, b) => (Value::float(a), Value::float(b)),
                };
                self.converted(Rule::ConversionNumbers, left, new_left, heap);
                return self.converted(Rule::ConversionNumbers, right, new_right, heap);
            }
            Event::Converted { rule, from, to } => return self.converted(rule, from, to, heap),
            Event::BecameText { value: Value::String(_), .. } => return,
            Event::BecameText { value, text } => {
                let rule = match value {
                    Value::Float(_) => Rule::ConversionFloatText,
                    Value::Object(_) => Rule::ConversionObjectText,
                    _ => Rule::ConversionText,
                };
                (rule, format!("  {} becomes the text {}", show(value), quoted(text)))
            }
            Event::Joined { left, right, joined } => {
                let rule = match (left, right) {
                    (Value::Char(_) | Value::String(_), Value::Char(_) | Value::String(_)) => {
                        Rule::ConversionConcatenation
                    }
                    _ => Rule::EditionStringConversion,
                };
                (rule, format!("  {} + {} is the string {}", show(left), show(right), quoted(heap.bytes(joined))))
            }
        };
        self.say(rule, &what);
    }
}
