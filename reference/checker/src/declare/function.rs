//! The signatures of functions and methods.

use boom_spec::Rule;
use boom_syntax::lines::Line;
use boom_syntax::{Diagnostic, ast};

use crate::checker::Checker;
use crate::declarations::Signature;
use crate::program::{Function, FunctionId};
use crate::types::Type;

impl<'a> Checker<'a> {
    /// Declares a top-level function.
    pub(super) fn declare_function(&mut self, signature: &ast::Signature<'a>, header: Line) -> FunctionId {
        let id = self.declare_signature(signature, header);
        let span = signature.span;
        match signature.name {
            ast::FunctionName::Operator(_) => {
                self.report(Diagnostic::error(
                    Rule::ClassOperatorMethod,
                    span,
                    "an operator method can only stand in a class",
                ));
            }
            ast::FunctionName::Plain(name) if name.text == "println" && signature.parameters.len() == 1 => {
                let error =
                    Diagnostic::error(Rule::BuiltinPrintln, span, "`println` with one parameter cannot be redefined");
                self.report(error.with_help("to choose how objects print, define `to_string()` in their class"));
            }
            ast::FunctionName::Plain(name) => {
                let parameters = self.signatures[id.index()].parameter_types();
                if let Some(earlier) = self.functions.entry(name.text).or_default().add(parameters, id) {
                    self.report_redefinition(id, earlier);
                }
            }
        }
        id
    }

    /// Enters a function in the program, as yet without parameters or a body.
    pub(super) fn declare_signature(&mut self, signature: &ast::Signature<'a>, header: Line) -> FunctionId {
        let parameters = signature.parameters.iter().map(|parameter| self.value_type(&parameter.ty)).collect();
        let returns = match &signature.returns {
            Some(written) => self.result_type(written),
            None => Some(Type::Void),
        };
        self.program.functions.push(Function {
            name: match signature.name {
                ast::FunctionName::Plain(name) => name.text.to_owned(),
                ast::FunctionName::Operator(operator) => format!("_{}", operator.text),
            },
            class: self.class,
            parameters: Vec::new(),
            returns: returns.clone().unwrap_or(Type::Void),
            body: Vec::new(),
            span: signature.span,
        });
        self.signatures.push(Signature { parameters, returns, reached: false });
        let id = FunctionId::new(self.signatures.len() - 1);
        self.define_function(id, signature, header);
        id
    }

    /// §function.overloading
    pub(super) fn report_redefinition(&mut self, later: FunctionId, earlier: FunctionId) {
        let (later, earlier) = (&self.program[later], &self.program[earlier]);
        let message = format!("`{}` is already defined with these parameter types", later.name);
        let error = Diagnostic::error(Rule::FunctionOverloading, later.span, message)
            .with_related(earlier.span, "the first definition")
            .with_help("overloads must differ in the types of their parameters");
        self.report(error);
    }
}
