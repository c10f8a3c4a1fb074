//! Each operator on each pair of types that it takes.

use boom_spec::{Chapter, Rule};

use super::operation::{self, Operation};
use super::rarity::Rarity;
use super::storage::{Column, Storage};
use super::{Form, boundaries};
use crate::model::{Binary, Family, Prefix, Type, Value, evaluate, typing};
use crate::tables::{pairs, permission};
use crate::test_file::{Code, TestFile};

/// In how many storages an operation is tested. Those that share their loads with others take turns.
fn breadth(&Operation { form, left, right, rule, .. }: &Operation) -> usize {
    match rule {
        // Identity is about aliasing, not boundary values.
        Rule::ClassEquality | Rule::ArrayIdentity => 0,
        Rule::EditionStringConversion | Rule::EditionNullComparison => 1,
        _ if form.operator().family() == Family::Arithmetic || (left == right && left.is_number()) => {
            Storage::ALL.len()
        }
        _ if left == right => boundaries::SETS,
        _ => 2,
    }
}

pub fn binary() -> Vec<TestFile> {
    let operations = pairs(Binary::ALL, pairs(Type::of_values(), Type::of_values()).collect::<Vec<_>>());
    let legal = operations.filter_map(|(operator, (left, right))| {
        let (rule, edition) = permission(typing::binary(operator, left, right))?;
        Some(Operation { form: Form::Operator(operator), left, right, rule, edition })
    });
    operation::files(legal, breadth)
}

pub fn prefix() -> Vec<TestFile> {
    let mut files = Vec::new();
    for (operator, kind) in pairs(Prefix::ALL, Type::of_values()) {
        let Some((rule, _)) = permission(typing::prefix(operator, kind)) else {
            continue;
        };
        let breadth = if kind.is_number() { Storage::ALL.len() } else { boundaries::SETS };
        let rarity = |value: &Value| Rarity::of_operand(value).max(Rarity::of_text(&evaluate::prefix(operator, value)));
        for (rarity, values) in boundaries::by_rarity(kind, rarity) {
            for (storage, ending) in Storage::spread(Storage::ALL, breadth, rarity) {
                let name = format!("{}/{}_{ending}", operator.slug(), kind.slug());
                let sentence = format!(
                    "`{}` on {}, with {} {}.",
                    operator.before("x"),
                    kind.phrase(),
                    Rarity::phrase(rarity),
                    storage.phrase()
                );
                let mut code = prefix_program(operator, storage, &values);
                code.cite([rule]);
                code.cite((rarity == Some(Rarity::Extreme)).then_some(Rule::ExpressionWrapping));
                code.cite((kind == Type::Float).then_some(Rule::ConversionFloatText));
                code.cite_details((rarity == Some(Rarity::SpecialFloat)).then_some(Rule::ExpressionSpecialFloats));
                files.push(TestFile::new(Chapter::Expression, &name, &sentence, code));
            }
        }
    }
    files
}

fn prefix_program(operator: Prefix, storage: Storage, values: &[Value]) -> Code {
    let column = Column::new("a", values);
    let mut body = Code::default();
    for value in values {
        let text = evaluate::prefix(operator, value).printed().expect("numbers and booleans print plainly");
        let operand = match (storage, storage.place(&column, value)) {
            // Without parentheses this would test §grammar.postfix-precedence.
            (Storage::Field | Storage::Static | Storage::Element, place) => format!("({place})"),
            (_, place) => place,
        };
        body.print(&operator.before(&operand), &text);
    }
    storage.program(&[column], body)
}
