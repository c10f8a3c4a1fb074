//! Operators by the types of their operands.

use boom_spec::Rule;

use super::Draft;
use crate::model::typing::{self, Verdict};
use crate::model::{Assignment, Binary, Family, Prefix, Type};
use crate::tables::pairs;
use crate::test_file::{Edition, TestFile};

/// The pairs of operands to try. Two operands that are each wrong for any partner would be two faults.
fn operand_types(operator: Binary) -> Vec<(Type, Type)> {
    let matrix = pairs(Type::of_values(), Type::of_values());
    let beside = |partner, kind| [(kind, partner), (partner, kind)];
    match operator.family() {
        Family::Logic => Type::of_expressions().flat_map(|kind| beside(Type::Boolean, kind)).collect(),
        // Only an object on the left has any use for the right operand.
        Family::Object => {
            let any_left = Type::of_expressions().map(|kind| (kind, Type::Int));
            any_left.chain(pairs([Type::Object], Type::of_values().skip(1))).collect()
        }
        Family::Equality => {
            matrix.chain(beside(Type::String, Type::Void)).chain([(Type::Array, Type::OtherArray)]).collect()
        }
        Family::Ordering | Family::Arithmetic => matrix.chain(beside(Type::Int, Type::Void)).collect(),
    }
}

/// A parameter type that `kind` does not fit, though a lenient checker might let it.
fn near_miss(kind: Type) -> Type {
    match kind {
        Type::Int => Type::Long,
        Type::Long => Type::Float,
        Type::Char | Type::Null => Type::String,
        Type::String => Type::Char,
        Type::Object => Type::OtherObject,
        Type::Array => Type::OtherArray,
        _ => Type::Int,
    }
}

pub fn binary() -> Vec<TestFile> {
    let file = |(operator, (left, right)): (Binary, (Type, Type))| {
        let verdict = typing::binary(operator, left, right);
        let mut draft = Draft::new(verdict);
        let compares_text = operator.family() == Family::Equality && verdict.fault()? == Rule::EditionStringConversion;
        draft.code.cite_details(compares_text.then_some(Rule::ExpressionOperandTypes));
        if verdict == Verdict::Rejected(Rule::ClassOperatorCall) && !operator.method_needs_final() {
            let parameter = near_miss(right);
            draft.code.cite_details(typing::converts(right, parameter).then_some(Rule::ConversionExactType));
            draft.define(parameter);
            draft.define(left);
            draft.code.add(format!("\tdef _{operator}({parameter} other) returns int:\n\t\treturn self.number"));
        }
        let line = format!("!println({} {operator} {})", draft.operand("left", left), draft.operand("right", right));
        let name = format!("{}/{}_{}", operator.slug(), left.slug(), right.slug());
        draft.rejected(&line, &name, &format!("`{operator}` on {} and {}", left.phrase(), right.phrase()))
    };
    Binary::ALL.into_iter().flat_map(|operator| pairs([operator], operand_types(operator))).filter_map(file).collect()
}

pub fn prefix() -> Vec<TestFile> {
    let file = |(operator, kind): (Prefix, Type)| {
        let mut draft = Draft::new(typing::prefix(operator, kind));
        let line = format!("!println({})", operator.before(&draft.operand("operand", kind)));
        let name = format!("{}/{}", operator.slug(), kind.slug());
        let subject = format!("`{}` on {}", operator.before("x"), kind.phrase());
        draft.rejected(&line, &name, &subject)
    };
    pairs(Prefix::ALL, Type::of_expressions()).filter_map(file).collect()
}

/// Every compound assignment whose operation is legal in some edition. [`binary`] has the operations that never are,
/// so of those only the ones with operands of one type are repeated here.
pub fn compound() -> Vec<TestFile> {
    let file = |(operator, (left, right)): (Binary, (Type, Type))| {
        let (verdict, only_final) = match typing::binary(operator, left, right) {
            Verdict::Rejected(_) if left != right => return None,
            Verdict::Legal(result, _) => (typing::assignment(result, left), false),
            // In `manual` both the operation and the assignment would be at fault.
            Verdict::FinalOnly(result, _) if result != left => (typing::assignment(result, left), true),
            verdict => (verdict, false),
        };
        let assignment = Assignment::Compound(operator);
        let mut draft = Draft::new(verdict);
        draft.cite(Rule::ExpressionCompoundAssignment);
        draft.code.cite_details(only_final.then_some(Rule::EditionFinalStringConversion));
        let line = format!("!{} {assignment} {}", draft.operand("target", left), draft.operand("value", right));
        let name = format!("{}/{}_{}", assignment.slug(), left.slug(), right.slug());
        let subject = format!("`{assignment}` on {} and {}", left.phrase(), right.phrase());
        let file = draft.rejected(&line, &name, &subject)?;
        Some(if only_final { file.only_in(Some(Edition::Final)) } else { file })
    };
    pairs(Assignment::COMPOUNDS, pairs(Type::DECLARABLE, Type::of_values()).collect::<Vec<_>>())
        .filter_map(file)
        .collect()
}
