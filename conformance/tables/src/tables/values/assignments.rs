//! Assignments that work out or convert the value that they store.

use boom_spec::{Chapter, Rule};

use super::storage::{Column, Storage};
use super::{boundaries, expectation, permission};
use crate::model::typing::{self, Verdict};
use crate::model::{Assignment, Binary, Type, evaluate};
use crate::tables::pairs;
use crate::test_file::{Code, Edition, TestFile};

pub fn compound() -> Vec<TestFile> {
    let operations = pairs(Assignment::COMPOUNDS, pairs(Type::DECLARABLE, Type::of_values()).collect::<Vec<_>>());
    let legal = operations.filter_map(|(operator, (left, right))| match typing::binary(operator, left, right) {
        verdict @ (Verdict::Legal(result, _) | Verdict::FinalOnly(result, _)) if result == left => {
            Some((operator, left, right, permission(verdict)?))
        }
        _ => None,
    });
    let mut files = Vec::new();
    for (turn, (operator, left, right, (rule, edition))) in legal.enumerate() {
        let breadth = match edition {
            Some(_) => 1,
            None if left == right => Storage::ASSIGNABLE.len(),
            None => 2,
        };
        let assignment = Assignment::Compound(operator);
        for (storage, set) in Storage::share(Storage::ASSIGNABLE, breadth, turn) {
            let [a, b] = boundaries::operands(operator, left, right, set);
            let columns = [Column { name: "target", values: &a[..1] }, Column { name: "b", values: &b }];
            let (target, _) = &storage.places(&columns[0])[0];
            let mut body = Code::default();
            body.cite([Rule::ExpressionCompoundAssignment, rule]);
            let cases: Vec<_> = pairs(&a, storage.places(&columns[1]))
                .filter_map(|(a, (y, b))| Some((a, y, expectation(&mut body, operator, a, b)?)))
                .collect();
            for (index, (a, y, text)) in cases.iter().enumerate() {
                body.add(format!("{target} = {}", a.source()));
                let statement = format!("{target} {assignment} {y}");
                // The last case also shows the value of the assignment itself.
                if index + 1 == cases.len() {
                    body.print(&statement, text);
                } else {
                    body.add(statement);
                }
                body.print(target, text);
            }
            let name = format!("{}/{}_{}_{}", assignment.slug(), left.slug(), right.slug(), storage.slug());
            let sentence = format!(
                "`{assignment}` on {} and {}, with boundary values {}.",
                left.phrase(),
                right.phrase(),
                storage.phrase()
            );
            let code = storage.program_using(&a, &columns, body);
            files.push(TestFile::new(rule.chapter(), &name, &sentence, code).only_in(edition));
        }
    }
    files
}

pub fn widening() -> Vec<TestFile> {
    let conversions = pairs(Type::NUMBERS, Type::NUMBERS).filter(|(from, to)| from < to);
    let file = |((from, to), &storage): ((Type, Type), &Storage)| {
        let (values, start) = (boundaries::all(from), boundaries::set(to, 1));
        let columns = [Column { name: "target", values: &start[..1] }, Column { name: "a", values: &values }];
        let (target, _) = &storage.places(&columns[0])[0];
        let mut body = Code::default();
        body.cite([Rule::EditionWidening, Rule::ExpressionAssignment]);
        for (place, value) in storage.places(&columns[1]) {
            let stored = evaluate::widen(value, to);
            let doubled = expectation(&mut body, Binary::Add, &stored, &stored);
            let (text, doubled) = stored.printed().zip(doubled).expect("numbers print plainly");
            body.print(&format!("{target} = {place}"), &text);
            // The text of a long is that of an int, but its sums are not.
            body.print(&format!("{target} + {target}"), &doubled);
        }
        let name = format!("widening/{}_to_{}_{}", from.slug(), to.slug(), storage.slug());
        let sentence = format!(
            "Assignment turns {} into {}, with boundary values {}.",
            from.phrase(),
            to.phrase(),
            storage.phrase()
        );
        TestFile::new(Chapter::Edition, &name, &sentence, storage.program(&columns, body)).only_in(Some(Edition::Final))
    };
    pairs(conversions, Storage::ASSIGNABLE).map(file).collect()
}
