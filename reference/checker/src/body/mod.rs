//! The second pass: the code, from top to bottom, so that each part sees the variables above it.

mod array;
mod assignment;
mod builtin;
mod call;
mod call_order;
mod conversion;
mod expression;
mod field;
mod literal;
mod operator;
mod statement;
mod traps;
mod variable;

use boom_spec::Rule;
use boom_syntax::{Diagnostic, ast};

use crate::checker::Checker;
use crate::declare::Item;
use crate::program::{ClassId, Expr, FunctionId, Stmt, StmtKind};
use crate::types::Type;
pub(crate) use call_order::Calls;
pub(crate) use conversion::CHAR_IS_NO_NUMBER;
use statement::Flow;

impl<'a> Checker<'a> {
    pub fn check_items(&mut self, items: Vec<Item<'a>>) {
        for item in items {
            match item {
                Item::Statement(statement) => {
                    let (checked, _) = self.statement(statement);
                    self.program.body.extend(checked);
                }
                Item::Function(id, function) => self.function_body(id, function),
                Item::Class(class) => self.class_body(class),
            }
        }
    }

    fn function_body(&mut self, id: FunctionId, function: &'a ast::Function<'a>) {
        self.signatures[id.index()].reached = true;
        self.function = Some(id);
        // §scope.parameter-clash
        let (parameters, (body, flow)) = self.in_scope(|checker| {
            let types = checker.signatures[id.index()].parameters.clone();
            let parameters = function.signature.parameters.iter().zip(types);
            let parameters = parameters.map(|(parameter, ty)| checker.parameter(parameter.name, ty)).collect();
            (parameters, checker.statements(&function.body))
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
            let error = Diagnostic::error(Rule::FunctionMustReturn, function.signature.span, message);
            self.report(
                error.with_help(
                    "add a `return` at the end: a loop, or an `if` without `else`, never counts as returning",
                ),
            );
        }
    }

    fn class_body(&mut self, class: ClassId) {
        let info = &self.classes[class.index()];
        let Some(definition) = info.definition else { return };
        let method_ids = info.method_ids.clone();
        self.program.body.push(Stmt { kind: StmtKind::Class(class), span: info.name.span });

        self.class = Some(class);
        for (index, field) in definition.statics.iter().enumerate() {
            let ty = self.program[class].statics[index].ty.clone();
            self.program.classes[class.index()].statics[index].initialiser = self.initialiser(&field.value, &ty);
        }
        for (index, field) in (definition.required.len()..).zip(&definition.optional) {
            let ty = self.program[class].fields[index].ty.clone();
            self.program.classes[class.index()].fields[index].initialiser = self.initialiser(&field.value, &ty);
        }
        for (id, method) in method_ids.into_iter().zip(&definition.methods) {
            self.function_body(id, method);
        }
        self.class = None;
    }

    /// §class.initialiser-scope. A field whose type is faulty is `void` in the program.
    fn initialiser(&mut self, value: &'a ast::Expr<'a>, field: &Type) -> Option<Expr> {
        let value = self.in_scope(|checker| checker.value(value))?;
        if *field != Type::Void {
            self.check_store(&value, field);
        }
        Some(value)
    }

    fn in_scope<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.open();
        let result = check(self);
        self.scopes.close();
        result
    }
}
