//! The files of an operation with two operands: one for each storage with its ordinary cases, and siblings for the rare.

use std::collections::BTreeMap;

use boom_spec::Rule;

use super::cases::{self, Case};
use super::rarity::Rarity;
use super::storage::Storage;
use super::{Form, boundaries};
use crate::model::{Type, Value, evaluate};
use crate::tables::pairs;
use crate::test_file::{Edition, MOST_EXPECTATIONS, TestFile};

/// A compound assignment prints one line more than it has cases.
const MOST_CASES: usize = MOST_EXPECTATIONS - 1;

#[derive(Clone, Copy)]
pub struct Operation {
    pub form: Form,
    pub left: Type,
    pub right: Type,
    /// The rule that allows it.
    pub rule: Rule,
    pub edition: Option<Edition>,
}

/// The files of `operations`, each of which is tested in as many storages as `breadth` says.
pub fn files(operations: impl Iterator<Item = Operation>, breadth: fn(&Operation) -> usize) -> Vec<TestFile> {
    let mut files = Vec::new();
    // The operations of one folder share their siblings, to keep the suite small.
    let mut rare: BTreeMap<_, (Operation, Vec<Case>)> = BTreeMap::new();
    for (turn, operation) in operations.enumerate() {
        for (storage, set) in Storage::share(operation.form.storages(), breadth(&operation), turn) {
            let mut cases = operation.cases(|kind| boundaries::set(kind, set));
            let room = cases.len();
            for case in &cases {
                if let Some(rarity) = operation.rarity(case) {
                    let key = (operation.rule.chapter().id(), operation.form, rarity);
                    case.add_if_new(&mut rare.entry(key).or_insert((operation, Vec::new())).1);
                }
            }
            operation.cases(boundaries::everyday).iter().for_each(|case| case.add_if_new(&mut cases));
            cases.retain(|case| operation.rarity(case).is_none());
            cases.truncate(room);
            let name = format!("{}_{}_{}", operation.left.slug(), operation.right.slug(), storage.slug());
            files.push(operation.file(&name, None, &[storage], &cases));
        }
    }
    for ((.., rarity), (operation, cases)) in rare {
        files.extend(operation.siblings(rarity, cases, files.len()));
    }
    files
}

impl Operation {
    /// Those pairs of `values` whose result a test can expect.
    fn cases(&self, values: impl Fn(Type) -> Vec<Value>) -> Vec<Case> {
        let operator = self.form.operator();
        let [left, right] = boundaries::operands(operator, self.left, self.right, values);
        pairs(left, right)
            .filter(|(a, b)| evaluate::binary(operator, a, b).is_ok_and(|result| result.printed().is_some()))
            .map(|(left, right)| Case { left, right, rule: self.rule })
            .collect()
    }

    fn rarity(&self, case: &Case) -> Option<Rarity> {
        Rarity::of_operation(self.form.operator(), &case.left, &case.right)
    }

    /// As few files as hold `cases`. Several are told apart by a letter.
    fn siblings(&self, rarity: Rarity, mut cases: Vec<Case>, turn: usize) -> Vec<TestFile> {
        // Operands of one type come first, so that the fewest of them share a file with a conversion.
        cases.sort_by_key(|case| {
            let (left, right) = (case.left.kind(), case.right.kind());
            (left != right, left.min(right), left.max(right))
        });
        let count = cases.len().div_ceil(MOST_CASES);
        let parts = cases.chunks(cases.len().div_ceil(count)).zip('a'..);
        let file = |((cases, letter), &storage): ((&[Case], char), &Storage)| {
            let name = if count == 1 { rarity.slug().to_owned() } else { format!("{}_{letter}", rarity.slug()) };
            // A compiler may work out literals by other code than it runs, so they are tried too where there is room.
            let in_place = self.form.storages().contains(&Storage::Literal) && 2 * cases.len() <= MOST_CASES;
            let storages = if in_place { vec![storage, Storage::Literal] } else { vec![storage] };
            self.file(&name, Some(rarity), &storages, cases)
        };
        parts.zip(Storage::ASSIGNABLE.iter().cycle().skip(turn)).map(file).collect()
    }

    fn file(&self, name: &str, rarity: Option<Rarity>, storages: &[Storage], cases: &[Case]) -> TestFile {
        let types = match rarity {
            None => format!(" on {} and {},", self.left.phrase(), self.right.phrase()),
            Some(_) => String::new(),
        };
        let places: Vec<&str> = storages.iter().map(|storage| storage.phrase()).collect();
        let sentence = format!("`{}`{types} with {} {}.", self.form, Rarity::phrase(rarity), places.join(" and "));
        let (name, code) = (format!("{}/{name}", self.form.slug()), cases::program(self.form, storages, cases));
        TestFile::new(self.rule.chapter(), &name, &sentence, code).only_in(self.edition)
    }
}
