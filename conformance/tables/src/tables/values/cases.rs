//! The program that runs some cases of an operation with two operands.

use std::collections::BTreeSet;

use boom_spec::Rule;

use super::storage::{Column, Storage};
use super::{Form, boundaries, expectation};
use crate::model::{Type, Value};
use crate::test_file::Code;

#[derive(Clone)]
pub struct Case {
    pub left: Value,
    pub right: Value,
    /// The rule that allows the operation on these types.
    pub rule: Rule,
}

impl Case {
    pub fn add_if_new(&self, cases: &mut Vec<Self>) {
        if !cases.iter().any(|other| other.left.is(&self.left) && other.right.is(&self.right)) {
            cases.push(self.clone());
        }
    }

    fn expectation(&self, form: Form, code: &mut Code) -> String {
        code.cite([self.rule]);
        expectation(code, form.operator(), &self.left, &self.right)
    }
}

/// Runs `cases` in each of `storages`, of which only the first may need declarations.
pub fn program(form: Form, storages: &[Storage], cases: &[Case]) -> Code {
    let lefts = boundaries::distinct(cases.iter().map(|case| &case.left));
    let rights = columns("b", &boundaries::distinct(cases.iter().map(|case| &case.right)));
    match form {
        Form::Operator(_) => operations(form, storages, cases, columns("a", &lefts), rights),
        Form::Compound(_) => assignments(form, storages[0], cases, &lefts, rights),
    }
}

fn operations(form: Form, storages: &[Storage], cases: &[Case], lefts: Vec<Column>, rights: Vec<Column>) -> Code {
    let mut body = Code::default();
    for &storage in storages {
        for case in cases {
            let (x, y) = (place(storage, &lefts, &case.left), place(storage, &rights, &case.right));
            let text = case.expectation(form, &mut body);
            body.print(&format!("{x} {form} {y}"), &text);
        }
    }
    storages[0].program(&[lefts, rights].concat(), body)
}

fn assignments(form: Form, storage: Storage, cases: &[Case], lefts: &[Value], rights: Vec<Column>) -> Code {
    let mut targets = columns("target", lefts);
    targets.iter_mut().for_each(|column| column.values.truncate(1));
    let mut body = Code::default();
    body.cite([Rule::ExpressionCompoundAssignment]);
    body.cite_details(storage.assignment_rule());
    for (index, case) in cases.iter().enumerate() {
        let column = column_of(&targets, &case.left);
        let target = storage.place(column, &column.values[0]);
        let text = case.expectation(form, &mut body);
        body.add(format!("{target} = {}", case.left.source()));
        let statement = format!("{target} {form} {}", place(storage, &rights, &case.right));
        // The last case also shows the value of the assignment itself.
        if index + 1 == cases.len() {
            body.print(&statement, &text);
        } else {
            body.add(statement);
        }
        body.print(&target, &text);
    }
    storage.program_using(lefts, &[targets, rights].concat(), body)
}

/// A column for each type among `values`. Its name tells the type if there are several.
fn columns(name: &str, values: &[Value]) -> Vec<Column> {
    let kinds: BTreeSet<Type> = values.iter().map(Value::kind).collect();
    let column = |&kind: &Type| Column {
        name: if kinds.len() == 1 { name.to_owned() } else { format!("{name}_{}", kind.slug()) },
        values: values.iter().filter(|value| value.kind() == kind).cloned().collect(),
    };
    kinds.iter().map(column).collect()
}

fn column_of<'a>(columns: &'a [Column], value: &Value) -> &'a Column {
    columns.iter().find(|column| column.kind() == value.kind()).expect("each type has a column")
}

fn place(storage: Storage, columns: &[Column], value: &Value) -> String {
    storage.place(column_of(columns, value), value)
}
