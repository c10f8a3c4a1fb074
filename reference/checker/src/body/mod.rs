//! The second pass: the code, from top to bottom, so that each part sees the variables above it.

mod array;
mod assignment;
mod call;
mod call_errors;
mod conversion;
mod expression;
mod field;
mod literal;
mod operator;
mod statement;
mod traps;
mod variable;

use boom_spec::Rule;
use boom_syntax::lines::{Block, Content, Line, Section};
use boom_syntax::{Diagnostic, Span, ast};

use crate::checker::Checker;
use crate::class_text::WrittenField;
use crate::declare::Item;
use crate::program::{ClassId, FunctionId, Stmt, StmtKind};
use crate::types::Type;
use statement::Flow;

impl<'a> Checker<'a> {
    /// There is an item for each definition among the lines.
    pub fn check_top_level(&mut self, top_level: Block<'a>, items: Vec<Item<'a>>) {
        self.program.body = self.room_for_statements(&top_level);
        let (mut lines, mut items) = (top_level.peekable(), items.into_iter());
        while let Some(line) = lines.next() {
            match line.is_definition().then(|| items.next()).flatten() {
                Some(Item::Function(id)) => {
                    if let Content::Def(signature) = line.content() {
                        self.function_body(id, &signature, line);
                    }
                }
                Some(Item::Class(class)) => self.class_body(class),
                Some(Item::Template(_)) => {}
                Some(Item::Nothing) | None => {
                    let (checked, _) = self.statement(line, &mut lines);
                    self.program.body.extend(checked);
                }
            }
        }
    }

    fn function_body(&mut self, id: FunctionId, signature: &ast::Signature<'a>, header: Line<'a>) {
        self.signatures[id.index()].reached = true;
        self.function = Some(id);
        // §scope.parameter-clash
        let (parameters, (body, flow)) = self.in_scope(|checker| {
            let types = checker.signatures[id.index()].parameters.clone();
            let parameters = signature.parameters.iter().zip(types);
            let parameters = parameters.map(|(parameter, ty)| checker.parameter(parameter, ty)).collect();
            (parameters, checker.statements(header.block()))
        });
        self.function = None;

        let checked = &mut self.program.functions[id.index()];
        (checked.parameters, checked.body) = (parameters, body);
        if let Some(returns) = &self.signatures[id.index()].returns
            && *returns != Type::Void
            && flow == Flow::MayGoOn
        {
            let message =
                format!("`{}` can reach its end without returning {}", self.program[id].name, self.show(returns));
            let error = Diagnostic::error(Rule::FunctionMustReturn, signature.span, message);
            self.report(
                error.with_help(
                    "add a `return` at the end: a loop, or an `if` without `else`, never counts as returning",
                ),
            );
        }
    }

    fn class_body(&mut self, class: ClassId) {
        let info = &self.classes[class.index()];
        let Some(definition) = info.definition.clone() else { return };
        let mut methods = (info.first_method.index()..).map(FunctionId::new);
        self.program.body.extend(self.kept(Some(Stmt { kind: StmtKind::Class(class), span: info.name.span })));

        self.class = Some(class);
        let (mut statics, mut fields) = (0.., 0..);
        for member in definition.members() {
            if let Content::Def(signature) = &member.content
                && let Some(id) = methods.next()
            {
                self.function_body(id, signature, member.line);
            } else if let Some(field) = member.field() {
                let indices = if field.section == Section::Static { &mut statics } else { &mut fields };
                indices.next().and_then(|index| self.initialiser(class, index, &field));
            } else {
                self.misplaced(member.line, &member.content);
            }
        }
        self.class = None;
    }

    /// §class.initialiser-scope. A field whose type is faulty is `void` in the program.
    fn initialiser(&mut self, class: ClassId, index: usize, field: &WrittenField<'_, 'a>) -> Option<()> {
        let (written, is_static) = (field.initialiser?, field.section == Section::Static);
        let value = self.in_scope(|checker| checker.value(written))?;
        let entry = &self.program[class];
        let ty = if is_static { &entry.statics } else { &entry.fields }[index].ty.clone();
        if ty != Type::Void {
            self.check_store(&value, &ty, between(field.variable.name.span, written.span));
        }
        if !is_static && !self.is_default(&value) {
            self.classes[class.index()].initialised.push((index, value.span));
        }
        let (value, entry) = (self.kept(Some(value)), &mut self.program.classes[class.index()]);
        let list = if is_static { &mut entry.statics } else { &mut entry.fields };
        list[index].initialiser = value;
        Some(())
    }

    fn in_scope<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.open();
        let result = check(self);
        self.scopes.close();
        result
    }
}

/// Where the operator between two operands stands.
fn between(left: Span, right: Span) -> Span {
    Span::new(left.end, right.start)
}
