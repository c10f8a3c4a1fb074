//! Legal code that silently does something other than it seems to.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, Edition, Span};
use rustc_hash::FxHashSet;

use crate::checker::Checker;
use crate::program::{Expr, ExprKind, FunctionId, Literal};
use crate::usage::UsesOfSelf;

impl Checker<'_> {
    /// `\n` and `\t` are no escapes, in either edition.
    pub(super) fn warn_of_escapes(&mut self, literal: Span) {
        let mut bytes = self.source.slice(literal).bytes().zip(literal.start..).peekable();
        while let Some((byte, at)) = bytes.next() {
            // In `final` a backslash quotes the next one too.
            let next = bytes.next_if(|&(next, _)| byte == b'\\' && (next != b'\\' || self.edition == Edition::Final));
            let Some((letter @ (b'n' | b't'), _)) = next else { continue };
            let (rule, meaning) = match self.edition {
                Edition::Manual => (Rule::SourceStringLiteral, "a backslash and the letter"),
                Edition::Final => (Rule::EditionStrings, "just the letter"),
            };
            let help = if letter == b'n' { "call `println` once for each line" } else { "type the tab itself" };
            let letter = char::from(letter);
            let message = format!("`\\{letter}` is no escape: it is {meaning} `{letter}`");
            return self.report(Diagnostic::warning(rule, Span::new(at, at + 2), message).with_help(help));
        }
    }

    /// §class.construct: the initialisers of optional fields do not run.
    pub fn warn_of_skipped_initialisers(&mut self) {
        for id in (0..self.program.functions.len()).map(FunctionId::new) {
            let function = &self.program[id];
            let Some(class) = function.class.filter(|_| function.name == "construct") else { continue };
            let Some(assigned) = self.fields_assigned_by(id) else { continue };
            let skipped = self.classes[class.index()].initialised.iter().find(|(field, _)| !assigned.contains(field));
            if let Some(&(field, initialiser)) = skipped {
                let name = &self.program[class].fields[field].name;
                let message = format!("this constructor leaves `{name}` with the default value of its type");
                let warning = Diagnostic::warning(Rule::ClassConstruct, function.span, message)
                    .with_related(initialiser, "this initialiser runs only in a generated constructor")
                    .with_help(format!("assign `self.{name}` here"));
                self.report(warning);
            }
        }
    }

    pub(super) fn is_default(&self, value: &Expr) -> bool {
        match value.kind {
            ExprKind::Literal(Literal::String(text)) => self.program[text].is_empty(),
            ExprKind::Literal(literal) => matches!(
                literal,
                Literal::Int(0) | Literal::Long(0) | Literal::Float(0.0) | Literal::Boolean(false) | Literal::Null
            ),
            ExprKind::Array(ref elements) => elements.is_empty(),
            _ => false,
        }
    }

    /// The record of the present method, if `object` is `self`.
    pub(super) fn uses_if_self(&mut self, object: &Expr) -> Option<&mut UsesOfSelf> {
        self.uses_of_self.get_mut(&self.function.filter(|_| matches!(object.kind, ExprKind::SelfValue))?)
    }

    /// The fields of `self` that a method and those it calls on `self` assign, unless `self` goes elsewhere too.
    fn fields_assigned_by(&self, method: FunctionId) -> Option<FxHashSet<usize>> {
        let (mut assigned, mut seen, mut pending) =
            (FxHashSet::default(), FxHashSet::from_iter([method]), vec![method]);
        while let Some(method) = pending.pop() {
            let Some(uses) = self.uses_of_self.get(&method) else { continue };
            if uses.mentions > uses.as_receiver {
                return None;
            }
            assigned.extend(&uses.assigned);
            pending.extend(uses.called.iter().filter(|&&callee| seen.insert(callee)));
        }
        Some(assigned)
    }
}
