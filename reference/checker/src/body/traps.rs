//! Legal code that silently does something other than it seems to.

use boom_spec::Rule;
use boom_syntax::{Diagnostic, Edition, Span};
use rustc_hash::FxHashSet;

use crate::checker::Checker;
use crate::program::{Expr, ExprKind, FunctionId, Literal, Method, Place, Stmt, StmtKind};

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
            let skipped = self.program[class].fields.iter().enumerate().find_map(|(index, field)| {
                let initialiser = field.initialiser.as_ref().filter(|value| !self.is_default(value))?;
                (!assigned.contains(&index)).then_some((&field.name, initialiser.span))
            });
            if let Some((name, initialiser)) = skipped {
                let message = format!("this constructor leaves `{name}` with the default value of its type");
                let warning = Diagnostic::warning(Rule::ClassConstruct, function.span, message)
                    .with_related(initialiser, "this initialiser runs only in a generated constructor")
                    .with_help(format!("assign `self.{name}` here"));
                self.report(warning);
            }
        }
    }

    fn is_default(&self, value: &Expr) -> bool {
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

    /// The fields of `self` that a method and those it calls on `self` assign, unless `self` goes elsewhere too.
    fn fields_assigned_by(&self, method: FunctionId) -> Option<FxHashSet<usize>> {
        let is_self = |expr: &Expr| matches!(expr.kind, ExprKind::SelfValue);
        let (mut assigned, mut seen) = (FxHashSet::default(), FxHashSet::from_iter([method]));
        let mut pending = expressions_in(&self.program[method].body);
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                ExprKind::SelfValue => return None,
                ExprKind::Assign { target: Place::Field { object, index }, .. } if is_self(object) => {
                    assigned.insert(*index);
                }
                ExprKind::MethodCall { receiver, method: Method::Defined(callee), .. }
                    if is_self(receiver) && seen.insert(*callee) =>
                {
                    pending.extend(expressions_in(&self.program[*callee].body));
                }
                _ => {}
            }
            let has_receiver = match &expr.kind {
                ExprKind::Read(place)
                | ExprKind::Assign { target: place, .. }
                | ExprKind::Update { target: place, .. } => !place.parts().is_empty(),
                kind => matches!(kind, ExprKind::MethodCall { .. }),
            };
            let operands = expr.operands();
            pending.extend(&operands[usize::from(has_receiver && is_self(operands[0]))..]);
        }
        Some(assigned)
    }
}

/// The outermost expressions of a block and of the blocks inside it.
fn expressions_in(block: &[Stmt]) -> Vec<&Expr> {
    let (mut found, mut pending) = (Vec::new(), Vec::from_iter(block));
    while let Some(statement) = pending.pop() {
        match &statement.kind {
            StmtKind::Expr(expr) | StmtKind::Return(Some(expr)) => found.push(expr),
            StmtKind::If { branches, otherwise } => {
                found.extend(branches.iter().map(|branch| &branch.condition));
                pending.extend(branches.iter().flat_map(|branch| &branch.body).chain(otherwise.iter().flatten()));
            }
            StmtKind::Loop(repeat) => {
                found.extend(repeat.step.iter().chain([&repeat.condition]));
                pending.extend(&repeat.body);
            }
            StmtKind::Return(None) | StmtKind::Class(_) => {}
        }
    }
    found
}
