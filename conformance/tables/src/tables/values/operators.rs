//! Each operator on each pair of types that it takes.

use boom_spec::{Chapter, Rule};

use super::storage::{Column, Storage};
use super::{boundaries, expectation, permission};
use crate::model::{Binary, Family, Prefix, Type, evaluate, typing};
use crate::tables::pairs;
use crate::test_file::{Code, TestFile};

/// In how many storages an operation is tested. Those that share their loads with others take turns.
fn breadth(operator: Binary, left: Type, right: Type, rule: Rule) -> usize {
    match rule {
        // Identity is about aliasing, not boundary values.
        Rule::ClassEquality | Rule::ArrayIdentity => 0,
        Rule::EditionStringConversion | Rule::EditionNullComparison => 1,
        _ if operator.family() == Family::Arithmetic || (left == right && left.is_number()) => Storage::ALL.len(),
        _ if left == right => boundaries::SETS,
        _ => 2,
    }
}

pub fn binary() -> Vec<TestFile> {
    let operations = pairs(Binary::ALL, pairs(Type::of_values(), Type::of_values()).collect::<Vec<_>>());
    let legal = operations.filter_map(|(operator, (left, right))| {
        Some((operator, left, right, permission(typing::binary(operator, left, right))?))
    });
    let mut files = Vec::new();
    for (turn, (operator, left, right, (rule, edition))) in legal.enumerate() {
        for (storage, set) in Storage::share(Storage::ALL, breadth(operator, left, right, rule), turn) {
            let [a, b] = boundaries::operands(operator, left, right, set);
            let columns = [Column { name: "a", values: &a }, Column { name: "b", values: &b }];
            let mut body = Code::default();
            body.cite([rule]);
            for ((x, a), (y, b)) in pairs(storage.places(&columns[0]), storage.places(&columns[1])) {
                if let Some(text) = expectation(&mut body, operator, a, b) {
                    body.print(&format!("{x} {operator} {y}"), &text);
                }
            }
            let name = format!("{}/{}_{}_{}", operator.slug(), left.slug(), right.slug(), storage.slug());
            let sentence = format!(
                "`{operator}` on {} and {}, with boundary values {}.",
                left.phrase(),
                right.phrase(),
                storage.phrase()
            );
            files.push(
                TestFile::new(rule.chapter(), &name, &sentence, storage.program(&columns, body)).only_in(edition),
            );
        }
    }
    files
}

pub fn prefix() -> Vec<TestFile> {
    let mut files = Vec::new();
    for (operator, kind) in pairs(Prefix::ALL, Type::of_values()) {
        let Some((rule, _)) = permission(typing::prefix(operator, kind)) else {
            continue;
        };
        let values = boundaries::all(kind);
        let breadth = if kind.is_number() { Storage::ALL.len() } else { boundaries::SETS };
        for (storage, _) in Storage::share(Storage::ALL, breadth, 0) {
            let column = Column { name: "a", values: &values };
            let mut body = Code::default();
            body.cite([rule]);
            match kind {
                Type::Int | Type::Long => body.cite([Rule::ExpressionWrapping]),
                Type::Float => body.cite([Rule::ConversionFloatText]),
                _ => {}
            }
            for (place, value) in storage.places(&column) {
                let text = evaluate::prefix(operator, value).printed().expect("numbers and booleans print plainly");
                body.print(&operator.before(&place), &text);
            }
            let name = format!("{}/{}_{}", operator.slug(), kind.slug(), storage.slug());
            let sentence =
                format!("`{}` on {}, with boundary values {}.", operator.before("x"), kind.phrase(), storage.phrase());
            files.push(TestFile::new(Chapter::Expression, &name, &sentence, storage.program(&[column], body)));
        }
    }
    files
}
