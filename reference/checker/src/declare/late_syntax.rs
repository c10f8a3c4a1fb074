//! The rules of syntax that the parser leaves to the checker. They hold even in a template of which no class is made
//! (§class.template).

use boom_spec::Rule;
use boom_syntax::ast::{Expr, ExprKind, FunctionName, Name};
use boom_syntax::lines::{Content, Line};
use boom_syntax::{Diagnostic, Edition};

/// The error for assigning to this expression, unless it is a target.
pub(crate) fn misplaced_target(written: &Expr) -> Option<Diagnostic> {
    use ExprKind::{Field, Index, StaticField, Variable};
    (!matches!(written.kind, Variable(_) | Field { .. } | StaticField { .. } | Index { .. })).then(|| {
        Diagnostic::error(
            Rule::GrammarAssignmentTarget,
            written.span,
            "only a variable, a field or an element can be assigned",
        )
        .with_help("compare with `==`; an assignment inside an expression needs parentheses")
    })
}

/// The error for an operator method of this name, unless the edition allows it.
pub(super) fn misnamed_operator(operator: Name, edition: Edition) -> Option<Diagnostic> {
    (edition == Edition::Manual && operator.text.contains(['=', ':'])).then(|| {
        let message = "an operator method's name cannot hold `=` or `:`";
        Diagnostic::error(Rule::EditionOperatorCharacters, operator.span, message)
    })
}

/// All such errors in a class.
pub(super) fn errors_in(header: Line, edition: Edition) -> Vec<Diagnostic> {
    let (mut errors, mut blocks) = (Vec::new(), vec![header.block()]);
    while let Some(mut block) = blocks.pop() {
        let Some(line) = block.next() else { continue };
        blocks.extend([block, line.block()]);
        let content = line.content();
        if let Content::Def(signature) = &content
            && let FunctionName::Operator(operator) = signature.name
        {
            errors.extend(misnamed_operator(operator, edition));
        }
        let mut expressions = content.expressions();
        while let Some(expr) = expressions.pop() {
            match &expr.kind {
                ExprKind::Assign { target, .. } => errors.extend(misplaced_target(target)),
                ExprKind::Update(update) => errors.extend(misplaced_target(&update.left)),
                _ => {}
            }
            expressions.extend(expr.operands());
        }
    }
    errors.sort_by_key(|error| error.span);
    errors
}
