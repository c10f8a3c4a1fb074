//! Each way to divide by each zero, after a divisor that only looks like one.

use boom_spec::{Chapter, Rule};

use super::storage::Column;
use super::{Form, expectation};
use crate::model::{Binary, Type, Value, evaluate};
use crate::tables::pairs;
use crate::test_file::{Code, TestFile};

const DIVIDENDS: [Value; 3] = [Value::Int(-7), Value::Long(0), Value::Float(7.5)];

/// A name, a divisor that a careless check would take for zero, and the zero.
const DIVISORS: [(&str, [Value; 2]); 4] = [
    ("int_zero", [Value::Int(1 << 16), Value::Int(0)]),
    ("long_zero", [Value::Long(1 << 32), Value::Long(0)]),
    ("float_zero", [Value::Float(3.0 / 1024.0), Value::Float(0.0)]),
    ("negative_zero", [Value::Float(0.75), Value::Float(-0.0)]),
];

pub fn table() -> Vec<TestFile> {
    let forms = [Form::Operator(Binary::Divide), Form::Operator(Binary::Remainder), Form::Compound(Binary::Divide)];
    let mut files = Vec::new();
    for (form, (dividend, (zero, divisors))) in pairs(forms, pairs(DIVIDENDS, DIVISORS).collect::<Vec<_>>()) {
        let (left, right): (Type, Type) = (dividend.kind(), divisors[1].kind());
        let mut body = Code::default();
        match form {
            Form::Operator(_) => {}
            // The quotient would not fit its target.
            Form::Compound(_) if left < right => continue,
            Form::Compound(_) => body.cite([Rule::ExpressionCompoundAssignment]),
        }
        let storage = form.storages()[files.len() % form.storages().len()];
        body.cite_details(storage.assignment_rule().filter(|_| matches!(form, Form::Compound(_))));
        let columns = [Column::new("a", std::slice::from_ref(&dividend)), Column::new("b", &divisors)];
        for divisor in &divisors {
            let (x, y) = (storage.place(&columns[0], &dividend), storage.place(&columns[1], divisor));
            let expression = format!("{x} {form} {y}");
            if let Err(error) = evaluate::binary(form.operator(), &dividend, divisor) {
                body.fail(format!("println({expression})"), error);
            } else {
                let text = expectation(&mut body, form.operator(), &dividend, divisor);
                body.print(&expression, &text);
            }
        }
        let name = format!("{}/{}_by_{zero}_{}", form.slug(), left.slug(), storage.slug());
        let sentence = format!(
            "`{form}` on {} fails for the divisor {}, with operands {}.",
            left.phrase(),
            divisors[1].source(),
            storage.phrase()
        );
        files.push(TestFile::new(Chapter::Failure, &name, &sentence, storage.program(&columns, body)));
    }
    files
}
