//! Assignments that work out or convert the value that they store.

use boom_spec::{Chapter, Rule};

use super::operation::{self, Operation};
use super::rarity::Rarity;
use super::storage::{Column, Storage};
use super::{Form, boundaries, expectation};
use crate::model::typing::{self, Verdict};
use crate::model::{Assignment, Binary, Type, Value, evaluate};
use crate::tables::{pairs, permission};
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
        files.push(widened_value(from, to));
    }
    files
}

/// The value of a widening assignment, to a target in each storage.
fn widened_value(from: Type, to: Type) -> TestFile {
    let start = boundaries::everyday(to)[0].source();
    // Twice this is no int, so the sum shows the type of the assignment.
    let value = if to == Type::Long { Value::Int(1 << 30) } else { boundaries::everyday(from).remove(1) };
    let stored = evaluate::widen(&value, to);
    let mut body = Code::default();
    body.cite([Rule::EditionWidening, Rule::ExpressionAssignment]);
    body.cite_details([Rule::ArrayElementAssignment]);
    body.add(format!("{to} local = {start}\nStore store = Store({start})\n{to}[] items = [{start}]"));
    for target in ["local", "global", "parameter", "store.field", "Store.shared", "items[0]"] {
        let assignment = format!("{target} = {}", value.source());
        body.print(&assignment, &stored.printed().expect("numbers print plainly"));
        let doubled = expectation(&mut body, Binary::Add, &stored, &value);
        body.print(&format!("({assignment}) + {}", value.source()), &doubled);
    }
    let mut code = Code::default();
    code.add(format!("class Store:\n\tstatic:\n\t\t{to} shared = {start}\n\trequired:\n\t\t{to} field"));
    code.add(format!("{to} global = {start}"));
    code.block(&format!("def run({to} parameter):"), body);
    code.add(format!("run({start})"));
    let name = format!("widening/{}_to_{}_as_value", from.slug(), to.slug());
    let sentence = format!("An assignment that turns {} into {} has the wider value.", from.phrase(), to.phrase());
    TestFile::new(Chapter::Edition, &name, &sentence, code).only_in(Some(Edition::Final))
}

fn widening_program(to: Type, storage: Storage, values: &[Value]) -> Code {
    let start = boundaries::everyday(to);
    let columns = [Column::new("target", &start[..1]), Column::new("a", values)];
    let target = storage.place(&columns[0], &start[0]);
    let mut body = Code::default();
    body.cite([Rule::EditionWidening, Rule::ExpressionAssignment]);
    body.cite_details(storage.assignment_rule());
    for value in values {
        let stored = evaluate::widen(value, to);
        let text = stored.printed().expect("numbers print plainly");
        body.add(format!("{target} = {}", storage.place(&columns[1], value)));
        body.print(&target, &text);
        // The text of a long is that of an int, but its sums are not.
        let doubled = expectation(&mut body, Binary::Add, &stored, &stored);
        body.print(&format!("{target} + {target}"), &doubled);
    }
    storage.program(&columns, body)
}
