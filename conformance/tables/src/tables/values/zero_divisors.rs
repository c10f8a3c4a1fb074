//! Each way to divide by each zero, after a divisor that is as near to zero as can be.

use boom_spec::{Chapter, Rule};

use super::expectation;
use super::storage::{Column, Storage};
use crate::model::{Assignment, Binary, Type, Value, evaluate};
use crate::tables::pairs;
use crate::test_file::{Code, TestFile};

const DIVIDENDS: [Value; 3] = [Value::Int(7), Value::Long(0), Value::Float(-7.5)];

/// A name, a divisor that a careless check would take for zero, and the zero.
const DIVISORS: [(&str, [Value; 2]); 4] = [
    ("int_zero", [Value::Int(i32::MIN), Value::Int(0)]),
    ("long_zero", [Value::Long(1 << 32), Value::Long(0)]),
    ("float_zero", [Value::Float(f32::MIN_POSITIVE), Value::Float(0.0)]),
    ("negative_zero", [Value::Float(-0.5), Value::Float(-0.0)]),
];

#[derive(Clone, Copy)]
enum Form {
    Operator(Binary),
    Assignment,
}

pub fn table() -> Vec<TestFile> {
    let forms = [Form::Operator(Binary::Divide), Form::Operator(Binary::Remainder), Form::Assignment];
    let mut files = Vec::new();
    for (form, (dividend, (zero, divisors))) in pairs(forms, pairs(DIVIDENDS, DIVISORS).collect::<Vec<_>>()) {
        let (left, right): (Type, Type) = (dividend.kind(), divisors[1].kind());
        let mut body = Code::default();
        let (operator, symbol, slug, storages) = match form {
            Form::Operator(operator) => (operator, operator.to_string(), operator.slug().to_owned(), Storage::ALL),
            // The quotient would not fit its target.
            Form::Assignment if left < right => continue,
            Form::Assignment => {
                body.cite([Rule::ExpressionCompoundAssignment]);
                let assignment = Assignment::Compound(Binary::Divide);
                (Binary::Divide, assignment.to_string(), assignment.slug(), Storage::ASSIGNABLE)
            }
        };
        let storage = storages[files.len() % storages.len()];
        let columns =
            [Column { name: "a", values: std::slice::from_ref(&dividend) }, Column { name: "b", values: &divisors }];
        for ((x, a), (y, b)) in pairs(storage.places(&columns[0]), storage.places(&columns[1])) {
            let expression = format!("{x} {symbol} {y}");
            if let Err(error) = evaluate::binary(operator, a, b) {
                body.fail(format!("println({expression})"), error);
            } else if let Some(text) = expectation(&mut body, operator, a, b) {
                body.print(&expression, &text);
            }
        }
        let name = format!("{slug}/{}_by_{zero}_{}", left.slug(), storage.slug());
        let sentence = format!(
            "`{symbol}` on {} fails for the divisor {}, with operands {}.",
            left.phrase(),
            divisors[1].source(),
            storage.phrase()
        );
        files.push(TestFile::new(Chapter::Failure, &name, &sentence, storage.program(&columns, body)));
    }
    files
}
