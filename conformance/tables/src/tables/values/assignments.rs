//! Assignments that work out or convert the value that they store.

use boom_spec::{Chapter, Rule};

use super::operation::{self, Operation};
use super::rarity::Rarity;
use super::storage::{Column, Storage};
use super::{Form, boundaries, expectation, permission};
use crate::model::typing::{self, Verdict};
use crate::model::{Assignment, Binary, Type, Value, evaluate};
use crate::tables::pairs;
use crate::test_file::{Code, Edition, TestFile};

pub fn compound() -> Vec<TestFile> {
    let operations = pairs(Assignment::COMPOUNDS, pairs(Type::DECLARABLE, Type::of_values()).collect::<Vec<_>>());
    let legal = operations.filter_map(|(operator, (left, right))| match typing::binary(operator, left, right) {
        verdict @ (Verdict::Legal(result, _) | Verdict::FinalOnly(result, _)) if result == left => {
            let (rule, edition) = permission(verdict)?;
            Some(Operation { form: Form::Compound(operator), left, right, rule, edition })
        }
        _ => None,
    });
    operation::files(legal, |operation| match operation.edition {
        Some(_) => 1,
        None if operation.left == operation.right => Storage::ASSIGNABLE.len(),
        None => 2,
    })
}

pub fn widening() -> Vec<TestFile> {
    let mut files = Vec::new();
    for (from, to) in pairs(Type::NUMBERS, Type::NUMBERS).filter(|(from, to)| from < to) {
        // Adding a zero of the wider type converts as the assignment does.
        let zero = evaluate::widen(&Value::Int(0), to);
        for (rarity, values) in boundaries::by_rarity(from, |value| Rarity::of_operation(Binary::Add, value, &zero)) {
            for (storage, ending) in Storage::spread(Storage::ASSIGNABLE, Storage::ASSIGNABLE.len(), rarity) {
                let name = format!("widening/{}_to_{}_{ending}", from.slug(), to.slug());
                let sentence = format!(
                    "Assignment turns {} into {}, with {} {}.",
                    from.phrase(),
                    to.phrase(),
                    Rarity::phrase(rarity),
                    storage.phrase()
                );
                let code = widening_program(to, storage, &values);
                files.push(TestFile::new(Chapter::Edition, &name, &sentence, code).only_in(Some(Edition::Final)));
            }
        }
    }
    files
}

fn widening_program(to: Type, storage: Storage, values: &[Value]) -> Code {
    let start = boundaries::everyday(to);
    let columns = [Column::new("target", &start[..1]), Column::new("a", values)];
    let target = storage.place(&columns[0], &start[0]);
    let mut body = Code::default();
    body.cite([Rule::EditionWidening, Rule::ExpressionAssignment]);
    for value in values {
        let stored = evaluate::widen(value, to);
        let text = stored.printed().expect("numbers print plainly");
        body.print(&format!("{target} = {}", storage.place(&columns[1], value)), &text);
        // The text of a long is that of an int, but its sums are not.
        let doubled = expectation(&mut body, Binary::Add, &stored, &stored);
        body.print(&format!("{target} + {target}"), &doubled);
    }
    storage.program(&columns, body)
}
