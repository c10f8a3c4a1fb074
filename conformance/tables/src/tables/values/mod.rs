//! Programs that run: one operator, one pair of types and one storage, over boundary values.

pub mod assignments;
mod boundaries;
mod cases;
mod form;
mod operation;
pub mod operators;
mod rarity;
mod storage;
pub mod zero_divisors;

use boom_spec::Rule;

use crate::model::{Binary, Type, Value, evaluate};
use crate::test_file::Code;
use form::Form;

/// The text of an operation's result, citing in `code` the rules that the values bring into play.
fn expectation(code: &mut Code, operator: Binary, left: &Value, right: &Value) -> String {
    let result = evaluate::binary(operator, left, right).expect("the case does not fail");
    let text = result.printed().expect("a comment can hold the text");
    let kinds = [left.kind(), right.kind()];
    let mixed = |test: fn(Type) -> bool| kinds[0] != kinds[1] && kinds.into_iter().all(test);
    let compares = result.kind() == Type::Boolean;
    let divides = matches!(operator, Binary::Divide | Binary::Remainder);
    let wraps = evaluate::wraps(operator, left, right);
    let rules = [
        (mixed(Type::is_number), Rule::ConversionNumbers),
        (mixed(Type::is_number) && compares, Rule::ConversionComparison),
        (mixed(Type::is_text) && compares, Rule::ConversionCharEquality),
        (divides, Rule::ExpressionDivision),
        (wraps && !divides, Rule::ExpressionWrapping),
        (evaluate::division_overflows(operator, left, right), Rule::ExpressionDivisionOverflow),
        (result.kind() == Type::Float, Rule::TypeFloat),
        (kinds.contains(&Type::Float) && !compares, Rule::ConversionFloatText),
        (kinds == [Type::String, Type::Object], Rule::ConversionObjectText),
    ];
    code.cite(rules.into_iter().filter_map(|(applies, rule)| applies.then_some(rule)));
    let either = |test: fn(&Value) -> bool| test(left) || test(right);
    let has_other_text = |value: &Value| matches!(value.kind(), Type::Long | Type::Array | Type::Null);
    let to_text = kinds.contains(&Type::String) && !(compares && kinds.contains(&Type::Null));
    let details = [
        (compares && either(is_nan), Rule::ExpressionSpecialFloats),
        (either(has_zero_byte), Rule::TypeZeroByte),
        (to_text && either(has_other_text), Rule::ConversionOtherText),
    ];
    code.cite_details(details.into_iter().filter_map(|(applies, rule)| applies.then_some(rule)));
    text
}

fn is_nan(value: &Value) -> bool {
    matches!(value, Value::Float(number) if number.is_nan())
}

fn has_zero_byte(value: &Value) -> bool {
    value.kind().is_text() && value.text().contains(&0)
}
